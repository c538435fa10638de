import { FormatError, quote } from '../../formats/error.ts';
import { defineModel, type Form } from '../contract.ts';
import { numberWhere, readNumber, required } from '../kinds.ts';
import { onZ, traffic } from '../shared/analyses.ts';
import { allocation } from '../shared/fields.ts';
import { clean, PERCENT, percent, plain, POINTS, points, SIGN, signed } from '../shared/theta.ts';

const baseline = required(
  numberWhere((rate) => rate > 0 && rate < 1, 'a rate between 0 and 100%'),
  {
    noun: 'the usual rate',
    flag: ['rate', 'A’s rate. θ may be written "+2 points", or relative to it, "+20%"'],
    label: ({ groupA }) => `Usual rate in “${groupA}”`,
  },
);

/** "+20%", of A's rate. */
const lift: Form<{ baseline: number }> = {
  noun: 'lift',
  say: (theta) => (theta === 0 ? 'no change' : undefined),
  when: (value) =>
    value === 'no change' ? 'when there is no change' : `when the lift is ${value}`,
  write: (theta, digits, model) =>
    signed(theta, percent.write(Math.abs(theta / model.baseline), digits, model)),
};

/** Two arms of yes-or-no outcomes. θ is B's rate − A's, and n counts the subjects in both. */
export default defineModel({
  ...onZ,
  family: 'two-proportions',
  parameters: { baseline, allocation },
  circumstances: { traffic },
  theta: {
    label: 'Difference of the rates',
    noun: 'difference',
    domain: 'real',
    forms: { points, lift, plain },
    read(text, model) {
      if (POINTS.test(text))
        return { value: clean(readNumber(text.replace(POINTS, '')) / 100), form: 'points' };
      if (!PERCENT.test(text)) return { value: readNumber(text), form: 'plain' };
      if (SIGN.test(text))
        return { value: clean(readNumber(text) * model.baseline) + 0, form: 'lift' };
      throw new FormatError(
        `${quote(text)} could be absolute or relative. Write “+2 points” for the one, or “+20%” for the other.`,
      );
    },
  },
  words: {
    label: 'Two proportions',
    unit: 'subject',
    names: ['groupA', 'groupB'],
    counted: ({ units, groupA, groupB }) =>
      `The difference is the rate in “${groupB}” less that in “${groupA}”, and sizes count the ${units} in both.`,
    assumes: ({ units }) =>
      `Assumes that ${units} are independent, and assigned at random. The stated risks rest on the normal approximation; the enumerated ones are exact.`,
  },
});
