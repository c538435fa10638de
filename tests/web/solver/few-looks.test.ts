// Plans with a few looks. Simon's designs are clinfun 1.1.5's; the shares on normal data are from
// gsDesign 3.9 with binding futility, and from a separate optimiser.
import { describe, expect, test } from 'vitest';
import { expectBest, soundDesign } from './expect-design.ts';
import { follow, total } from './oracle/counts.ts';
import { leastObjective, plansAt } from './oracle/every-plan.ts';
import { followNormal } from './oracle/normal.ts';
import {
  bernoulli,
  binomial,
  expectRelative,
  expectWithin,
  exponential,
  gamma,
  lot,
  negativeBinomial,
  normal,
  poisson,
  problem,
  refusal,
  solver,
  twoGroups,
} from './support.ts';

const simon = { looks: 2, earlyStop: 'accept' };
const trial = (options) => problem(bernoulli, 0.2, 0.4, 0.05, 0.2, options);
const columns = ({ n, low, high }) => [n, low, high];

describe('Simon’s designs', () => {
  test.each([
    [trial(simon), [13, 43], [3, 12], 20.58027, 5e-6],
    [problem(bernoulli, 0.05, 0.25, 0.05, 0.2, simon), [9, 17], [0, 2], 11.958, 5e-4],
    [problem(bernoulli, 0.1, 0.3, 0.05, 0.1, simon), [18, 35], [2, 6], 22.52547, 5e-6],
    [problem(bernoulli, 0.25, 0.45, 0.05, 0.1, simon), [22, 57], [6, 19], 32.52206, 5e-6],
  ])('the optimal design for %j', (request, n, low, asn, tolerance) => {
    const design = soundDesign(request);
    expect(columns(design.plan)).toEqual([n, low, [null, low[1] + 1]]);
    expectWithin(design.objective, asn, tolerance);
    expect(design.theta).toBe(request.theta0);
  });

  test.each([
    [trial(simon), [18, 33], [4, 10], 22.25469],
    [problem(bernoulli, 0.25, 0.45, 0.05, 0.1, simon), [26, 49], [6, 17], 37.14596],
  ])('the smallest cap gives the minimax design for %j', (request, n, low, asn) => {
    const { maxSamples } = refusal(() => solver.design({ ...request, maxSamples: 20 }));
    const design = soundDesign({ ...request, maxSamples });
    expect(columns(design.plan)).toEqual([n, low, [null, low[1] + 1]]);
    expectWithin(design.objective, asn, 5e-6);
  });

  test('counting failures, or swapping the hypotheses, gives the same design', () => {
    const failures = soundDesign(problem(bernoulli, 0.8, 0.6, 0.05, 0.2, simon));
    expect(columns(failures.plan)).toEqual([
      [13, 43],
      [null, 30],
      [10, 31],
    ]);
    const swapped = soundDesign(
      problem(bernoulli, 0.4, 0.2, 0.2, 0.05, { looks: 2, earlyStop: 'reject' }),
    );
    expect(columns(swapped.plan)).toEqual([
      [13, 43],
      [3, 12],
      [null, 13],
    ]);
  });

  test('each look’s chances and the quantiles are those of enumeration', () => {
    const plan = { ...trial(), n: [10, 20, 43], low: [1, 5, 12], high: [6, 9, 13] };
    for (const theta of [0.2, 0.4]) {
      const { outcomes } = follow(plan, theta);
      const chance = (belongs) => total(outcomes.filter(belongs).map((each) => each.chance));
      const profile = solver.profile(plan, theta);
      plan.n.forEach((n, i) => {
        expectWithin(
          profile.accept[i],
          chance((o) => o.n === n && o.side === 'low'),
          1e-12,
        );
        expectWithin(
          profile.reject[i],
          chance((o) => o.n === n && o.side === 'high'),
          1e-12,
        );
      });
      for (const percent of [50, 80, 90, 99]) {
        expect(profile[`q${percent}`]).toBe(
          plan.n.find((n) => chance((o) => o.n <= n) >= percent / 100),
        );
      }
    }
  });
});

test.each([
  [trial({ looks: 2, maxSamples: 50 }), [20, 39], [5, 12], [8, 13], 26.94396],
  [
    problem(bernoulli, 0.01, 0.08, 0.05, 0.1, { looks: 2, maxSamples: 130 }),
    [34, 84],
    [0, 3],
    [2, 4],
    // It goes on after exactly one defect in 34, which is likeliest at 1/34. A grid gives 52.6654.
    34 + 50 * (33 / 34) ** 33,
  ],
])('the best double plan for %j', (request, n, low, high, worst) => {
  const design = soundDesign(request);
  expectWithin(design.objective, worst, 5e-5);
  expect(columns(design.plan)).toEqual([n, low, high]);
});

