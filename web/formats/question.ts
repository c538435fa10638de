import type { Field, Version } from '../models/field.ts';
import { coreNamed, ownFields, type OwnFields } from '../models/index.ts';
import type { Plan } from '../solver/index.ts';
import {
  aimFields,
  familyField,
  otherFields,
  scheduleFields,
  valueFields,
  wordFields,
} from './fields.ts';

export type QuestionField = keyof (typeof familyField &
  OwnFields<'parameters'> &
  typeof valueFields &
  typeof aimFields &
  typeof scheduleFields &
  OwnFields<'options'> &
  typeof otherFields);

const declared = {
  ...{ ...familyField, ...ownFields('parameters'), ...valueFields, ...aimFields },
  ...{ ...scheduleFields, ...ownFields('options'), ...otherFields },
} as Record<QuestionField, Field>;

/** The question's fields, named as in a link. */
export const questionFields = Object.keys(declared) as QuestionField[];

/** A field's declaration, which is that of the family if it has its own. */
export function fieldNamed(name: QuestionField, family: string = ''): Field {
  const core = coreNamed(family);
  return { ...declared[name], ...(core?.parameters?.[name] ?? core?.options?.[name]) };
}

/** The version of the formats that a field came with. */
export function versionOf(field: QuestionField): Version {
  return declared[field].since ?? 1;
}

/** The fields that came after the first version. */
export const laterFields: readonly QuestionField[] = questionFields.filter(
  (field) => versionOf(field) > 1,
);

/**
 * Each field as the visitor typed it, '' when empty, so that nothing entered is lost. `method` is a
 * solver method, or 'multipliers', 'thresholds', 'own' or 'improve'; `own` is the visitor's table.
 */
export type Question = Record<QuestionField, string>;

/** The visitor's words and circumstances, as typed; '' means the default. None changes the plan. */
export type Names = Record<keyof (typeof wordFields & OwnFields<'circumstances'>), string>;

export const nameFields = Object.keys({
  ...wordFields,
  ...ownFields('circumstances'),
}) as (keyof Names)[];

/** A field such as `baseline` is a part of one model's question, and a mere name for another. */
export function isParameter(field: string, family: string): boolean {
  return coreNamed(family)?.parameters?.[field] !== undefined;
}

/** Whether a field asks for something other than its default. */
export function isSet(question: Question, field: QuestionField): boolean {
  const text = question[field].trim();
  if ((nameFields as string[]).includes(field) && !isParameter(field, question.family))
    return false;
  return text !== '' && !(versionOf(field) > 1 && text === declared[field].byDefault);
}

export type View = 'plan' | 'compare' | 'run' | 'simulate' | 'learn';

/** Everything that a link holds. */
export interface Scenario {
  question: Question;
  names: Names;
  view: View;
  /** The Simulate view's seed and true theta, as typed. */
  seed: string;
  truth: string;
  /** The pinned plan, which is used in place of whatever the solver would choose. */
  plan?: Plan;
}
