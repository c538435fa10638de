import type { Hypotheses, Model } from '../../solver/index.ts';
import { families } from './families.ts';

/** The title of an axis of true values. */
export function thetaTitle(model: Model): string {
  return `True ${families[model.family].theta.toLowerCase()}, θ`;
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

/**
 * Round values of theta around both hypotheses, in increasing order, joined by the hypotheses
 * themselves and by any values to `include`.
 */
export function thetaGrid({ model, theta0, theta1 }: Hypotheses, include: number[] = []): number[] {
  const { domain } = families[model.family];
  const margin = 0.75 * Math.abs(theta1 - theta0);
  const from = Math.min(theta0 - margin, theta1 - margin, ...include);
  const to = Math.max(theta0 + margin, theta1 + margin, ...include);
  const step = roundStep((to - from) / 40);
  const zeroAllowed = model.family !== 'exponential' && model.family !== 'gamma';
  const allowed = (theta: number): boolean =>
    domain === 'real' ||
    ((zeroAllowed ? theta >= 0 : theta > 0) && (domain === 'positive' || theta <= 1));
  const first = Math.floor(from / step);
  const length = Math.ceil(to / step) - first + 1;
  const round = Array.from({ length }, (_, i) => tidy((first + i) * step));
  return [...new Set([...round, theta0, theta1, ...include])].filter(allowed).sort((a, b) => a - b);
}
