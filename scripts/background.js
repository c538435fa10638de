// Runs a task beside the current one, on whatever processor time that leaves.
import { spawn } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { root } from './programs.js';

/**
 * Starts the task at the lowest priority, so that it cannot hold up a browser test. Its output goes
 * to a file in build/, and is printed whole when the result is awaited.
 * @param {string} task
 * @returns {() => Promise<boolean>} Waits for the task, and says whether it succeeded.
 */
export function inBackground(task) {
  mkdirSync(join(root, 'build'), { recursive: true });
  const log = join(root, 'build', `${task}.log`);
  const output = openSync(log, 'w');
  const child = spawn(process.execPath, ['scripts/task.js', task], {
    cwd: root,
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  /** @type {Promise<boolean>} */
  const succeeded = new Promise((resolve) => {
    child.on('error', () => resolve(false)).on('exit', (status) => resolve(status === 0));
  });
  return async () => {
    console.log(`Waiting for ${task}, which writes to ${log}.`);
    const passed = await succeeded;
    process.stdout.write(readFileSync(log));
    return passed;
  };
}
