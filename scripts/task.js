// What each npm script does: node scripts/task.js TASK [ARGS...]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inBackground } from './background.js';
import { compile } from './cmake.js';
import { format, lint } from './lint.js';
import { checkNode } from './node-version.js';
import { needsBuild, unlinkTemporaryClone } from './prepare.js';
import { attempt, fail, requireAll, root, run } from './programs.js';
import { setUp } from './setup.js';

/**
 * @param {string[]} [parts] Parts of dist/; none means all.
 * @returns {void}
 */
function build(parts = []) {
  setUp('build');
  compile('wasm');
  run('node', ['scripts/bundle.js', ...parts]);
}

/** @returns {void} */
function doctest() {
  setUp('build', 'native');
  compile('sanitize');
  run('ctest', ['--test-dir', 'build/sanitize', '--verbose', '--no-tests=error']);
}

/**
 * Builds, and runs every step even if one fails, so that one run shows all that needs mending.
 * @param {Record<string, () => boolean>} steps They run in turn, and need dist/.
 * @param {string[]} beside Tasks that need no dist/, and run meanwhile.
 * @param {string[]} [parts] The parts of dist/ that the steps need; none means all.
 * @returns {Promise<void>}
 */
async function check(steps, beside, parts = []) {
  const waits = beside.map(inBackground);
  /** @type {Record<string, boolean>} */
  const passed = { build: attempt('node', ['scripts/task.js', 'build', ...parts]) };
  if (passed.build) for (const [name, step] of Object.entries(steps)) passed[name] = step();
  for (const [i, task] of beside.entries()) passed[task] = await waits[i]();
  requireAll(passed);
}

const everyTest = {
  Vitest: () => attempt('vitest', ['run']),
  Playwright: () => attempt('playwright', ['test'], { PORT: '' }),
};

/**
 * @param {string[]} wanted Names of benchmarks; none means all.
 * @returns {void}
 */
function bench(wanted) {
  const ending = '.bench.ts';
  const known = readdirSync(join(root, 'tests/bench'))
    .filter((file) => file.endsWith(ending))
    .map((file) => file.slice(0, -ending.length));
  const unknown = wanted.find((name) => !known.includes(name));
  if (unknown) fail(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);

  setUp('build', 'native', 'browser');
  build();
  compile('scalar');
  compile('native');
  for (const name of wanted.length > 0 ? wanted : known) {
    run('node', ['--expose-gc', 'scripts/run-ts.js', `tests/bench/${name}${ending}`]);
  }
}

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const tasks = {
  build,
  doctest,
  bench,
  test() {
    setUp('build', 'native', 'browser');
    return check(everyTest, ['doctest']);
  },
  'test:solver'() {
    setUp('build', 'native');
    const steps = { Vitest: () => attempt('vitest', ['run', 'tests/web/solver']) };
    return check(steps, ['doctest'], ['lib']);
  },
  'test:quick'() {
    setUp('build');
    // These start a process for each case, or design hundreds of plans.
    const slow = ['cli', 'solver', 'release-1'].flatMap((folder) => [
      '--exclude',
      `tests/web/${folder}/**`,
    ]);
    return check({ Vitest: () => attempt('vitest', ['run', ...slow]) }, [], ['lib']);
  },
  check() {
    setUp('build', 'native', 'browser', 'lint');
    return check(everyTest, ['doctest', 'lint']);
  },
  prepare() {
    if (needsBuild()) build();
    unlinkTemporaryClone();
  },
  start(args) {
    build();
    run('node', ['dist/cli/main.js', ...args]);
  },
  dev(args) {
    setUp('build');
    compile('wasm');
    run('vite', args);
  },
  lint() {
    setUp('build', 'native', 'lint');
    lint();
  },
  format() {
    setUp('lint');
    format();
  },
};

checkNode();
const [name, ...args] = process.argv.slice(2);
if (!Object.hasOwn(tasks, name)) fail(`Choose a task from: ${Object.keys(tasks).join(', ')}.`);
await tasks[name](args);
