// Formatters, linters and the type check.
import { execFile, execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { configure } from './cmake.js';
import { attempt, requireAll, root, run } from './programs.js';

/** @returns {string[]} */
function cppFiles() {
  return ['wasm', 'tests'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[ch]pp$/.test(name))
      .map((name) => join(folder, name)),
  );
}

/**
 * Only the bindings need Emscripten's headers; the rest is checked as the native build sees it.
 * @param {string} file
 * @returns {string[]}
 */
function tidyArguments(file) {
  if (file !== join('wasm', 'bindings.cpp')) return ['-p', 'build/tidy', file];
  const flags = execFileSync('em++', ['--cflags'], { encoding: 'utf8' }).trim().split(/\s+/);
  return ['-p', 'build/tidy-wasm', ...flags.map((flag) => `--extra-arg=${flag}`), file];
}

/** @returns {Promise<boolean>} */
async function clangTidy() {
  configure('tidy');
  configure('tidy-wasm');
  const queue = cppFiles().filter((file) => file.endsWith('.cpp'));
  let clean = true;
  /** @type {() => Promise<void>} */
  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      console.log(`$ clang-tidy ${file}`);
      const args = ['--quiet', '--warnings-as-errors=*', ...tidyArguments(file)];
      await new Promise((done) => {
        execFile('clang-tidy', args, { cwd: root, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
          if (error) {
            clean = false;
            console.error(stdout + stderr || error.message);
          }
          done(undefined);
        });
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return clean;
}

/**
 * Runs every check, so that one run shows all that needs mending.
 * @returns {Promise<void>}
 */
export async function lint() {
  const passed = {
    Prettier: attempt('prettier', ['--check', '.']),
    ESLint: attempt('eslint', ['--max-warnings', '0', '.']),
    TypeScript: attempt('tsc', []),
    'clang-format': attempt('clang-format', ['--dry-run', '--Werror', ...cppFiles()]),
    'clang-tidy': await clangTidy(),
  };
  requireAll(passed);
}

/** @returns {void} */
export function format() {
  run('prettier', ['--write', '--log-level', 'warn', '.']);
  run('clang-format', ['-i', ...cppFiles()]);
}
