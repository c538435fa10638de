import { defineModel } from '../contract.ts';
import { effectSizeOrShare, unknownSpread } from '../shared/effect-size.ts';

/** Each observation is normal with an unknown σ, and θ is (its mean − origin) ÷ σ. */
export default defineModel({
  ...unknownSpread,
  family: 't',
  theta: effectSizeOrShare,
  words: {
    label: 'Measurements with unknown spread (t-test)',
    unit: 'observation',
    names: [],
    counted: ({ unit }) => `Each ${unit} gives one measurement, or the difference within a pair.`,
    assumes: () =>
      'Assumes independent, normal measurements. Their standard deviation need not be known.',
  },
});
