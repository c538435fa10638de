/**
 * Version 1 is written wherever the first release reads a record with the same meaning, so that old
 * copies of the page go on opening it. Names never count: an old copy merely leaves the new ones out.
 */
import type { Hypotheses, Plan } from '../solver/index.ts';
import { FormatError } from './error.ts';
import { families, isFamily } from './families.ts';
import { parseOwnPlan } from './own-plan.ts';
import { isSet, laterFields } from './question.ts';
import type { Question } from './question.ts';
import { hypothesesOf } from './request.ts';

export type Version = 1 | 2;

export const LATEST_VERSION: Version = 2;

function isLater({ model, theta0, theta1, theta2 }: Hypotheses): boolean {
  const { version, ends = [] } = families[model.family];
  return version > 1 || theta2 !== undefined || ends.includes(theta0) || ends.includes(theta1);
}

function ownLimits(text: string, hypotheses: Hypotheses): string | undefined {
  try {
    return JSON.stringify(parseOwnPlan(text, hypotheses));
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/** The first release skips an own table's headings, and reads its columns by their order. */
function needsHeadings(text: string, hypotheses: Hypotheses): boolean {
  const body = text.slice(Math.max(0, text.search(/^[ \t,;|"]*\d/m)));
  if (body === text) return false;
  const limits = ownLimits(text, hypotheses);
  return limits !== undefined && limits !== ownLimits(body, hypotheses);
}

/** The version that a question needs, with its plan if it has one. */
export function versionFor(question: Question, plan?: Plan): Version {
  const hypotheses = hypothesesOf(question);
  const later =
    laterFields.some((field) => isSet(question, field)) ||
    (isFamily(question.family) && families[question.family].version > 1) ||
    [hypotheses, plan].some((each) => each && isLater(each)) ||
    (hypotheses && question.method === 'own' && needsHeadings(question.own, hypotheses));
  return later ? 2 : 1;
}
