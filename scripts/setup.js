// Makes sure that the tools for a job are there: installs them on Debian, and names them elsewhere.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, fail, findChromium, findFirefox, findProgram, root, run } from './programs.js';

/**
 * @typedef {'build' | 'native' | 'browser' | 'lint'} Job
 * @typedef {{ name: string, job: Job, apt: string, elsewhere: string, find: () => unknown }} Tool
 */

/** @type {Tool[]} */
const tools = [
  {
    name: 'Emscripten',
    job: 'build',
    apt: 'emscripten',
    elsewhere: 'brew install emscripten, or https://emscripten.org/docs/getting_started',
    find: () => findProgram('emcmake'),
  },
  {
    name: 'CMake',
    job: 'build',
    apt: 'cmake',
    elsewhere: 'brew install cmake, or https://cmake.org/download',
    find: () => findProgram('cmake'),
  },
  {
    name: 'Make or Ninja',
    job: 'build',
    apt: 'make',
    elsewhere: 'xcode-select --install, or https://ninja-build.org',
    find: () => findProgram('make', 'ninja'),
  },
  {
    name: 'Boost',
    job: 'build',
    apt: 'libboost-dev',
    elsewhere: 'brew install boost, or https://www.boost.org and set CMAKE_PREFIX_PATH',
    find: () => hasHeader('boost/math/tools/roots.hpp'),
  },
  {
    name: 'doctest',
    job: 'build',
    apt: 'doctest-dev',
    elsewhere:
      'brew install doctest, or https://github.com/doctest/doctest and set CMAKE_PREFIX_PATH',
    find: () => hasHeader('doctest/doctest.h'),
  },
  {
    name: 'A C++20 compiler',
    job: 'native',
    apt: 'g++',
    elsewhere: 'xcode-select --install, or your system’s GCC or Clang',
    find: () => findProgram(process.env.CXX, 'c++', 'g++', 'clang++'),
  },
  {
    name: 'Chromium',
    job: 'browser',
    apt: 'chromium-headless-shell',
    elsewhere: 'https://www.google.com/chrome, or set CHROMIUM to its path',
    find: findChromium,
  },
  {
    name: 'Firefox',
    job: 'browser',
    apt: 'firefox-esr',
    elsewhere: 'https://www.firefox.com, or set FIREFOX to its path',
    find: findFirefox,
  },
  {
    name: 'Poppler',
    job: 'browser',
    apt: 'poppler-utils',
    elsewhere: 'brew install poppler, or https://poppler.freedesktop.org',
    find: () => findProgram('pdftotext'),
  },
  {
    name: 'clang-format',
    job: 'lint',
    apt: 'clang-format',
    elsewhere: 'brew install llvm, or https://releases.llvm.org',
    find: () => findProgram('clang-format'),
  },
  {
    name: 'clang-tidy',
    job: 'lint',
    apt: 'clang-tidy',
    elsewhere: 'brew install llvm, or https://releases.llvm.org',
    find: () => findProgram('clang-tidy'),
  },
];

/**
 * @param {string} header
 * @returns {boolean}
 */
function hasHeader(header) {
  const named = process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? [];
  return [...named, '/usr', '/usr/local', '/opt/homebrew', '/opt/local'].some((prefix) =>
    existsSync(join(prefix, 'include', header)),
  );
}

/**
 * @param {string[]} packages
 * @returns {void}
 */
function installWithApt(packages) {
  const asRoot = process.getuid?.() === 0;
  if (!asRoot && !findProgram('sudo')) return;
  // With no terminal to ask at, sudo must fail rather than wait for a password.
  const sudo = asRoot ? [] : ['sudo', ...(process.stdin.isTTY ? [] : ['-n'])];
  const [program, ...apt] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  console.log(`Installing ${packages.join(', ')}. The first time, this takes a few minutes.`);
  // One unreachable source fails the update, though the others may have all that is needed.
  attempt(program, [...apt, 'update']);
  attempt(program, [...apt, 'install', '-y', '--no-install-recommends', ...packages]);
}

/**
 * Debian's Emscripten brings a Node of its own, which is too old, and may come first on PATH.
 * @returns {void}
 */
function keepThisNode() {
  const first = findProgram('node');
  if (!first || realpathSync(first) === realpathSync(process.execPath)) return;
  const folder = join(root, 'build', 'node');
  mkdirSync(folder, { recursive: true });
  rmSync(join(folder, 'node'), { force: true });
  symlinkSync(process.execPath, join(folder, 'node'));
  process.env.PATH = [folder, process.env.PATH].join(delimiter);
}

/**
 * Whether every package that package.json names is installed at its locked version, and every
 * native binding too. Under a Node that a binding does not support, npm silently leaves it out.
 * @returns {boolean}
 */
function packagesAreCurrent() {
  /** @type {(path: string) => any} */
  const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
  const { packages } = read('package-lock.json');
  /** @type {(name: string) => boolean} */
  const installed = (name) => {
    const manifest = `node_modules/${name}/package.json`;
    const locked = packages[`node_modules/${name}`].version;
    return existsSync(join(root, manifest)) && read(manifest).version === locked;
  };
  /** @type {(name: string) => boolean} */
  const forThisMachine = (name) => {
    const { os = [], cpu = [] } = packages[`node_modules/${name}`] ?? {};
    return os.includes(process.platform) && cpu.includes(process.arch);
  };
  const named = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  // A package lists one binding for each C library, and needs one of them.
  const bindings = Object.values(packages)
    .map(({ optionalDependencies = {} }) =>
      Object.keys(optionalDependencies).filter(forThisMachine),
    )
    .filter((choices) => choices.length > 0);
  return named.every(installed) && bindings.every((choices) => choices.some(installed));
}

/** @returns {void} */
function installPackages() {
  // An outer npm passes its own flags down, such as those of `npm install -g` or `npm pack --dry-run`.
  const here = ['--global=false', '--location=project', '--dry-run=false'];
  run('npm', ['ci', ...here, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/**
 * Nothing may look for a tool, or for a folder that comes with one, before this has run.
 * @param {...Job} jobs
 * @returns {void}
 */
export function setUp(...jobs) {
  const hasApt = Boolean(findProgram('apt-get'));
  /** @type {() => Tool[]} */
  const missing = () => tools.filter((tool) => jobs.includes(tool.job) && !tool.find());
  if (hasApt && missing().length > 0) {
    installWithApt(missing().map((tool) => tool.apt));
    keepThisNode();
  }
  if (missing().length > 0) {
    const lines = missing().map(
      (tool) => `  ${tool.name}: ${hasApt ? `apt-get install ${tool.apt}` : tool.elsewhere}`,
    );
    fail(['These tools are missing. Install them, then run this again.', ...lines].join('\n'));
  }
  if (!packagesAreCurrent()) installPackages();
}
