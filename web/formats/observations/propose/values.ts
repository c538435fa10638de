/** Guesses where single observations or batches stand, and how they are written. */
import { coreOf } from '../../../models/index.ts';
import { quote } from '../../error.ts';
import { formsOf } from '../apply.ts';
import { durationOf, fractionOf, isDash, numberAndUnit, tallyOf, timeUnitNamed } from '../cells.ts';
import { ALL, type Remedy } from '../choices.ts';
import { cellAt } from '../grid.ts';
import type { ColumnReading, Notation } from '../reading.ts';
import { mostly, type Shape } from '../shape.ts';
import { nameOf, planTimeUnit } from '../table.ts';
import type { Draft } from './draft.ts';
import { bitOf, headed, isIndex, says } from './hints.ts';
import { isName, outcomeSense, ownWords, proposeCoding, type Sense } from './words.ts';

const HOLD = 'hold the observations';

export function holdsBits({ filled }: Shape): boolean {
  return (
    filled.length > 0 &&
    filled.filter((cell) => bitOf(cell) !== undefined).length >= 0.6 * filled.length &&
    !(filled.some((cell) => /^([2-9]|\d\d)/.test(String(cell))) && filled.length < 50)
  );
}

/** Times of day have two digits for the hour, and none past 23. */
export function holdsTimesOfDay({ filled }: Shape): boolean {
  return (
    filled.length > 0 &&
    filled.every((cell) => /^([01]?\d|2[0-3]):\d\d(:\d\d)?$/.test(String(cell)))
  );
}

function fractionNotation({ filled }: Shape): Notation | undefined {
  const pairs = filled.map(fractionOf).filter((pair) => pair !== undefined);
  if (pairs.length * 2 <= filled.length) return undefined;
  const reversed =
    pairs.every(([a, b]) => a >= b) &&
    pairs.some(([a, b]) => a > b) &&
    !/\//.test(String(filled[0]));
  return reversed && /[^ -~]|'/.test(String(filled[0])) ? 'n-then-x' : 'x-of-n';
}

function holdsTally({ filled }: Shape): boolean {
  return mostly(filled, (cell) => tallyOf(cell) !== undefined);
}

/** Of these, the columns that could count a part of each batch, with those that could be its size. */
export function batchPairs(values: Shape[], sizes: Shape[], bounded: boolean): [Shape, Shape][] {
  const fits = (value: Shape, size: Shape): boolean =>
    value !== size &&
    size.counts &&
    !size.numbers?.includes(0) &&
    size.words.join() !== '1' &&
    (!bounded ||
      value.name.includes('%') ||
      (value.numbers ?? []).every(
        (count, i) => count <= (size.numbers?.[i] ?? 0) || !value.counts,
      ));
  return values.flatMap((value) =>
    sizes.filter((size) => fits(value, size)).map((size): [Shape, Shape] => [value, size]),
  );
}

function batchRemedies(draft: Draft, candidates: Shape[], yesNo: boolean): Remedy[] {
  const pairs = batchPairs(
    candidates.filter(
      (shape) => shape.name.includes('%') || !draft.shapes.some(({ name }) => name.includes('%')),
    ),
    draft.numeric,
    true,
  );
  const grid = { when: 'every cell is an observation', choices: { column: ALL } };
  const batches = pairs.slice(0, 2).map(([value, size]) => ({
    when: `${nameOf(size)} is the whole size of each batch, and ${nameOf(value)} the part that counts`,
    choices: {
      ...(draft.numeric.length > 2 && { column: draft.key(value) }),
      sizeColumn: draft.key(size),
    },
  }));
  const alike =
    new Set(candidates.map(({ name }) => name.replace(/\d+|\b\p{L}$/gu, ''))).size === 1;
  const paired =
    'first' in formsOf(draft.context.model).roles &&
    candidates.length === 2 &&
    candidates.every((shape) => holdsBits(shape) || (!shape.numbers && shape.words.length <= 2));
  const pair = {
    when: 'they are two results on the same cases',
    choices: {
      firstColumn: draft.key(candidates[0] ?? draft.shapes[0]),
      column: draft.key(candidates[1] ?? draft.shapes[0]),
    },
  };
  return [...(paired ? [pair] : []), ...(alike ? [grid] : yesNo ? batches : [])];
}

