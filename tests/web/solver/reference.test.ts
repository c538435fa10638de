// Figures published elsewhere, or computed by other programs.
import { describe, expect, test } from 'vitest';
import {
  bernoulli,
  binomial,
  expectRelative,
  expectWithin,
  normal,
  poisson,
  problem,
  solver,
} from './support.ts';

describe('Poisson 0.5 against 0.7, by the R programs of the paper’s authors', () => {
  const given = { model: poisson, theta0: 0.5, theta1: 0.7, lambda0: 305.94, lambda1: 326.39 };

  test('with no cap', () => {
    const design = solver.fromMultipliers({ ...given, theta: 0.58464 });
    expect(design.maxSamples).toBe(353);
    expectWithin(design.alpha, 0.09992627, 5e-9);
    expectWithin(design.beta, 0.1001344, 5e-8);
    expectWithin(design.asn, 67.93036, 5e-6);
  });

  test.each([
    [0.6, [], 0.117031526162, 0.101475997273, 62.975660714534],
    [0.5, [], 0.063853508973, 0.132281912532, 56.497979359514],
    [0.7, [], 0.12789791942, 0.066429391825, 51.477347092146],
    [0.8, [], 0.109369329236, 0.071960553844, 34.437971476098],
    [0.45, [], 0.061478246105, 0.126655787275, 45.065843856652],
    [0.45, [{ theta: 0.7, weight: 0.05 }], 0.063743716639, 0.126551040444, 44.611404862858],
  ])('at theta %f with a cap of 120 and extra terms %j', (theta, extra, alpha, beta, asn) => {
    const design = solver.fromMultipliers({ ...given, theta, extra, maxSamples: 120 });
    expectWithin(design.alpha, alpha, 6e-13);
    expectWithin(design.beta, beta, 6e-13);
    expectWithin(design.asn, asn, 2e-12);
  });
});

test.each([
  [8, 0.47, 0.52, 0.68, 88, 20, 40, 18.77870256793583],
  [4, 0.3, 0.4, 0.1, 50, 50, 10, 28.864645484187392],
  [1, 0.48, 0.72, 0.3, 32, 1321, 32, 32.95308957347234],
])(
  'the minimum found in exact integer arithmetic, for %i trials',
  (trials, theta0, theta1, theta, lambda0, lambda1, maxSamples, minimum) => {
    const model = binomial(trials);
    const request = { model, theta0, theta1, theta, lambda0, lambda1, maxSamples };
    const design = solver.fromMultipliers(request);
    const { asn, alpha, beta } = { ...solver.assess(design.plan), asn: design.asn };
    expectRelative(asn + lambda0 * alpha + lambda1 * beta, minimum, 1e-13);
    expectRelative(design.lowerBound, asn, 1e-12);
    if (trials !== 8) return;
    // The first step continues on 0 to 5. The second continues on 0 to 10, and accepts every larger
    // sum that it can reach.
    const { low, high, cut } = design.plan;
    expect([low[0], high[0], low[1], high[1]]).toEqual([null, 6, null, 11]);
    expect(cut[1]).toBeGreaterThanOrEqual(5 + trials);
  },
);

describe('other people’s Bernoulli plans', () => {
  const plan = (n, low, high) => ({ model: bernoulli, theta0: 0.1, theta1: 0.45, n, low, high });
  const threeLooks = plan([36, 71, 107], [2, 9, 17], [13, 15, 18]);

  test.each([
    ['gsDesign’s tests', threeLooks, 0.1, 0.98118575, 66.71880358, 5e-9],
    ['gsDesign’s tests', threeLooks, 0.2, 0.19043351, 86.54349597, 5e-9],
    ['the SAS/QC manual', plan([13, 26], [0, 1], [2, 2]), 0.18, 0.0921738126, 15.811418112, 5e-10],
    ['clinfun, optimal', plan([22, 57], [6, 19], [null, 20]), 0.25, 0.95314079, 32.52206, 5e-6],
    ['clinfun, minimax', plan([26, 49], [6, 17], [null, 18]), 0.25, 0.95542797, 37.14596, 5e-6],
  ])('%s', (_source, given, theta, accept, asn, tolerance) => {
    const found = solver.evaluate(given, theta);
    expectWithin(found.accept, accept, 5e-9);
    expectWithin(found.asn, asn, tolerance);
  });

  test('gsDesign’s truncated SPRT, which often ends undecided', () => {
    const perSuccess = Math.log((0.1 * 0.96) / (0.04 * 0.9));
    const line = (level, count) => (level + count * Math.log(0.96 / 0.9)) / perSuccess;
    const n = Array.from({ length: 72 }, (_, i) => i + 4);
    const low = n.map((count) => Math.floor(line(Math.log(0.2 / 0.96), count)));
    const high = n.map((count) => Math.ceil(line(Math.log(0.8 / 0.04), count)));
    const given = { ...plan(n, low, high), theta0: 0.04, theta1: 0.1 };
    const found = solver.evaluate(given, 0.1);
    expectWithin(found.reject, 0.516, 5e-4);
    expectWithin(found.accept, 0.155, 5e-4);
    expectWithin(found.asn, 52.8, 0.05);
    expectWithin(solver.assess(given).undecided1, 1 - 0.516 - 0.155, 1e-3);
  });
});

