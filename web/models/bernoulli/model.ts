import { defineModel } from '../contract.ts';
import { yesOrNo } from '../shared/parts.ts';

/** Each observation is 1 with probability θ, and otherwise 0. */
export default defineModel({
  ...yesOrNo,
  family: 'bernoulli',
  version: 1,
  words: {
    ...yesOrNo.words,
    label: 'Yes or no (Bernoulli)',
    assumes: ({ units }) =>
      `Assumes that ${units} are independent, not picked in clusters, and all have the same chance.`,
  },
});
