import { defineModel } from '../contract.ts';
import { required, whole } from '../kinds.ts';
import { counts, total } from '../shared/parts.ts';
import { probability } from '../shared/theta.ts';

const trials = required(whole, {
  noun: 'the number of trials',
  flag: ['m', 'trials in one observation'],
  label: () => 'Trials in one observation',
  symbol: 'm',
});

/** Each observation is the number of successes in m trials, and θ is the chance of one. */
export default defineModel({
  ...counts,
  family: 'binomial',
  version: 1,
  parameters: { trials },
  theta: { ...probability, label: 'Chance of success' },
  observation: {
    values: 'count',
    largest: ({ trials }) => trials,
    mean: ({ trials }, theta) => trials * theta,
    variance: ({ trials }, mean) => mean * (1 - mean / trials),
  },
  statistic: total('successes', { whole: true, signed: false }),
  words: {
    ...counts.words,
    label: 'Successes out of m (binomial)',
    counted: ({ unit }) => `Each ${unit} is the number of successes in m trials.`,
    assumes: () => 'Assumes independent trials, all with the same chance.',
  },
});