test.each([
  [problem(bernoulli, 0.05, 0.15, 0.05, 0.075), 80, 8], // the manual of AcceptanceSampling
  [problem(bernoulli, 0.25, 0.45, 0.05, 0.1), 49, 18],
  [problem(poisson, 0.5, 0.7, 0.1, 0.1), 102, 61],
])('the smallest fixed test %#', (request, n, high) => {
  const { plan } = solver.design({ ...request, method: 'fixed' });
  expect([plan.n, plan.low, plan.high]).toEqual([[n], [high - 1], [high]]);
});

test.each([
  [problem(bernoulli, 0.05, 0.25, 0.05, 0.1), 16.325, 16.382],
  [problem(bernoulli, 0.1, 0.3, 0.1, 0.1), 17.055, 17.088],
  [problem(bernoulli, 0.1, 0.5, 0.05, 0.05), 8.675, 8.764],
  [problem(bernoulli, 0.5, 0.8, 0.1, 0.1), 10.785, 10.83],
  [problem(poisson, 2, 5, 0.05, 0.05), 3.122, 3.171],
  [problem(poisson, 1, 2, 0.4, 0.001), 11.618, 11.741],
  [problem(poisson, 0.5, 0.7, 0.1, 0.1, { maxSamples: 120 }), 69.821, 69.827],
  [problem(poisson, 0.5, 0.7, 0.1, 0.1, { maxSamples: 102 }), 75.984, 76.022],
  [problem(poisson, 0.5, 0.7, 0.1, 0.1, { maxSamples: 100 }), 78.788, 78.931],
  [problem(bernoulli, 0.25, 0.45, 0.05, 0.1, { maxSamples: 57, theta: 0.25 }), 24.413, 24.441],
  [problem(bernoulli, 0.25, 0.45, 0.05, 0.1, { maxSamples: 49, theta: 0.25 }), 28.105, 28.28],
])('small plan %# against a separate program’s bound and best plan', (request, bound, best) => {
  const design = solver.design(request);
  expect(design.alpha).toBeLessThanOrEqual(request.alpha);
  expect(design.beta).toBeLessThanOrEqual(request.beta);
  expect(design.objective).toBeLessThanOrEqual(best * 1.005);
  expect(design.objective).toBeGreaterThanOrEqual(bound);
  expect(design.lowerBound).toBeLessThanOrEqual(best);
  expect(design.lowerBound).toBeGreaterThan(bound * 0.999);
});

test.each([
  [-0.1, 0.1, -0.016, 621, 1042, 846, 0.1000421985, 0.0499651631, 150.0644664],
  [-0.1, 0.1, 0, 530.3, 530.3, 749, 0.0999973267, 0.0999973267, 113.7037601],
  [0, 1, 0.5, 50, 50, 24, 0.0482737794, 0.0482737794, 8.1160983],
])(
  'normal %f against %f at %f, by a separate quadrature',
  (theta0, theta1, theta, lambda0, lambda1, horizon, alpha, beta, asn) => {
    const model = normal(1);
    const design = solver.fromMultipliers({ model, theta0, theta1, theta, lambda0, lambda1 });
    expect(design.maxSamples).toBe(horizon);
    expectRelative(design.alpha, alpha, 1e-7);
    expectRelative(design.beta, beta, 1e-7);
    expectRelative(design.asn, asn, 1e-7);
  },
);