test('three looks that can only accept early average at most 18.4166', () => {
  const design = soundDesign(trial({ looks: 3, earlyStop: 'accept' }));
  expect(design.plan.n).toHaveLength(3);
  expect(design.objective).toBeLessThanOrEqual(18.41665);
});

test.each(['accept', 'reject'])(
  'a look after each observation, which may only %s early',
  (earlyStop) => {
    const design = soundDesign(trial({ earlyStop, maxSamples: 43 }));
    expect(design.theta).toBe(earlyStop === 'accept' ? 0.2 : 0.4);
    const both = solver.design(trial({ theta: design.theta, maxSamples: 43 }));
    const two = solver.design(trial({ earlyStop, maxSamples: 43, looks: 2 }));
    expect(design.objective).toBeGreaterThanOrEqual(both.planBound);
    expect(design.objective).toBeLessThan(two.objective);
  },
);

describe('normal data', () => {
  const z = {
    0.025: 1.959963984540054,
    0.05: 1.644853626951473,
    0.1: 1.281551565544601,
    0.2: 0.841621233572914,
  };

  // With a fixed size of 10,000, whole sizes cost less than the last digit here.
  test.each([
    [0.025, 0.1, 2, 0.86499],
    [0.025, 0.1, 3, 0.81598],
    [0.025, 0.1, 5, 0.77452],
    // The best real-valued sizes, 0.6174 and 1.1461, give 0.8574871 by Simpson's rule.
    [0.05, 0.2, 2, 0.857487],
    [0.05, 0.2, 5, 0.75876],
  ])(
    'risks %f and %f with %i looks take at most %f of the fixed size',
    (alpha, beta, looks, share) => {
      const theta1 = (z[alpha] + z[beta]) / 100;
      const { plan, objective, worstTheta } = solver.design(
        problem(normal(1), 0, theta1, alpha, beta, { looks }),
      );
      expect(plan.n).toHaveLength(looks);
      expect(objective / 10_000).toBeLessThanOrEqual(share + 5e-6);
      expect(followNormal(plan, 0).high).toBeLessThanOrEqual(alpha + 1e-7);
      expect(followNormal(plan, theta1).low).toBeLessThanOrEqual(beta + 1e-7);
      expectRelative(followNormal(plan, worstTheta).asn, objective, 1e-6);
    },
  );

  test('limits as z values and nominal p-values', () => {
    const low = [25 * 3, 100 * 3 + 20 * z[0.025]];
    const plan = {
      model: normal(2),
      theta0: 3,
      theta1: 4,
      n: [25, 100],
      low,
      high: [null, low[1]],
    };
    const limits = solver.nominal(plan);
    expect(limits.high[0]).toBeNull();
    expect(limits.low[0]).toEqual({ z: expect.closeTo(0, 12), p: expect.closeTo(0.5, 12) });
    expect(limits.high[1]).toEqual({
      z: expect.closeTo(z[0.025], 12),
      p: expect.closeTo(0.025, 12),
    });
  });

  test('a look that came late keeps the first, and the risks of the whole plan', () => {
    const request = problem(normal(1), 0, 0.4, 0.025, 0.1);
    const { plan: planned } = solver.design({ ...request, looksAt: [30, 55, 80] });
    const past = { n: [30], low: [planned.low[0]], high: [planned.high[0]] };
    const { plan } = solver.design({ ...request, looksAt: [30, 62, 80], past });
    expect([plan.n, plan.low[0], plan.high[0]]).toEqual([[30, 62, 80], past.low[0], past.high[0]]);
    expectWithin(followNormal(plan, 0).high, 0.025, 1e-6);
    expectWithin(followNormal(plan, 0.4).low, 0.1, 1e-6);
  });
});

test.each([
  problem(binomial(3), 0.1, 0.25, 0.05, 0.1),
  problem(poisson, 1, 1.8, 0.05, 0.1),
  problem({ family: 'geometric' }, 3, 1, 0.05, 0.1),
  problem(negativeBinomial(4.6), 2, 4, 0.05, 0.1),
  problem(normal(4), 502, 500, 0.05, 0.1),
  problem(exponential, 2000, 1000, 0.1, 0.1),
  problem(gamma(2.5), 1, 1.6, 0.05, 0.1),
  problem(lot(60), 0.1, 0.35, 0.05, 0.1),
  problem(twoGroups(2), 1, 0.25, 0.05, 0.2),
])('each further look helps, down to the sequential plan: $model.family', (request) => {
  const designs = [1, 2, 3].map((looks) => solver.design({ ...request, looks }));
  expect(designs.map(({ plan }) => plan.n.length)).toEqual([1, 2, 3]);
  expect(designs[0].objective).toBe(solver.design({ ...request, method: 'fixed' }).maxSamples);
  expect(designs[1].objective).toBeLessThan(designs[0].objective);
  expect(designs[2].objective).toBeLessThan(designs[1].objective);
  expect(designs[2].objective).toBeGreaterThan(solver.design(request).lowerBound);
});

