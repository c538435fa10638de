// The package as other people get it: packed, and installed in a folder outside the checkout.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build, createServer } from 'vite';
import { expect, sentences, test } from './helpers.ts';
import { serveFolder } from './site-server.ts';

/** Its plan is well known: reject at the first defect, accept at 45. */
const request = `{ model: { family: 'bernoulli' }, theta0: 0.001, theta1: 0.05, alpha: 0.05, beta: 0.1 }`;
const flags = '--family bernoulli --theta0 0.001 --theta1 0.05 --alpha 0.05 --beta 0.1'.split(' ');

let project: string;
const write = (name: string, text: string) => writeFileSync(join(project, name), text);
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: project, encoding: 'utf8', stdio: 'pipe' });
const bin = () => join(project, 'node_modules/.bin/kiefer-weiss');

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'kiefer-weiss-user-'));
  write('package.json', '{ "private": true, "type": "module" }');
  run('npm', 'pack', '--ignore-scripts', resolve('.'));
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  run('npm', 'install', '--offline', '--no-audit', `./kiefer-weiss-${version}.tgz`);
});

test.afterAll(() => rmSync(project, { recursive: true }));

test('it installs alone, with nothing to compile', () => {
  const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toEqual(['', 'node_modules/kiefer-weiss']);
  expect(packages['node_modules/kiefer-weiss'].hasInstallScript).toBeUndefined();
});

test('its command line designs a plan', () => {
  const design = JSON.parse(run(bin(), 'design', ...flags, '--json'));
  expect(design.maxSamples).toBe(45);
  expect(design.beta).toBeCloseTo(0.95 ** 45, 12);
});

test('its command line runs a two-sample t-test', () => {
  const question =
    '--family t-two-sample --theta0 0 --theta1 2 --alpha 5% --beta 20% --save t.json';
  run(bin(), 'design', ...question.split(' '));
  write('t.csv', 'A,B\n1,11\n2,13\n3,12\n2,12\n1,13\n3,11');
  expect(JSON.parse(run(bin(), 'run', 't.json', 't.csv', '--json')).status).toBe('reject');
});

test('its command line serves the page', async ({ page }) => {
  const server = spawn(bin(), [], { cwd: project });
  try {
    const [line] = await once(server.stdout, 'data');
    await page.goto(/http:\/\/(localhost|127\.0\.0\.1):\d+/.exec(String(line))![0]);
    await page.getByRole('button', { name: 'Open this plan' }).click();
    await expect(sentences(page)).toContainText('on average at worst');
  } finally {
    server.kill();
  }
});

test('Node imports it, and gets its errors as SolverError', () => {
  write(
    'use.js',
    `import * as library from 'kiefer-weiss';
     const solver = await library.loadSolver();
     let field;
     try { solver.design({ ...${request}, alpha: 2 }); }
     catch (error) { if (error instanceof library.SolverError) field = error.field; }
     console.log(JSON.stringify([Object.keys(library), solver.design(${request}).maxSamples, field]));`,
  );
  expect(JSON.parse(run('node', 'use.js'))).toEqual([['SolverError', 'loadSolver'], 45, 'alpha']);
});

for (const [module, moduleResolution] of [
  ['nodenext', 'nodenext'],
  ['esnext', 'bundler'],
]) {
  test(`its types check in a strict project with ${moduleResolution} resolution`, () => {
    write(
      'use.ts',
      `import { loadSolver, SolverError, type Design, type Plan } from 'kiefer-weiss';
       const solver = await loadSolver();
       const design: Design = solver.design(${request});
       const plan: Plan = design.plan;
       export const asn: number = solver.evaluate(plan, 0.01).asn;
       export const field = (error: unknown) => error instanceof SolverError && error.field;
       // @ts-expect-error A binomial model needs its trials.
       solver.assess({ ...plan, model: { family: 'binomial' } });`,
    );
    const strictness = { strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false };
    const target = { target: 'es2022', lib: ['es2022'], types: [], module, moduleResolution };
    const compilerOptions = { ...strictness, ...target, noEmit: true };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files: ['use.ts'] }));
    expect(run('node', resolve('node_modules/typescript/bin/tsc'))).toBe('');
  });
}

test('it works in someone else’s Vite page, built or in development', async ({ page }) => {
  write(
    'index.html',
    '<link rel="icon" href="data:,"><script type="module" src="/page.js"></script>',
  );
  write(
    'page.js',
    `import { loadSolver } from 'kiefer-weiss';
     document.title = 'Accept at ' + (await loadSolver()).design(${request}).maxSamples;`,
  );
  const config = { root: project, configFile: false, logLevel: 'error' } as const;

  await build(config);
  const site = await serveFolder(join(project, 'dist'));
  const development = await createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
  try {
    await development.listen();
    for (const url of [site.origin, development.resolvedUrls!.local[0]]) {
      await page.goto(url);
      await expect(page).toHaveTitle('Accept at 45');
    }
    await page.goto('about:blank');
  } finally {
    await Promise.all([site.stop(), development.close()]);
  }
});
