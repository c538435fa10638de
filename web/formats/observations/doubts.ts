/** Signs that a column of sound values does not mean what the reading takes it to mean. */
import { quote } from '../error.ts';
import { families, isContinuous, isTimed, largestValue } from '../families.ts';
import { formatExact, formatNumber } from '../format.ts';
import type { Doubt, Remedy } from './choices.ts';
import { expectsYesOrNo } from './choose-column.ts';
import { choiceFor, countsRows, holdsBits, holdsCounts, holdsNumbers, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { suggests } from './headings.ts';
import { difference } from './numbers.ts';
import type { Table } from './table.ts';

/** Of independent values that all differ, five are in rising order once in 120 files. */
const TELLING = 5;
/** Six of each outcome come apart, in either order, once in 462 files. */
const TELLING_OF_EACH = 6;

type Check = (values: number[], column: Column, table: Table) => Doubt | undefined;

/** How many different values there are, if none is below the one before it; otherwise 0. */
export function risingSteps(values: number[]): number {
  let steps = 1;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[i - 1]) return 0;
    if (values[i] > values[i - 1]) steps++;
  }
  return steps;
}

export const RUNNING_TOTALS: Remedy = {
  when: 'it holds running totals',
  label: 'Read it as running totals',
  choices: { cumulative: true },
};

function asSizes(column: Column, columns: Column[], when: string): Remedy {
  const label = `Read batches, with their sizes in ${quote(column.label)}`;
  return { when, label, choices: { sizeColumn: choiceFor(column, columns) } };
}

/** The reading of each row as a batch, if another column seems to hold the sizes. */
export function batchRemedy(table: Table, column?: Column, tallied = false): Remedy[] {
  const { columns, choices, model } = table;
  const sizes = columns.find(
    (other) =>
      other !== column &&
      // In a tally, a column such as "plants" holds frequencies.
      (suggests(other, 'size') || (!tallied && suggests(other, 'sampled'))) &&
      holdsCounts(other) &&
      !countsRows(other) &&
      // The trials of a binomial observation are not a batch.
      wordsIn(other).some((size) => Number(size) > 1 && Number(size) !== largestValue(model)),
  );
  if (!sizes || choices.sizeColumn !== undefined) return [];
  return [asSizes(sizes, columns, `${quote(sizes.label)} holds the size of each batch`)];
}

/** The reading without the last row, if that is the sum of the others. */
export function sumRemedy(values: number[], { reading: { rows } }: Table): Remedy[] {
  const above = values.slice(0, -1);
  const last = values[above.length];
  const sum = above.reduce((total, value) => total + value, 0);
  const telling = above.filter((value) => value !== 0).length >= 3 && last !== 0;
  if (!telling || Math.abs(sum - last) > 1e-9 * Math.abs(last)) return [];
  if (rows.length !== values.length) return [];
  const [before, row] = rows.slice(-2).map(({ number }) => number);
  const choices = { lastRow: before };
  return [{ when: `row ${row} is a total`, label: `Leave out row ${row}`, choices }];
}

const lastIsSum: Check = (values, _, table) => {
  const remedies = sumRemedy(values, table);
  if (remedies.length === 0) return undefined;
  const message = 'The last value is the sum of those above it, and is read as an observation.';
  return { message, remedies };
};

/** Each value is listed once, in order, beside the number of times that it occurred. */
const tally: Check = (values, column, { columns, model, choices }) => {
  if (isContinuous(model) || choices.sizeColumn !== undefined) return undefined;
  const others = columns.filter((other) => other !== column && holdsCounts(other));
  const frequencies = others.find(
    (other) => !countsRows(other) && (suggests(other, 'frequency') || !suggests(other, 'index')),
  );
  const listsValues =
    families[model.family].values === 'yes-no'
      ? values.length === 2 && values[0] !== values[1] && !!frequencies?.names.length
      : values.length > 2 &&
        values[0] <= 1 &&
        values[2] === values[0] + 2 &&
        risingSteps(values) === values.length;
  const listsFrequencies = others.some(
    (other) =>
      other.names.length > 0 &&
      !suggests(other, 'index') &&
      other.sample.slice(0, 3).join() === '0,1,2' &&
      risingSteps(other.sample.map(Number)) === other.sample.length,
  );
  if (!(listsValues && frequencies) && !listsFrequencies) return undefined;
  return {
    message:
      'This looks like a tally, with a row for each value and how often it occurred, but each row is read as one observation. A tally has lost the order that a plan needs. List the observations as they were taken, or enter their total and their number as one batch.',
    remedies: [],
  };
};

