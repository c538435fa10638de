/**
 * Version 1 is written wherever the first release reads a record with the same meaning, so that old
 * copies of the page go on opening it. Names never count: an old copy merely leaves the new ones out.
 */
import type { Version } from '../models/field.ts';
import type { Hypotheses, Plan } from '../solver/index.ts';
import { coreNamed, coreOf } from '../models/index.ts';
import { needsMoreThanPlace, SINGLE_SAMPLE } from './own-plan.ts';
import { isSet, laterFields, versionOf } from './question.ts';
import type { Question } from './question.ts';
import { hypothesesOf } from './request.ts';

export type { Version };

export const LATEST_VERSION: Version = 3;

function versionOfValues({ model, theta0, theta1, theta2 }: Hypotheses): Version {
  const { version, theta } = coreOf(model);
  const later =
    theta2 !== undefined || [theta0, theta1].some((value) => theta.ends?.includes(value));
  return later && version === 1 ? 2 : version;
}

/** The first release reads an own table's columns by their order, and has no “never” for no limit. */
function isLaterTable(text: string, hypotheses: Hypotheses): boolean {
  return /^[ \t,;|"]*\d.*\bnever\b/im.test(text) || needsMoreThanPlace(text, hypotheses);
}

/** The version that a question needs, with its plan if it has one. */
export function versionFor(question: Question, plan?: Plan): Version {
  const hypotheses = hypothesesOf(question);
  const own = hypotheses && question.method === 'own' && question.own;
  const versions = [
    ...laterFields.filter((field) => isSet(question, field)).map(versionOf),
    coreNamed(question.family)?.version ?? 1,
    ...[hypotheses, plan].map((each) => (each ? versionOfValues(each) : 1)),
    (plan?.futility ?? plan?.spending) ? 3 : 1,
    own && isLaterTable(own, hypotheses) ? 2 : 1,
    question.method === 'improve' ||
    question.earlyStop.includes(';') ||
    (own && SINGLE_SAMPLE.test(own))
      ? 3
      : 1,
  ];
  return Math.max(...versions) as Version;
}
