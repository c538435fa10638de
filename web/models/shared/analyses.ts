/** What the models that are tested on z share: analyses at any time, and error spending. */
import * as v from 'valibot';
import { FormatError, quote } from '../../formats/error.ts';
import { parseNumber } from '../../formats/number.ts';
import { choice, finite, kindOf, listOfKind, number, numberWhere, optional } from '../kinds.ts';
import { observations, standardised } from './parts.ts';

const NAMED = ['obrien-fleming', 'pocock'] as const;

export const spendingSchema = v.union([v.picklist(NAMED), v.object({ gamma: finite })]);

const spendingFunction = kindOf(spendingSchema, {
  control: 'text',
  read(text) {
    const [named, gamma] = [NAMED.find((name) => name === text.trim()), parseNumber(text)];
    if (named ?? gamma.ok) return named ?? { gamma: gamma.ok ? gamma.value : NaN };
    throw new FormatError(
      `Write obrien-fleming, pocock, or the γ of Hwang-Shih-DeCani such as −2, not ${quote(text)}.`,
    );
  },
  write: (value) => (typeof value === 'string' ? value : String(value.gamma)),
});

/** A request holds the two spending functions together, as `spending: { alpha, beta }`. */
export const groupSequential = {
  timing: optional(listOfKind(number, '0.5; 1'), {
    since: 3,
    noun: 'the timing of the looks',
    flag: ['shares', 'the looks as shares of the last size, as "0.5;1"'],
    mention: (text) => `looks at ${text} of the last size`,
  }),
  futility: optional(choice('binding', 'non-binding'), {
    since: 3,
    byDefault: 'binding',
    noun: 'the kind of futility stop',
    flag: [
      'kind',
      'binding (the default), or non-binding: α holds even if a stop to accept is overruled',
    ],
    mention: (text) => (text.trim() === 'binding' ? '' : 'non-binding futility'),
  }),
  alphaSpending: optional(spendingFunction, {
    since: 3,
    noun: 'the spending of α',
    flag: ['function', 'with --method spending: obrien-fleming, pocock, or a γ'],
  }),
  betaSpending: optional(spendingFunction, {
    since: 3,
    noun: 'the spending of β',
    flag: ['function', 'the same for β; without it there is no futility stop'],
  }),
};

export const positive = numberWhere((value) => value > 0, 'a number above 0');

export const traffic = optional(positive, {
  noun: 'the daily traffic',
  flag: ['n', 'subjects a day in both arms, to give the days'],
  label: ({ units }) => `New ${units} a day, in both arms`,
});

export const onZ = {
  version: 3,
  options: groupSequential,
  monitored: true,
  observation: { values: 'measurement', spread: () => 1 },
  statistic: standardised('z'),
  cost: observations,
} as const;
