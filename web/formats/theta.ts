/** Values of θ as people write them: a number, a percentage, items of a lot, a lift or an efficacy. */
import type { Model } from '../solver/index.ts';
import { quote } from './error.ts';
import { isTwoGroups, lotSizeOf } from './families.ts';
import { parseNumber } from './number.ts';

/** 0.05, 5%, "25 items", "+20%" and "70% fewer". */
export type ThetaForm = 'plain' | 'percent' | 'items' | 'lift' | 'efficacy';

export type ThetaReading =
  | { ok: true; value: number; form: ThetaForm }
  | Extract<ReturnType<typeof parseNumber>, { ok: false }>;

const ITEMS = /items?$/i;
const LIFT = /(more|higher|lift)$/i;
const EFFICACY = /(fewer|less|lower|efficacy)$/i;
const SIGN = /^[+＋\-−–]/;
const PERCENT = /[%％]$/;

/** Drops the noise that one sum or product of decimal fractions leaves. */
function clean(value: number): number {
  return Number(value.toFixed(14));
}

function read(text: string, form: ThetaForm, convert = (value: number) => value): ThetaReading {
  const reading = parseNumber(text);
  return reading.ok ? { ok: true, value: convert(reading.value), form } : reading;
}

function refuse(message: string): ThetaReading {
  return { ok: false, reason: 'invalid', message };
}

function readShare(text: string, lotSize: number): ThetaReading {
  const inItems = ITEMS.test(text);
  const reading = read(text.replace(ITEMS, ''), PERCENT.test(text) ? 'percent' : 'plain');
  if (!reading.ok) return reading;
  const { value, form } = reading;
  if (!inItems) {
    if (value <= 1 || form === 'percent') return reading;
    return refuse(`A share is at most 1. Write “${value}%” or “${value} items”.`);
  }
  if (form === 'percent' || !Number.isInteger(value) || value < 0 || value > lotSize) {
    return refuse(`Enter a whole number of items from 0 to the lot’s size, not ${quote(text)}.`);
  }
  return { ok: true, value: value / lotSize, form: 'items' };
}

function readRatio(text: string): ThetaReading {
  const amount = text.replace(LIFT, '').replace(EFFICACY, '').trim();
  const isChange = amount !== text || SIGN.test(text);
  if (isChange !== PERCENT.test(amount)) {
    return refuse(
      `${quote(text)} could mean a ratio or a change. Write a ratio like 1.2, or a change like “+20%” or “70% fewer”.`,
    );
  }
  if (!isChange) return read(text, 'plain');
  if (EFFICACY.test(text)) return read(amount, 'efficacy', (share) => clean(1 - share));
  return read(amount, 'lift', (share) => clean(1 + share));
}

/** Reads a value of θ in any form that its model has. The solver checks the range. */
export function parseTheta(typed: string, model: Model): ThetaReading {
  const text = typed.trim();
  const lotSize = lotSizeOf(model);
  if (lotSize !== undefined) return readShare(text, lotSize);
  if (isTwoGroups(model)) return readRatio(text);
  return read(text, PERCENT.test(text) ? 'percent' : 'plain');
}

/** Text in this form that parseTheta reads as θ. `digits` writes the number in it, and may round. */
export function writeTheta(
  theta: number,
  form: ThetaForm,
  model: Model,
  digits: (value: number) => string = String,
): string {
  const percent = (share: number): string => `${digits(Number((share * 100).toPrecision(13)))}%`;
  switch (form) {
    case 'plain':
      return digits(theta);
    case 'percent':
      return percent(theta);
    case 'items': {
      const items = digits(Number((theta * (lotSizeOf(model) ?? NaN)).toPrecision(13)));
      return `${items} ${items === '1' ? 'item' : 'items'}`;
    }
    case 'lift':
      return `${theta < 1 ? '−' : '+'}${percent(Math.abs(clean(theta - 1)))}`;
    case 'efficacy':
      return `${percent(Math.abs(clean(1 - theta)))} ${theta > 1 ? 'more' : 'fewer'}`;
  }
}
