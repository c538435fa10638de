import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber } from '../../../web/formats/number.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { boundarySpec, openingFrame } from '../../../web/page/charts/boundary-spec.ts';
import { binned } from '../../../web/page/model/distribution.ts';
import { thetaGrid } from '../../../web/page/model/theta-grid.ts';
import { stopsFor, typedLike } from '../../../web/page/form/stops.ts';
import { wordsFor } from '../../../web/words/words.ts';
import { loadSolver } from '../../../web/solver/index.ts';

const words = wordsFor(namesWith());

/** The decision whose tint covers a cell of the chart, read off the filled series. */
function tintAt({ series }, n, sum) {
  const height = ({ points }) => points.find(({ x }, i) => i % 2 === 0 && x === n - 0.5).y;
  const covering = series.find((each, i) => {
    const y = height(each);
    if (each.fill === 'previous') return (sum - y) * (sum - height(series[i - 1])) < 0;
    return each.fill === 'below' ? sum < y : each.fill === 'above' && sum > y;
  });
  return covering?.colour ?? 'continue';
}

test.each([
  [
    'rising',
    (s) =>
      s.design({ model: { family: 'bernoulli' }, theta0: 0.2, theta1: 0.6, alpha: 0.1, beta: 0.1 }),
    1,
  ],
  [
    'falling',
    (s) => s.design({ model: { family: 'poisson' }, theta0: 2, theta1: 1, alpha: 0.1, beta: 0.1 }),
    4,
  ],
  [
    'two-sided',
    (s) =>
      s.design({
        model: { family: 'bernoulli' },
        theta0: 0.5,
        theta1: 0.8,
        theta2: 0.2,
        alpha: 0.1,
        beta: 0.1,
      }),
    1,
  ],
  [
    'with a cut',
    (s) =>
      s.fromMultipliers({
        model: { family: 'binomial', trials: 8 },
        theta0: 0.47,
        theta1: 0.52,
        theta: 0.68,
        lambda0: 88,
        lambda1: 20,
        maxSamples: 40,
      }),
    8,
  ],
])('every run ends in the colour of its decision: %s', async (_, design, largest) => {
  const solver = await loadSolver();
  const { plan } = design(solver);
  const last = plan.n.at(-1);
  const spec = boundarySpec([{ plan }], words, { from: 0, to: last + 1, slope: 0 });
  const run = fc.array(fc.integer({ min: 0, max: largest }), { minLength: last, maxLength: last });
  const property = fc.property(run, (observations) => {
    for (let n = 1, status = 'continue'; status === 'continue'; n++) {
      const verdict = solver.decide(plan, observations.slice(0, n));
      status = verdict.status;
      expect(tintAt(spec, n, verdict.sum)).toBe(status);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a life test ends in the colour of its decision, with failures upward', async () => {
  const solver = await loadSolver();
  const request = { theta0: 3, theta1: 1, alpha: 0.1, beta: 0.1 };
  const { plan } = solver.design({ model: { family: 'time-on-test' }, ...request });
  const { series } = boundarySpec([{ plan }], words, { from: 0, to: 1000, slope: 0 });
  const tint = (time, failures) =>
    series.find(({ points, fill }) => {
      const edge = points.findLast(({ x }) => x <= time)?.y;
      return fill === 'above' ? failures > edge : failures < edge;
    })?.colour ?? 'continue';
  const gap = fc.integer({ min: 1, max: 3000 }).map((thousandths) => thousandths / 1000);
  const length = plan.n.length;
  const property = fc.property(fc.array(gap, { minLength: length, maxLength: length }), (gaps) => {
    for (let n = 1, status = 'continue'; status === 'continue'; n++) {
      const verdict = solver.decide(plan, gaps.slice(0, n));
      status = verdict.status;
      expect(tint(verdict.sum, verdict.n)).toBe(status);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a plan of 100,000 steps is thinned from afar, and exact from near', () => {
  const n = Array.from({ length: 100_000 }, (_, i) => i + 1);
  const plan = {
    model: { family: 'poisson' },
    theta0: 1,
    theta1: 1.01,
    n,
    low: n.map((i) => i - 90),
    high: n.map((i) => i + 90),
  };
  const whole = boundarySpec([{ plan }], words, openingFrame(plan, 100_000));
  expect(whole.series[0].points.length).toBeLessThan(2000);
  expect(whole.series[0].points.at(-1)).toEqual({ x: 100_000, y: -89.5 });
  const near = boundarySpec([{ plan }], words, { from: 70_000, to: 70_020, slope: 0 });
  expect([69_920, 69_921, 70_099, 70_100].map((sum) => tintAt(near, 70_010, sum))).toEqual([
    'accept',
    'continue',
    'continue',
    'reject',
  ]);
});

test('binning keeps all the probability', () => {
  const bins = binned([1, 2, 3, 4, 5], [0.5, 0.25, 0.125, 0.0625, 0.0625], 4, 2);
  expect(bins).toEqual([
    { from: 1, to: 3, chance: 0.875, cumulative: 0.875 },
    { from: 4, to: 5, chance: 0.125, cumulative: 1 },
  ]);
});

test.each([
  [{ family: 'bernoulli' }, 0.9, 0.1, 0, 1],
  [{ family: 'bernoulli' }, 1 - 1e-9, 1 - 2e-9, 0, 1],
  [{ family: 'exponential' }, 10, 1, Number.MIN_VALUE, Infinity],
  [{ family: 'normal', sd: 1 }, 1e9, 1e9 + 0.5, -Infinity, Infinity],
])(
  'the θ grid holds both hypotheses and stays in range: %o',
  (model, theta0, theta1, least, most) => {
    const grid = thetaGrid({ model, theta0, theta1 });
    expect(grid).toEqual(expect.arrayContaining([theta0, theta1]));
    expect(grid.length).toBeGreaterThan(20);
    expect(grid[0]).toBeGreaterThanOrEqual(least);
    expect(grid.at(-1)).toBeLessThanOrEqual(most);
  },
);

test('sliders have a bounded, increasing scale whatever is typed', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  const property = fc.property(
    number,
    number,
    fc.constantFrom('theta0', 'alpha', 'sd', 'trials'),
    (a, b, field) => {
      const stops = stopsFor(field, questionWith({ family: 'normal', theta1: b, [field]: a }));
      expect(stops.length).toBeLessThan(5000);
      expect(
        stops.every((stop, i) => Number.isFinite(stop) && (i === 0 || stop > stops[i - 1])),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  [0.07, '5%', '7%'],
  [0.07, '0,05', '0,07'],
  [1.125, '1,5', '1.125'],
])('a slider writes %d over “%s” as “%s”', (value, before, after) => {
  expect(typedLike(value, before)).toBe(after);
  expect(parseNumber(after).value).toBe(value);
});
