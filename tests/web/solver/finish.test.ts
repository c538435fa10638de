import { describe, expect, test } from 'vitest';
import { bernoulli, normal, problem, solver, timeOnTest, twoGroups } from './support.ts';
import { generator } from './oracle/random.ts';

function binomial(n, k, p) {
  let ways = 1;
  for (let i = 0; i < k; i++) ways = (ways * (n - i)) / (i + 1);
  return ways * p ** k * (1 - p) ** (n - k);
}

const upTo = (n) => Array.from({ length: n + 1 }, (_, k) => k);
const patients = (size, responses) => upTo(size - 1).map((i) => (i < responses ? 1 : 0));

describe('Simon’s design for 10% against 30%: 1/10, 5/29', () => {
  const plan = { model: bernoulli, theta0: 0.1, theta1: 0.3, n: [10, 29], low: [1, 5] };
  plan.high = [null, 6];
  const rejects = (size, least, p) =>
    upTo(10)
      .flatMap((first) => upTo(size - 10).map((second) => [first, second]))
      .filter(([first, second]) => first > 1 && first + second >= least)
      .reduce((sum, [a, b]) => sum + binomial(10, a, p) * binomial(size - 10, b, p), 0);
  const run = (size, responses) => [...patients(10, 2), ...patients(size - 10, responses - 2)];

  test.each([15, 25, 33, 40])('ended at %i, it has the limit that enumeration gives', (size) => {
    const least = upTo(size).find((count) => rejects(size, count, 0.1) <= 0.05);
    const short = solver.finish(plan, run(size, least - 1), { alpha: 0.05 });
    const enough = solver.finish(plan, run(size, least), { alpha: 0.05 });
    expect(short).toMatchObject({ status: 'accept', moved: true, n: size });
    expect(enough).toMatchObject({ status: 'reject', moved: true, n: size, sum: least });
    expect(enough.ended.plan.n).toEqual([10, size]);
    expect(enough.ended.alpha).toBeCloseTo(rejects(size, least, 0.1), 12);
    expect(enough.ended.beta).toBeCloseTo(1 - rejects(size, least, 0.3), 12);
  });

  test('an earlier stop stands, and so does the planned end', () => {
    expect(solver.finish(plan, patients(33, 1))).toMatchObject({ status: 'accept', n: 10 });
    expect(solver.finish(plan, run(29, 6))).toMatchObject({ status: 'reject', moved: false });
  });

  test('with no limit given, it spends the plan’s own α', () => {
    const { ended } = solver.finish(plan, run(33, 5));
    expect(ended.alpha).toBeLessThanOrEqual(rejects(29, 6, 0.1));
  });

  test('no data give no verdict', () => {
    expect(solver.finish(plan, [])).toMatchObject({ status: 'undecided', moved: false });
  });
});

test('a normal run that ends before its first look is the z test', () => {
  for (const [theta2, z] of [
    [undefined, 1.6448536269514722],
    [-1, 1.959963984540054],
  ]) {
    const request = problem(normal(2), 0, 1, 0.05, 0.1, { theta2, looksAt: [30, 60] });
    const { plan } = solver.design(request);
    const { ended } = solver.finish(plan, [{ total: 3, size: 25 }], { alpha: 0.05 });
    expect(ended.plan.high[0]).toBeCloseTo(z * 2 * 5, 7);
    expect(ended.plan.low[0]).toBeCloseTo((theta2 ? -z : z) * 2 * 5, 7);
  }
});

test.each([0.7, 1.4])('daily batches against %f always decide, and keep α', (theta1) => {
  const { plan } = solver.design(problem(twoGroups(), 1, theta1, 0.1, 0.2, { groupSize: 20 }));
  const random = generator(5);
  const runs = 1500;
  const verdicts = upTo(runs - 1).map(() => {
    const batches = upTo(Math.ceil(plan.n.at(-1) / 47)).map(() => ({
      size: 47,
      total: upTo(46).filter(() => random.chance(0.5)).length,
    }));
    return solver.finish(plan, batches, { alpha: 0.1 });
  });
  const share = (status) => verdicts.filter((each) => each.status === status).length / runs;
  expect(share('accept') + share('reject')).toBeCloseTo(1, 12);
  const { alpha } = verdicts.find(({ moved }) => moved).ended;
  expect(alpha).toBeLessThanOrEqual(0.1);
  expect(Math.abs(share('reject') - alpha)).toBeLessThan(3.5 * Math.sqrt(0.09 / runs));
});

test('a life test that ends before any limit is the Poisson test of its failures', () => {
  const n = upTo(19).map((i) => i + 1);
  const plan = { model: timeOnTest, theta0: 2000, theta1: 1000, n, high: n.map(() => 30000) };
  plan.low = n.map((failures) => (failures < 20 ? null : 30000));
  // In 6,000 hours a good product has a mean of 3 failures: P(5 or more) = 18%, P(6 or more) = 8.4%.
  const run = (failures) => [
    ...n.slice(0, failures).map(() => 500),
    { total: 6000 - 500 * failures, size: 0 },
  ];
  expect(solver.finish(plan, run(5), { alpha: 0.1 })).toMatchObject({ status: 'accept', n: 5 });
  const found = solver.finish(plan, run(7), { alpha: 0.1 });
  expect(found).toMatchObject({ status: 'reject', n: 7, sum: 6000, stop: { n: 6, sum: 3000 } });
  expect(found.ended.alpha).toBeCloseTo(0.0839179, 6);
});
