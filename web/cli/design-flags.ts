/** The flags of `design`, which are a link's fields in kebab case. */
import { circumstancesOf } from '../formats/circumstances.ts';
import { FormatError, listOf } from '../formats/error.ts';
import { families, isTimed } from '../formats/families.ts';
import { questionFields } from '../formats/question.ts';
import type { Names, Question, QuestionField } from '../formats/question.ts';
import { fieldsInUse, idleFields, questionMethods, toCall } from '../formats/request.ts';
import type { Call } from '../solver/call.ts';
import type { Hypotheses } from '../solver/index.ts';

type Field = QuestionField | keyof Names;

const DATA = 'The data:';
const VALUES = 'The values and the risks:';
const LOOKS = 'When to look, and what may stop:';
const METHOD = 'The method:';
const WORDS = 'Your words, which do not change the plan:';

/** Each field's heading, placeholder and help. */
export const flagHelp: Record<Field, [string, string, string]> = {
  family: [DATA, 'name', Object.keys(families).join(', ')],
  trials: [DATA, 'm', 'binomial: trials in one observation'],
  dispersion: [DATA, 'k', 'negative-binomial: variance = mean + mean²/k'],
  sd: [DATA, 'sigma', 'normal: the known standard deviation'],
  shape: [DATA, 'k', 'gamma: the known shape'],
  lotSize: [DATA, 'n', 'hypergeometric: the items in the lot'],
  allocation: [DATA, 'ratio', 'two-groups: B’s exposure ÷ A’s; 1 by default'],
  theta0: [VALUES, 'value', 'the probability, mean or ratio under H0; for a lot also "5 items"'],
  theta1: [VALUES, 'value', 'the same under H1; for a ratio also +20% or "70% fewer"'],
  theta2: [VALUES, 'value', 'a second alternative, on the other side: a two-sided test'],
  alpha: [VALUES, 'risk', 'limit on rejecting H0 at theta0, as 0.05 or 5%'],
  beta: [VALUES, 'risk', 'limit on missing each alternative'],
  maxSamples: [
    LOOKS,
    'n',
    'never take more than this. With --early-stop the other decision waits for it, so a larger cap makes the plan longer',
  ],
  minSamples: [LOOKS, 'n', 'the first look'],
  groupSize: [LOOKS, 'n', 'observations between looks'],
  looks: [LOOKS, 'k', 'at most this many looks, 1 to 10, at the best sizes'],
  looksAt: [LOOKS, 'sizes', 'look at these sizes, as "13;43"'],
  earlyStop: [LOOKS, 'decision', 'both (the default), or only accept or reject before the end'],
  past: [LOOKS, 'looks', 'looks already made, as "13 3 -;28 7 15" (size, low, high)'],
  maxTime: [LOOKS, 'time', 'time-on-test: never run longer than this in total'],
  method: [METHOD, 'name', 'kiefer-weiss (the default), sprt, 2-sprt or fixed'],
  errors: [METHOD, 'fit', 'at-most (the default), or closest, which may exceed a limit'],
  theta: [METHOD, 'value', 'minimise the average here, not in the worst case'],
  extra: [METHOD, 'terms', 'further weighted averages, as "0.5:1;0.7:2" (theta:weight)'],
  lambda0: [METHOD, 'weight', 'in place of risks: the multiplier of alpha'],
  lambda1: [METHOD, 'weight', 'in place of risks: the multiplier of beta'],
  logA: [METHOD, 'log', 'in place of risks: the lower SPRT threshold, a natural log'],
  logB: [METHOD, 'log', 'in place of risks: the upper SPRT threshold'],
  own: [METHOD, 'file', 'in place of risks: assess your own table of looks and limits'],
  title: [WORDS, 'text', 'the plan’s title'],
  unit: [WORDS, 'name', 'what one observation is called'],
  yes: [WORDS, 'name', 'the outcome that counts 1'],
  no: [WORDS, 'name', 'the outcome that counts 0'],
  accept: [WORDS, 'name', 'what accepting H0 is called'],
  reject: [WORDS, 'name', 'what deciding for theta1 is called'],
  reject2: [WORDS, 'name', 'what deciding for theta2 is called'],
  groupA: [WORDS, 'name', 'two-groups: what group A is called'],
  groupB: [WORDS, 'name', 'two-groups: what group B is called'],
  baseline: [WORDS, 'rate', 'two-groups: A’s rate, to turn events into subjects'],
  timeUnit: [WORDS, 'name', 'time-on-test: the unit of time, such as hour'],
  unitsOnTest: [WORDS, 'n', 'time-on-test: units running at once, to give the calendar time'],
};

export function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A sentence with the families, or else the methods, that would read an idle field. */
function goesWith(question: Question, field: QuestionField): string {
  const choices = { family: Object.keys(families), method: questionMethods };
  for (const [key, names] of Object.entries(choices)) {
    const users = names.filter((name) => fieldsInUse({ ...question, [key]: name }).includes(field));
    if (users.length > 0) return ` It goes with ${flagOf(key)} ${listOf(users, 'or')}.`;
  }
  return '';
}

/** Unlike the page, which hides a field that has no effect, the command line refuses it. */
export function callFor(question: Question): Call {
  const reading = toCall(question);
  const idle = idleFields(question);
  for (const field of questionFields) {
    const error = reading.ok || idle.includes(field) ? undefined : reading.errors[field];
    if (error) {
      throw new FormatError(`${flagOf(field)}${question[field] ? ':' : ' is missing.'} ${error}`);
    }
  }
  if (reading.ok && idle.length === 0) return reading.call;
  throw new FormatError(
    `${flagOf(idle[0])} does not apply to the ${question.family} family with the ${question.method || 'kiefer-weiss'} method.${goesWith(question, idle[0])}`,
  );
}

/** Refuses a name for something that this test does not have, and a number that cannot be read. */
export function checkNames(names: Names, { model, theta2 }: Hypotheses): void {
  const { values, theta } = families[model.family];
  const needs: [(keyof Names)[], boolean, string][] = [
    [['yes', 'no'], values === 'yes-no' || theta === 'probability', 'yes-or-no data'],
    [['groupA', 'groupB', 'baseline'], theta === 'ratio', 'two groups'],
    [['timeUnit', 'unitsOnTest'], isTimed(model), 'time on test'],
    [['reject2'], theta2 !== undefined, 'a two-sided test, with --theta2'],
  ];
  for (const [fields, met, what] of needs) {
    const given = fields.find((field) => names[field]);
    if (given && !met) throw new FormatError(`${flagOf(given)} applies only to ${what}.`);
  }
  for (const [field, error] of Object.entries(circumstancesOf(names).errors)) {
    throw new FormatError(`${flagOf(field)}: ${error}`);
  }
}
