import { describe, expect, test } from 'vitest';
import {
  bernoulli,
  binomial,
  expectRelative,
  negativeBinomial,
  normal,
  poisson,
  problem,
  refusal,
  solver,
} from './support.ts';

const methods = ['kiefer-weiss', 'sprt', '2-sprt', 'fixed'];
const first = problem(poisson, 0.5, 0.7, 0.1, 0.1);

describe.each(methods)('%s', (method) => {
  test.each([
    problem(bernoulli, 0.2, 0.45, 0.02, 0.1),
    problem(negativeBinomial(4.6), 2, 4, 0.1, 0.01),
    problem(normal(2), 1, 3, 0.05, 0.2),
  ])('swapping the hypotheses with their risks keeps the boundaries: $model.family', (request) => {
    const { model, theta0, theta1, alpha, beta } = request;
    const one = solver.design({ ...request, method });
    const other = solver.design(problem(model, theta1, theta0, beta, alpha, { method }));
    expect(other.plan).toEqual({ ...one.plan, theta0: theta1, theta1: theta0 });
    expect([other.alpha, other.asn0, other.lambda0]).toEqual([one.beta, one.asn1, one.lambda1]);
    expect(other.logA).toBe(one.logB === undefined ? undefined : -one.logB);
  });

  test('one observation is enough for Poisson 1 against 20', () => {
    const design = solver.design(problem(poisson, 1, 20, 0.05, 0.05, { method }));
    expect(design).toMatchObject({ maxSamples: 1, worstAsn: 1, worstTheta: null, q99: 1 });
    expect(Math.max(design.alpha, design.beta)).toBeLessThan(0.001);
    expect(design.fractionalSize ?? 0.5).toBeGreaterThan(0);
    expect(design.fractionalSize ?? 0.5).toBeLessThan(1);
  });

  test('a first look at 20 and groups of 10 look only there', () => {
    const { plan } = solver.design({ ...first, method, minSamples: 20, groupSize: 10 });
    expect(plan.n.every((n) => n >= 20 && n % 10 === 0)).toBe(true);
    if (method !== 'fixed') expect(plan.n.slice(0, 2)).toEqual([20, 30]);
  });

  test('a cap of 98 is refused, and the cap named works', () => {
    const error = refusal(() => solver.design({ ...first, method, maxSamples: 98 }));
    expect(error).toMatchObject({ code: 'infeasible', field: 'maxSamples' });
    const { maxSamples } = error;
    expect({ 'kiefer-weiss': [99], fixed: [102] }[method] ?? [99, 100, 101, 102]).toContain(
      maxSamples,
    );
    expect(error.message).toMatch(new RegExp(`^No .*${maxSamples} works`));
    expect(solver.design({ ...first, method, maxSamples }).maxSamples).toBe(maxSamples);
  });
});

test('counting failures instead of successes mirrors the plan', () => {
  const rare = solver.design(problem(bernoulli, 2 ** -10, 2 ** -7, 0.05, 0.1));
  const common = solver.design(problem(bernoulli, 1 - 2 ** -10, 1 - 2 ** -7, 0.05, 0.1));
  const mirrored = (limits) => limits.map((x, i) => (x === null ? null : rare.plan.n[i] - x));
  expect(common.plan.low).toEqual(mirrored(rare.plan.high));
  expect(common.plan.high).toEqual(mirrored(rare.plan.low));
  expect([common.alpha, common.beta]).toEqual([rare.alpha, rare.beta]);
});

test('an alpha of 1e-10 is kept, and used', () => {
  const design = solver.design(problem(poisson, 1, 2, 1e-10, 0.05));
  expect(design.alpha).toBeLessThanOrEqual(1e-10);
  expect(design.alpha).toBeGreaterThan(0.99e-10);
  expect(design.worstAsn / design.lowerBound).toBeLessThan(1.0005);
});

test('Simon’s two-stage designs, which need 32.5 and 37.1, are beaten under their own caps', () => {
  const trial = problem(bernoulli, 0.25, 0.45, 0.05, 0.1, { theta: 0.25 });
  expect(solver.design({ ...trial, maxSamples: 57 }).asn).toBeLessThan(24.6);
  expect(solver.design({ ...trial, maxSamples: 49 }).asn).toBeLessThan(28.5);
});

