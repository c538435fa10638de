/**
 * Version 1 is written wherever the first release reads a record with the same meaning, so that old
 * copies of the page go on opening it. Names never count: an old copy merely leaves the new ones out.
 */
import type { Version } from '../models/field.ts';
import type { Hypotheses, Plan } from '../solver/index.ts';
import { families, isFamily } from './families.ts';
import { needsMoreThanPlace } from './own-plan.ts';
import { isSet, laterFields } from './question.ts';
import type { Question } from './question.ts';
import { hypothesesOf } from './request.ts';

export type { Version };

export const LATEST_VERSION: Version = 3;

function isLater({ model, theta0, theta1, theta2 }: Hypotheses): boolean {
  const { version, ends = [] } = families[model.family];
  return version > 1 || theta2 !== undefined || ends.includes(theta0) || ends.includes(theta1);
}

/** The first release reads an own table's columns by their order, and has no “never” for no limit. */
function isLaterTable(text: string, hypotheses: Hypotheses): boolean {
  return /^[ \t,;|"]*\d.*\bnever\b/im.test(text) || needsMoreThanPlace(text, hypotheses);
}

/** The version that a question needs, with its plan if it has one. */
export function versionFor(question: Question, plan?: Plan): Version {
  const hypotheses = hypothesesOf(question);
  const later =
    laterFields.some((field) => isSet(question, field)) ||
    (isFamily(question.family) && families[question.family].version > 1) ||
    [hypotheses, plan].some((each) => each && isLater(each)) ||
    (hypotheses && question.method === 'own' && isLaterTable(question.own, hypotheses));
  return later ? 2 : 1;
}
