/** The parts of a core that several models share. */
import type { Core, Cost, Statistic, Wording } from '../contract.ts';
import { mean, probability } from './theta.ts';

/** A run costs the observations that it takes. */
export const observations: Cost = {
  units: ({ unit, units }) => [unit, units],
  cap: 'maxSamples',
  atLooks: true,
};

/** The sum of the observations. `what` follows "a running total of the". */
export function total(what: string, values: Pick<Statistic, 'whole' | 'signed'>): Statistic {
  return {
    noun: 'total',
    title: () => 'Running total',
    kept: () => `a running total of the ${what}`,
    sum: true,
    ...values,
  };
}

/** A test statistic on a standard scale, such as t or z. */
export function standardised(symbol: string): Statistic {
  return {
    noun: `${symbol} statistic`,
    title: () => `${symbol} statistic`,
    kept: () => `track of the ${symbol} statistic of all the data so far`,
    whole: false,
    signed: true,
    sum: false,
  };
}

type Parts = Partial<Omit<Core, 'words'>> & { words: Partial<Wording> };

export const yesOrNo = {
  theta: probability,
  observation: { values: 'yes-no', largest: () => 1, variance: (_, mean) => mean * (1 - mean) },
  statistic: {
    ...total('outcomes', { whole: true, signed: false }),
    title: ({ yes }) => `Running count of “${yes}”`,
    kept: ({ yes }) => `a running count of “${yes}”`,
  },
  cost: observations,
  words: {
    unit: 'observation',
    names: ['yes', 'no'],
    counted: ({ yes, no }) => `“${yes}” counts 1, and “${no}” counts 0.`,
  },
} satisfies Parts;

export const counts = {
  theta: { ...mean, label: 'Mean count', domain: 'from-zero' },
  observation: { values: 'count', variance: (_, mean) => mean },
  statistic: total('counts', { whole: true, signed: false }),
  cost: observations,
  words: {
    unit: 'observation',
    names: [],
    counted: ({ unit }) => `Each ${unit} gives a count: 0, 1, 2, …`,
  },
} satisfies Parts;

export const lifetimes = {
  theta: { ...mean, label: 'Mean time', domain: 'positive' },
  observation: {
    values: 'lifetime',
    spread: (_, theta) => theta,
    variance: (_, mean) => mean ** 2,
  },
  statistic: total('times', { whole: false, signed: false }),
  cost: observations,
  words: {
    unit: 'observation',
    names: [],
    counted: ({ unit }) =>
      `Each ${unit} is one time, observed to its end before the next begins. If several units run at once, or some have not failed, choose “Total time on test”.`,
  },
} satisfies Parts;
