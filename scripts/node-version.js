// The versions of Node that the build's packages accept. A test compares them with the lock file.
import { fail } from './programs.js';

/**
 * @param {string} version Such as '22.11.0'.
 * @returns {boolean}
 */
export function isSupported(version) {
  const [major, minor] = version.split('.').map(Number);
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24;
}

/** @returns {void} */
export function checkNode() {
  if (isSupported(process.versions.node)) return;
  fail(
    'The build needs Node 20 from 20.19, Node 22 from 22.13, or Node 24 or later. ' +
      `This is ${process.version}. See https://nodejs.org.`,
  );
}
