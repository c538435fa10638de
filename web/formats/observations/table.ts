/** A table on its way to becoming entries, and the account that is kept of it. */
import type { Entry, Model } from '../../solver/index.ts';
import type { FormatError } from '../error.ts';
import { families } from '../families.ts';
import type { Names } from '../question.ts';
import { labelsSummary } from './cells.ts';
import { BadRow } from './choices.ts';
import type { Choices, Doubt, Option, Role } from './choices.ts';
import type { Column } from './columns.ts';
import { cellAt, widthOf } from './grid.ts';
import type { Cell, Row } from './grid.ts';
import { nameRows } from './layout.ts';

/** The user's own words for the outcomes and the groups, which a file may use. */
export type OwnWords = Partial<Pick<Names, 'yes' | 'no' | 'groupA' | 'groupB'>>;

/** As much as could be read: the entries, or an error beside the table as it was understood. */
export interface Reading {
  /** The rows of data, the options for a column, and the number of each column in use. A partner is the second of two that hold observations. */
  rows: Row[];
  columns: Option[];
  chosen: Partial<Record<Role | 'partner', string>>;
  /** What was left out or interpreted, in sentences. */
  notes: string[];
  doubts: Doubt[];
  entries?: Entry[];
  /** Time on test: the form in which the times were read. */
  times?: Choices['times'];
  /** The number of units, if there was a row for each. */
  units?: number;
  error?: FormatError;
}

export interface Table {
  headings: Row[];
  columns: Column[];
  separator?: string;
  model: Model;
  choices: Choices;
  own: OwnWords;
  reading: Reading;
}

export interface Datum {
  row: number;
  cell: Cell;
  /** The column's label, unless it is that of the observations. */
  under?: string;
  /** What to do if it is empty, where deleting its row could change the verdict. */
  advice?: string;
}

const UNTIMED =
  'If this unit has not failed, its time still counts: write its time so far with a plus sign, as in 900+.';

/** Leaves out the rows that sum up the column of observations. It comes before cellsOf. */
export function dropSums({ reading }: Table, column?: Column): void {
  const isSum = (row: Row): boolean =>
    row.sums !== undefined &&
    (!column || row.sums.includes(column.index) || cellAt(row, column) === '');
  const sums = reading.rows.filter(isSum);
  if (sums.length > 0) {
    reading.rows = reading.rows.filter((row) => !isSum(row));
    const what = sums.length > 1 ? 'their formulas sum' : 'its formula sums';
    reading.notes.push(`${nameRows(sums)} left out, because ${what} up the column.`);
  }
  const summary = reading.rows.find(({ cells }) => cells.some(labelsSummary));
  if (summary) throw new BadRow(summary.number, 'This looks like a row of totals. Delete it.');
}

/** The column's cell in each row. */
export function cellsOf({ model, reading }: Table, column: Column, role: Role): Datum[] {
  reading.chosen[role] = column.value;
  const under = role === 'column' ? undefined : column.label;
  const advice = !under && families[model.family].values === 'lifetime' ? UNTIMED : undefined;
  return reading.rows.map((row) => ({
    row: row.number,
    cell: cellAt(row, column),
    under,
    advice,
  }));
}

/** A stray separator, such as a decimal comma, or a gap between spaces moves cells to other columns. */
export function checkWidths({ headings, separator, reading: { rows: data } }: Table): void {
  if (separator !== ',' && separator !== ' ') return;
  const header = separator === ',' ? headings.at(-1) : undefined;
  const model = header && header.cells.length > 1 ? header : data[0];
  if (!model) return;
  const width = separator === ',' ? model.cells.length : widthOf(model);
  const odd = data.find((row) =>
    separator === ',' ? widthOf(row) > width : widthOf(row) !== width,
  );
  if (!odd) return;
  const advice =
    separator === ','
      ? 'Put quotes around a number that has a comma in it, or separate the columns with semicolons.'
      : 'Fill every column, or separate the columns with tabs or semicolons.';
  throw new BadRow(
    odd.number,
    `It has ${widthOf(odd)} cells, but row ${model.number} has ${width}. ${advice}`,
  );
}
