import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import {
  bernoulli,
  binomial,
  expectRelative,
  exponential,
  gamma,
  negativeBinomial,
  normal,
  poisson,
  problem,
  refusal,
  solver,
} from './support.ts';

const good = problem(bernoulli, 0.5, 0.7, 0.05, 0.05);

const bad = [
  [{ theta1: 0.5 }, 'theta1', /differ/],
  [{ alpha: 0 }, 'alpha', /greater than 0 and less than 1/],
  [{ beta: 1 }, 'beta', /greater than 0 and less than 1/],
  [{ alpha: 0.6, beta: 0.4 }, 'beta', /alpha \+ beta must be less than 1/],
  [{ theta1: 1.2 }, 'theta1', /probability/],
  [{ theta0: undefined }, 'theta0', /missing/],
  [{ theta0: '0.5' }, 'theta0', /text/],
  [{ alpha: NaN }, 'alpha', /NaN/],
  [{ model: binomial(2.5) }, 'trials', /whole number/],
  [{ model: { family: 'binomial' } }, 'trials', /number/],
  [{ model: { family: 'cauchy' } }, 'family', /one of/],
  [{ model: null }, 'model', /object/],
  [{ model: negativeBinomial(0) }, 'dispersion', /greater than 0/],
  [{ model: normal(-1) }, 'sd', /greater than 0/],
  [{ model: gamma(0) }, 'shape', /greater than 0/],
  [{ model: exponential, theta0: 0 }, 'theta0', /greater than 0/],
  [{ maxSamples: 10.5 }, 'maxSamples', /whole number/],
  [{ groupSize: 0 }, 'groupSize', /whole number/],
  [{ minSamples: 90, maxSamples: 80 }, 'minSamples', /at most maxSamples/],
  [{ max_samples: 80 }, 'max_samples', /Write maxSamples/],
  [{ method: 'wald' }, 'method', /one of/],
  [{ method: 'fixed', errors: 'closest' }, 'errors', /at-most/],
  [{ method: '2-sprt', theta: 0.9 }, 'theta', /between/],
  [{ extra: [{ theta: 0.5, weight: 1 }] }, 'extra', /needs theta/],
  [{ theta: 0.6, extra: [{ theta: 0.5, weight: -1 }] }, 'extra[0].weight', /from 0/],
  [{ method: 'sprt', theta: 0.6, extra: [{ theta: 0.5, weight: 1 }] }, 'extra', /only/],
];

test.each(bad)('%j is refused at its field', (change, field, message) => {
  const error = refusal(() => solver.design({ ...good, ...change }));
  expect(error).toMatchObject({ code: 'invalid', field });
  expect(error.message).toMatch(message);
});

test('the solver works as before after many errors', () => {
  const before = solver.design(good);
  for (let round = 0; round < 400; round++) {
    for (const [change] of bad) refusal(() => solver.design({ ...good, ...change }));
  }
  expect(solver.design(good)).toEqual(before);
});

test.each([
  problem(bernoulli, 0.5, 0.500001, 0.05, 0.05),
  problem(bernoulli, 0.5, 0.500001, 0.05, 0.05, { method: 'sprt' }),
  problem(bernoulli, 0.5, 0.500001, 0.05, 0.05, { method: '2-sprt' }),
  problem(bernoulli, 1e-9, 2e-9, 0.05, 0.05),
  problem(poisson, 1e6, 1e6 + 10, 0.05, 0.05),
  problem(normal(1), 0, 1e-3, 0.05, 0.05),
])('too large: $model.family, $theta0 against $theta1, $method', (request) => {
  const error = refusal(() => solver.design(request));
  expect(error.code).toBe('too-large');
  expect(error.message).toMatch(/about [\d,.e+]+ looks.*further apart.*groupSize/);
  expect(error.refusal.reason).toMatch(/^too-(many-looks|much-work)$/);
});

test.each([
  problem(normal(1), 0, 0.006, 0.05, 0.05, { method: 'sprt' }),
  problem(bernoulli, 1e-9, 2e-9, 0.05, 0.05),
  problem(bernoulli, 0.5, 0.5005, 0.05, 0.05),
])('too large, and the group size offered works: $theta0 against $theta1', (request) => {
  const { code, groupSize } = refusal(() => solver.design(request));
  expect(code).toBe('too-large');
  const design = solver.design({ ...request, groupSize });
  expect(design.plan.n[0]).toBe(groupSize);
  expect(Math.max(design.alpha, design.beta)).toBeLessThanOrEqual(0.05);
});

