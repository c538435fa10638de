// Tests with three decisions. The bounds and plans of reference are a separate program's.
import { describe, expect, test } from 'vitest';
import { expectSimulationAgrees, soundDesign } from './expect-design.ts';
import { binomialMasses, follow, total, upTo } from './oracle/counts.ts';
import { followNormal } from './oracle/normal.ts';
import {
  bernoulli,
  binomial,
  expectRelative,
  expectWithin,
  exponential,
  gamma,
  negativeBinomial,
  normal,
  poisson,
  problem,
  refusal,
  solver,
} from './support.ts';

const twoSided = (model, theta0, theta1, theta2, options) =>
  problem(model, theta0, theta1, 0.05, 0.1, { theta2, ...options });
const coin = (options) => twoSided(bernoulli, 0.5, 0.75, 0.25, options);

/** Its two sides spend unequal parts of alpha. */
const own = {
  ...{ model: bernoulli, theta0: 0.5, theta1: 0.8, theta2: 0.2 },
  n: [6, 12, 20],
  low: [0, 1, 5],
  high: [null, 10, 15],
  innerLow: [null, 6, 6],
  innerHigh: [null, 7, 14],
};

describe('a fair coin', () => {
  test.each([
    [0.75, 0.25, 150, 27.719, 27.87, 42],
    [0.6, 0.4, 600, 187.76, 189.145, 263],
  ])('against %f and %f', (theta1, theta2, maxSamples, bound, known, fixed) => {
    const request = twoSided(bernoulli, 0.5, theta1, theta2);
    const design = solver.design({ ...request, maxSamples });
    expect(follow(design.plan, 0.5).reject).toBeLessThanOrEqual(0.05);
    expect(follow(design.plan, theta1).high).toBeGreaterThanOrEqual(0.9);
    expect(follow(design.plan, theta2).low).toBeGreaterThanOrEqual(0.9);
    for (const theta of [design.worstTheta, 1 - design.worstTheta]) {
      expect(follow(design.plan, theta).asn).toBeLessThanOrEqual(design.objective * (1 + 1e-9));
    }
    expect(design.objective).toBeLessThanOrEqual(Math.min(known, design.lowerBound * 1.01));
    expectRelative(design.lowerBound, bound, 0.001);
    expect(soundDesign({ ...request, method: 'fixed' }).plan.n).toEqual([fixed]);
  });

  test('needs no cap, calls eight tails in a row unfair, and simulates as it should', () => {
    const { plan, objective } = soundDesign(coin());
    expect(objective).toBeLessThanOrEqual(27.87);
    expect(solver.decide(plan, Array(12).fill(0))).toMatchObject({ status: 'reject', side: 'low' });
    expect(solver.decide(plan, Array(12).fill(1))).toMatchObject({
      status: 'reject',
      side: 'high',
    });
    const alternating = solver.decide(
      plan,
      upTo(99).map((i) => i % 2),
    );
    expect([alternating.status, alternating.side]).toEqual(['accept', undefined]);
    expectSimulationAgrees(plan, 0.4, follow(plan, 0.4));
  });

  test.each([
    { groupSize: 5, maxSamples: 52 },
    { minSamples: 20, theta: 0.5, maxSamples: 60 },
    { looks: 2 },
    { looksAt: [15, 30, 45], earlyStop: 'reject' },
    { looksAt: [15, 30, 45], earlyStop: 'accept' },
  ])('with %j', (options) => {
    const { plan } = soundDesign(coin(options));
    expect(plan.n.at(-1)).toBeLessThanOrEqual(options.maxSamples ?? options.looksAt?.at(-1) ?? 99);
    expect(plan.n.length).toBeGreaterThan(1);
    expect(plan.n.length).toBeLessThanOrEqual(options.looks ?? 99);
  });
});

test('an own plan behaves as enumeration says', () => {
  const thetas = [0, 0.2, 0.5, 0.63, 1];
  const curves = solver.curves(own, thetas);
  thetas.forEach((theta, i) => {
    const { low, high, accept, reject, asn } = follow(own, theta);
    const found = solver.evaluate(own, theta);
    for (const [name, exact] of Object.entries({
      rejectLow: low,
      rejectHigh: high,
      accept,
      reject,
      asn,
    })) {
      expectWithin(found[name], exact, 1e-12, name);
      expectWithin(curves[name][i], exact, 1e-11, name);
    }
  });
  const from = { n: 12, sum: 8 };
  expectRelative(solver.evaluate(own, 0.6, from).rejectHigh, follow(own, 0.6, from).high, 1e-12);
  expectRelative(solver.assess(own).beta2, 1 - follow(own, 0.2).low, 1e-12);
});

test('after every stop, the p-value and the matched interval agree with the decision', () => {
  const { outcomes, reject: alpha } = follow(own, 0.5);
  const results = outcomes.map((outcome) => ({ ...outcome, ...solver.infer(own, outcome) }));
  for (const { side, pValue, matchedInterval, n, sum } of results) {
    const [least, most] = matchedInterval;
    const label = `${sum} in ${n}`;
    expect(pValue <= alpha * (1 + 1e-12), label).toBe(side !== 'inner');
    expect([most <= 0.5, least >= 0.5], label).toEqual([side === 'low', side === 'high']);
    // A p-value is valid: one so small has at most that chance.
    const chance = total(
      results.filter((each) => each.pValue <= pValue).map((each) => each.chance),
    );
    expect(chance, label).toBeLessThanOrEqual(pValue * (1 + 1e-9));
  }
});

