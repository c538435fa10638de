/** Finds the column that holds the observations. */
import { FormatError, quote } from '../error.ts';
import { families, isTimed } from '../families.ts';
import { fold } from '../text.ts';
import { durationParts, isOutcome, mostly, wordOf } from './cells.ts';
import { ALL, askForColumn, columnsCalled, countsRows, holdsBits, holdsCounts } from './columns.ts';
import { choiceFor, holdsNumbers, holdsOutcomes, listed, namedColumn, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { suggests } from './headings.ts';
import { isLabel } from './labels.ts';
import type { Table } from './table.ts';

function holdsDurations({ sample }: Column): boolean {
  return mostly(sample, (cell) => durationParts(cell) !== undefined);
}

/** Times of day stay under 24:00, and either rise down a log or have a heading that says so. */
function holdsTimesOfDay(column: Column): boolean {
  const hours = column.sample.map((cell) => durationParts(cell)?.[0] ?? 0);
  if (suggests(column, 'lifetime') || hours.some((hour) => hour >= 24)) return false;
  return suggests(column, 'clock') || hours.every((hour, i) => i === 0 || hour >= hours[i - 1]);
}

function lifetimeCandidates(columns: Column[]): Column[] {
  const all = columns.filter((c) => (holdsDurations(c) ? !holdsTimesOfDay(c) : holdsNumbers(c)));
  const named = all.filter((column) => suggests(column, 'lifetime'));
  return named.length === 1 && holdsDurations(named[0]) ? named : all;
}

/** Counts that may be the real data, beside a column of yes and no that says something else. */
function mayHoldBatches(column: Column, columns: Column[]): boolean {
  if (!holdsCounts(column) || countsRows(column)) return false;
  if (suggests(column, 'faults')) return true;
  const described = columns.some((c) => holdsOutcomes(c) && suggests(c, 'outcome', 'faults'));
  const varies = wordsIn(column).length > 1;
  return columns.some(
    (size) =>
      size !== column &&
      holdsCounts(size) &&
      (suggests(size, 'size') || (!described && varies && wordsIn(size).length === 1)) &&
      !countsRows(size) &&
      column.sample.every((cell, i) => Number(cell) <= Number(size.sample[i])),
  );
}

/** More than two words under a heading such as "Event". The user will say which of them counts. */
function holdsManyOutcomes(column: Column): boolean {
  const headed = suggests(column, 'outcome', 'faults');
  return headed && !holdsNumbers(column) && wordsIn(column).length > 2;
}

function yesNoCandidates(columns: Column[]): Column[] {
  if (columns.some(holdsOutcomes)) {
    return columns.filter((c) => holdsOutcomes(c) || holdsBits(c) || mayHoldBatches(c, columns));
  }
  if (columns.some(holdsBits)) return columns.filter(holdsNumbers);
  const twoWords = ({ sample }: Column): boolean =>
    sample.length > 0 && new Set(sample.map(wordOf)).size <= 2;
  const found = columns.filter(
    (column) => holdsNumbers(column) || twoWords(column) || column.sample.some(isOutcome),
  );
  return found.every(countsRows) ? [...found, ...columns.filter(holdsManyOutcomes)] : found;
}

/** Whether each row is to hold one yes or no, rather than a number. */
export function expectsYesOrNo({ model, choices }: Pick<Table, 'model' | 'choices'>): boolean {
  const summed = (choices.sizeColumn ?? choices.restColumn) !== undefined || choices.cumulative;
  return families[model.family].values === 'yes-no' && !summed;
}

function candidatesAmong(columns: Column[], table: Table): Column[] {
  if (expectsYesOrNo(table)) return yesNoCandidates(columns);
  const lifetimes = families[table.model.family].values === 'lifetime';
  return lifetimes ? lifetimeCandidates(columns) : columns.filter(holdsNumbers);
}

function guessColumn(table: Table, taken: Column[]): Column | typeof ALL {
  const { columns, reading } = table;
  const free = columns.filter((column) => !taken.includes(column));
  if (free.length === 1) return free[0];
  let candidates = candidatesAmong(free, table);
  // Where the table is known to be a list of units, subjects or batches, they may well be numbered.
  if (candidates.length > 1 && (taken.length > 0 || isTimed(table.model))) {
    const numbering = (c: Column): boolean =>
      suggests(c, 'unit') || (countsRows(c) && (c.index === 0 || countsBesideTimes(c)));
    const countsBesideTimes = (c: Column): boolean =>
      !suggests(c, 'lifetime') && candidates.some((other) => suggests(other, 'lifetime'));
    if (!candidates.every(numbering)) candidates = candidates.filter((c) => !numbering(c));
  }
  // Beside their groups, subjects often have ids, dates and ages, which cannot be outcomes.
  if (taken.length > 0 && expectsYesOrNo(table)) {
    const [outcomes, ...others] = candidates.filter((c) => holdsBits(c) || holdsOutcomes(c));
    if (outcomes && others.length === 0 && suggests(outcomes, 'outcome')) return outcomes;
  }
  const [first] = candidates;
  if (!first) {
    const kind = expectsYesOrNo(table) ? 'yes or no' : 'numbers';
    const message = `No column holds ${kind}. The columns are ${listed(columns)}.`;
    throw expectsYesOrNo(table)
      ? askForColumn(message, columns, 'column')
      : new FormatError(message);
  }
  if (candidates.length === 1 && !countsRows(first)) return first;
  const oneLine = reading.rows.length === 1 && columns.every(({ names }) => names.length === 0);
  if (oneLine && columns.length > 3 && candidates.length === columns.length) return ALL;
  const message =
    candidates.length === 1
      ? `Column ${listed(candidates)} may only number the rows. Which column holds the observations?`
      : `Columns ${listed(candidates)} could each hold the observations.`;
  throw askForColumn(message, columns, 'column');
}

/** Yes and no under "Smoker" were found by their words, but the outcome may be in other words. */
function doubtRivals(table: Table, column: Column, taken: Column[]): void {
  const { columns, reading } = table;
  const headed = (c: Column): boolean => suggests(c, 'outcome', 'faults', 'status');
  if (!expectsYesOrNo(table) || headed(column)) return;
  const others = columns.filter((c) => c !== column && !taken.includes(c) && !isLabel(c, table));
  const twoWords = (c: Column): boolean =>
    c.sample.length > 3 && wordsIn(c).length === 2 && !suggests(c, 'index');
  const rival = others.find(headed) ?? others.find(twoWords);
  if (!rival) return;
  const remedy = {
    when: 'it does',
    label: `Read ${quote(rival.label)}`,
    choices: { column: choiceFor(rival, columns) },
  };
  const message = `${quote(column.label)} is read, but ${quote(rival.label)} may hold the outcomes.`;
  reading.doubts.push({ message, remedies: [remedy] });
}

/** The column of observations that the user has named, if any. */
export function askedColumn({ columns, choices }: Table): Column | typeof ALL | undefined {
  const name = choices.column;
  if (name === undefined) return undefined;
  const all = fold(name) === ALL && columnsCalled(columns, name).length === 0;
  return all ? ALL : namedColumn(columns, name, 'column');
}

/** The column that was asked for, or the only one that fits. Those `taken` serve another purpose. */
export function chooseColumn(table: Table, taken: Column[]): Column | typeof ALL {
  const { columns, reading } = table;
  const asked = askedColumn(table);
  if (!asked) {
    const column = guessColumn(table, taken);
    if (column !== ALL && columns.length > 1) {
      reading.notes.push(`The observations are taken from ${quote(column.label)}.`);
      doubtRivals(table, column, taken);
    }
    return column;
  }
  if (asked === ALL ? taken.length === 0 : !taken.includes(asked)) return asked;
  const message = `The observations need a column of their own, other than ${listed(taken)}.`;
  throw askForColumn(message, columns, 'column');
}
