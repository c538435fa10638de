import { expect, test } from 'vitest';
import { isWrong, type Ending } from '../../../web/page/views/simulate/endings.ts';
import { emptyTally, meanLength } from '../../../web/page/views/simulate/tally.ts';
import { nextPart, nextRun } from '../../../web/page/views/simulate/tally.ts';
import type { Plan } from '../../../web/solver/index.ts';
import { call, solver } from './solved.ts';

const coin = { model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.75 } as const;
/** Of four tosses, none or all heads reject: 1 run in 16 on each side, if the coin is fair. */
const fourTosses = {
  ...coin,
  theta2: 0.25,
  n: [4],
  low: [0],
  high: [4],
  innerLow: [1],
  innerHigh: [3],
};

async function inParts(plan: Plan, theta: number, runs: number) {
  let { tally } = await nextRun(call, await emptyTally(call, { plan, theta, seed: 7 }));
  while (tally.runs < runs) tally = await nextPart(call, tally, runs);
  return tally;
}

test('a simulation in parts equals one made whole, and draws each ending in its true share', async () => {
  const tally = await inParts(fourTosses, 0.5, 5000);
  const request = { theta: 0.5, seed: 7, runs: 5000, paths: 1000 };
  const { paths, ...counts } = solver.simulate(fourTosses, request);
  expect(tally).toMatchObject(counts);
  for (const { number, ...path } of tally.paths) expect(path).toEqual(paths[number - 1]);
  const drawn = (side?: string) => tally.paths.filter((path) => path.side === side).length;
  expect([drawn('low'), drawn(), drawn('high')]).toEqual([6, 88, 6]);
});

test('the length of a life test is its time', async () => {
  // It ends at the first failure or at 100 hours, so its mean is 100 × (1 − 1/e).
  const model = { family: 'time-on-test' } as const;
  const plan = { model, theta0: 200, theta1: 100, n: [1], low: [100], high: [100] };
  const tally = await inParts(plan, 100, 20_000);
  expect(Math.abs(meanLength(tally) - 100 * (1 - Math.exp(-1)))).toBeLessThan(1);
});

test('a decision is wrong only where the plan promised to avoid it', () => {
  const wrongAt = (ending: Ending, hypotheses) =>
    [0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9].filter((truth) => isWrong(ending, hypotheses, truth));
  expect(wrongAt({ status: 'accept' }, coin)).toEqual([0.75, 0.9]);
  expect(wrongAt({ status: 'reject' }, coin)).toEqual([0.1, 0.25, 0.4, 0.5]);
  expect(wrongAt({ status: 'reject' }, { ...coin, theta1: 0.25 })).toEqual([0.5, 0.6, 0.75, 0.9]);
  expect(wrongAt({ status: 'accept' }, fourTosses)).toEqual([0.1, 0.25, 0.75, 0.9]);
  expect(wrongAt({ status: 'reject', side: 'low' }, fourTosses)).toEqual([0.5, 0.6, 0.75, 0.9]);
  // A lot of 4 has 2 such items at a share of 0.6.
  const lot = { ...coin, model: { family: 'hypergeometric', lotSize: 4 } };
  expect(wrongAt({ status: 'reject' }, lot)).toEqual([0.1, 0.25, 0.4, 0.5, 0.6]);
});
