// Finite lots, and hypotheses at the ends of the range. The reference plans are a separate program's.
import { describe, expect, test } from 'vitest';
import { expectSimulationAgrees, soundDesign } from './expect-design.ts';
import { actionAt, follow, lookOf, lotMasses, total, upTo, worstAsn } from './oracle/counts.ts';
import {
  bernoulli,
  binomial,
  expectRelative,
  expectWithin,
  lot,
  poisson,
  problem,
  refusal,
  solver,
} from './support.ts';

const inspecting = (size, few, many, options) =>
  problem(lot(size), few / size, many / size, 0.05, 0.1, options);
const double = {
  model: lot(100),
  theta0: 0.02,
  theta1: 0.1,
  n: [20, 40],
  low: [0, 2],
  high: [3, 3],
};

test.each([
  [500, 5, 25, 123, 3, 77.03],
  [100, 2, 10, 44, 2, 29.99],
  [50, 1, 5, 29, 1, 23.06],
  [80, 0, 4, 35, 0, 35],
])('a lot of %i with %i or %i defectives', (size, few, many, sample, acceptOn, known) => {
  const fixed = soundDesign(inspecting(size, few, many, { method: 'fixed' }));
  expect([fixed.plan.n, fixed.plan.low]).toEqual([[sample], [acceptOn]]);
  const design =
    size > 100
      ? solver.design(inspecting(size, few, many))
      : soundDesign(inspecting(size, few, many));
  expect(follow(design.plan, few / size).reject).toBeLessThanOrEqual(0.05);
  expect(follow(design.plan, many / size).accept).toBeLessThanOrEqual(0.1);
  expectRelative(follow(design.plan, design.worstTheta ?? 0).asn, design.objective, 1e-10);
  expect(design.objective).toBeLessThanOrEqual(known * 1.003);
  expect(design.planBound).toBeLessThanOrEqual(known + 0.005);
  expect(design.plan.n.at(-1)).toBeLessThanOrEqual(size);
});

test('a plan on a lot of 10 behaves as it does on every order of the items', () => {
  const plan = {
    model: lot(10),
    theta0: 0.2,
    theta1: 0.6,
    n: [2, 5, 6, 9],
    low: [null, 0, 1, 3],
    high: [2, 4, 4, 4],
  };
  const lots = upTo(10).map(() => ({ orders: 0, accept: 0, asn: 0 }));
  for (const order of upTo(2 ** 10 - 1)) {
    const items = upTo(9).map((place) => (order >> place) & 1);
    const sideAt = (n, i) => actionAt(lookOf(plan, i), total(items.slice(0, n)));
    const stop = plan.n.findIndex((n, i) => sideAt(n, i) !== 'go');
    const accepts = sideAt(plan.n[stop], stop) === 'low';
    expect(solver.decide(plan, items)).toMatchObject({
      n: plan.n[stop],
      status: accepts ? 'accept' : 'reject',
    });
    const tally = lots[total(items)];
    tally.orders += 1;
    tally.accept += Number(accepts);
    tally.asn += plan.n[stop];
  }
  const curves = solver.curves(
    plan,
    upTo(10).map((marked) => marked / 10),
  );
  lots.forEach(({ orders, accept, asn }, marked) => {
    // A share between two whole numbers of items goes to the nearer.
    const found = solver.evaluate(plan, Math.abs(marked - 0.4) / 10);
    for (const each of [found.accept, curves.accept[marked], follow(plan, marked / 10).accept]) {
      expectWithin(each, accept / orders, 1e-12);
    }
    for (const each of [found.asn, curves.asn[marked]]) expectWithin(each, asn / orders, 1e-12);
  });
});

