// Two groups, as events that fall in B with chance aθ / (1 + aθ).
import { expect, test } from 'vitest';
import { expectSimulationAgrees, soundDesign } from './expect-design.ts';
import { follow, upTo } from './oracle/counts.ts';
import { generator } from './oracle/random.ts';
import {
  bernoulli,
  expectRelative,
  expectWithin,
  problem,
  refusal,
  solver,
  twoGroups,
} from './support.ts';

const lift = problem({ family: 'two-groups' }, 1, 1.2, 0.05, 0.2);
const own = {
  model: twoGroups(2),
  theta0: 1,
  theta1: 0.25,
  n: [10, 24],
  low: [2, 11],
  high: [8, 12],
};

test('Evan Miller’s rule, “B leads by 56, or 808 events”, has its known figures', () => {
  const n = upTo(808).slice(1);
  const high = n.map((events) => Math.ceil((events + 56) / 2));
  const low = n.map((events) => (events === 808 ? high[807] - 1 : null));
  const design = solver.assess({ model: lift.model, theta0: 1, theta1: 1.2, n, low, high });
  expectWithin(design.alpha, 0.0489, 5e-5);
  expectWithin(design.beta, 0.1987, 5e-5);
  expectWithin(design.asn0, 797.9, 0.05);
  expectWithin(design.asn1, 569.2, 0.05);
  expectWithin(design.worstAsn, 808, 1e-6);
});

test('within the same 808 events, the best plan averages 556 at worst', () => {
  const design = solver.design({ ...lift, maxSamples: 808 });
  expect(design.worstAsn).toBeLessThanOrEqual(556.35);
  expect(design.lowerBound).toBeGreaterThan(556);
  expectRelative(design.asn0, 403, 0.002);
  expectRelative(design.asn1, 524, 0.002);
  expect(follow(design.plan, 1).reject).toBeLessThanOrEqual(0.05);
  expect(follow(design.plan, 1.2).accept).toBeLessThanOrEqual(0.2);
  expectRelative(follow(design.plan, design.worstTheta).asn, design.worstAsn, 1e-9);
});

test.each([
  { method: 'fixed' },
  { method: 'sprt', maxSamples: 60 },
  { method: '2-sprt' },
  { groupSize: 4 },
  { looks: 2, earlyStop: 'accept' },
  { theta: 3, maxSamples: 50, extra: [{ theta: 1, weight: 0.5 }] },
  { theta2: 1, theta0: 3, theta1: 21, groupSize: 8 },
])('with %j it is the Bernoulli plan', (options) => {
  // With an allocation of 1/3 these ratios give chances that a double holds exactly.
  const request = problem(twoGroups(1 / 3), 1, 3, 0.1, 0.2, options);
  const chance = (ratio) => ratio && ratio / (3 + ratio);
  const { theta0, theta1, theta2, theta, extra } = request;
  const plain = solver.design({
    ...request,
    model: bernoulli,
    ...{
      theta0: chance(theta0),
      theta1: chance(theta1),
      theta2: chance(theta2),
      theta: chance(theta),
    },
    extra: extra?.map((term) => ({ ...term, theta: chance(term.theta) })),
  });
  const design = soundDesign(request);
  expect(design.plan).toEqual({ ...plain.plan, model: request.model, theta0, theta1, theta2 });
  // A chance of 1 is an infinite ratio.
  if ([null, 1].includes(plain.worstTheta)) expect(design.worstTheta).toBeNull();
  else expectRelative(chance(design.worstTheta), plain.worstTheta, 1e-6);
});

test('estimates are ratios, and one that is infinite is null', () => {
  const ratio = (p) => p / (1 - p) / 2;
  const stop = { n: 24, sum: 9 };
  const found = solver.infer(own, stop);
  const plain = solver.infer({ ...own, model: bernoulli, theta0: 2 / 3, theta1: 1 / 3 }, stop);
  expectRelative(found.estimate, 9 / 15 / 2, 1e-12);
  expectRelative(found.pValue, plain.pValue, 1e-10);
  found.interval.forEach((end, i) => expectRelative(end, ratio(plain.interval[i]), 1e-7));
  expect(found.unbiased).toBeNull();
  const allInB = solver.infer(own, { n: 10, sum: 10 });
  expect(allInB).toMatchObject({
    estimate: null,
    interval: [expect.closeTo(ratio(0.025 ** 0.1), 6), null],
  });
});

test('subjects assigned one by one give the plan’s risks, and the expected number of subjects', () => {
  const [baseline, theta, runs] = [0.3, 0.5, 4000];
  const { chance } = generator(2);
  let [subjects, accepted] = [0, 0];
  for (let run = 0; run < runs; run++) {
    let [n, inB] = [0, 0];
    while (n < 24 && !(n === 10 && (inB <= 2 || inB >= 8))) {
      subjects++;
      const isB = chance(2 / 3);
      if (chance(isB ? baseline * theta : baseline)) [n, inB] = [n + 1, inB + Number(isB)];
    }
    accepted += Number(inB >= (n === 10 ? 8 : 12));
  }
  expectWithin(solver.evaluate(own, theta).accept, accepted / runs, 4 * Math.sqrt(0.25 / runs));
  expectRelative(solver.subjects(own, baseline, [theta])[0], subjects / runs, 0.02);
  expectSimulationAgrees(own, theta, follow(own, theta));
});

test.each([
  [() => solver.design({ ...lift, model: twoGroups(0) }), 'allocation'],
  [() => solver.design({ ...lift, model: twoGroups('2') }), 'allocation'],
  [() => solver.design({ ...lift, theta1: -1 }), 'theta1'],
  [() => solver.subjects(own, 0, [1]), 'baseline'],
  [() => solver.decide(own, [0, 2]), 'observations[1]'],
])('bad input %# is refused at %s', (call, field) => {
  expect(refusal(call)).toMatchObject({ code: 'invalid', field });
});
