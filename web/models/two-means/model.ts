import { defineModel } from '../contract.ts';
import { number, required } from '../kinds.ts';
import { onZ, traffic } from '../shared/analyses.ts';
import { allocation } from '../shared/fields.ts';
import { mean } from '../shared/theta.ts';

const sd = required(number, {
  noun: 'the standard deviation',
  flag: ['sigma', 'the standard deviation of one subject, which sets only the sizes'],
  label: () => 'Standard deviation',
  symbol: 'σ',
  hint: 'It only sets the sizes. Each analysis uses the spread that the data show.',
});

/** Two arms of measurements. θ is B's mean − A's, and n counts the subjects in both. */
export default defineModel({
  ...onZ,
  family: 'two-means',
  parameters: { sd, allocation },
  circumstances: { traffic },
  theta: { ...mean, label: 'Difference of the means', noun: 'difference' },
  words: {
    label: 'Two means',
    unit: 'subject',
    names: ['groupA', 'groupB'],
    counted: ({ units, groupA, groupB }) =>
      `The difference is the mean in “${groupB}” less that in “${groupA}”, and sizes count the ${units} in both.`,
    assumes: ({ units }) =>
      `Assumes that ${units} are assigned at random, and that each arm’s mean is about normal. The risks are exact for a known σ, and approximate with Welch’s t. If σ is larger than planned, the power is less.`,
  },
});
