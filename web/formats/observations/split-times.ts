/** A life test's sheet with one column for the time of failure, and another for the time survived. */
import { quote } from '../error.ts';
import { isFilled } from './cells.ts';
import { askedColumn } from './choose-column.ts';
import { countsRows, holdsBits, holdsNumbers } from './columns.ts';
import type { Column } from './columns.ts';
import { cellAt } from './grid.ts';
import type { Row } from './grid.ts';
import { namesFailureTime, suggests, timeUnitOf } from './headings.ts';
import { AS_UNITS } from './life-form.ts';
import type { Datum, Table } from './table.ts';

export interface SplitTimes {
  failure: Column;
  survival: Column;
  /** The columns are two lists side by side, so that a row may hold two units. */
  lists: boolean;
}

function has(row: Row, column: Column): boolean {
  return isFilled(cellAt(row, column));
}

/** A bare "Failures" counts them, unless it stands alone with a column such as "Suspensions". */
function areTimes(failure: Column, survival: Column, { columns }: Table): boolean {
  const [unit, otherUnit] = [timeUnitOf(failure), timeUnitOf(survival)];
  if (unit && otherUnit && unit !== otherUnit) return false;
  if (namesFailureTime(failure)) return true;
  const others = columns.filter((column) => column !== failure && column !== survival);
  return (
    suggests(failure, 'failureCount') &&
    suggests(survival, 'suspension') &&
    !holdsBits(failure) &&
    others.every((other) => suggests(other, 'unit'))
  );
}

/** No unit both fails and is suspended. Two lists each start at the top, and have no gaps. */
function areLists(
  failure: Column,
  survival: Column,
  { columns, choices, reading }: Table,
): boolean {
  if (choices.times === 'units' || choices.sizeColumn !== undefined) return false;
  if (!suggests(survival, 'suspension') || columns.some((c) => suggests(c, 'unit'))) return false;
  const { rows } = reading;
  const isList = (column: Column): boolean =>
    rows.every((row, i) => (has(row, column) ? i === 0 || has(rows[i - 1], column) : i > 0));
  return isList(failure) && isList(survival);
}

function areUnits(failure: Column, survival: Column, { reading: { rows } }: Table): boolean {
  const unfailed = rows.filter((row) => !has(row, failure));
  return unfailed.length > 0 && unfailed.every((row) => has(row, survival));
}

/** The two columns, if exactly one pair fits. That of failures may still be empty. */
export function findSplitTimes(table: Table): SplitTimes | undefined {
  const { columns, choices, reading } = table;
  if (choices.times === 'gaps' || choices.cumulative || choices.statusColumn) return undefined;
  const free = columns.filter(({ value }) => value !== reading.chosen.sizeColumn);
  const failures = free.filter(
    (c) => suggests(c, 'failure') && (holdsNumbers(c) || !c.sample.some(isFilled)),
  );
  const survivals = free.filter(
    (c) => suggests(c, 'survivalTime') && !suggests(c, 'failure') && holdsNumbers(c),
  );
  const pairs = failures.flatMap((failure) =>
    survivals
      .filter((survival) => !holdsBits(survival) && areTimes(failure, survival, table))
      .filter((survival) => !countsRows(survival) || timeUnitOf(survival))
      .map((survival) => ({ failure, survival, lists: areLists(failure, survival, table) }))
      .filter(({ survival, lists }) => lists || areUnits(failure, survival, table)),
  );
  if (pairs.length !== 1) return undefined;
  const [pair] = pairs;
  const asked = askedColumn(table);
  return !asked || asked === pair.failure || asked === pair.survival ? pair : undefined;
}

/** Each unit's own time, and 1 if it failed then. */
export function readSplitTimes(
  { reading }: Table,
  { failure, survival, lists }: SplitTimes,
): { data: Datum[]; failed: number[] } {
  Object.assign(reading.chosen, { column: failure.value, partner: survival.value });
  const [failedAt, runningAt] = [quote(failure.label), quote(survival.label)];
  if (lists) {
    const message = `${failedAt} and ${runningAt} are read as two lists, with a unit for each time in either.`;
    reading.doubts.push({ message, remedies: [AS_UNITS] });
  } else {
    reading.notes.push(
      `A unit with no time under ${failedAt} is still running, at its time under ${runningAt}.`,
    );
  }
  const units = reading.rows.flatMap((row) =>
    [failure, survival]
      .filter((column) => has(row, column))
      .slice(0, lists ? 2 : 1)
      .map((column) => ({ row, column })),
  );
  return {
    data: units.map(({ row, column }) => ({ row: row.number, cell: row.cells[column.index] })),
    failed: units.map(({ column }) => Number(column === failure)),
  };
}
