import { FormatError } from '../../formats/error.ts';
import { defineModel, type Form } from '../contract.ts';
import { numberWhere, optional, readNumber } from '../kinds.ts';
import { yesOrNo } from '../shared/parts.ts';
import { clean, POINTS, points, probability } from '../shared/theta.ts';

const differing = optional(
  numberWhere((share) => share > 0 && share <= 1, 'a share above 0 and at most 100%'),
  {
    since: 3,
    noun: 'the share of cases that differ',
    flag: [
      'share',
      'for paired passes and failures, the share of cases on which A and B differ. θ may then be written "+5 points"',
    ],
    label: () => 'Share of cases that differ',
  },
);

/** McNemar's test: θ is the chance that B is the one that passed, in a pair that differs. */
const gain: Form<{ differing?: number }> = {
  noun: 'gain',
  write: (theta, digits, model) =>
    points.write(clean((2 * theta - 1) * (model.differing ?? 1)), digits, model),
};

/** Each observation is 1 with probability θ, and otherwise 0. */
export default defineModel({
  ...yesOrNo,
  family: 'bernoulli',
  version: 1,
  parameters: { differing },
  theta: {
    ...probability,
    forms: { ...probability.forms, gain },
    read(text, model) {
      if (!POINTS.test(text)) return probability.read(text, model);
      if (model.differing === undefined)
        throw new FormatError('A gain in points needs the share of cases that differ.');
      const size = readNumber(text.replace(POINTS, '')) / 100;
      if (Math.abs(size) > model.differing)
        throw new FormatError('The gain cannot be more than the share of cases that differ.');
      return { value: clean(0.5 + size / (2 * model.differing)), form: 'gain' };
    },
  },
  words: {
    ...yesOrNo.words,
    label: 'Yes or no (Bernoulli)',
    assumes: ({ units }) =>
      `Assumes that ${units} are independent, not picked in clusters, and all have the same chance.`,
  },
});