/** Of several numeric columns, that of durations is the one, unless it tells the time of day. */
export function quantityCandidates(draft: Draft): Shape[] {
  const { numeric, free } = draft;
  const lasting = numeric.filter((shape) => !holdsTimesOfDay(shape));
  const timed = lasting.filter(
    (shape) => durationOf(shape.filled[0]) && /life|duration|time/.test(shape.name),
  );
  const fractions = free.filter(
    (shape) =>
      fractionNotation(shape) &&
      (numeric.length === 0 || shape.filled.some((cell) => fractionOf(cell)?.[0] === 0)),
  );
  const lone = free.length === 1 ? free : [];
  return (
    [
      fractions,
      timed,
      lasting,
      numeric,
      free.filter((shape) => holdsTally(shape) && (shape.index > 0 || free.length === 1)),
      lone,
    ].find(({ length }) => length > 0) ?? []
  );
}

function outcomeCandidates(draft: Draft): Shape[] {
  const known = ownWords(draft.context, draft.choices);
  const free = draft.free.filter(
    (shape) => shape.filled.length > 0 && (!isIndex(shape) || draft.free.length === 1),
  );
  const plain = free.filter(
    (shape) =>
      holdsBits(shape) || mostly(shape.filled, (cell) => known(cell) || says('outcome', cell)),
  );
  const others = draft.numeric.filter((shape) => !plain.includes(shape));
  const counted = batchPairs(others, others, true).filter(
    ([, size]) => size.words.length === 1 && size.filled.length > 2,
  );
  const unheaded = draft.shapes.every(({ heading }) => heading === '')
    ? others.filter(({ consecutive }) => consecutive)
    : [];
  if (plain.length > 0)
    return free.filter(
      (shape) =>
        plain.includes(shape) ||
        unheaded.includes(shape) ||
        counted.some(([value]) => value === shape),
    );
  const numbers = quantityCandidates(draft);
  if (numbers.length > 0) return numbers;
  const coded = free.filter(({ words, filled, dates }) => !dates && words.length < filled.length);
  return coded.length > 0 ? coded : free.slice(-1);
}

/** The notation and the unit of a column of numbers. */
export function describeNumbers(
  draft: Draft,
  shape: Shape,
  inBatches: boolean = false,
): Partial<ColumnReading> {
  const { filled, name, numbers = [] } = shape;
  const duration = durationOf(numberAndUnit(String(filled[0] ?? ''))[0]);
  const { whole } = coreOf(draft.context.model).statistic;
  const named = name
    .split(' ')
    .map((word) => timeUnitNamed(word))
    .findLast(Boolean);
  const timeUnit =
    planTimeUnit(draft.context) &&
    (draft.choices.timeUnit ?? (duration?.parts === 3 ? 'hour' : named));
  const shares =
    inBatches &&
    whole &&
    (name.includes('%') || /percent|prozent|pourcent|porcent|\bpct\b/.test(name)
      ? 'percent'
      : !shape.counts && numbers.length > 0 && numbers.every((value) => value <= 1) && 'share');
  const notation =
    (whole && fractionNotation(shape)) ||
    (duration && !whole && 'duration') ||
    (whole && holdsTally(shape) && 'tally') ||
    shares;
  return { ...(notation && { notation }), ...(timeUnit && { timeUnit }) };
}

