// Life tests. The best values come from Poisson plans on ticks of 0.004 of the lower mean, or less.
import { describe, expect, test } from 'vitest';
import { expectSimulationAgrees } from './expect-design.ts';
import { follow, highest, poissonMasses, total, upTo } from './oracle/counts.ts';
import { followLife, runLife } from './oracle/life.ts';
import { generator } from './oracle/random.ts';
import {
  expectRelative,
  expectWithin,
  poisson,
  problem,
  refusal,
  solver,
  timeOnTest,
} from './support.ts';

const lifePlan = (theta0, theta1, low, high) => ({
  model: timeOnTest,
  theta0,
  theta1,
  n: low.map((_, i) => i + 1),
  low,
  high,
});

/** For a ratio of 2, in the manner of MIL-HDBK-781. */
const handbook = lifePlan(
  2,
  1,
  [null, 0.7, 2.08, 3.46, 4.86, 6.24, 7.62, 9.74],
  [2.8, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74],
);
const own = lifePlan(200, 100, [null, 60, 200, 700], [310, 450, 590, 700]);
const halving = (options) => problem(timeOnTest, 2, 1, 0.1, 0.1, options);

/** The design's figures are those of the Poisson process, and keep the request. */
function soundLifeDesign(request) {
  const design = solver.design(request);
  const { plan, theta0, theta1 } = { ...request, ...design };
  const [wrong0, wrong1] = theta0 > theta1 ? ['low', 'high'] : ['high', 'low'];
  const [at0, at1] = [followLife(plan, theta0), followLife(plan, theta1)];
  expectRelative(design.alpha, at0[wrong0], 2e-6, 'alpha');
  expectRelative(design.beta, at1[wrong1], 2e-6, 'beta');
  expectRelative(design.asn0, at0.time, 2e-6, 'asn0');
  expectRelative(design.asn1, at1.time, 2e-6, 'asn1');
  expect(design.alpha).toBeLessThanOrEqual(request.alpha);
  expect(design.beta).toBeLessThanOrEqual(request.beta);
  expect(plan.n).toEqual(plan.n.map((_, i) => i + 1));
  return design;
}

describe('own plans', () => {
  test.each([
    [handbook, 0.223103, 0.224965, 4.82221, 3.72047, 9.74],
    [own, 0.410831, 0.127297, 439.25, 317.453, 700],
  ])('plan %# has its reference figures', (plan, alpha, beta, asn0, asn1, maxTime) => {
    const [at0, at1] = [followLife(plan, plan.theta0), followLife(plan, plan.theta1)];
    const oracle = { alpha: at0.low, beta: at1.high, asn0: at0.time, asn1: at1.time };
    const design = solver.assess(plan);
    for (const [name, known] of Object.entries({ alpha, beta, asn0, asn1 })) {
      expectRelative(oracle[name], known, 4e-6, name);
      expectRelative(design[name], oracle[name], 1e-7, name);
    }
    expect([design.maxTime, design.maxSamples]).toEqual([maxTime, plan.n.length]);
  });

  test('the handbook plan takes 4.859 at worst, at a mean of 1.778', () => {
    const { worstAsn, worstTheta } = solver.assess(handbook);
    expectWithin(worstAsn, 4.859, 5e-4);
    expectWithin(worstTheta, 1.778, 1e-3);
  });

  test('on ticks that hit every limit, a Poisson plan has the same risks', () => {
    const n = upTo(70).slice(1);
    // Its total is the number of failures, and its sample number the time in tens.
    const ticks = {
      model: poisson,
      theta0: 10 / 200,
      theta1: 10 / 100,
      n,
      low: n.map((tick) => own.high.findLastIndex((time) => time <= 10 * tick)),
      high: n.map((tick) => own.low.findIndex((time) => time >= 10 * tick) + 1),
    };
    for (const theta of [60, 150, 400]) {
      const [found, exact] = [solver.evaluate(own, theta), follow(ticks, 10 / theta)];
      expectRelative(found.accept, exact.accept, 1e-7);
      expectWithin(found.asn, 10 * exact.asn - 5 * exact.reject, 0.5);
      // Wald's identity.
      expectRelative(found.failures, found.asn / theta, 1e-7);
      expectRelative(solver.curves(own, [theta]).asn[0], followLife(own, theta).time, 1e-7);
    }
  });

  test('seeded runs agree with the exact figures, with the quantiles, and with decide', () => {
    const exact = followLife(handbook, 1.5);
    expectSimulationAgrees(handbook, 1.5, { ...exact, asn: exact.time });
    const { uniform } = generator(1);
    const times = upTo(19_999).map((index) => {
      const gaps = [];
      const run = runLife(handbook, () => gaps[gaps.push(-1.5 * Math.log(1 - uniform())) - 1]);
      if (index >= 300) return run.sum;
      const status = run.side === 'high' ? 'accept' : 'reject';
      const verdict = { status, n: run.n, sum: expect.closeTo(run.sum, 10) };
      expect(solver.decide(handbook, gaps)).toEqual(verdict);
      if (status === 'accept')
        expect(solver.decide(handbook, gaps.slice(0, -1), gaps.at(-1))).toEqual(verdict);
      return run.sum;
    });
    const profile = solver.profile(handbook, 1.5);
    for (const percent of [50, 80, 90, 99]) {
      const share = (holds) => times.filter(holds).length / 200;
      expect(share((time) => time <= profile[`q${percent}`] + 1e-6)).toBeGreaterThan(percent - 1.4);
      expect(share((time) => time < profile[`q${percent}`] - 1e-6)).toBeLessThan(percent + 1.4);
    }
    const variance = total(times.map((time) => (time - exact.time) ** 2)) / times.length;
    expectRelative(solver.evaluate(handbook, 1.5).sd, Math.sqrt(variance), 0.03);
  });

  test('time alone moves a run on, and passes it', () => {
    expect(solver.decide(own, [100], 349)).toEqual({ status: 'continue', n: 1, sum: 449 });
    expect(solver.decide(own, [100], 350)).toEqual({ status: 'accept', n: 1, sum: 450 });
    expect(solver.decide(own, [20, 40])).toEqual({ status: 'reject', n: 2, sum: 60 });
    expect(solver.outlook(own, { n: 1, sum: 130 }).timeLeft).toBe(320);
    const rest = lifePlan(200, 100, [null, 70, 570], [320, 460, 570]);
    const [found, exact] = [solver.evaluate(own, 150, { n: 1, sum: 130 }), followLife(rest, 150)];
    expectRelative(found.accept, exact.high, 1e-7);
    expectRelative(found.asn, 130 + exact.time, 1e-7);
  });

  test('a pass with no failure has no finite estimate, and an exponential limit', () => {
    const found = solver.infer(own, { n: 0, sum: 310 });
    expect(found).toMatchObject({ estimate: null, unbiased: null, pValue: expect.closeTo(1, 9) });
    expect(found.interval).toEqual([expect.closeTo(310 / -Math.log(0.025), 4), null]);
  });

  test('a stop at a failure has the p-value of the Poisson count by then', () => {
    const found = solver.infer(own, { n: 2, sum: 50 });
    expectRelative(found.pValue, total(poissonMasses(50 / 200).slice(2)), 1e-7);
    expect(found).toMatchObject({ estimate: expect.closeTo(25, 9), unbiased: null });
  });
});