describe('Simon’s trial with two patients too many', () => {
  test('moving the first look to 15 gives the best plan there', () => {
    const request = trial({ earlyStop: 'accept', looksAt: [15, 43] });
    const design = expectBest(request, leastObjective(request, plansAt(request, [15, 43])), 1e-7);
    expect(design.plan.n).toEqual([15, 43]);
  });

  test('past limits that no run can reach are left alone', () => {
    const past = { n: [13], low: [3], high: [14] };
    const { plan } = soundDesign(trial({ looksAt: [13, 47], past, theta: 0.2 }));
    expect([plan.n[0], plan.low[0], plan.high[0]]).toEqual([13, 3, 14]);
  });

  test('an over-run is analysed as if the look had been at the size reached', () => {
    const plan = { ...trial(), n: [13, 43], low: [3, 12], high: [null, 13] };
    const { pValue, estimate } = solver.inferLate(plan, { after: 13, n: 45, sum: 15 });
    const moved = { ...plan, n: [13, 45], low: [3, 14], high: [null, 15] };
    expectRelative(pValue, follow(moved, 0.2).high, 1e-10);
    expectRelative(estimate, 15 / 45, 1e-12);
  });
});

const made = { n: [13], low: [3], high: [null] };

test.each([
  [{ looks: 0 }, /^looks$/, 'range'],
  [{ looks: 11 }, /^looks$/, 'range'],
  [{ looks: 2.5 }, /^looks$/, 'range'],
  [{ looks: '2' }, /^looks$/],
  [{ looks: 2, method: 'sprt' }, /^looks$/, 'excludes'],
  [{ looks: 2, looksAt: [13, 43] }, /^looks(At)?$/, 'excludes'],
  [{ looksAt: [] }, /^looksAt/],
  [{ looksAt: 43 }, /^looksAt/],
  [{ looksAt: [43, 13] }, /^looksAt/, 'not-rising'],
  [{ looksAt: [13, 13] }, /^looksAt/, 'not-rising'],
  [{ looksAt: [0, 43] }, /^looksAt/],
  [{ looksAt: [13.5, 43] }, /^looksAt/, 'range'],
  [{ looksAt: [13, 43], maxSamples: 43 }, /^(looksAt|maxSamples)$/, 'excludes'],
  [{ looksAt: [13, 43], minSamples: 13 }, /^(looksAt|minSamples)$/, 'excludes'],
  [{ looksAt: [13, 43], groupSize: 1 }, /^(looksAt|groupSize)$/, 'excludes'],
  [{ looksAt: [13, 43], method: 'fixed' }, /^looksAt$/, 'excludes'],
  [{ looks_at: [13, 43] }, /^looks_at$/],
  [{ earlystop: 'accept' }, /^earlystop$/],
  [{ earlyStop: 'futility', looks: 2 }, /^earlyStop$/],
  [{ earlyStop: 'accept' }, /^(earlyStop|maxSamples)$/, 'needs-end'],
  [{ maxTime: 100 }, /^maxTime$/, 'excludes'],
  [{ past: 13, looksAt: [13, 43] }, /^past/],
  [{ past: { ...made, low: [] }, looksAt: [13, 43] }, /^past/],
  [{ past: made, looksAt: [14, 43] }, /^(past|looksAt)/],
  [{ past: { ...made, low: [5], high: [4] }, looksAt: [13, 43] }, /^past/],
  [{ past: { n: [13, 20], low: [3, 5], high: [null, null] }, looks: 1 }, /^(past|looks)/],
])('%j is refused at its field', (options, field, reason) => {
  const error = refusal(() => solver.design(trial(options)));
  expect(error).toMatchObject({ code: 'invalid', field: expect.stringMatching(field) });
  if (reason) expect(error.refusal.reason).toBe(reason);
});

test.each([
  ['alpha', { ...made, high: [5] }, 0.2, 'high', 0.05],
  ['beta', { ...made, low: [4] }, 0.4, 'low', 0.2],
])('past looks that have spent %s are refused', (other, past, theta, side, most) => {
  const error = refusal(() => solver.design(trial({ past, looksAt: [13, 43] })));
  const value = expect.closeTo(follow({ ...trial(), ...past }, theta)[side], 12);
  expect(error).toMatchObject({
    field: 'past',
    refusal: { reason: 'risk-spent', other, value, most },
  });
});
