// npm's `prepare` step, which runs for `npm pack`, for an install from a git URL, and after a plain
// `npm install` in the checkout.
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './programs.js';

/**
 * @param {string} path
 * @returns {boolean}
 */
function isRoot(path) {
  return existsSync(path) && realpathSync(path) === realpathSync(root);
}

/**
 * A plain `npm install` in the checkout should not start a compiler. The rest all need dist/.
 * @returns {boolean}
 */
export function needsBuild() {
  const { npm_command: command = '', npm_config_global: global, INIT_CWD: from = '' } = process.env;
  return !isRoot(from) || global === 'true' || !['install', 'ci'].includes(command);
}

/**
 * For `npm install -g` from a git URL, npm clones into its cache and runs `npm install` there. That
 * inherits -g, and so leaves a link to the clone where the package belongs. npm would then unpack
 * through the link, and delete the clone. This puts back the empty folder that it expects.
 * @returns {void}
 */
export function unlinkTemporaryClone() {
  const { npm_config_global_prefix: prefix, npm_config_cache: cache } = process.env;
  if (!prefix || !cache || !existsSync(cache)) return;
  if (!realpathSync(root).startsWith(realpathSync(cache) + sep)) return;
  const { name } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!isRoot(place) || !lstatSync(place).isSymbolicLink()) return;
  unlinkSync(place);
  mkdirSync(place);
}
