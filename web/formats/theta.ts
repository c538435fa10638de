/** Values of θ as people write them, in the forms that their model has. */
import { coreOf, parametersOf } from '../models/index.ts';
import { percent, plain } from '../models/shared/theta.ts';
import type { Hypotheses, Model } from '../solver/index.ts';
import { FormatError } from './error.ts';

/** The name of one of a model's forms, such as 'plain' or 'percent'. */
export type ThetaForm = string;

export type ThetaReading =
  { ok: true; value: number; form: ThetaForm } | { ok: false; message: string };

/** Reads a value of θ in any form that its model has. The solver checks the range. */
export function parseTheta(typed: string, model: Model): ThetaReading {
  try {
    return { ok: true, ...coreOf(model).theta.read(typed.trim(), model) };
  } catch (error) {
    if (error instanceof FormatError) return { ok: false, message: error.message };
    throw error;
  }
}

/** Text in this form that parseTheta reads as θ. `digits` writes the number in it, and may round. */
export function writeTheta(
  theta: number,
  form: ThetaForm,
  model: Model,
  digits: (value: number) => string = String,
): string {
  const found = coreOf(model).theta.forms[form] ?? (form === 'percent' ? percent : plain);
  return found.write(theta, digits, model);
}

/** A plan carries its hypotheses as the solver rounded them, so they may differ by less than a step. */
export function sameHypotheses(a: Hypotheses, b: Hypotheses): boolean {
  const [first, second] = [a, b].map(({ model }) =>
    JSON.stringify([model.family, parametersOf(model)]),
  );
  const steps = coreOf(a.model).theta.denominator?.(a.model) ?? Infinity;
  const close = (x?: number, y?: number): boolean =>
    x === y || Math.abs((x ?? NaN) - (y ?? NaN)) * steps < 1 - 1e-9;
  return (
    first === second &&
    close(a.theta0, b.theta0) &&
    close(a.theta1, b.theta1) &&
    close(a.theta2, b.theta2)
  );
}
