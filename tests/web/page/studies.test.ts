import { expect, test } from 'vitest';
import { admissible, looksWorth, sizeTrade } from '../../../web/page/views/plan/studies.ts';
import type { Call } from '../../../web/page/worker/use-solver.ts';
import { loadSolver, type DesignRequest } from '../../../web/solver/index.ts';

const solver = await loadSolver();
const call: Call = async (method, ...args) => Reflect.apply(solver[method], solver, args);
const trial: DesignRequest = {
  model: { family: 'bernoulli' },
  theta0: 0.2,
  theta1: 0.4,
  alpha: 0.05,
  beta: 0.2,
  earlyStop: 'accept',
};

test('the trade of sizes runs from Simon’s minimax design to his optimal one', async () => {
  const { points } = await sizeTrade(call, { ...trial, looks: 2 }, 35, () => undefined);
  const hull = admissible(points);
  // Both ends are those of clinfun 1.1.5.
  expect(hull[0].design.plan.n).toEqual([18, 33]);
  expect(hull[0].design.asn).toBeCloseTo(22.25469, 4);
  expect(hull.at(-1)?.design.plan.n).toEqual([13, 43]);
  expect(hull.at(-1)?.design.asn).toBeCloseTo(20.58027, 4);

  // By definition, a design is admissible if some weighing of the two sizes prefers it.
  const preferred = Array.from({ length: 999 }, (_, i) => {
    const weight = (i + 1) / 1000;
    const loss = points.map(({ cap, design }) => weight * cap + (1 - weight) * design.asn);
    return points[loss.indexOf(Math.min(...loss))].cap;
  });
  expect(hull.map(({ cap }) => cap)).toEqual([...new Set(preferred)].reverse());
});

test('more looks never cost more, and looking all the time takes the cap that it is given', async () => {
  const easy = { ...trial, theta0: 0.05, theta1: 0.25 };
  const points = await looksWorth(call, easy, 17, () => undefined);
  expect(points.map(({ looks }) => looks)).toEqual([1, 2, 3, 4, 5, undefined]);
  const averages = points.slice(0, 5).map(({ design }) => design.asn);
  expect(averages[1]).toBeCloseTo(11.958, 3);
  expect(averages).toEqual(averages.toSorted((a, b) => b - a));
  expect(points[5].design.maxSamples).toBeLessThanOrEqual(17);
});
