/** The solver's refusals in the form's words, made from their reasons and values. */
import { formatExact, formatNumber, formatPercent } from '../../formats/format.ts';
import type { Question, QuestionField } from '../../formats/question.ts';
import { fieldOf } from '../../formats/request.ts';
import type { Refusal, SolverError } from '../../solver/error.ts';
import { formOf, thetaIn, typedModel } from '../../formats/typed-theta.ts';
import { exactTheta } from '../../words/theta.ts';
import { fieldNamed, questionFields } from '../../formats/question.ts';
import { capitalised } from '../../words/words.ts';

const fieldNames: Record<QuestionField, string> = {
  ...(Object.fromEntries(
    questionFields.map((field) => [field, fieldNamed(field).noun]),
  ) as Question),
  family: 'this kind of data',
  trials: 'the number of trials',
  dispersion: 'the dispersion k',
  sd: 'the standard deviation',
  shape: 'the shape k',
  lotSize: 'the size of the lot',
  allocation: 'the ratio of the groups’ sizes',
  theta0: 'θ₀',
  theta1: 'θ₁',
  theta2: 'the second direction (θ₂)',
  alpha: 'α',
  beta: 'β',
  method: 'this kind of test',
  errors: 'the closest fit',
  theta: 'the value to optimise at (θ)',
  extra: 'an extra term',
  maxSamples: 'the cap',
  minSamples: 'the first look',
  groupSize: 'the group size',
  looks: 'the number of looks',
  looksAt: 'a size of your own',
  earlyStop: 'stopping early for one decision only',
  past: 'a look already made',
  maxTime: 'the cap on time',
  lambda0: 'λ₀',
  lambda1: 'λ₁',
  logA: 'log A',
  logB: 'log B',
  own: 'your plan',
};

/** A refusal speaks of one kind of test: another kind may still keep the risks. */
const testNames: Record<string, string | undefined> = {
  sprt: 'SPRT',
  '2-sprt': '2-SPRT',
  fixed: 'fixed-size test',
};

function nameOf(field: string | undefined): string {
  const known = questionFields.find((each) => each === field);
  return known ? (fieldNames[known] ?? fieldNamed(known).noun) : 'this setting';
}

/** Writes a number as the field at fault has it: a risk as a percentage, θ as it was typed. */
function writerFor(field: QuestionField | undefined, question?: Question): typeof formatExact {
  if (field === 'alpha' || field === 'beta') {
    const plain = question && !question[field].includes('%');
    return (value) => (plain ? formatExact(value) : `${formatNumber(100 * value, 12)}%`);
  }
  const model = question && typedModel(question);
  if (!model || !field?.startsWith('theta')) return formatExact;
  const form = thetaIn(question[field], question)?.form ?? formOf(question);
  return (value) => exactTheta(value, model, { form });
}

function range(
  { least, most, open, whole }: Extract<Refusal, { reason: 'range' }>,
  write: typeof formatExact,
): string {
  const from = least === undefined ? '' : `${open ? 'above' : 'at least'} ${write(least)}`;
  const to = most === undefined ? '' : `${open ? 'below' : 'at most'} ${write(most)}`;
  const ends = [from, to].filter(Boolean).join(' and ');
  return whole ? `a whole number${ends && `, ${ends}`}` : ends || 'a finite number';
}

function reason(error: SolverError, question?: Question): string | undefined {
  const { refusal } = error;
  const field = fieldOf(error);
  const name = nameOf(field);
  const write = writerFor(field, question);
  const within = (end?: number): string =>
    end === undefined
      ? ''
      : ` within ${field === 'maxTime' ? 'a time of ' : ''}${formatExact(end)}`;
  const test = testNames[question?.method ?? ''] ?? 'plan';
  const remedy =
    'Move the values further apart, allow larger risks, look in larger groups, or set a lower cap.';
  switch (refusal.reason) {
    case 'range':
      // An entry of a table or a list is best named by the solver, which knows its place.
      if (!field || ['own', 'past', 'extra'].includes(field)) return undefined;
      return `${name} must be ${range(refusal, write)}, not ${write(refusal.value)}.`;
    case 'same-values':
      return `${field === 'theta2' ? 'θ₂' : 'θ₁'} must differ from θ₀${question?.lotSize ? ' by at least one item of the lot' : ''}.`;
    case 'same-side':
      return 'θ₂ must lie on the other side of θ₀ from θ₁.';
    case 'risks-too-large':
      return `the two risks add up to ${formatNumber(100 * refusal.value)}%. They must add up to less than 100%.`;
    case 'not-rising':
      return `the sizes must rise, but ${formatExact(refusal.value)} comes after ${formatExact(refusal.least)}.`;
    case 'excludes':
      return `${name} cannot be used with ${nameOf(refusal.other)}.`;
    case 'needs':
      return `${name} needs ${nameOf(refusal.other)} too.`;
    case 'needs-end':
      if (refusal.other === 'theta' && question?.theta2) {
        return 'a cap is needed when a two-sided test is optimised at one θ.';
      }
      return refusal.other === 'theta'
        ? 'a cap is needed when θ is at or outside the values to tell apart: the best test would never end.'
        : 'a cap is needed when only one decision may stop the test early.';
    case 'no-plan-exists':
      return `no ${test} can keep these risks${within(refusal.value)}.`;
    case 'no-plan-found':
      return `the search found no ${test} that keeps these risks${within(refusal.value)}, although one may exist.`;
    case 'risk-spent':
      return `the looks already made have a risk ${nameOf(refusal.other)} of ${formatPercent(refusal.value)}, where the limit is ${formatPercent(refusal.most)}.`;
    case 'too-many-looks':
      return `the plan would have about ${formatNumber(Number(refusal.value.toPrecision(2)))} looks, and the limit is ${formatExact(refusal.most)}. ${remedy}`;
    case 'too-much-work':
      return `the plan would take about ${formatNumber(refusal.value / refusal.most, 2)} times the work that is allowed. ${remedy}`;
    case 'other':
      return undefined;
  }
}

/** Why the solver refused. With the question, numbers are in the form in which they were typed. */
export function explain(error: SolverError, question?: Question): string {
  const text = reason(error, question);
  if (text === undefined) return error.message;
  // Symbols such as α and log A keep their case.
  return /^([a-z](?!og ))/.test(text) ? capitalised(text) : text;
}
