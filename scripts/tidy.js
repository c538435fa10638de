// clang-tidy spends nearly all its time in the headers of Boost and the standard library. So the
// sources are joined into a few long files, each of which reads those headers once.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configure } from './cmake.js';
import { root } from './programs.js';

const joined = join(root, 'build', 'tidy', 'joined.cpp');
const bindings = join('wasm', 'bindings.cpp');

/** @typedef {{ clean: boolean, output: string }} Report */

/**
 * @param {string[]} args
 * @returns {Report}
 */
function clangTidy(args) {
  const { status, stdout, stderr, error } = spawnSync(
    'clang-tidy',
    ['--quiet', '--warnings-as-errors=*', '--extra-arg=-ferror-limit=0', ...args],
    { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  return { clean: status === 0, output: error?.message ?? stdout + stderr };
}

/**
 * Checks the files as one. The report names each finding's own file and line.
 * @param {string[]} files
 * @param {string[]} [options]
 * @returns {Report}
 */
function checkJoined(files, options = []) {
  const texts = files.map((file) => readFileSync(join(root, file), 'utf8'));
  const places = texts.flatMap((text, i) =>
    text.split('\n').map((_, line) => `${files[i]}:${line + 1}`),
  );
  writeFileSync(joined, texts.join('\n'));
  const folders = [...new Set(files.map((file) => join(root, dirname(file))))];
  const includes = folders.map((folder) => `--extra-arg=-iquote${folder}`);
  const { clean, output } = clangTidy(['-p', 'build/tidy', ...includes, ...options, joined]);
  const place = /^.*joined\.cpp:(\d+)/gm;
  return { clean, output: output.replace(place, (_, line) => places[Number(line) - 1]) };
}

/**
 * The files that compile when joined. The others use a private name that an earlier file has taken,
 * or have an error of their own. The first file always stays, so that every file gets its turn.
 * @param {string[]} files
 * @returns {string[]}
 */
function joinable(files) {
  if (files.length === 1) return files;
  // One cheap check, as clang-tidy will not parse a file for none.
  const { output } = checkJoined(files, ['--checks=-*,misc-unused-alias-decls']);
  const errors = output.match(/^.*\[clang-diagnostic-error\]$/gm) ?? [];
  if (errors.length === 0) return files;
  const rest = files.filter((file, i) => i === 0 || !errors.some((e) => e.startsWith(`${file}:`)));
  return joinable(rest.length < files.length ? rest : files.slice(0, files.length >> 1));
}

/**
 * Only the bindings need Emscripten's headers; the rest is checked as the native build sees it.
 * @param {string[]} sources
 * @returns {boolean}
 */
export function tidy(sources) {
  configure('tidy');
  configure('tidy-wasm');
  const flags = execFileSync('em++', ['--cflags'], { encoding: 'utf8' }).trim().split(/\s+/);
  const extra = flags.map((flag) => `--extra-arg=${flag}`);
  console.log(`$ clang-tidy ${bindings}`);
  const reports = [clangTidy(['-p', 'build/tidy-wasm', ...extra, bindings])];

  // The tests open the solver's namespaces, which would make some of its names ambiguous.
  for (const folder of ['wasm', 'tests']) {
    let waiting = sources.filter((file) => file.startsWith(folder) && file !== bindings);
    while (waiting.length > 0) {
      const batch = joinable(waiting);
      console.log(`$ clang-tidy ${batch.join(' ')}`);
      reports.push(checkJoined(batch));
      waiting = waiting.filter((file) => !batch.includes(file));
    }
  }
  for (const { clean, output } of reports) if (!clean) console.error(output);
  return reports.every(({ clean }) => clean);
}
