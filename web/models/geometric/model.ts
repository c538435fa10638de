import { defineModel } from '../contract.ts';
import { counts } from '../shared/parts.ts';

/** Each observation is the number of misses before a hit, with mean θ. */
export default defineModel({
  ...counts,
  family: 'geometric',
  version: 1,
  observation: { values: 'count', variance: (_, mean) => mean + mean ** 2 },
  words: {
    ...counts.words,
    label: 'Misses before a hit (geometric)',
    counted: ({ unit }) => `Each ${unit} is the number of misses before the first hit: 0, 1, 2, …`,
    assumes: () => 'Assumes independent tries, all with the same chance.',
  },
});
