import { defineModel } from '../contract.ts';
import { counts } from '../shared/parts.ts';

/** Each observation is a Poisson count with mean θ. */
export default defineModel({
  ...counts,
  family: 'poisson',
  version: 1,
  theta: { ...counts.theta, ends: [0] },
  words: {
    ...counts.words,
    label: 'Scattered at random (Poisson)',
    assumes: () => 'Assumes events that occur independently, not in clumps, at one steady mean.',
  },
});
