import { describe, expect, test } from 'vitest';
import {
  bernoulli,
  expectWithin,
  lot,
  normal,
  poisson,
  problem,
  refusal,
  solver,
  timeOnTest,
} from './support.ts';

const single = (n, accept, theta0, theta1, model = bernoulli) => ({
  model,
  theta0,
  theta1,
  n: [n],
  low: [accept],
  high: [accept + 1],
});

function expectNoWorse(plan, options?) {
  const own = solver.assess(plan);
  const design = solver.improve(plan, options);
  const better = solver.assess(design.plan);
  for (const figure of ['alpha', 'beta', 'worstAsn']) {
    expect(better[figure], figure).toBeLessThanOrEqual(own[figure] * (1 + 1e-9));
  }
  if (options?.maxSamples === undefined) {
    expect(better.maxSamples ?? Infinity).toBeLessThanOrEqual(own.maxSamples ?? Infinity);
  }
  return design;
}

describe('improve', () => {
  // These are the figures of `design`, given the plan's own risks.
  test.each([
    [undefined, 121.83],
    [130, 106.07],
    [160, 84.54],
    [null, 81.17],
  ])('n = 125 and Ac = 3, with the cap %s', (maxSamples, asn) => {
    expectWithin(expectNoWorse(single(125, 3, 0.011, 0.0527), { maxSamples }).asn0, asn, 0.01);
  });

  test('n = 80 and Ac = 3 is at least curtailed', () => {
    // The curtailed test goes on while it has at most 3 defectives and at most 76 good items.
    let [going, asn] = [[1, 0, 0, 0], 0];
    for (let n = 1; n <= 80; n++) {
      asn += going.reduce((a, b) => a + b);
      going = going.map((p, k, all) => (n - k > 76 ? 0 : p * 0.983 + (all[k - 1] ?? 0) * 0.017));
    }
    expect(expectNoWorse(single(80, 3, 0.017, 0.082)).asn0).toBeLessThanOrEqual(asn + 1e-9);
  });

  const made = (request) => solver.design(request).plan;
  test.each([
    ['no defective allowed', single(20, 0, 0.0025, 0.11)],
    ['a risk of 0', single(20, 0, 0, 0.11)],
    ['risks that add up to nearly 1', single(5, 4, 0.01, 0.02)],
    ['a lot', single(50, 1, 0.01, 0.08, lot(400))],
    ['defects', single(32, 5, 0.08, 0.3, poisson)],
    ['double sampling', { ...single(0, 0, 0.01, 0.06), n: [80, 160], low: [1, 4], high: [4, 5] }],
    ['a fixed test of a mean', made(problem(normal(1), 0, 0.5, 0.05, 0.1, { method: 'fixed' }))],
    ['an SPRT', made(problem(bernoulli, 0.1, 0.3, 0.05, 0.1, { method: 'sprt' }))],
    ['two sides', made(problem(bernoulli, 0.5, 0.8, 0.05, 0.1, { theta2: 0.2, method: 'fixed' }))],
    ['a life test', made(problem(timeOnTest, 2000, 1000, 0.1, 0.1, { method: 'fixed' }))],
    ['an optimal plan', made(problem(bernoulli, 0.1, 0.3, 0.05, 0.1))],
  ])('it is never refused and never worse: %s', (_, plan) => {
    expectNoWorse(plan);
  });

  test('a spending design keeps its looks, and futility that does not bind', () => {
    const spending = { alpha: 'obrien-fleming', beta: 'obrien-fleming' };
    const options = {
      method: 'spending',
      spending,
      timing: [0.3, 0.6, 1],
      futility: 'non-binding',
    };
    const own = solver.design(problem({ family: 'log-rank' }, 1, 0.7, 0.025, 0.1, options));
    const { plan, worstAsn } = expectNoWorse(own.plan);
    expect(plan).toMatchObject({ n: own.plan.n, futility: 'non-binding' });
    expect(worstAsn).toBeLessThan(0.99 * own.worstAsn);
  });
});

describe('what a cap allows', () => {
  test('400 games: the offers are those of the fixed test’s formula, rounded up', () => {
    // With 200 pairs, z has the mean 20 × Elo ÷ (800 ÷ ln 10). Φ(1.644854 − 0.287823) is 0.91261.
    const request = problem({ family: 'game-pairs' }, 0, 5, 0.05, 0.05, { maxSamples: 200 });
    expect(refusal(() => solver.design(request))).toMatchObject({ beta: 0.913, theta1: 57.2 });
  });

  test.each([
    ['toxicity', problem(bernoulli, 0.2, 0.3, 0.05, 0.2, { maxSamples: 30, earlyStop: 'reject' })],
    ['a fall', problem(poisson, 3, 2.5, 0.05, 0.1, { looksAt: [10, 20] })],
    [
      'two rates',
      problem({ family: 'two-proportions', baseline: 0.1 }, 0, 0.1, 0.025, 0.1, {
        maxSamples: 200,
        looks: 2,
      }),
    ],
  ])('%s: each offer works alone, and the next value nearer does not', (_, request) => {
    const { beta, theta1 } = refusal(() => solver.design(request));
    const lastDigit = (value) => 10 ** (Math.floor(Math.log10(Math.abs(value))) - 2);
    const gap = theta1 - request.theta0;
    expect(solver.design({ ...request, beta }).beta).toBeLessThanOrEqual(beta);
    expect(solver.design({ ...request, theta1 }).beta).toBeLessThanOrEqual(request.beta);
    for (const nearer of [
      { beta: beta - lastDigit(beta) },
      { theta1: theta1 - Math.sign(gap) * lastDigit(gap) },
    ]) {
      expect(refusal(() => solver.design({ ...request, ...nearer })).code).toBe('infeasible');
    }
  });

  test('there is no offer of a rate past 1', () => {
    const error = refusal(() =>
      solver.design(problem(bernoulli, 0.9, 0.95, 0.05, 0.1, { maxSamples: 5 })),
    );
    expect([error.code, error.theta1]).toEqual(['infeasible', undefined]);
  });
});
