/** How fast `run --follow` reads a stream, and how soon its verdict follows the deciding line. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { atLeast, atMost, targetTable } from './support.ts';

const LINES = 1_000_000;
const folder = mkdtempSync(join(tmpdir(), 'follow-'));
const plan = join(folder, 'plan.json');
const program = (words) => ['dist/cli/main.js', ...words.split(' '), plan];

/** The milliseconds from writing `last` to the verdict, once `first` has been read. */
async function follow(flags, first, last) {
  execFileSync(process.execPath, program(`design --family bernoulli ${flags} --save`));
  const child = spawn(process.execPath, program('run --follow'));
  child.stdin.write(first);
  await setTimeout(2000);
  const start = performance.now();
  child.stdin.write(last);
  await once(child.stdout, 'data');
  return performance.now() - start;
}

targetTable('Following a stream');
const flaky = '--theta0 1% --theta1 10% --alpha 5% --beta 5% --method fixed';
const { n } = JSON.parse(
  execFileSync(process.execPath, program(`design --family bernoulli ${flaky} --json --save`)),
).plan;
atMost(
  'From the deciding line to the verdict',
  await follow(flaky, '0\n'.repeat(n[0] - 1), '0\n'),
  50,
  'ms',
);
const long = `--theta0 50% --theta1 50.2% --alpha 5% --beta 5% --looks-at ${LINES}`;
atLeast(
  'Lines a second',
  (1000 * LINES) / (await follow(long, '', '0\n1\n'.repeat(LINES / 2))),
  100_000,
);
rmSync(folder, { recursive: true });
