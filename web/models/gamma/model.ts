import { defineModel } from '../contract.ts';
import { number, required } from '../kinds.ts';
import { lifetimes } from '../shared/parts.ts';

const shape = required(number, {
  noun: 'the shape k',
  flag: ['k', 'the known shape'],
  label: () => 'Shape',
  symbol: 'k',
  hint: '1 is the exponential; larger is more regular.',
  estimated: true,
});

/** Each observation is a gamma lifetime with mean θ and a known shape. */
export default defineModel({
  ...lifetimes,
  family: 'gamma',
  version: 1,
  parameters: { shape },
  observation: {
    values: 'lifetime',
    spread: ({ shape }, theta) => theta / Math.sqrt(shape),
    variance: ({ shape }, mean) => mean ** 2 / shape,
  },
  words: {
    ...lifetimes.words,
    label: 'One life at a time (gamma)',
    assumes: () => 'Assumes independent times, whose gamma shape k is known.',
  },
});
