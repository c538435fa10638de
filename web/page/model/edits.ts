/** Changes to a question that touch more than one field. Each returns the whole new question. */
import type { Question } from '../../formats/question.ts';
import { withoutIdleOptions } from '../../formats/request.ts';
import { writeTheta, type ThetaForm } from '../../formats/theta.ts';
import { families, familyNamed, inDomain, yesOrNoFamily, type FamilyName } from './families.ts';
import { formOf, thetaIn, typedModel } from './typed-theta.ts';

export const thetaFields = ['theta0', 'theta1', 'theta2', 'theta'] as const;
export type ThetaField = (typeof thetaFields)[number];

/** A value as a field holds it. A number of items is made whole. */
export function thetaText(theta: number, form: ThetaForm, question: Question): string {
  const model = typedModel(question);
  const digits = (value: number): string => String(form === 'items' ? Math.round(value) : value);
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
  const family = familyNamed(question.family);
  const [at0, at1] = [question.theta0, question.theta1].map((text) => thetaIn(text, question));
  if (!family || !at0 || !at1) return undefined;
  const [a, b] = [at0.value, at1.value];
  // The subtraction's noise lies some 15 digits below the larger value.
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  const byDifference = Number((2 * a - b).toFixed(Math.min(100, Math.max(0, decimals))));
  const inside = byDifference > 0 && (family.domain !== 'probability' || byDifference < 1);
  const isRatio = family.forms.includes('lift');
  if (family.domain === 'real' || (inside && !isRatio)) {
    return thetaText(byDifference, at1.form, question);
  }
  const odds = (a / (1 - a)) ** 2 / (b / (1 - b));
  const mirrored = family.domain === 'probability' ? 1 / (1 + 1 / odds) : (a * a) / b;
  return Number.isFinite(mirrored)
    ? thetaText(Number(mirrored.toPrecision(3)), at1.form, question)
    : undefined;
}

/** Values carry over where they can mean the same. The others give way to the family's own. */
export function withFamily(question: Question, name: FamilyName): Question {
  const [before, family] = [familyNamed(question.family), families[name]];
  const next: Question = { ...question, family: name, ...(family.oneSided && { theta2: '' }) };
  if (family.constant) next[family.constant.field] ||= family.constant.usual;
  if (!before) return withoutIdleOptions(next);

  const values = thetaFields.map((field) => thetaIn(question[field], question)?.value);
  const carries =
    before.forms.includes('lift') === family.forms.includes('lift') &&
    String(before.start) !== String([question.theta0, question.theta1]) &&
    values.every((value) => value === undefined || inDomain(family, value));
  if (!carries) {
    const [theta0, theta1] = family.start;
    return withoutIdleOptions({ ...next, theta0, theta1, theta2: '', theta: '', extra: '' });
  }
  if (before.forms[0] !== family.forms[0] || !family.forms.includes(formOf(question))) {
    thetaFields.forEach((field, i) => {
      if (values[i] !== undefined) next[field] = thetaText(values[i], family.forms[0], next);
    });
  }
  return withoutIdleOptions(next);
}

/** Values that are numbers of items go on needing a lot, even while its box is empty. */
export function withLot(question: Question, lotSize: string): Question {
  const inItems = thetaFields.some((field) => /items?\s*$/i.test(question[field]));
  return { ...question, lotSize, family: inItems ? question.family : yesOrNoFamily(lotSize) };
}

export function withoutLot(question: Question): Question {
  return withLot(formOf(question) === 'items' ? inForm(question, 'percent') : question, '');
}