test('a double plan on a lot of 100, from the start, from a run under way, and simulated', () => {
  expect(solver.evaluate(double, 0.1)).toMatchObject({
    accept: expect.closeTo(0.199403787122, 11),
    asn: expect.closeTo(31.7220758277, 9),
  });
  expectRelative(solver.assess(double).worstAsn, worstAsn(double), 1e-12);
  for (const from of [
    { n: 7, sum: 1 },
    { n: 20, sum: 2 },
    { n: 33, sum: 1 },
  ]) {
    const [found, exact] = [solver.evaluate(double, 0.1, from), follow(double, 0.1, from)];
    expectRelative(found.accept, exact.accept, 1e-11);
    expectRelative(found.asn, exact.asn, 1e-11);
  }
  expectSimulationAgrees(double, 0.1, follow(double, 0.1));
});

test('the outgoing quality and total inspection are those of enumeration', () => {
  const exact = upTo(100).map((marked) => {
    const { outcomes, reject } = follow(double, marked / 100);
    const passed = outcomes.filter(({ side }) => side === 'low');
    return {
      aoq: total(passed.map(({ sum, chance }) => (chance * (marked - sum)) / 100)),
      ati: 100 * reject + total(passed.map(({ n, chance }) => chance * n)),
    };
  });
  const found = solver.inspection(
    double,
    upTo(100).map((marked) => marked / 100),
  );
  exact.forEach(({ aoq, ati }, i) => {
    expectWithin(found.aoq[i], aoq, 1e-12);
    expectWithin(found.ati[i], ati, 1e-9);
  });
  const limit = Math.max(...exact.map(({ aoq }) => aoq));
  expectWithin(found.aoql, limit, 1e-12);
  expectWithin(found.aoqlTheta, exact.findIndex(({ aoq }) => aoq === limit) / 100, 1e-12);
});

test.each([
  { method: 'sprt' },
  { method: 'sprt', groupSize: 7 },
  { groupSize: 7 },
  { minSamples: 20, maxSamples: 45 },
  { maxSamples: 1000, theta: 0.02 },
  { earlyStop: 'reject', maxSamples: 40 },
  { theta: 0.06, extra: [{ theta: 0.02, weight: 1 }] },
])('a lot of 50 with %j keeps its risks, and asks for no more than the lot', (options) => {
  expect(soundDesign(inspecting(50, 1, 5, options)).plan.n.at(-1)).toBeLessThanOrEqual(50);
});

test('a lot of 1,000,000 is nearly Bernoulli data', () => {
  const finite = solver.design(inspecting(1e6, 1e4, 5e4));
  const endless = solver.design(problem(bernoulli, 0.01, 0.05, 0.05, 0.1));
  expectRelative(finite.objective, endless.objective, 0.003);
  expectRelative(follow(finite.plan, 0.05).accept, finite.beta, 1e-5);
});

test.each([
  [50, 0.03, 0.09, 1, 5],
  [50, 0.09, 0.03, 5, 1],
  // In floating point, 0.29 × 100 is just under 29, and 0.55 × 100 just over 55.
  [100, 0.29, 0.55, 29, 55],
])(
  'a lot of %i rounds %f and %f apart, to %i and %i items',
  (size, theta0, theta1, items0, items1) => {
    const { plan } = solver.design(
      problem(lot(size), theta0, theta1, 0.05, 0.1, { method: 'fixed' }),
    );
    expect([plan.theta0, plan.theta1]).toEqual([items0 / size, items1 / size]);
  },
);

test('after a single sample, the interval holds the numbers of items that neither tail rules out', () => {
  const plan = { ...double, n: [30], low: [2], high: [3] };
  for (const sum of [0, 3, 9]) {
    const masses = (marked) => lotMasses(100, marked, 30);
    const kept = upTo(100).filter(
      (marked) =>
        Math.min(total(masses(marked).slice(sum)), total(masses(marked).slice(0, sum + 1))) > 0.025,
    );
    const { interval, pValue } = solver.infer(plan, { n: 30, sum });
    expect(interval).toEqual(
      [kept[0], kept.at(-1)].map((items) => expect.closeTo(items / 100, 12)),
    );
    expectWithin(pValue, total(masses(2).slice(sum)), 1e-12);
  }
});

