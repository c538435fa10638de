import { formatExact } from '../formats/format.ts';
import type { Names, Question } from '../formats/question.ts';
import type { ThetaForm } from '../formats/theta.ts';
import type { Terms } from '../models/field.ts';
import { coreNamed, coreOf } from '../models/index.ts';
import type { Hypotheses, Model, Verdict } from '../solver/index.ts';
import { formOf, thetaIn } from '../formats/typed-theta.ts';

/** The user's names with the defaults filled in. They are text, never markup. */
export interface Words extends Terms {
  /** '' if there is none. */
  title: string;
  /** The form in which the hypotheses were typed. */
  form: ThetaForm;
}

function plural(unit: string): string {
  const [, head, rest] = /^(.*?)((?: (?:of|per|in|on) .*)?)$/s.exec(unit) ?? ['', unit, ''];
  if (/(s|x|z|ch|sh)$/i.test(head)) return `${head}es${rest}`;
  if (/[^aeiou]y$/i.test(head)) return `${head.slice(0, -1)}ies${rest}`;
  return `${head}s${rest}`;
}

/** An irregular plural is given after a slash, as in "child/children". */
function bothNumbers(typed: string, usual: string): [one: string, many: string] {
  const [one, many] = typed.split(/\/(.*)/s).map((part) => part.trim());
  return [one || usual, many || plural(one || usual)];
}

/** The default names of the rejections for theta1 and theta2. */
function rejections(question: Question | undefined): [string, string] {
  if (!question?.theta2.trim()) return ['reject H₀', 'reject H₀'];
  const [at0, at1] = [question.theta0, question.theta1].map((text) => thetaIn(text, question));
  const [higher, lower] = ['reject H₀ (higher)', 'reject H₀ (lower)'];
  return at0 && at1 && at1.value < at0.value ? [lower, higher] : [higher, lower];
}

/** The question supplies the defaults that depend on the family, and the form of theta. */
export function wordsFor(names: Names, question?: Question): Words {
  const core = coreNamed(question?.family ?? '');
  const family = core?.words;
  const [unit, units] = bothNumbers(names.unit, family?.unit ?? 'observation');
  const [timeUnit, timeUnits] = bothNumbers(names.timeUnit, family?.timeUnit ?? 'hour');
  const [groupA, groupB] = [names.groupA.trim() || 'A', names.groupB.trim() || 'B'];
  const grouped = family?.names.includes('groupB');
  const [reject, reject2] = rejections(question);
  return {
    ...{ unit, units, timeUnit, timeUnits, groupA, groupB },
    title: names.title.trim(),
    yes: grouped ? groupB : names.yes.trim() || 'Yes',
    no: grouped ? groupA : names.no.trim() || 'No',
    accept: names.accept.trim() || 'accept H₀',
    reject: names.reject.trim() || reject,
    reject2: names.reject2.trim() || reject2,
    form: question ? formOf(question) : 'plain',
  };
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function uncapitalised(text: string): string {
  return text.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
}

function withUnit(amount: number | string, one: string, many: string): string {
  const text = typeof amount === 'number' ? formatExact(amount) : amount;
  return `${text} ${text === '1' ? one : many}`;
}

/** "1 plant", "2,400 plants", or with a figure that is already text, "67.9 plants". */
export function counted(amount: number | string, words: Words): string {
  return withUnit(amount, words.unit, words.units);
}

/** "13,329 hours". */
export function timed(amount: number | string, words: Words): string {
  return withUnit(amount, words.timeUnit, words.timeUnits);
}

/** The length of a run, in the units of its cost. */
export function costed(amount: number | string, model: Model, words: Words): string {
  return withUnit(amount, ...coreOf(model).cost.units(words));
}

/** "plants", or "hours". */
export function costUnits(model: Model, words: Words): string {
  return coreOf(model).cost.units(words)[1];
}

/** The title of what the limits are on: "Running total". */
export function totalName(model: Model, words: Words): string {
  return coreOf(model).statistic.title(words);
}

/** What a stop at the low limit and at the high limit decides. With two sides, both reject. */
export function namesBySide(plan: Hypotheses, words: Words): Record<'low' | 'high', string> {
  const other = plan.theta2 === undefined ? words.accept : words.reject2;
  return plan.theta0 < plan.theta1
    ? { low: other, high: words.reject }
    : { low: words.reject, high: other };
}

/** The name of a verdict, or of the end of a simulated path. */
export function decisionName(
  { status, side }: Pick<Verdict, 'status' | 'side'>,
  plan: Hypotheses,
  words: Words,
): string {
  if (status === 'reject' && side && plan.theta2 !== undefined) {
    return namesBySide(plan, words)[side];
  }
  return { ...words, continue: 'go on', undecided: 'no decision' }[status];
}
