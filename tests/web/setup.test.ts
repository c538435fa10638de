// Set-up on a machine that has no tools: PATH holds only what each test puts there.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import semver from 'semver';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { isSupported } from '../../scripts/node-version.js';

let bin: string;
beforeEach(() => void (bin = mkdtempSync(join(tmpdir(), 'kiefer-weiss-path-'))));
afterEach(() => rmSync(bin, { recursive: true }));

function fake(name: string, script = '') {
  writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
}

/** An apt-get that reports its arguments and, asked to install, runs `install`. */
function fakeApt(install: string) {
  fake('sudo', '[ "$1" = -n ] && shift; exec "$@"');
  fake('env', 'shift; exec "$@"');
  fake('apt-get', `echo "apt: $*"; [ "$2" = install ] || exit 0; ${install}`);
}

function setUpBuild() {
  const script = "import { setUp } from './scripts/setup.js'; setUp('build');";
  const args = ['--input-type=module', '--eval', script];
  return spawnSync(process.execPath, args, { env: { PATH: bin }, encoding: 'utf8' });
}

test('without apt it names each missing tool, and the way to get it', () => {
  fake('cmake');
  const { status, stderr } = setUpBuild();
  expect(status).toBe(1);
  expect(stderr).toMatch(/Emscripten: .*emscripten\.org/);
  expect(stderr).not.toMatch(/CMake:|Firefox/);
});

test('with apt it installs only what is missing, and then nothing', () => {
  fake('make');
  fakeApt(`: > '${bin}/emcmake'; : > '${bin}/cmake'`);
  const first = setUpBuild();
  expect(first.stdout).toMatch(
    /^apt: .*update\n[^]*^apt: .*install .*recommends emscripten cmake$/m,
  );
  expect(first.status).toBe(0);
  expect(setUpBuild()).toMatchObject({ status: 0, stdout: '' });
});

test('when apt fails it says what to install', () => {
  fakeApt('exit 100');
  const { status, stderr } = setUpBuild();
  expect(status).toBe(1);
  expect(stderr).toContain('Emscripten: apt-get install emscripten');
});

/** A project with the real scripts, one package that has a native binding, and a mock bundler. */
function mockProject() {
  const project = join(bin, 'project');
  cpSync('scripts', join(project, 'scripts'), { recursive: true });
  const write = (name: string, value: unknown) => {
    mkdirSync(join(project, name, '..'), { recursive: true });
    writeFileSync(join(project, name), typeof value === 'string' ? value : JSON.stringify(value));
  };
  const version = '1.0.0';
  const packages = {
    '': { devDependencies: { bundler: version } },
    'node_modules/bundler': { version, optionalDependencies: { binding: version } },
    'node_modules/binding': { version, os: [process.platform], cpu: [process.arch] },
  };
  write('package.json', { type: 'module' });
  write('package-lock.json', { packages });
  write('scripts/bundle.js', 'console.log(`bundled by ${process.execPath}`);');
  const install = (name: string) => write(`node_modules/${name}/package.json`, { version });
  /** `preload` is code that runs before the scripts are imported. */
  const task = (name: string, preload = '') => {
    const args = ['--import', `data:text/javascript,${encodeURIComponent(preload)}`];
    const options = { cwd: project, env: { PATH: bin }, encoding: 'utf8' } as const;
    return spawnSync(process.execPath, [...args, 'scripts/task.js', name], options);
  };
  return { project, write, install, task };
}

test('the first build uses what set-up has just installed, but not the Node that came with it', () => {
  const { task } = mockProject();
  fake('npm', 'echo "npm: $*"');
  fake('compiler', 'echo "compiler: NODE_PATH=$NODE_PATH"');
  fake('old-node', 'exit 1');
  const link = (from: string, to: string) => `/bin/ln -s '${bin}/${from}' '${bin}/${to}'`;
  const arrivals = ['emcmake', 'cmake', 'make'].map((name) => link('compiler', name));
  fakeApt([...arrivals, link('old-node', 'node')].join('; '));
  const { stdout, status } = task(
    'build',
    `import fs from 'node:fs';
     import { syncBuiltinESMExports } from 'node:module';
     const exists = fs.existsSync;
     fs.existsSync = (path) => exists(path) && (!path.startsWith('/usr/') || exists('${bin}/cmake'));
     syncBuiltinESMExports();`,
  );
  expect(stdout.match(/^(apt: -qq install|npm: ci|compiler: .*|bundled by .*)/gm)).toEqual([
    'apt: -qq install',
    'npm: ci',
    'compiler: NODE_PATH=/usr/share/nodejs',
    'compiler: NODE_PATH=/usr/share/nodejs',
    `bundled by ${process.execPath}`,
  ]);
  expect(status).toBe(0);
});

