/** A life test's sheet with one column for the time of failure, and another for the time survived. */
import { quote } from '../error.ts';
import { marksMissing } from './cells.ts';
import { holdsBits, holdsNumbers, namedColumn } from './columns.ts';
import type { Column } from './columns.ts';
import type { Row } from './grid.ts';
import { suggests } from './headings.ts';
import type { Datum, Table } from './table.ts';

export interface SplitTimes {
  failure: Column;
  survival: Column;
}

function isFilled({ cells }: Row, { index }: Column): boolean {
  const cell = cells[index] ?? '';
  return cell !== '' && !marksMissing(cell);
}

/** The two columns, if each unit with no time of failure has a time in exactly one other column. */
export function findSplitTimes({ columns, choices, reading }: Table): SplitTimes | undefined {
  if (choices.times === 'gaps' || choices.cumulative || choices.statusColumn) return undefined;
  const times = columns.filter((column) => holdsNumbers(column) && !holdsBits(column));
  const pairs = times
    .filter((column) => suggests(column, 'failureTime'))
    .flatMap((failure) => {
      const unfailed = reading.rows.filter((row) => !isFilled(row, failure));
      return times
        .filter((other) => suggests(other, 'survivalTime') && !suggests(other, 'failureTime'))
        .filter((other) => unfailed.length > 0 && unfailed.every((row) => isFilled(row, other)))
        .map((survival) => ({ failure, survival }));
    });
  if (pairs.length !== 1) return undefined;
  const asked = choices.column && namedColumn(columns, choices.column, 'column');
  return !asked || Object.values(pairs[0]).includes(asked) ? pairs[0] : undefined;
}

/** Each unit's own time, and 1 if it failed then. */
export function readSplitTimes(
  { reading }: Table,
  { failure, survival }: SplitTimes,
): { data: Datum[]; failed: number[] } {
  reading.chosen.column = failure.value;
  reading.notes.push(
    `A unit with no time under ${quote(failure.label)} is still running, at its time under ${quote(survival.label)}.`,
  );
  const failed = reading.rows.map((row) => Number(isFilled(row, failure)));
  const data = reading.rows.map(({ number, cells }, i) => ({
    row: number,
    cell: cells[(failed[i] ? failure : survival).index],
  }));
  return { data, failed };
}
