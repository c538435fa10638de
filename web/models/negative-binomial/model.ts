import { defineModel } from '../contract.ts';
import { number, required } from '../kinds.ts';
import { counts } from '../shared/parts.ts';

const dispersion = required(number, {
  noun: 'the dispersion k',
  flag: ['k', 'variance = mean + mean²/k'],
  label: () => 'Dispersion',
  symbol: 'k',
  hint: 'Smaller is more clumped: variance = mean + mean²/k.',
  estimated: true,
});

/** Each observation is a count with mean θ and variance θ + θ² ÷ dispersion. */
export default defineModel({
  ...counts,
  family: 'negative-binomial',
  version: 1,
  parameters: { dispersion },
  observation: {
    values: 'count',
    variance: ({ dispersion }, mean) => mean + mean ** 2 / dispersion,
  },
  words: {
    ...counts.words,
    label: 'Clumped (negative binomial)',
    assumes: ({ units }) => `Assumes ${units} picked at random, and that the clumping k is known.`,
  },
});