test('a machine with Ninja and no Make builds with Ninja', () => {
  const { task } = mockProject();
  for (const name of ['cmake', 'ninja', 'node', 'npm']) fake(name);
  fake('emcmake', 'echo "generator: $CMAKE_GENERATOR"');
  expect(task('build').stdout).toContain('generator: Ninja');
  fake('make');
  expect(task('build').stdout).toContain('generator: Unix Makefiles');
});

test('a build folder is started afresh only when its Make has gone', () => {
  const { project, write, task } = mockProject();
  for (const name of ['emcmake', 'cmake', 'ninja', 'make', 'node', 'npm']) fake(name);
  const cache = 'build/wasm/CMakeCache.txt';
  write(cache, `CMAKE_MAKE_PROGRAM:FILEPATH=${bin}/make\n`);
  expect([task('build').status, existsSync(join(project, cache))]).toEqual([0, true]);
  rmSync(join(bin, 'make'));
  expect([task('build').status, existsSync(join(project, cache))]).toEqual([0, false]);
});

test('packages are installed again when npm has left out a native binding', () => {
  const { install, task } = mockProject();
  for (const name of ['emcmake', 'cmake', 'make', 'node']) fake(name);
  fake('npm', 'echo "npm: $*"');
  install('bundler');
  expect(task('build').stdout).toContain('npm: ci');
  install('binding');
  expect(task('build').stdout).not.toContain('npm: ci');
});

test('Node 22.11 is refused before anything is installed', () => {
  fakeApt('');
  const pretend = "Object.defineProperty(process.versions, 'node', { value: '22.11.0' });";
  const { status, stdout, stderr } = mockProject().task('start', pretend);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('22.13');
});

test('the versions of Node allowed are those that every locked package accepts', () => {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const ranges = Object.values(packages).map(({ engines }) => engines?.node ?? '*');
  for (let major = 18; major <= 30; major++) {
    for (let minor = 0; minor <= 25; minor++) {
      const version = `${major}.${minor}.0`;
      const accepted = ranges.every((range) => semver.satisfies(version, range));
      expect(isSupported(version), version).toBe(accepted);
    }
  }
});

test('npm install -g from a git URL builds the package, and leaves a command that works', () => {
  const { project, write } = mockProject();
  const manifest = { name: 'mock', version: '1.0.0', devDependencies: { bundler: 'file:b.tgz' } };
  const run = (command: string) => {
    const inherited = Object.entries(process.env).filter(([key]) => !/^npm_/i.test(key));
    const env = {
      ...Object.fromEntries(inherited),
      PATH: `${bin}:${process.env.PATH}`,
      npm_config_prefix: join(bin, 'global'),
      npm_config_cache: join(bin, 'cache'),
      npm_config_offline: 'true',
    };
    return spawnSync('sh', ['-ec', command], { cwd: project, env, encoding: 'utf8' });
  };
  for (const name of ['emcmake', 'cmake']) fake(name);
  write('package/package.json', '{ "name": "bundler", "version": "1.0.0" }');
  write('package/index.js', 'module.exports = "#!/bin/sh\\necho works";');
  write(
    'scripts/bundle.js',
    `import { writeFileSync } from 'node:fs';
     import command from 'bundler';
     writeFileSync('main', command);`,
  );
  const scripts = { prepare: 'node scripts/task.js prepare' };
  write('package.json', { ...manifest, type: 'module', bin: 'main', scripts });
  const { stdout, stderr } = run(`
    tar czf b.tgz package; rm package-lock.json
    npm install --package-lock-only --ignore-scripts
    git init -q; git add .; git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm -
    cd ..; npm install -g git+file://${project}; global/bin/mock`);
  expect(stdout, stderr).toMatch(/^works$/m);
});