const onlyRises: Check = (values, column, { model }) => {
  const lifetimes = families[model.family].values === 'lifetime';
  // Failure times are often logged as running totals, and a life test has few of them.
  const enough = isTimed(model) || values.length >= 2 * TELLING ? 3 : lifetimes ? 4 : TELLING;
  const steps = risingSteps(values);
  if (steps < enough && !(suggests(column, 'running') && (steps > 0 || isContinuous(model)))) {
    return undefined;
  }
  const gaps = values.slice(0, 3).map((value, i) => difference(value, values[i - 1] ?? 0));
  const shown = `${gaps.map((gap) => formatNumber(gap, 6)).join(', ')}${values.length > 3 ? ', …' : ''}`;
  const sign = steps > 0 ? 'The column only rises' : 'The heading speaks of a running total';
  return {
    message: `${sign}, but each row is read as a value of its own, and they are added up. As running totals, they would give the ${lifetimes ? 'gaps' : 'observations'} ${shown}${values.length > 3 ? '' : '.'}`,
    remedies: [RUNNING_TOTALS],
  };
};

/** Whether the values are in order of size, which those of a real run hardly ever are. */
export function doubtOrder(values: number[]): Doubt | undefined {
  const steps = risingSteps(values) || risingSteps(values.toReversed());
  const first = values.filter((value) => value === values[0]).length;
  const apart = Math.min(first, values.length - first) >= TELLING_OF_EACH;
  if (steps <= TELLING && !(steps > 1 && apart)) return undefined;
  const message =
    'The rows seem to be sorted. A plan needs the observations in the order in which they were taken.';
  return { message, remedies: [] };
}

function mayBeBatches(column: Column, table: Table, tallied: boolean): Doubt | undefined {
  const remedies = isContinuous(table.model) ? [] : batchRemedy(table, column, tallied);
  if (remedies.length === 0) return undefined;
  if (!holdsCounts(column)) {
    const quantity = table.columns.find((c) => suggests(c, 'quantity'));
    if (!quantity || !expectsYesOrNo(table)) return undefined;
    const message = `Each row is read as one observation, whatever ${quote(quantity.label)} says. To count quantities, give each batch’s total and its size.`;
    return { message, remedies: [] };
  }
  return { message: 'Each row is read as one observation.', remedies };
}

/** A count's mean grows with the time or area that it covers. */
const unequalExposure: Check = (_, column, { columns, model, choices }) => {
  if (model.family !== 'poisson' || choices.sizeColumn !== undefined) return undefined;
  const exposure = columns.find((other) => {
    if (other === column || !suggests(other, 'exposure') || !holdsNumbers(other)) return false;
    // A clock that goes up in even steps gives every row the same.
    const steps = other.sample.slice(1).map((cell, i) => Number(cell) - Number(other.sample[i]));
    const even = steps.every((step) => Math.abs(step - steps[0]) < 1e-9);
    return wordsIn(other).length > 1 && !(even && steps.length > 1);
  });
  if (!exposure) return undefined;
  const name = quote(exposure.label);
  const remedy = asSizes(exposure, columns, `the plan’s rates are for one unit of ${name}`);
  return {
    message: `The plan takes every row to cover the same time or area, but ${name} varies.`,
    remedies: holdsCounts(exposure) ? [remedy] : [],
  };
};

/** A test that is ended early leaves all its survivors with the same time, which is the longest. */
const survivors: Check = (values, _, { model, reading }) => {
  if (families[model.family].values !== 'lifetime' || reading.chosen.statusColumn) return undefined;
  const longest = values.reduce((most, value) => Math.max(most, value), 0);
  const count = values.filter((value) => value === longest).length;
  if (count < Math.max(3, values.length / 10)) return undefined;
  const advice = isTimed(model)
    ? 'say so in a column of status, with “failed” or “running” in each row'
    : 'the verdict is wrong, and they need a time-on-test plan';
  return {
    message: `${formatExact(count)} rows share the longest time, and each is read as a failure. If those units are still running, ${advice}.`,
    remedies: [],
  };
};

/** One word above many of another may be the first observation, and the only one of its kind. */
export function doubtHeading(table: Table): void {
  const { headings, columns, choices, reading } = table;
  const [column] = columns;
  if (!expectsYesOrNo(table) || choices.firstRow !== undefined) return;
  if (columns.length > 1 || headings.length !== 1 || wordsIn(column).length > 1) return;
  if (holdsBits(column) || suggests(column, 'outcome', 'group')) return;
  const firstRow = headings[0].number;
  const remedy = {
    when: 'it is one',
    label: `Row ${firstRow} is an observation`,
    choices: { firstRow },
  };
  const message = `${quote(column.label)} is read as a heading, but could be an observation.`;
  reading.doubts.push({ message, remedies: [remedy] });
}

/** What is doubtful about the values of a column that was read as it stands. */
export function doubtsAbout(values: number[], column: Column, table: Table): Doubt[] {
  const about = [values, column, table] as const;
  const { cumulative } = table.choices;
  const tallied = cumulative ? undefined : tally(...about);
  const order = cumulative
    ? undefined
    : (tallied ?? survivors(...about) ?? onlyRises(...about) ?? doubtOrder(values));
  const sizes = mayBeBatches(column, table, !!tallied) ?? unequalExposure(...about);
  return [order, lastIsSum(...about), sizes].filter((doubt) => !!doubt);
}
