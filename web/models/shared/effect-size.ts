/** What the two t-tests share: θ is a difference in standard deviations, and σ is unknown. */
import { FormatError, quote } from '../../formats/error.ts';
import type { Form, Theta } from '../contract.ts';
import { number, numberWhere, optional, readNumber } from '../kinds.ts';
import { normalCdf, normalQuantile } from './normal.ts';
import { observations, standardised } from './parts.ts';
import { PERCENT, plain } from './theta.ts';

interface Own {
  roughSd?: number;
}

const UNITS = / *units?$/i;
const BEYOND = / *(above|below)$/i;
const rounded = (value: number): number => Number(value.toPrecision(10));

/** "2.5 units". */
const difference: Form<Own> = {
  noun: 'difference',
  write: (theta, digits, { roughSd = 1 }) => `${digits(rounded(theta * roughSd))} units`,
};

/** "1% above": the share of items beyond a specification limit, which is the origin. */
const beyond = (side: 'above' | 'below'): Form<Own> => ({
  noun: 'share',
  write: (theta, digits) =>
    `${digits(Number((100 * normalCdf(side === 'above' ? theta : -theta)).toPrecision(8)))}% ${side}`,
  when: (value) => `when ${value.replace(' ', ' are ')} the limit`,
});

function readEffect(text: string, { roughSd }: Own): ReturnType<Theta['read']> {
  if (UNITS.test(text)) {
    if (roughSd === undefined)
      throw new FormatError('A difference in the data’s units needs a rough σ.');
    return { value: rounded(readNumber(text.replace(UNITS, '')) / roughSd), form: 'difference' };
  }
  if (!PERCENT.test(text)) return { value: readNumber(text), form: 'plain' };
  throw new FormatError(
    `${quote(text)} is not an effect size. Write it like 0.5, or with a rough σ, like “2 units”.`,
  );
}

export const effectSize: Theta<Own> = {
  label: 'Effect size (Cohen’s d)',
  noun: 'effect size',
  domain: 'real',
  forms: { plain, difference },
  read: readEffect,
};

/** For one sample it is also typed as a share beyond a limit. */
export const effectSizeOrShare: Theta<Own> = {
  ...effectSize,
  forms: { ...effectSize.forms, above: beyond('above'), below: beyond('below') },
  read(text, model) {
    const form = BEYOND.exec(text)?.[1].toLowerCase();
    if (!form) return readEffect(text, model);
    const share = readNumber(text.replace(BEYOND, ''));
    if (!(share > 0 && share < 1))
      throw new FormatError(`A share must be between 0 and 100%, not ${quote(text)}.`);
    return { value: (form === 'above' ? 1 : -1) * normalQuantile(share) + 0, form };
  },
};

export const unknownSpread = {
  version: 3,
  parameters: {
    origin: optional(number, {
      byDefault: 0,
      noun: 'the null value',
      flag: [
        'value',
        'the null value or the specification limit, in the data’s units; 0 by default',
      ],
      label: () => 'Compared with',
    }),
    roughSd: optional(
      numberWhere((sd) => sd > 0, 'a number above 0'),
      {
        noun: 'the rough standard deviation',
        flag: ['sigma', 'a rough σ, so that θ may be written "2 units"; it sets only the size'],
        label: () => 'Rough standard deviation',
        symbol: 'σ',
        hint: 'It only sets the size. A wrong guess costs power, and never α.',
      },
    ),
  },
  observation: { values: 'measurement', spread: () => 1 },
  statistic: { ...standardised('t'), from: 2 },
  cost: observations,
} as const;
