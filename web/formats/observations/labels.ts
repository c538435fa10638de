/** Columns that only name or date their rows, and so cannot change what a row means. */
import { isNumber, mostly } from './cells.ts';
import { countsRows, holdsCounts, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { cellAt } from './grid.ts';
import type { Row } from './grid.ts';
import { suggests } from './headings.ts';
import type { Table } from './table.ts';

const DATE =
  /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b|^\d{1,2}[ -]\p{L}{3,}|^\p{L}{3,}\.? \d{1,2}, \d{4}/u;

function holdsDates({ sample }: Column): boolean {
  return mostly(sample, (cell) => DATE.test(String(cell)));
}

export function tellsWhen(column: Column): boolean {
  return holdsDates(column) || suggests(column, 'date', 'period');
}

export function allDiffer(column: Column): boolean {
  return wordsIn(column).length === column.sample.length;
}

/** Whether some rows have nothing in it, and some have. */
export function hasGaps(column: Column, { reading }: Table): boolean {
  return column.sample.length > 0 && reading.rows.some((row) => cellAt(row, column) === '');
}

export function isLabel(column: Column, table: Table): boolean {
  if (column.sample.length === 0) return true;
  if (hasGaps(column, table)) return false;
  if (tellsWhen(column) || suggests(column, 'subject', 'background')) return true;
  if (countsRows(column)) return column.index === 0 || suggests(column, 'index');
  const codes = column.sample.every((cell) => !isNumber(cell) && /\d/.test(String(cell)));
  return codes && allDiffer(column);
}

/** The columns that the reading has not used so far. */
export function unusedColumns({ columns, reading }: Table): Column[] {
  const used = Object.values(reading.chosen);
  return columns.filter(({ value }) => !used.includes(value));
}

/** The column that names the units of a life test: by its heading, or as a first column of names. */
export function unitColumnOf(table: Table): Column | undefined {
  const unused = unusedColumns(table);
  const namesThings = (column: Column): boolean =>
    column.index === 0 &&
    column.names.length > 0 &&
    allDiffer(column) &&
    (holdsCounts(column) ? countsRows(column) : !column.sample.some(isNumber)) &&
    !tellsWhen(column) &&
    !suggests(column, 'failure', 'sequence', 'clock');
  return unused.find((column) => suggests(column, 'unit')) ?? unused.find(namesThings);
}

/** The first name that stands in more than one of these rows. */
export function firstRepeat(column: Column, rows: Row[]): string | undefined {
  const seen = new Set<string>();
  return rows
    .map((row) => String(cellAt(row, column)))
    .find((name) => name !== '' && seen.size === seen.add(name).size);
}
