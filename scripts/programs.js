// Finding and running other programs. Set-up uses this before any npm package is installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const windows = process.platform === 'win32';

/**
 * The first of these programs that is on PATH, or that exists if it is given as a path.
 * @param {...(string | undefined)} names
 * @returns {string | undefined}
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = windows ? ['.exe', '.cmd', '.bat'] : [''];
  return names
    .flatMap((name) => {
      if (!name) return [];
      if (/[\\/]/.test(name)) return [name];
      return folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending)));
    })
    .find((path) => existsSync(path));
}

/** @returns {string | undefined} */
export function findChromium() {
  return findProgram(
    process.env.CHROMIUM,
    // The full browser builds a window for every test, even when it is headless.
    'chromium-headless-shell',
    'chromium',
    'chromium-browser',
    'google-chrome',
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  );
}

/** @returns {string | undefined} */
export function findFirefox() {
  return findProgram(
    process.env.FIREFOX,
    'firefox-esr',
    'firefox',
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  );
}

/**
 * Runs a program in the project's root, and says whether it succeeded.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env] Additions to the environment.
 * @returns {boolean}
 */
export function attempt(program, args, env = {}) {
  console.log(`$ ${[program, ...args].join(' ')}`);
  const PATH = [join(root, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, PATH, ...env },
    stdio: 'inherit',
    shell: windows,
  });
  if (error) console.error(error.message);
  return status === 0;
}

/**
 * Like attempt, but a failure ends this script.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {void}
 */
export function run(program, args, env) {
  if (!attempt(program, args, env)) fail(`${program} failed.`);
}

/**
 * Ends this script if any step failed.
 * @param {Record<string, boolean>} passed
 * @returns {void}
 */
export function requireAll(passed) {
  const failed = Object.keys(passed).filter((name) => !passed[name]);
  if (failed.length > 0) fail(`Failed: ${failed.join(', ')}.`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
