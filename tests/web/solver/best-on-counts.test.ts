// Short plans on counts: reference figures, proof, and caps. The figures were computed by separate
// programs, which tried every plan or ran a branch and bound of their own.
import { describe, expect, test } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import { soundDesign } from './expect-design.ts';
import { follow, upTo, worstAsn } from './oracle/counts.ts';
import { leastObjective, objectiveOf, plansAt } from './oracle/every-plan.ts';
import { attempt, bernoulli, expectWithin, poisson, problem, refusal, solver } from './support.ts';

const trial = (options) => problem(bernoulli, 0.3, 0.5, 0.05, 0.2, options);

test.each([
  [trial({ looksAt: [30, 50] }), 35.713, [12, 19], [15, 20]],
  [trial({ looksAt: [15, 50], theta: 0.3 }), 31.424, [4, 21], [9, 22]],
])('the best of every plan with two looks: %j', (request, best, low, high) => {
  expectWithin(leastObjective(request, plansAt(request, request.looksAt)), best, 5e-4);
  expectWithin(objectiveOf(request, { ...request, n: request.looksAt, low, high }), best, 5e-4);
  const design = soundDesign(request);
  expectWithin(design.objective, best, 5e-4);
  expect([design.plan.low[0], design.plan.high[0]]).toEqual([low[0], high[0]]);
  expect(design.planBound).toBeGreaterThan(best / 1.002);
});

test('a first look, groups and a cap ask the same as the sizes that they give', () => {
  expectWithin(
    soundDesign(trial({ minSamples: 30, groupSize: 20, maxSamples: 50 })).objective,
    35.713,
    5e-4,
  );
});

test.each([
  [problem(bernoulli, 0.4, 0.55, 0.05, 0.2, { looksAt: [25, 50, 75], theta: 0.4 }), 45.791],
  [problem(bernoulli, 0.7, 0.9, 0.1, 0.2, { maxSamples: 19, theta: 0.7 }), 9.355],
  [problem(bernoulli, 0.02, 0.24, 0.05, 0.2), 7.569],
  [problem(bernoulli, 0.001, 0.1, 0.05, 0.1), 22],
  [problem(bernoulli, 0.01, 0.05, 0.05, 0.1, { groupSize: 20, maxSamples: 160 }), 104.298],
])('%j is no worse than %f, and proved within 0.2%%', (request, known) => {
  const design = soundDesign(request);
  expect(design.objective).toBeLessThanOrEqual(known + 5e-4);
  expect(design.objective).toBeLessThanOrEqual(design.planBound * 1.002);
});

test.each([
  problem(bernoulli, 0.1, 0.4, 0.05, 0.2),
  problem(bernoulli, 0.02, 0.3, 0.1, 0.1),
  problem(bernoulli, 0.8, 0.5, 0.1, 0.3),
  problem(poisson, 0.2, 1, 0.05, 0.1),
])('planBound is under every other real plan: $theta0 against $theta1', (request) => {
  const { planBound } = soundDesign(request);
  const cap = solver.design({ ...request, method: 'fixed' }).maxSamples;
  const others = [
    ...['sprt', '2-sprt'].map((method) => ({ method, maxSamples: 5 * cap })),
    ...[cap, cap + 2, 2 * cap, 6 * cap].map((maxSamples) => ({ maxSamples })),
    { theta: (request.theta0 + request.theta1) / 2 },
  ];
  for (const options of others) {
    const { plan } = solver.design({ ...request, ...options });
    expect(follow(plan, request.theta0).reject).toBeLessThanOrEqual(request.alpha + 1e-12);
    expect(follow(plan, request.theta1).accept).toBeLessThanOrEqual(request.beta + 1e-12);
    expect(planBound).toBeLessThanOrEqual(worstAsn(plan) * (1 + 1e-7));
  }
});

test('one run can fix the worst case of every plan, far above the bound for all tests', () => {
  // When every observation is 1, rejecting too soon breaks α, and accepting breaks β.
  const request = problem(bernoulli, 0.9, 0.995, 0.05, 0.2, { theta2: 0.3 });
  const shortest = Math.ceil(Math.log(request.alpha) / Math.log(request.theta0));
  const { objective, planBound, lowerBound } = soundDesign(request);
  expect(objective).toBeGreaterThanOrEqual(shortest);
  expect(planBound).toBeGreaterThanOrEqual(shortest * (1 - 1e-5));
  expect(lowerBound).toBeLessThan(shortest * 0.99);
});

test('a worst case between the hypotheses is proved after one at an end of the range', () => {
  const request = problem(
    bernoulli,
    0.05169072640944748,
    0.004821860180710567,
    0.020645715109893055,
    0.1783839969824513,
    { groupSize: 10 },
  );
  const { objective, planBound } = soundDesign(request);
  expect(objective).toBeLessThanOrEqual(planBound * 1.002);
});

describe('caps', () => {
  test('Poisson 0.5 against 0.7 is offered 99, where the fixed test takes 102', () => {
    const request = problem(poisson, 0.5, 0.7, 0.1, 0.1);
    expect(refusal(() => solver.design({ ...request, maxSamples: 98 }))).toMatchObject({
      code: 'infeasible',
      field: 'maxSamples',
      maxSamples: 99,
      refusal: { reason: 'no-plan-exists' },
    });
    const { plan } = solver.design({ ...request, maxSamples: 99 });
    expect(plan.n.at(-1)).toBeLessThanOrEqual(99);
    expect(follow(plan, 0.5).reject).toBeLessThanOrEqual(0.1);
    expect(follow(plan, 0.7).accept).toBeLessThanOrEqual(0.1);
  });

  const requests = [
    problem(bernoulli, 0.05, 0.25, 0.1, 0.1),
    problem(bernoulli, 0.7, 0.4, 0.1, 0.2),
    problem(poisson, 0.5, 1.2, 0.05, 0.1),
  ].flatMap((request) =>
    ['kiefer-weiss', 'sprt', '2-sprt'].map((method) => ({ ...request, method })),
  );

  test.each(requests)(
    '$method, $theta0 against $theta1: every cap from the one offered works',
    (request) => {
      const { maxSamples: offered } = refusal(() => solver.design({ ...request, maxSamples: 3 }));
      for (const maxSamples of upTo(offered + 8).slice(offered - 4)) {
        const outcome = attempt(() => solver.design({ ...request, maxSamples }));
        expect(outcome instanceof SolverError, `a cap of ${maxSamples}`).toBe(maxSamples < offered);
        if (maxSamples < offered) expect(outcome.maxSamples).toBe(offered);
        else {
          expect(outcome.maxSamples).toBeLessThanOrEqual(maxSamples);
          expect(follow(outcome.plan, request.theta0).reject).toBeLessThanOrEqual(request.alpha);
          expect(follow(outcome.plan, request.theta1).accept).toBeLessThanOrEqual(request.beta);
        }
      }
    },
  );

  test.each([23, 24, 25])('an SPRT for 0.05 against 0.25 fits a cap of %i', (maxSamples) => {
    const design = soundDesign(
      problem(bernoulli, 0.05, 0.25, 0.1, 0.1, { method: 'sprt', maxSamples }),
    );
    expect(design.maxSamples).toBeLessThanOrEqual(maxSamples);
  });
});
