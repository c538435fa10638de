// Designs on counts against trying every plan.
import { describe, expect, test } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import { expectBest, soundDesign } from './expect-design.ts';
import { upTo } from './oracle/counts.ts';
import { leastObjective, plansAt, twoLookPlans } from './oracle/every-plan.ts';
import { generator } from './oracle/random.ts';
import { bernoulli, binomial, expectWithin, lot, poisson, problem } from './support.ts';

/** A request whose fixed test takes about `size` observations, so that some have no plan. */
function seededRequest({ uniform, between, pick, chance }, size, models) {
  const [alpha, beta] = [between(0.02, 0.25), between(0.05, 0.3)];
  const z = (p) => 0.78 * Math.sqrt(-2 * Math.log(2 * p));
  const model = pick(models);
  // Both scales below make the variance of an observation 1/4.
  const step =
    ((z(alpha) + z(beta)) / (2 * Math.sqrt(size * (model.trials ?? 1)))) * between(0.95, 1.5);
  const start = 0.1 + uniform() * (model === poisson ? 0.3 : Math.max(0, 1.35 - step));
  const scale = (x) => (model === poisson ? x ** 2 : Math.sin(Math.min(x, 1.45)) ** 2);
  const unit = model.lotSize ?? 1000;
  const values = [start, start + step].map((x) => Math.round(scale(x) * unit) / unit);
  const [theta0, theta1] = chance(0.7) ? values : values.toReversed();
  const between01 = Math.round(((theta0 + theta1) / 2) * unit) / unit;
  const aim = pick([{}, {}, {}, { theta: theta0 }, { theta: theta1 }, { theta: between01 }]);
  const stop = pick([{}, {}, {}, {}, { earlyStop: 'accept' }, { earlyStop: 'reject' }]);
  return problem(model, theta0, theta1, alpha, beta, { ...aim, ...stop });
}

const labelled = (count, make) =>
  upTo(count - 1)
    .map((seed) => make(generator(seed + count)))
    .map((request) => [JSON.stringify(request), request]);

function atGivenSizes(looks, most, models) {
  return (random) => {
    const looksAt = [];
    while (looksAt.length < looks) looksAt.push((looksAt.at(-1) ?? 0) + random.whole(2, most));
    return { ...seededRequest(random, looksAt.at(-1), models), looksAt };
  };
}

describe.each([
  [
    'two',
    labelled(150, atGivenSizes(2, 22, [bernoulli, bernoulli, binomial(2), poisson, lot(50)])),
  ],
  ['three', labelled(60, atGivenSizes(3, 10, [bernoulli, bernoulli, lot(40)]))],
])('%s looks at given sizes', (_, requests) => {
  test.each(requests)('%s', (_label, request) => {
    const { looksAt } = request;
    const outcome = expectBest(request, leastObjective(request, plansAt(request, looksAt)), 0.002);
    if (outcome instanceof SolverError) {
      expect(outcome.field).toBe('looksAt');
      expect(outcome.maxSamples).toBeGreaterThan(looksAt.at(-2));
      soundDesign({ ...request, looksAt: looksAt.with(-1, outcome.maxSamples) });
    } else {
      expect(looksAt).toEqual(expect.arrayContaining(outcome.plan.n));
      expect(outcome.objective).toBeLessThanOrEqual(outcome.planBound * 1.002);
    }
  });
});

describe('two looks at sizes that the solver chooses', () => {
  const requests = labelled(36, (random) => {
    const maxSamples = random.whole(10, 24);
    const sizes = random.pick([{}, {}, {}, { groupSize: 2 }, { minSamples: 6 }]);
    const models = [bernoulli, bernoulli, bernoulli, lot(30)];
    return { ...seededRequest(random, maxSamples, models), looks: 2, maxSamples, ...sizes };
  });

  test.each(requests)('%s', (_, request) => {
    const outcome = expectBest(request, leastObjective(request, twoLookPlans(request)), 1e-7);
    if (outcome instanceof SolverError) {
      const plans = twoLookPlans({ ...request, maxSamples: outcome.maxSamples });
      const smallest = plans.reduce((least, plan) => Math.min(least, plan.n.at(-1)), Infinity);
      expect([outcome.field, outcome.maxSamples]).toEqual(['maxSamples', smallest]);
    } else {
      const { groupSize = 1, minSamples = 1, maxSamples } = request;
      const allowed = (n) => n % groupSize === 0 && n >= minSamples && n <= maxSamples;
      expect(outcome.plan.n.filter(allowed).slice(0, 2)).toEqual(outcome.plan.n);
    }
  });
});

describe('with theta outside the hypotheses', () => {
  test('a plan with a cut beats every plain one, and the bound covers it', () => {
    const request = problem(bernoulli, 0.2, 0.5, 0.2, 0.2, { looksAt: [8, 24], theta: 0.1 });
    const [plain, any] = [false, true].map((cuts) =>
      leastObjective(request, plansAt(request, request.looksAt, cuts)),
    );
    expectWithin(plain, 8.529, 5e-4);
    expectWithin(any, 8.007, 5e-4);
    expect(expectBest(request, any, 0.002).plan.cut).toHaveLength(2);
  });

  const requests = labelled(30, (random) => {
    const looksAt = [random.whole(5, 10), random.whole(14, 26)];
    const { earlyStop: _, ...request } = seededRequest(random, looksAt[0] + 3, [bernoulli]);
    const [lower, upper] = [request.theta0, request.theta1].sort();
    return { ...request, looksAt, theta: random.pick([lower / 2, (upper + 1) / 2]) };
  });

  test.each(requests)('%s', (_, request) => {
    expectBest(request, leastObjective(request, plansAt(request, request.looksAt, true)), 0.002);
  });
});

describe('after a look already made', () => {
  const requests = labelled(24, (random) => {
    const looksAt = [random.whole(6, 10), random.whole(12, 20), random.whole(22, 30)];
    const { earlyStop: _, ...request } = seededRequest(random, 20, [bernoulli]);
    // A first look that the same risks allow, and seldom the one that the solver would choose.
    const { low, high } = random.pick(plansAt(request, [looksAt[0], 40]));
    const inside = (limit) => (limit < 0 || limit > looksAt[0] ? null : limit);
    const past = { n: [looksAt[0]], low: [inside(low[0])], high: [inside(high[0])] };
    return { ...request, looksAt, past };
  });

  test.each(requests)('%s', (_, request) => {
    const best = leastObjective(request, plansAt(request, request.looksAt));
    const { plan } = expectBest(request, best, 0.002);
    if (!plan) return;
    const first = { n: [plan.n[0]], low: [plan.low[0]], high: [plan.high[0]] };
    expect(first).toEqual(request.past);
  });
});

describe('two sides and two looks', () => {
  const requests = labelled(16, ({ whole, between, pick }) => {
    const theta0 = pick([0.5, 0.5, 0.45, 0.4]);
    const [theta1, theta2] = [theta0 + pick([0.3, 0.35, 0.4]), theta0 - pick([0.3, 0.35])];
    const options = {
      theta2,
      looksAt: [whole(6, 11), whole(17, 24)],
      ...pick([{}, { theta: theta0 }]),
    };
    return problem(bernoulli, theta0, theta1, between(0.05, 0.2), between(0.1, 0.3), options);
  });

  test.each(requests)('%s', (_, request) => {
    expectBest(request, leastObjective(request, plansAt(request, request.looksAt)), 0.002);
  });
});
