import { isParameter, isSet, laterFields, nameFields, questionFields } from './question.ts';
import type { Names, Question, Scenario, View } from './question.ts';

export { nameFields };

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
  const asked = (field: string): boolean =>
    !(nameFields as string[]).includes(field) || isParameter(field, fields.family ?? '');
  return complete(
    questionFields,
    Object.fromEntries(Object.entries(fields).filter(([field]) => asked(field))),
  );
}

/** Without any that are a part of this family's question. */
export function namesWith(names: Partial<Names> = {}, family: string = ''): Names {
  return complete(
    nameFields,
    Object.fromEntries(Object.entries(names).filter(([field]) => !isParameter(field, family))),
  );
}

/** A scenario that opens on the Plan view. */
export function scenarioWith(question: Partial<Question>, names: Partial<Names> = {}): Scenario {
  return {
    question: questionWith(question),
    names: namesWith(names, question.family),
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
