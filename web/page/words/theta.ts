/** Values of theta, in the form in which the visitor typed the hypotheses. */
import { lotSizeOf } from '../../formats/families.ts';
import { formatExact } from '../../formats/format.ts';
import { writeTheta } from '../../formats/theta.ts';
import type { Hypotheses, Model } from '../../solver/index.ts';
import { families } from '../model/families.ts';
import type { Words } from './words.ts';

type Form = Pick<Words, 'form'>;

/** Every digit: 0.25, 25%, "5 items", "+20%" or "70% fewer". `digits` may round the number. */
export function exactTheta(
  theta: number,
  model: Model,
  words?: Form,
  digits: (value: number) => string = formatExact,
): string {
  const typed = words?.form ?? 'plain';
  // Words may be those of a newer question than the plan on screen.
  const form = families[model.family].forms.includes(typed) ? typed : 'plain';
  if (theta === 1 && (form === 'lift' || form === 'efficacy')) return 'no change';
  return writeTheta(theta, form, model, digits);
}

/** A value that was found, or a share of a lot, with the digits that tell it from the hypotheses. */
export function formatTheta(theta: number, plan: Hypotheses, words?: Form): string {
  const { model, theta0, theta1, theta2 } = plan;
  const isLot = lotSizeOf(model) !== undefined;
  const given = !isLot && [theta0, theta1, theta2].includes(theta);
  if (given || (isLot && words?.form === 'items')) return exactTheta(theta, model, words);
  const decimals = 2 - Math.floor(Math.log10(Math.abs(theta1 - theta0)));
  const rounded = Number(theta.toFixed(Math.min(100, Math.max(0, decimals)))) + 0;
  return exactTheta(rounded, model, words);
}

/** "the mean", "the rate", or for a lift or an efficacy, "the effect". */
export function thetaNoun(model: Model, { form }: Form): string {
  const isChange = form === 'lift' || form === 'efficacy';
  return `the ${isChange ? 'effect' : families[model.family].noun}`;
}

/** "when the mean is 0.5", "when the lot holds 5 such items", or "when there is no change". */
export function whenValue(value: string, model: Model, words: Form): string {
  if (value === 'no change') return 'when there is no change';
  if (words.form === 'items') return `when the lot holds ${value.replace(' ', ' such ')}`;
  return `when ${thetaNoun(model, words)} is ${value}`;
}

export function whenTheta(theta: number, plan: Hypotheses, words: Form): string {
  return whenValue(formatTheta(theta, plan, words), plan.model, words);
}
