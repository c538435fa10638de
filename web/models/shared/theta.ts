/** The kinds of θ that several models share, and the forms in which people write them. */
import { FormatError, quote } from '../../formats/error.ts';
import type { Form, Theta } from '../contract.ts';
import { readNumber } from '../kinds.ts';

export const PERCENT = /[%％]$/;
export const SIGN = /^[+＋\-−–]/;
export const POINTS = / *(points?|pp)$/i;
const LIFT = /(more|higher|lift)$/i;
const EFFICACY = /(fewer|less|lower|efficacy)$/i;

/** Drops the rounding error that one sum or product of decimal fractions leaves. */
export function clean(value: number): number {
  return Number(value.toFixed(14));
}

export const plain: Form = { write: (theta, digits) => digits(theta) };

export const percent: Form = {
  write: (theta, digits) => `${digits(Number((theta * 100).toPrecision(13)))}%`,
};

export function signed(theta: number, size: string): string {
  return (theta < 0 ? '−' : '+') + size;
}

/** "+2 points": a difference of two percentages. */
export const points: Form = {
  noun: 'difference',
  write: (theta, digits) =>
    signed(theta, `${digits(Number(Math.abs(theta * 100).toPrecision(13)))} points`),
};

/** A number or a percentage. */
export function readPlain(text: string): ReturnType<Theta['read']> {
  return { value: readNumber(text), form: PERCENT.test(text) ? 'percent' : 'plain' };
}

export const mean: Theta = {
  label: 'Mean',
  noun: 'mean',
  domain: 'real',
  forms: { plain },
  read: readPlain,
};

export const probability: Theta = {
  label: 'Rate',
  noun: 'rate',
  domain: 'probability',
  ends: [0, 1],
  forms: { percent, plain },
  read: readPlain,
};

const change = {
  noun: 'effect',
  say: (theta) => (theta === 1 ? 'no change' : undefined),
  when: (value) =>
    value === 'no change' ? 'when there is no change' : `when the effect is ${value}`,
} satisfies Partial<Form>;

/** "+20%". */
const lift: Form = {
  ...change,
  write: (theta, ...rest) =>
    (theta < 1 ? '−' : '+') + percent.write(Math.abs(clean(theta - 1)), ...rest),
};

/** "70% fewer". */
const efficacy: Form = {
  ...change,
  write: (theta, ...rest) =>
    `${percent.write(Math.abs(clean(1 - theta)), ...rest)} ${theta > 1 ? 'more' : 'fewer'}`,
};

/** B's rate ÷ A's, which is also typed as a change. */
export const ratio: Theta = {
  label: 'Ratio of the rates',
  noun: 'ratio',
  domain: 'positive',
  forms: { lift, efficacy, plain },
  read(text) {
    const amount = text.replace(LIFT, '').replace(EFFICACY, '').trim();
    const isChange = amount !== text || SIGN.test(text);
    if (isChange !== PERCENT.test(amount)) {
      throw new FormatError(
        `${quote(text)} could mean a ratio or a change. Write a ratio like 1.2, or a change like “+20%” or “70% fewer”.`,
      );
    }
    const value = readNumber(amount);
    if (!isChange) return { value, form: 'plain' };
    return EFFICACY.test(text)
      ? { value: clean(1 - value), form: 'efficacy' }
      : { value: clean(1 + value), form: 'lift' };
  },
};
