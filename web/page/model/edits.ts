/** Changes to a question that touch more than one field. Each returns the whole new question. */
import type { Question } from '../../formats/question.ts';
import { writeTheta, type ThetaForm } from '../../formats/theta.ts';
import { coreNamed } from '../../models/index.ts';
import { thetaIn, typedModel } from '../../formats/typed-theta.ts';

export const thetaFields = ['theta0', 'theta1', 'theta2', 'theta'] as const;
export type ThetaField = (typeof thetaFields)[number];

/** A value as a field holds it. A number of items is made whole. */
export function thetaText(
  theta: number,
  form: ThetaForm,
  question: Question,
  precision: number = 12,
): string {
  const model = typedModel(question);
  const digits = (value: number): string =>
    String(form === 'items' ? Math.round(value) : Number(value.toPrecision(precision)));
  return model ? writeTheta(theta, form, model, digits) : String(theta);
}

/** The same values in another form. Text that cannot be read stays as it is. */
export function inForm(question: Question, form: ThetaForm): Question {
  const next = { ...question };
  for (const field of thetaFields) {
    const read = thetaIn(question[field], question);
    const text = read && read.form !== form ? thetaText(read.value, form, question) : '';
    if (thetaIn(text, question)) next[field] = text;
  }
  return next;
}

/** theta1 mirrored in theta0: by difference where that stays in range, else by ratio or by odds. */
export function mirrorOf(question: Question): string | undefined {
  const family = coreNamed(question.family)?.theta;
  const [at0, at1] = [question.theta0, question.theta1].map((text) => thetaIn(text, question));
  if (!family || !at0 || !at1) return undefined;
  const [a, b] = [at0.value, at1.value];
  // The subtraction's noise lies some 15 digits below the larger value.
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  const byDifference = Number((2 * a - b).toFixed(Math.min(100, Math.max(0, decimals))));
  const inside = byDifference > 0 && (family.domain !== 'probability' || byDifference < 1);
  const isRatio = family.domain === 'positive' && 'lift' in family.forms;
  if (family.domain === 'real' || (inside && !isRatio)) {
    return thetaText(byDifference, at1.form, question);
  }
  const odds = (a / (1 - a)) ** 2 / (b / (1 - b));
  const mirrored = family.domain === 'probability' ? 1 / (1 + 1 / odds) : (a * a) / b;
  return Number.isFinite(mirrored)
    ? thetaText(Number(mirrored.toPrecision(3)), at1.form, question)
    : undefined;
}
