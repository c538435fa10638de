/** Values of theta, in the form in which the user typed the hypotheses. */
import { formatExact } from '../formats/format.ts';
import type { Form } from '../models/contract.ts';
import { coreOf } from '../models/index.ts';
import { plain } from '../models/shared/theta.ts';
import type { Hypotheses, Model } from '../solver/index.ts';
import type { Words } from './words.ts';

type Typed = Partial<Pick<Words, 'form'>>;

/** Words may be those of a newer question than the plan on screen, and name a form that it lacks. */
function formIn(model: Model, { form = 'plain' }: Typed = {}): Form {
  return coreOf(model).theta.forms[form] ?? plain;
}

/** Every digit: 0.25, 25%, "5 items", "+20%" or "70% fewer". `digits` may round the number. */
export function exactTheta(
  theta: number,
  model: Model,
  words?: Typed,
  digits: (value: number) => string = formatExact,
): string {
  const form = formIn(model, words);
  return form.say?.(theta) ?? form.write(theta, digits, model);
}

/** A value that was found or rounded, with the digits that tell it from the hypotheses. */
export function formatTheta(theta: number, plan: Hypotheses, words?: Typed): string {
  const { model, theta0, theta1, theta2 } = plan;
  const given = !coreOf(model).theta.denominator && [theta0, theta1, theta2].includes(theta);
  if (given || formIn(model, words).whole) return exactTheta(theta, model, words);
  // A form on another scale than θ's own would show a rounded θ with a long tail of digits.
  const fewDigits = (value: number): string => formatExact(Number(value.toPrecision(4)));
  const decimals = 2 - Math.floor(Math.log10(Math.abs(theta1 - theta0)));
  const rounded = Number(theta.toFixed(Math.min(100, Math.max(0, decimals)))) + 0;
  const text = exactTheta(rounded, model, words);
  return /\.\d{6}/.test(text) && decimals < 6 ? exactTheta(theta, model, words, fewDigits) : text;
}

/** "the mean", "the rate", or "the effect". */
export function thetaNoun(model: Model, words: Typed): string {
  return `the ${formIn(model, words).noun ?? coreOf(model).theta.noun}`;
}

/** "when the mean is 0.5", or `again` in the same sentence, "when it is 0.5". */
export function whenValue(
  value: string,
  model: Model,
  words: Typed,
  again: boolean = false,
): string {
  const own = formIn(model, words).when?.(value, again);
  return own ?? `when ${again ? 'it' : thetaNoun(model, words)} is ${value}`;
}

export function whenTheta(theta: number, plan: Hypotheses, words: Typed, again?: boolean): string {
  return whenValue(formatTheta(theta, plan, words), plan.model, words, again);
}