/** Yes and no under the name of the plan's other outcome mean the opposite. */
function codeOutcomes(draft: Draft, columns: Shape[], sense: Sense): Partial<ColumnReading> {
  const { choices, rows } = draft;
  const [shape] = columns;
  const [yes = '', no = ''] = sense.names ?? [];
  const guessed =
    !choices.yes && !choices.onlyYes && !choices.onlyNo && holdsBits(shape) && shape.heading !== '';
  const words = shape.name.split(' ');
  const calls = (name: string): boolean =>
    isName(shape.name, name) ||
    (name !== '' &&
      words.some(
        (word) =>
          word.length > 3 && name.toLowerCase().startsWith(word.slice(0, -2)) && !/ /.test(name),
      ));
  const negated = /\b(no|non|not|un|nicht|sans|sin|free)\b/.test(shape.name);
  const opposite = guessed && isName(shape.name, no);
  const coding = proposeCoding(rows, columns, sense, opposite ? { yes: '0' } : choices);
  const digits = shape.words.every((word) => /^\d$/.test(word));
  if (
    guessed &&
    !opposite &&
    yes !== '' &&
    bitOf(yes) === undefined &&
    (!calls(yes) || negated) &&
    !isName(shape.name, yes) &&
    columns.length === 1 &&
    (!digits || headed('good', shape) || negated)
  ) {
    const [one, zero] = [coding.ones?.[0] ?? '1', coding.zeros?.[0] ?? '0'];
    draft.doubt(
      'opposite',
      `${quote(one)} under ${nameOf(shape)} is counted as ${quote(yes)}, which may be the opposite of what it means.`,
      [
        { when: `${quote(zero)} means ${quote(yes)}`, choices: { yes: zero } },
        { when: `${quote(one)} does`, choices: { yes: one } },
      ],
    );
  }
  return coding;
}

export function valueColumns(draft: Draft, candidates: Shape[], remedies: Remedy[] = []): Shape[] {
  if (!draft.says('column', ALL)) return [draft.choose('value', candidates, HOLD, remedies)];
  const isValue = (shape: Shape): boolean =>
    !!shape.numbers ||
    holdsBits(shape) ||
    holdsTally(shape) ||
    shape.words.length < Math.min(3, shape.filled.length) ||
    shape.words.every((word) => says('outcome', word));
  const some = draft.free.filter(
    (shape) => shape.filled.length > 0 && (shape.index > 0 || isValue(shape)),
  );
  return some.length > 0
    ? some.map((shape) => draft.give(shape, 'value'))
    : draft.ask('value', [], HOLD);
}

export function proposeValues(draft: Draft, sense: Sense = outcomeSense(draft.context)): void {
  const { choices, reading, rows } = draft;
  const { values } = coreOf(draft.context.model).observation;
  const yesNo = values === 'yes-no';
  const sized = !!(draft.find('size') ?? draft.find('rest') ?? choices.size);
  const counted =
    !yesNo ||
    !!choices.cumulative ||
    (sized &&
      !choices.yes &&
      !choices.onlyYes &&
      !choices.onlyNo &&
      draft.numeric.length + Number(!!draft.find('value')?.numbers) > 0);
  const candidates = counted ? quantityCandidates(draft) : outcomeCandidates(draft);
  const columns = valueColumns(
    draft,
    candidates,
    sized ? [] : batchRemedies(draft, candidates, yesNo),
  );
  const [first] = columns;
  const written = describeNumbers(draft, first, sized);
  const fractions = written.notation === 'x-of-n' || written.notation === 'n-then-x';
  const inWords = yesNo && !fractions && (!counted || (sized && !first.numbers));
  const coding = inWords ? codeOutcomes(draft, columns, sense) : written;
  for (const shape of columns) draft.give(shape, 'value', coding);
  reading.form = sized || fractions ? 'batches' : 'values';

  if (
    values === 'count' &&
    !choices.dash &&
    rows.some((row) => columns.some((shape) => isDash(cellAt(row, shape))))
  ) {
    reading.dash = 'zero';
  }
  const rest = draft.find('rest');
  if (rest && !choices.blank && [rest, first].some(({ cells }) => cells.includes('')))
    reading.blank = 'zero';
  const other = draft.free.find(
    (shape) =>
      inWords &&
      holdsBits(first) &&
      !shape.numbers &&
      !shape.dates &&
      shape.words.length > 0 &&
      shape.words.length <= 3 &&
      ((first.words.length === 1 && shape.filled.length < shape.cells.length) ||
        (shape.words.length === 2 && shape.cells.some((cell) => says('outcome', cell)))),
  );
  if (other && !choices.column) {
    draft.doubt('column', `${nameOf(first)} is read, but ${nameOf(other)} may hold the outcomes.`, [
      { when: 'it does', choices: { column: draft.key(other) } },
      { when: 'it does not', choices: { column: draft.key(first) } },
    ]);
  }
}