test('Bernoulli in groups of 3 is the binomial with 3 trials', () => {
  const grouped = solver.design(problem(bernoulli, 0.05, 0.08, 0.1, 0.1, { groupSize: 3 }));
  const whole = solver.design(problem(binomial(3), 0.05, 0.08, 0.1, 0.1));
  expectRelative(grouped.worstAsn, 3 * whole.worstAsn, 0.001);
});

test('0.001 against 0.05 rejects at the first defect and accepts at 45', () => {
  const design = solver.design(problem(bernoulli, 0.001, 0.05, 0.05, 0.1));
  expect(design.plan.high).toEqual(Array(45).fill(1));
  expect(design.plan.low).toEqual([...Array(44).fill(null), 0]);
  expect(design).toMatchObject({ worstAsn: 45, worstTheta: 0, maxSamples: 45 });
});

test.each(['kiefer-weiss', 'sprt', '2-sprt'])('a capped %s plan is tidy', (method) => {
  const { plan, maxSamples } = solver.design(
    problem(bernoulli, 0.25, 0.45, 0.05, 0.1, { method, maxSamples: 57 }),
  );
  const stops = (i, sum) => sum <= (plan.low[i] ?? -1) || sum >= (plan.high[i] ?? Infinity);
  let going = [0];
  plan.n.forEach((n, i) => {
    const arriving = [...new Set(going.flatMap((sum) => [sum, sum + 1]))];
    for (const limit of [plan.low[i], plan.high[i]]) expect([null, ...arriving]).toContain(limit);
    going = arriving.filter((sum) => !stops(i, sum));
    for (const sum of going) {
      const { accept, reject } = solver.evaluate(plan, 0.5, { n, sum });
      expect(Math.min(accept, reject)).toBeGreaterThan(0);
    }
    expect(going.length === 0).toBe(n === maxSamples);
  });
});

test('theta at or outside the hypotheses needs a cap, and the one offered works', () => {
  const error = refusal(() => solver.design({ ...first, theta: 0.4 }));
  expect(error).toMatchObject({ code: 'invalid', field: 'maxSamples' });
  const design = solver.design({ ...first, theta: 0.4, maxSamples: error.maxSamples });
  expect(design.asn).toBeLessThan(solver.evaluate(solver.design(first).plan, 0.4).asn);
});

test('the multipliers reported reproduce the lower bound', () => {
  const { lambda0, lambda1, theta, lowerBound } = solver.design(first);
  const { model, theta0, theta1 } = first;
  const plain = solver.fromMultipliers({ model, theta0, theta1, lambda0, lambda1, theta });
  const dual = plain.asn + lambda0 * (plain.alpha - 0.1) + lambda1 * (plain.beta - 0.1);
  expectRelative(lowerBound, dual, 1e-11);
});

test('progress rises to 1, results are plain JSON, and a throwing callback stops the design', () => {
  const request = problem(bernoulli, 0.5, 0.55, 0.05, 0.05);
  const fractions = [];
  const design = solver.design(request, (fraction) => fractions.push(fraction));
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  expect(JSON.parse(JSON.stringify(design))).toEqual(design);
  const stop = () => {
    throw new RangeError('enough');
  };
  expect(() => solver.design(request, stop)).toThrow(RangeError);
  expect(solver.design(request)).toEqual(design);
});

test('a slow design gives one draft, which keeps the risks and is nearly as good', () => {
  const request = problem({ family: 'normal', sd: 4 }, 500, 502, 0.05, 0.05, { theta2: 498 });
  const drafts = [];
  const design = solver.design(request, undefined, (draft) => drafts.push(draft));
  expect(design).toEqual(solver.design(request));
  expect(drafts).toHaveLength(1);
  const { alpha, beta, beta2, worstAsn } = solver.assess(drafts[0].plan);
  expect(Math.max(alpha, beta, beta2)).toBeLessThanOrEqual(0.05);
  expect(worstAsn).toBeLessThan(1.05 * design.worstAsn);
});
