import type { ThetaForm } from '../../formats/theta.ts';
import { coreOf } from '../../models/index.ts';
import type { Hypotheses, Model } from '../../solver/index.ts';
import { uncapitalised } from '../../words/words.ts';
import { inDomain } from './families.ts';

/** The title of an axis of true values. */
export function thetaTitle(model: Model, form?: ThetaForm): string {
  const isChange = form === 'lift' || form === 'efficacy';
  return `True ${isChange ? 'effect' : uncapitalised(coreOf(model).theta.label)}, θ`;
}

/** The largest of 1, 2 or 5 times a power of ten that is at most `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([5, 2].find((factor) => factor * power <= size) ?? 1);
}

/** Clears the noise that arithmetic leaves in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

/** theta0, theta1 and, with two sides, theta2. */
export function hypothesised({ theta0, theta1, theta2 }: Hypotheses): number[] {
  return theta2 === undefined ? [theta0, theta1] : [theta0, theta1, theta2];
}

/**
 * Round values of theta around the hypotheses, in increasing order, joined by the hypotheses
 * themselves and by any values to `include`. For a lot they are whole numbers of items.
 */
export function thetaGrid(hypotheses: Hypotheses, include: number[] = []): number[] {
  const { model, theta0, theta1 } = hypotheses;
  const given = hypothesised(hypotheses);
  const margin = 0.75 * Math.abs(theta1 - theta0);
  const from = Math.min(Math.min(...given) - margin, ...include);
  const to = Math.max(Math.max(...given) + margin, ...include);
  const step = roundStep((to - from) / 40);
  const first = Math.floor(from / step);
  const length = Math.ceil(to / step) - first + 1;
  const round = Array.from({ length }, (_, i) => tidy((first + i) * step));
  const lot = coreOf(model).theta.denominator?.(model);
  const possible = (theta: number): number => (lot ? Math.round(theta * lot) / lot + 0 : theta);
  return [...new Set([...round, ...given, ...include].map(possible))]
    .filter((theta) => inDomain(coreOf(model).theta, theta))
    .sort((a, b) => a - b);
}
