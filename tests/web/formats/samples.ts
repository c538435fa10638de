import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { scenarioWith } from '../../../web/formats/scenario.ts';

export const seeded = (numRuns) => ({ seed: 20220325, numRuns });

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

export const lotQuestion = {
  family: 'bernoulli',
  theta0: '1%',
  theta1: '0,18',
  alpha: '0.05',
  beta: '0.1',
};

/** The double sampling plan of the SAS/QC manual. */
export const doublePlan = {
  model: { family: 'bernoulli' },
  theta0: 0.01,
  theta1: 0.18,
  n: [13, 26],
  low: [0, 1],
  high: [2, 2],
};

export const lotScenario = {
  ...scenarioWith(lotQuestion, { unit: 'part', accept: 'keep & ship', reject: 'return' }),
  plan: doublePlan,
};

const anyReal = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const onGrid = fc.integer().map((value) => value / 1024);

/** Well-formed plans of every kind: whole or real limits, with gaps, cuts and open ends. */
export const anyPlan = fc
  .constantFrom(
    ['poisson', fc.maxSafeNat()],
    ['poisson', fc.integer({ min: -1, max: 50 })],
    ['exponential', anyReal],
    ['exponential', onGrid],
  )
  .chain(([family, limit]) => {
    const look = fc.tuple(
      fc.integer({ min: 1, max: 500 }),
      fc.option(limit),
      fc.option(limit),
      limit,
    );
    return fc
      .tuple(fc.array(look, { minLength: 1, maxLength: 40 }), fc.boolean(), fc.boolean())
      .map(([looks, withCut, open]) => {
        const plan = { model: { family }, theta0: 2, theta1: 1, n: [], low: [], high: [] };
        for (const [step, a, b] of looks) {
          const both = a !== null && b !== null;
          plan.n.push((plan.n.at(-1) ?? 0) + step);
          plan.low.push(both ? Math.min(a, b) : a);
          plan.high.push(both ? (a === b && family === 'poisson' ? null : Math.max(a, b)) : b);
        }
        return { ...plan, ...(withCut && { cut: looks.map((l) => l[3]) }), ...(open && { open }) };
      });
  });

export const questionOf = (plan) => ({
  family: plan.model.family,
  ...Object.fromEntries(Object.entries(plan.model).map(([key, value]) => [key, String(value)])),
  theta0: String(plan.theta0),
  theta1: String(plan.theta1),
  alpha: '0.1',
  beta: '0.1',
});

/** A two-sided plan whose last look has a wedge. */
export const coinPlan = {
  ...{ model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.75, theta2: 0.25 },
  ...{ n: [10, 20, 42], low: [0, 4, 14], high: [10, 16, 28] },
  ...{ innerLow: [null, 10, 15], innerHigh: [null, 10, 27] },
};

export const coinScenario = {
  ...scenarioWith(
    { ...questionOf(coinPlan), theta2: '25%', looksAt: '10; 20; 42' },
    { title: 'Is it fair?', yes: 'Heads', no: 'Tails', reject2: 'favours tails' },
  ),
  plan: coinPlan,
};

/** 1.5% and 9.5% of 100 items are rounded outward, to 1 and 10. */
export const finiteLotScenario = {
  ...scenarioWith({
    ...lotQuestion,
    ...{ family: 'hypergeometric', lotSize: '100', theta0: '1.5%', theta1: '9.5%' },
  }),
  plan: {
    ...{ model: { family: 'hypergeometric', lotSize: 100 }, theta0: 0.01, theta1: 0.1 },
    ...{ n: [20, 40], low: [0, 2], high: [3, 3] },
  },
};

export const lifePlan = {
  ...{ model: { family: 'time-on-test' }, theta0: 200, theta1: 100 },
  ...{ n: [1, 2, 3, 4], low: [null, 60, 200, 700], high: [310, 450, 590, 700] },
};
