import { isSet, laterFields, questionFields } from './question.ts';
import type { Names, Question, Scenario, View } from './question.ts';

export const nameFields = [
  'title',
  'unit',
  'yes',
  'no',
  'groupA',
  'groupB',
  'accept',
  'reject',
  'reject2',
  'timeUnit',
  'unitsOnTest',
  'baseline',
] as const satisfies (keyof Names)[];

export const views: readonly View[] = ['plan', 'compare', 'run', 'simulate', 'learn'];

function complete<Field extends string>(
  fields: readonly Field[],
  given: Partial<Record<Field, string>>,
): Record<Field, string> {
  const entries = fields.map((field) => [field, given[field] ?? '']);
  return Object.fromEntries(entries) as Record<Field, string>;
}

/** A question with these fields, and the others empty. */
export function questionWith(fields: Partial<Question> = {}): Question {
  return complete(questionFields, fields);
}

export function namesWith(names: Partial<Names> = {}): Names {
  return complete(nameFields, names);
}

/** A scenario that opens on the Plan view. */
export function scenarioWith(question: Partial<Question>, names: Partial<Names> = {}): Scenario {
  return {
    question: questionWith(question),
    names: namesWith(names),
    view: 'plan',
    seed: '',
    truth: '',
  };
}

/** The fields that are not empty, which are all that links and files store. */
export function filledFields(fields: Partial<Names> | Question): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).filter(([, text]) => text !== ''));
}

/** Like filledFields, without later fields that ask for nothing, which an old copy would remark on. */
export function askedFields(question: Question): Record<string, string> {
  const unset = laterFields.filter((field) => !isSet(question, field)).map((field) => [field, '']);
  return filledFields({ ...question, ...(Object.fromEntries(unset) as Partial<Question>) });
}
