import { defineModel } from '../contract.ts';
import { lifetimes } from '../shared/parts.ts';

/** Each observation is an exponential lifetime with mean θ. */
export default defineModel({
  ...lifetimes,
  family: 'exponential',
  version: 1,
  words: {
    ...lifetimes.words,
    label: 'One life at a time (exponential)',
    assumes: () => 'Assumes independent times, and a constant failure rate.',
  },
});