test('with one look and equal tails, the p-value is twice the binomial tail', () => {
  const plan = { ...own, n: [20], low: [5], high: [15], innerLow: [6], innerHigh: [14] };
  const tail = total(binomialMasses(20, 0.5).slice(13));
  for (const sum of [7, 13])
    expectRelative(solver.infer(plan, { n: 20, sum }).pValue, 2 * tail, 1e-11);
});

describe('normal data', () => {
  const filling = (options) => twoSided(normal(4), 500, 504, 496, options);

  test.each([{ groupSize: 3 }, { looks: 3 }])(
    'with %j the plan is symmetric, and spends its risks',
    (options) => {
      const { plan, objective, lowerBound, worstTheta } = solver.design(filling(options));
      expect(objective).toBeLessThanOrEqual(lowerBound * 1.001);
      const [at0, at1, at2] = [500, 504, 496].map((theta) => followNormal(plan, theta));
      expectWithin(at0.low + at0.high, 0.05, 5e-5);
      expect(
        Math.min(at0.inner + 1e-6 - 0.95, at1.high + 1e-6 - 0.9, at2.low + 1e-6 - 0.9),
      ).toBeGreaterThan(0);
      expectRelative(followNormal(plan, 1000 - worstTheta).asn, objective, 1e-4);
      expectRelative(at0.low, at0.high, 0.01);
      expectSimulationAgrees(plan, 501, followNormal(plan, 501));
    },
  );

  test('the fixed test takes ((z of 0.025 + z of 0.1) × σ ÷ δ)² = 10.5, rounded up', () => {
    expect(solver.design(filling({ method: 'fixed' })).plan.n).toEqual([11]);
  });

  test('as the far alternative moves away, the plan becomes the one-sided one', () => {
    const { objective: oneSided } = solver.design(problem(normal(1), 0, 1, 0.05, 0.1));
    const costs = [-1, -2, -4, -12].map(
      (far) => solver.design(twoSided(normal(1), 0, 1, far)).objective,
    );
    expect(costs[0]).toBeGreaterThan(1.1 * oneSided);
    costs.slice(1).forEach((cost, i) => expect(cost).toBeLessThanOrEqual(costs[i] * 1.001));
    expectRelative(costs.at(-1), oneSided, 0.001);
  });
});

test('on counts too, a far alternative costs next to nothing', () => {
  const oneSided = solver.design(problem(poisson, 20, 22, 0.05, 0.1));
  const far = solver.design(twoSided(poisson, 20, 22, 0.1));
  expect(far.objective).toBeGreaterThanOrEqual(oneSided.lowerBound);
  expectRelative(far.objective, oneSided.objective, 0.01);
});

test('swapping the alternatives, or counting failures, changes neither bound nor cost', () => {
  const [one, ...others] = [
    [0.3, 0.55, 0.1],
    [0.3, 0.1, 0.55],
    [0.7, 0.45, 0.9],
  ].map((thetas) => soundDesign(twoSided(bernoulli, ...thetas, { groupSize: 4 })));
  for (const other of others) {
    expectRelative(other.lowerBound, one.lowerBound, 0.001);
    expectRelative(other.objective, one.objective, 0.01);
  }
});

test.each([
  [twoSided(binomial(2), 0.3, 0.45, 0.17), 0.01],
  [twoSided(poisson, 1, 1.6, 0.55), 0.01],
  [twoSided({ family: 'geometric' }, 1, 0.4, 2.2), 0.01],
  [twoSided(negativeBinomial(4.6), 2, 3, 1.2), 0.01],
  [twoSided(exponential, 1, 2.5, 0.4), 0.001],
  [twoSided(gamma(2.5), 1, 0.55, 1.8), 0.001],
])('%j comes within %f of its bound, and a simulation agrees', (request, gap) => {
  const { plan, objective, lowerBound, alpha, beta, beta2 } = solver.design(request);
  expect(objective).toBeGreaterThanOrEqual(lowerBound);
  expect(objective).toBeLessThanOrEqual(lowerBound * (1 + gap));
  expect([alpha <= 0.05, beta <= 0.1, beta2 <= 0.1]).toEqual([true, true, true]);
  const {
    rejectLow: low,
    accept: inner,
    rejectHigh: high,
    asn,
  } = solver.evaluate(plan, request.theta2);
  expectRelative(1 - (request.theta2 < request.theta0 ? low : high), beta2, 1e-5);
  expectSimulationAgrees(plan, request.theta2, { low, inner, high, asn });
});

test.each([
  [() => solver.design(coin({ theta2: 0.6 })), /^theta2$/],
  [() => solver.design(coin({ theta2: 0.5 })), /^theta2$/],
  [() => solver.design(coin({ theta2: -0.1 })), /^theta2$/],
  [() => solver.design(coin({ theta2: '0.25' })), /^theta2$/],
  [() => solver.assess({ ...own, innerHigh: [null, 5, 14] }), /^inner/],
  [() => solver.assess({ ...own, innerHigh: [null, null, 14] }), /^inner/],
  [() => solver.assess({ ...own, innerLow: [null, 1, 6] }), /^(inner|low)/],
  [() => solver.assess({ ...own, theta2: undefined }), /^(inner|theta2)/],
])('bad input %# is refused at %s', (call, field) => {
  expect(refusal(call)).toMatchObject({ code: 'invalid', field: expect.stringMatching(field) });
});