describe('designs', () => {
  test.each([
    [halving(), 13.329],
    [halving({ maxTime: 22 }), 13.898],
    [halving({ alpha: 0.2231, beta: 0.225, maxTime: 9.74 }), 4.658],
    [problem(timeOnTest, 1000, 2000, 0.1, 0.1), 13_329],
  ])('%j is within 0.1%% of %f and of its bound', (request, best) => {
    const { plan, objective, lowerBound, maxTime } = soundLifeDesign(request);
    expectRelative(objective, best, 0.001);
    expect(lowerBound).toBeLessThanOrEqual(objective);
    expect(objective).toBeLessThanOrEqual(lowerBound * 1.001);
    expect(maxTime).toBeLessThanOrEqual(request.maxTime ?? Number.MAX_VALUE);
    const unit = Math.min(request.theta0, request.theta1);
    expectRelative(
      highest((theta) => followLife(plan, theta).time, unit / 2, 4 * unit, 7),
      objective,
      2e-6,
    );
  });

  test('watching all the time is a little better than the best plan on ticks', () => {
    const ticks = solver.design(problem(poisson, 0.05, 0.1, 0.1, 0.1));
    const { objective } = solver.design(halving());
    expect(objective).toBeLessThan(0.1 * ticks.objective);
    expect(objective).toBeGreaterThan(0.1 * (ticks.lowerBound - 1));
  });

  test('the SPRT takes about 14.10 at worst, between parallel lines', () => {
    const { plan, worstAsn } = soundLifeDesign(halving({ method: 'sprt' }));
    expectWithin(worstAsn, 14.1, 0.02);
    expectRelative(plan.high[6] - plan.high[5], 2 * Math.LN2, 1e-6);
    expectRelative(plan.low[6] - plan.low[5], 2 * Math.LN2, 1e-6);
  });

  test('the fixed-duration test is the shortest with a number of failures that keeps both risks', () => {
    const { maxTime, maxSamples } = soundLifeDesign(halving({ method: 'fixed' }));
    expectWithin(maxTime, 20.14, 0.02);
    expectRelative(total(poissonMasses(maxTime).slice(0, maxSamples)), 0.1, 1e-5);
  });

  test('a cap on failures is kept, and costs time', () => {
    const design = soundLifeDesign(halving({ maxSamples: 17 }));
    expect(design.maxSamples).toBeLessThanOrEqual(17);
    expect(design.objective).toBeGreaterThan(13.329);
    expect(design.objective).toBeLessThanOrEqual(design.lowerBound * 1.001);
  });

  test.each(['maxTime', 'maxSamples'])(
    'too small a %s is refused, with one that works',
    (field) => {
      for (const method of ['kiefer-weiss', 'sprt', 'fixed']) {
        const error = refusal(() => solver.design(halving({ method, [field]: 8 })));
        expect(error).toMatchObject({ code: 'infeasible', field });
        expect(
          soundLifeDesign(halving({ method, [field]: error[field] }))[field],
        ).toBeLessThanOrEqual(error[field]);
      }
    },
  );
});

test.each([
  [() => solver.design(halving({ maxTime: 0 })), /^maxTime$/],
  [() => solver.design(halving({ theta1: 0 })), /^theta1$/],
  [() => solver.design(halving({ max_time: 22 })), /^max_time$/],
  [() => solver.assess({ ...own, n: [1, 2, 4, 5] }), /^n/],
  [() => solver.decide(own, [10, -1]), /^observations\[1\]$/],
  [() => solver.decide(own, [10], -1), /^sinceLast$/],
])('bad input %# is refused at %s', (call, field) => {
  expect(refusal(call)).toMatchObject({ code: 'invalid', field: expect.stringMatching(field) });
});
