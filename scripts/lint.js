// Formatters, linters and the type check.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, requireAll, root, run } from './programs.js';
import { tidy } from './tidy.js';

/** @returns {string[]} */
function cppFiles() {
  return ['wasm', 'tests'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[ch]pp$/.test(name))
      .map((name) => join(folder, name)),
  );
}

/**
 * Runs every check, so that one run shows all that needs mending.
 * @returns {void}
 */
export function lint() {
  const passed = {
    Prettier: attempt('prettier', ['--check', '.']),
    ESLint: attempt('eslint', ['--max-warnings', '0', '.']),
    TypeScript: attempt('tsc', []),
    'clang-format': attempt('clang-format', ['--dry-run', '--Werror', ...cppFiles()]),
    'clang-tidy': tidy(cppFiles().filter((file) => file.endsWith('.cpp'))),
  };
  requireAll(passed);
}

/** @returns {void} */
export function format() {
  run('prettier', ['--write', '--log-level', 'warn', '.']);
  run('clang-format', ['-i', ...cppFiles()]);
}
