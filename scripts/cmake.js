// The builds of the C++, each in its own folder under build/.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { findProgram, root, run } from './programs.js';

const builds = {
  wasm: { emscripten: true, options: [], target: 'engine' },
  scalar: { emscripten: true, options: ['-DKW_SIMD=OFF'], target: 'engine' },
  native: { emscripten: false, options: [], target: 'native_bench' },
  sanitize: { emscripten: false, options: ['-DKW_SANITIZE=ON'], target: 'solver_tests' },
  // Configured only, for clang-tidy, which may run while the others are being built.
  tidy: { emscripten: false, options: [], target: 'all' },
  'tidy-wasm': { emscripten: true, options: [], target: 'all' },
};

/** @typedef {keyof typeof builds} Build */

// Debian's Emscripten finds its JavaScript optimiser only through NODE_PATH. The folder is named
// whether or not it exists, because set-up may have yet to install it.
const env = {
  NODE_PATH: ['/usr/share/nodejs', process.env.NODE_PATH].filter(Boolean).join(delimiter),
};

/**
 * CMake holds on to the tools that it first found, even once set-up has settled for others.
 * @param {Build} name
 * @returns {void}
 */
function dropIfToolIsGone(name) {
  const folder = join(root, 'build', name);
  const cache = join(folder, 'CMakeCache.txt');
  if (!existsSync(cache)) return;
  const tools = readFileSync(cache, 'utf8').matchAll(
    /^CMAKE_(?:MAKE_PROGRAM|CXX_COMPILER):\w+=(.+)$/gm,
  );
  if ([...tools].some(([, path]) => !findProgram(path))) rmSync(folder, { recursive: true });
}

/**
 * @param {Build} name
 * @returns {void}
 */
export function configure(name) {
  dropIfToolIsGone(name);
  const { emscripten, options } = builds[name];
  const args = ['-S', '.', '-B', `build/${name}`, '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON', ...options];
  // Set-up accepts Ninja in place of Make, but CMake never falls back on it by itself.
  const generator = findProgram('make') ? 'Unix Makefiles' : 'Ninja';
  const settings = { ...env, CMAKE_GENERATOR: process.env.CMAKE_GENERATOR ?? generator };
  if (emscripten) run('emcmake', ['cmake', ...args], settings);
  else run('cmake', args, settings);
}

/**
 * @param {Build} name
 * @param {string} [target]
 * @returns {void}
 */
export function compile(name, target = builds[name].target) {
  configure(name);
  const jobs = String(availableParallelism());
  run('cmake', ['--build', `build/${name}`, '--target', target, '-j', jobs], env);
}
