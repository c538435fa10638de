import { expect, test } from 'vitest';
import { generator } from './oracle/random.ts';
import { expectRelative, expectWithin, problem, refusal, solver } from './support.ts';

const model = { family: 'game-pairs' } as const;
const match = (theta0, theta1, options = {}) => problem(model, theta0, theta1, 0.05, 0.05, options);

test.each([
  ['Stockfish commit 218c74ec4', [372, 17511, 39320, 17934, 399], 0, 2, 2.9342],
  ['Stockfish commit b52f01471', [1721, 77704, 208246, 77189, 1732], -1.75, 0.25, 3.1945],
  ['fastchess pull request 783', [379, 10170, 21828, 10640, 343], 0, 2, 2.9455],
  ['lopsided counts from fishtest', [0, 17, 167, 348, 44], 0, 2, 2.81],
])('the LLR is the published one: %s', (_, counts, theta0, theta1, llr) => {
  const { plan } = solver.design(match(theta0, theta1, { looks: 2 }));
  expectWithin(solver.monitor(plan, [{ counts }]).llr, llr, 0.002);
});

test('bounds 0 and 5 look every 100 pairs, as the same problem on normal data does', () => {
  const design = solver.design(match(0, 5));
  const sd = 800 / Math.LN10 / Math.SQRT2;
  const twin = solver.design({
    ...match(0, 5, { groupSize: 100 }),
    model: { family: 'normal', sd },
  });
  expect(design.plan.n.slice(0, 2)).toEqual([100, 200]);
  expectRelative(design.worstAsn, twin.worstAsn, 1e-5);
  expect(design.q99).toBe(40200);
});

/** The chances of a pair's five scores, tilted by bisection to this normalised Elo. */
function pentanomial(level, elo) {
  let [low, high] = [-2, 2];
  let chances;
  for (let i = 0; i < 50; i++) {
    const tilt = (low + high) / 2;
    const weights = level.map((chance, score) => chance * Math.exp(tilt * score));
    chances = weights.map((weight) => weight / weights.reduce((a, b) => a + b));
    const moment = (power) => chances.reduce((sum, p, score) => sum + p * (score - 2) ** power, 0);
    const found =
      ((moment(1) / Math.sqrt(moment(2) - moment(1) ** 2)) * 800) / Math.LN10 / Math.SQRT2;
    if (found < elo) low = tilt;
    else high = tilt;
  }
  return chances;
}

test.each([
  ['high', [0.002, 0.08, 0.836, 0.08, 0.002]],
  ['low', [0.17, 0.2, 0.26, 0.2, 0.17]],
])(
  'α and β hold on simulated pairs at a %s rate of draws',
  (_, level) => {
    const { plan } = solver.design(match(0, 25, { looks: 4 }));
    const { uniform } = generator(3);
    const runs = 3000;
    for (const [elo, wrong] of [
      [0, 'reject'],
      [25, 'accept'],
    ]) {
      const chances = pentanomial(level, elo);
      let errors = 0;
      for (let run = 0; run < runs; run++) {
        const counts = [0, 0, 0, 0, 0];
        let played = 0;
        const analyses = plan.n.map((n) => {
          for (; played < n; played++) {
            let score = 0;
            for (let left = uniform(); score < 4 && left >= chances[score]; score++)
              left -= chances[score];
            counts[score]++;
          }
          return { counts: [...counts] };
        });
        if (solver.monitor(plan, analyses).status === wrong) errors++;
      }
      expectWithin(errors / runs, 0.05, 3.5 * Math.sqrt((0.05 * 0.95) / runs));
    }
  },
  60_000,
);

test('a run that is judged as it grows has the limits of one that is judged once', () => {
  const { plan } = solver.design(match(0, 25, { groupSize: 50 }));
  const analyses = [53, 104, 158, 201].map((n) => ({ n, z: 0.5 }));
  const once = solver.monitor(plan, analyses).limits;
  solver.monitor(plan, [{ n: 60, z: 0 }]);
  for (let count = 1; count <= analyses.length; count++) {
    expect(solver.monitor(plan, analyses.slice(0, count), { brief: true }).limits).toEqual(
      once.slice(0, count),
    );
  }
});

test.each([
  [[1, 2, 3, 4], 'analyses[0]'],
  [[1, 2, -3, 4, 5], 'analyses[0].counts[2]'],
  [[0, 0, 0, 0, 0], 'analyses[0].counts'],
])('the counts %j are refused', (counts, field) => {
  const { plan } = solver.design(match(0, 5, { looks: 2 }));
  expect(refusal(() => solver.monitor(plan, [{ counts }])).field).toBe(field);
});
