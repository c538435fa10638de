/** The forms that take numbers: their fields, and the entry that the numbers make. */
import {
  entryProblem,
  untilNextLook,
  valueProblem,
  type Entry,
} from '../../../../formats/entries.ts';
import { countsByGroup, largestValue } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { difference } from '../../../../formats/number.ts';
import { formatTotal } from '../../../../formats/table.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Model, Plan, Position } from '../../../../solver/index.ts';
import type { Words } from '../../../../words/words.ts';
import { isYesNo } from '../path.ts';
import { capitalised } from '../sentences.ts';

export type Keypad = 'numeric' | 'decimal' | 'text';

/** A message, and the place of the field that it is about. */
export interface Problem {
  field: number;
  message: string;
}

interface NumberField {
  label: string;
  keypad: Keypad;
  preset?: string;
  /** Whether 1,200 is read as 1200. */
  thousands?: boolean;
}

export interface NumberForm<Made = Entry> {
  fields: NumberField[];
  button: string;
  read(numbers: number[]): { entry: Made } | Problem;
}

const START: Position = { n: 0, sum: 0 };
const MEND = 'To mend an earlier entry, use Undo or Correct.';

/** A phone's number pad has no minus sign, so measurements that may need one get the keyboard. */
export function keypadFor({ model, theta0, theta1, theta2 = theta0 }: Plan): Keypad {
  const {
    observation: { values, spread },
    statistic,
  } = coreOf(model);
  if (values === 'yes-no' || values === 'count') return 'numeric';
  if (!statistic.sum) return 'text';
  const least = Math.min(theta0, theta1, theta2);
  return statistic.signed && least < 8 * (spread?.(model, least) ?? 0) ? 'text' : 'decimal';
}

/** Totals of counts grow large and have no decimals, so there a comma parts the thousands. */
function totalField(label: string, keypad: Keypad = 'numeric'): NumberField {
  return { label, keypad, thousands: keypad === 'numeric' };
}

function valueLabel(model: Model, number: string): string {
  const { values } = coreOf(model).observation;
  if (values === 'lifetime') return `Time since the previous failure (${number})`;
  if (values === 'measurement') return `Measurement for ${number}`;
  return largestValue(model) < Infinity
    ? `Successes out of ${formatExact(largestValue(model))} for ${number}`
    : `Count for ${number}`;
}

export function singleForm(plan: Plan, at: Position, words: Words): NumberForm {
  const label = valueLabel(plan.model, `${words.unit} ${formatExact(at.n + 1)}`);
  const labels = inGroups(plan, words).map((where) => label + where);
  return {
    fields: labels.map((each) => ({ label: each, keypad: keypadFor(plan) })),
    button: 'Add',
    read: ([a, b]) => checked(plan, at, labels.length > 1 ? [a, b] : a),
  };
}

function inGroups({ model }: Plan, { groupA, groupB }: Words): string[] {
  return coreOf(model).observation.groups ? [` in ${groupA}`, ` in ${groupB}`] : [''];
}

function checked(plan: Plan, at: Position, entry: Entry): ReturnType<NumberForm['read']> {
  const message = entryProblem(plan, at.n, entry);
  return message ? { field: 0, message } : { entry };
}

/** Where σ is unknown, a batch is its size, and each group's mean and standard deviation. */
function summaryForm(plan: Plan, at: Position, words: Words): NumberForm {
  const groups = inGroups(plan, words);
  const spreads = groups.flatMap((where): NumberField[] => [
    { label: `Mean${where}`, keypad: 'text' },
    { label: `Standard deviation${where}`, keypad: 'decimal' },
  ]);
  return {
    fields: [
      ...spreads,
      totalField(groups.length > 1 ? 'Batch size, in each group' : 'Batch size'),
    ],
    button: 'Add batch',
    read(numbers) {
      const size = numbers[numbers.length - 1];
      const [a, b] = [0, 2].map((first) => ({ mean: numbers[first], sd: numbers[first + 1] }));
      return checked(plan, at, groups.length > 1 ? { size, a, b } : { size, ...a });
    },
  };
}

/** A batch of one is an ordinary entry, which the check on the model can use. */
function batchOf(total: number, size: number): { entry: Entry } {
  return { entry: size === 1 ? total : { total, size } };
}

/** Reads a total and a size, both counted from `since`, as a batch that follows `at`. */
function readTotal(plan: Plan, at: Position, since: Position): NumberForm['read'] {
  const { model } = plan;
  return ([sum, n]) => {
    if (since.n > 0 && n <= since.n) {
      const message = `Enter more than the ${formatExact(since.n)} already recorded. ${MEND}`;
      return { field: 1, message };
    }
    const [total, size] = [difference(sum, since.sum), n - since.n];
    const sizeProblem = entryProblem(plan, at.n, { total: 0, size });
    if (sizeProblem) return { field: 1, message: sizeProblem };
    const problem = valueProblem(model, sum, n);
    if (problem) return { field: 0, message: problem };
    if (!valueProblem(model, total, size)) return batchOf(total, size);
    const message = `The total was ${formatTotal(since.sum)} after ${formatExact(since.n)}, so it cannot be ${formatTotal(sum)} after ${formatExact(n)}. ${MEND}`;
    return { field: 0, message };
  };
}

/** Reads the events in A and in B, both counted from `since`, as a batch that follows `at`. */
function readGroups(plan: Plan, at: Position, since: Position): NumberForm['read'] {
  const before = [since.n - since.sum, since.sum];
  return (counts) => {
    const field = counts.findIndex((count, i) => !Number.isInteger(count) || count < before[i]);
    if (field >= 0) {
      const message = `Enter a whole number from ${formatExact(before[field])} up.`;
      return { field, message: before[field] > 0 ? `${message} ${MEND}` : message };
    }
    const [total, size] = [counts[1] - since.sum, counts[0] + counts[1] - since.n];
    const message =
      size === 0 ? 'There is nothing new to add.' : entryProblem(plan, at.n, { total, size });
    return message ? { field: 1, message } : batchOf(total, size);
  };
}

function groupFields(words: Words, when: string): NumberField[] {
  return [words.no, words.yes].map((group) =>
    totalField(`${capitalised(words.units)} in ${group} ${when}`),
  );
}

/** The total of some further observations. The size offered is the one that reaches the next look. */
export function batchForm(plan: Plan, at: Position, words: Words): NumberForm {
  if (!coreOf(plan.model).statistic.sum) return summaryForm(plan, at, words);
  const button = 'Add batch';
  if (countsByGroup(plan.model)) {
    return { button, fields: groupFields(words, 'in a batch'), read: readGroups(plan, at, START) };
  }
  const room = untilNextLook(plan, at.n);
  const label = isYesNo(plan.model) ? `“${words.yes}” in a batch` : 'Total of a batch';
  const preset = room > 1 && Number.isFinite(room) ? String(room) : '';
  return {
    button,
    fields: [totalField(label, keypadFor(plan)), { ...totalField('Batch size'), preset }],
    read: readTotal(plan, at, START),
  };
}

/** The totals since the start of the run. What they add to the entries is one batch. */
export function scoreForm(plan: Plan, at: Position, words: Words): NumberForm {
  const button = 'Update';
  if (countsByGroup(plan.model)) {
    return { button, fields: groupFields(words, 'so far'), read: readGroups(plan, at, at) };
  }
  const label = isYesNo(plan.model) ? `“${words.yes}” so far` : 'Total so far';
  return {
    button,
    fields: [totalField(label, keypadFor(plan)), totalField(`${capitalised(words.units)} so far`)],
    read: readTotal(plan, at, at),
  };
}
