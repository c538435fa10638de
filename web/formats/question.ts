import type { Plan } from '../solver/index.ts';

/** The question's fields, named as in a link. */
export const questionFields = [
  'family',
  'trials',
  'dispersion',
  'sd',
  'shape',
  'lotSize',
  'allocation',
  'theta0',
  'theta1',
  'theta2',
  'alpha',
  'beta',
  'method',
  'errors',
  'theta',
  'extra',
  'maxSamples',
  'minSamples',
  'groupSize',
  'looks',
  'looksAt',
  'earlyStop',
  'past',
  'maxTime',
  'lambda0',
  'lambda1',
  'logA',
  'logB',
  'own',
] as const;

export type QuestionField = (typeof questionFields)[number];

/** The fields that came with version 2 of the formats. */
export const laterFields: readonly QuestionField[] = [
  'lotSize',
  'allocation',
  'theta2',
  'looks',
  'looksAt',
  'earlyStop',
  'past',
  'maxTime',
];

/**
 * Each field as the visitor typed it, '' when empty, so that nothing entered is lost. `method` is a
 * solver method, or 'multipliers', 'thresholds' or 'own'; `own` is the visitor's table of limits.
 */
export type Question = Record<QuestionField, string>;

/** Whether a field asks for something other than its default. */
export function isSet(question: Question, field: QuestionField): boolean {
  const text = question[field].trim();
  return text !== '' && !(field === 'earlyStop' && text === 'both');
}

/** The visitor's words and circumstances, as typed; '' means the default. None changes the plan. */
export interface Names {
  title: string;
  /** One observation, with an irregular plural after a slash: "child/children". */
  unit: string;
  /** The outcome that counts 1, and the one that counts 0. */
  yes: string;
  no: string;
  groupA: string;
  groupB: string;
  /** The decisions for theta0, for theta1 and, with two sides, for theta2. */
  accept: string;
  reject: string;
  reject2: string;
  /** Time on test: the unit of time, written like `unit`, and how many units run at once. */
  timeUnit: string;
  unitsOnTest: string;
  /** Two groups: the share of A's subjects who have the event. */
  baseline: string;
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