test.each([
  problem(bernoulli, 1e-9, 2e-9, 0.05, 0.05, { groupSize: 1e8 }),
  problem(bernoulli, 1 - 1e-9, 1 - 2e-9, 0.05, 0.05, { groupSize: 1e8 }),
  problem(bernoulli, 1e-9, 1 - 1e-9, 1e-12, 1e-12),
  problem(bernoulli, 1e-9, 0.1, 0.05, 0.05),
  problem(poisson, 1e-6, 2e-6, 0.05, 0.05, { groupSize: 1e5 }),
  problem(poisson, 1e-6, 1e6, 1e-12, 1e-12),
  problem(poisson, 1e6, 1.002e6, 0.05, 0.05),
  problem({ family: 'geometric' }, 1, 1e6, 1e-8, 1e-8),
  problem(negativeBinomial(0.01), 0.1, 1, 0.05, 0.05),
  problem(negativeBinomial(1e9), 1, 2, 0.05, 0.05),
  problem(poisson, 1, 2, 1e-12, 1e-12),
  problem(exponential, 1e-6, 1e6, 1e-12, 1e-12),
])('at the edges: $model.family, $theta0 against $theta1', (request) => {
  const best = solver.design(request);
  for (const method of ['kiefer-weiss', '2-sprt', 'fixed']) {
    const design = solver.design({ ...request, method });
    expect(design.alpha).toBeLessThanOrEqual(request.alpha);
    expect(design.beta).toBeLessThanOrEqual(request.beta);
    expect(design.worstAsn).toBeGreaterThanOrEqual(best.lowerBound);
  }
});

test('a dispersion of 1e9 is the Poisson', () => {
  const { plan, alpha, worstAsn } = solver.design(problem(poisson, 1, 2, 0.05, 0.05));
  const clumped = solver.assess({ ...plan, model: negativeBinomial(1e9) });
  expectRelative(clumped.alpha, alpha, 1e-7);
  expectRelative(clumped.worstAsn, worstAsn, 1e-7);
});

test('a theta of exactly 0 or 1 can be evaluated', () => {
  const { plan } = solver.design(good);
  const ones = solver.decide(plan, Array(500).fill(1));
  const zeros = solver.decide(plan, Array(500).fill(0));
  expect(solver.evaluate(plan, 1)).toMatchObject({ reject: 1, accept: 0, asn: ones.n, sd: 0 });
  expect(solver.curves(plan, [0, 1])).toMatchObject({ accept: [1, 0], asn: [zeros.n, ones.n] });
});

test.each([
  [{ n: [], low: [], high: [] }, 'n'],
  [{ n: [5, 5] }, 'n[1]'],
  [{ low: [0] }, 'low'],
  [{ low: [3, 2] }, 'low[0]'],
  [{ high: [2.5, 3] }, 'high[0]'],
  [{ high: [3, 'x'] }, 'high[1]'],
])('a plan with %j is refused at its field', (change, field) => {
  const plan = { ...good, n: [5, 10], low: [0, 2], high: [3, 3], ...change };
  expect(refusal(() => solver.assess(plan))).toMatchObject({ code: 'invalid', field });
});

test('any plan gives finite figures or our own error', () => {
  const wild = fc.constantFrom(0, -1, 1e-300, 1e-9, 0.5, 1, 3, 1e6, 1e15, -1e15, 1e300);
  const limit = fc.oneof(fc.constant(null), fc.integer({ min: -3, max: 30 }), wild);
  const theta = fc.oneof(fc.double({ min: 0.01, max: 0.99, noNaN: true }), wild);
  const models = [
    bernoulli,
    binomial(7),
    poisson,
    negativeBinomial(0.3),
    normal(2),
    gamma(0.5),
    gamma(30),
  ];
  const looks = fc.array(fc.tuple(fc.constantFrom(1, 1, 2, 5, 1000), limit, limit), {
    minLength: 1,
    maxLength: 4,
  });
  let answered = 0;
  const check = (model, theta0, theta1, rows, at) => {
    let n = 0;
    const ordered = rows.map(([step, a, b]) => [
      (n += step),
      ...(a !== null && b !== null && a > b ? [b, a] : [a, b]),
    ]);
    const [ns, low, high] = [0, 1, 2].map((k) => ordered.map((row) => row[k]));
    const plan = { model, theta0, theta1, n: ns, low, high };
    const calls = [
      () => solver.assess(plan),
      () => solver.evaluate(plan, at),
      () => solver.curves(plan, [at, theta0]),
      () => solver.simulate(plan, { theta: at, runs: 3, seed: 1, paths: 3 }),
      () => solver.infer(plan, { n: ns.at(-1), sum: high.at(-1) ?? 1 }),
    ];
    for (const call of calls) {
      try {
        const result = call();
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
        answered++;
      } catch (error) {
        if (!(error instanceof SolverError)) throw error;
      }
    }
  };
  fc.assert(fc.property(fc.constantFrom(...models), theta, theta, looks, theta, check), {
    seed: 1,
    numRuns: 1500,
  });
  expect(answered).toBeGreaterThan(1000);
});
