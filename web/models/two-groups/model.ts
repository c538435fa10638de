import { defineModel } from '../contract.ts';
import { numberWhere, optional } from '../kinds.ts';
import { allocation } from '../shared/fields.ts';
import { yesOrNo } from '../shared/parts.ts';
import { ratio } from '../shared/theta.ts';

const baseline = optional(
  numberWhere((rate) => rate > 0 && rate <= 1, 'a rate above 0 and at most 100%'),
  {
    noun: 'the usual rate',
    flag: ['rate', 'A’s rate, to turn events into subjects'],
    label: ({ groupA }) => `Usual rate in “${groupA}”`,
  },
);

/** Each observation is an event: 1 if it came from B, 0 if from A. θ is B's rate ÷ A's rate. */
export default defineModel({
  ...yesOrNo,
  family: 'two-groups',
  version: 2,
  parameters: { allocation },
  circumstances: { baseline },
  theta: ratio,
  observation: {
    ...yesOrNo.observation,
    namesGroup: true,
    mean: ({ allocation = 1 }, theta) => 1 - 1 / (1 + allocation * theta),
  },
  statistic: {
    ...yesOrNo.statistic,
    kept: ({ units, groupB }) => `a running count of the ${units} in “${groupB}”`,
  },
  words: {
    label: 'Events in two groups',
    unit: 'event',
    names: ['groupA', 'groupB'],
    counted: ({ units, groupA, groupB }) =>
      `Only ${units} are counted: one in “${groupB}” counts 1, and one in “${groupA}” counts 0.`,
    assumes: ({ units, groupA, groupB }) =>
      `Assumes that the exposure of “${groupB}” and “${groupA}” stays in the planned ratio throughout: each subject is assigned at random, one by one, with results coming in at the same pace, or else ${units} come at steady rates. Only then are the risks exact. A split of 51 to 49 can raise α several times, and survival data, where subjects drop out as they have their event, can halve the power.`,
  },
});