test('after a double sample, the unbiased estimate is unbiased and the interval covers', () => {
  for (const theta of [0.03, 0.1, 0.25]) {
    const results = follow(double, theta).outcomes.map(({ n, sum, chance }) => ({
      chance,
      ...solver.infer(double, { n, sum }),
    }));
    expectRelative(total(results.map(({ chance, unbiased }) => chance * unbiased)), theta, 1e-10);
    const covering = results.filter(
      ({ interval: [a, b] }) => a <= theta + 1e-12 && theta <= b + 1e-12,
    );
    expect(total(covering.map(({ chance }) => chance))).toBeGreaterThanOrEqual(0.95);
  }
});

test.each([
  [() => solver.design({ ...inspecting(50, 1, 5), model: lot(50.5) }), /^lotSize$/],
  [
    () => solver.design({ ...inspecting(50, 1, 5), model: { family: 'hypergeometric' } }),
    /^lotSize$/,
  ],
  [() => solver.design(inspecting(50, 1, 60)), /^theta1$/],
  [() => solver.design(inspecting(50, 1, 5, { looksAt: [20, 60] })), /^looksAt/],
  [() => solver.design(inspecting(50, 1, 5, { minSamples: 60 })), /^minSamples$/],
  [() => solver.assess({ ...double, model: lot(30) }), /^n/],
  [() => solver.inspection({ ...double, model: bernoulli }, [0.1]), /./],
])('bad input %# is refused at %s', (call, field) => {
  expect(refusal(call)).toMatchObject({ code: 'invalid', field: expect.stringMatching(field) });
});

describe('a hypothesis at an end of the range', () => {
  // Each takes the fewest observations that all come out alike with a chance under 0.05.
  test.each([
    [problem(bernoulli, 0, 0.08, 0.05, 0.05), 36, 0.92 ** 36],
    [problem(bernoulli, 1, 0.92, 0.05, 0.05), 36, 0.92 ** 36],
    [problem(bernoulli, 0.08, 0, 0.05, 0.05), 36, 0.92 ** 36],
    [problem(binomial(5), 0, 0.08, 0.05, 0.05), 8, 0.92 ** 40],
    [problem(poisson, 0, 0.25, 0.05, 0.05), 12, Math.exp(-3)],
    [problem(bernoulli, 0, 1, 0.05, 0.05), 1, 0],
  ])('%j takes %i observations', (request, size, error) => {
    for (const method of ['kiefer-weiss', 'fixed']) {
      const design = soundDesign({ ...request, method });
      expect([design.maxSamples, design.worstAsn]).toEqual([size, size]);
      expect(Math.min(design.alpha, design.beta)).toBe(0);
      expectWithin(Math.max(design.alpha, design.beta), error, 1e-13);
    }
  });

  test('0 against 0.08 rejects at the first event, and runs like any other plan', () => {
    const { plan } = solver.design(problem(bernoulli, 0, 0.08, 0.05, 0.05));
    expect(plan.high).toEqual(Array(36).fill(1));
    expect(solver.decide(plan, [0, 0, 1])).toEqual({ status: 'reject', n: 3, sum: 1 });
    expect(solver.infer(plan, { n: 3, sum: 1 }).pValue).toBe(0);
    const { interval } = solver.infer(plan, { n: 36, sum: 0 });
    expect(interval).toEqual([0, expect.closeTo(1 - 0.025 ** (1 / 36), 8)]);
    expectSimulationAgrees(plan, 0.03, follow(plan, 0.03));
  });
});

test('a large lot that may only reject early costs what its first looks do', () => {
  const request = problem(lot(25765), 0.11, 0.642, 0.025, 0.2, { earlyStop: 'reject' });
  const whole = solver.design(request);
  const short = solver.design({ ...request, maxSamples: 50 });
  expect(whole.maxSamples).toBe(25765);
  expect(whole.objective / short.objective).toBeCloseTo(1, 3);
  expect(whole.lowerBound).toBeLessThanOrEqual(whole.objective);
});
