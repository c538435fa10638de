import { defineModel } from '../contract.ts';
import { effectSize, unknownSpread } from '../shared/effect-size.ts';

/** Each observation is [a, b], one from each group, and θ is (B's mean − A's − origin) ÷ σ. */
export default defineModel({
  ...unknownSpread,
  family: 't-two-sample',
  theta: effectSize,
  observation: { ...unknownSpread.observation, groups: 2 },
  cost: {
    ...unknownSpread.cost,
    units: ({ unit, units }) => [`${unit} in each group`, `${units} in each group`],
  },
  words: {
    label: 'Two groups of measurements (two-sample t-test)',
    unit: 'observation',
    names: ['groupA', 'groupB'],
    counted: ({ units, groupA, groupB }) =>
      `“${groupA}” and “${groupB}” grow together, and every size counts the ${units} in one of them.`,
    assumes: () =>
      'Assumes independent, normal measurements with the same standard deviation in both groups. It need not be known.',
  },
});
