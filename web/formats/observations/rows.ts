/** Which rows a Reading uses. Every other row is set aside for a reason, or stops the reading. */
import { groupBy } from '../group-by.ts';
import { MAX_OBSERVATIONS } from '../entries.ts';
import { quote } from '../error.ts';
import { isDash, wordOf } from './cells.ts';
import { Unreadable } from './choices.ts';
import { cellAt, tooManyCells, widthOf, type Grid, type Row } from './grid.ts';
import { IGNORE, type Reading } from './reading.ts';
import type { Column } from './table.ts';

export const REASONS = {
  after: 'after the last row',
  repeated: 'a repeated heading',
  total: 'a total',
  hidden: 'hidden',
  unselected: 'not selected',
  empty: 'no value',
};

export type Reason = keyof typeof REASONS;

export interface Selection {
  rows: Row[];
  /** The numbers of the rows that are left out. Those above the first row are titles. */
  aside: Map<Reason, number[]>;
}

/** The heading over each column. */
export function headingsOf({ rows }: Grid, { headerRow, rowNames }: Partial<Reading>): string[] {
  const header = rows.find(({ number }) => number === headerRow)?.cells ?? [];
  return [...(rowNames ? [''] : []), ...header.map(String)];
}

/** So that a saved Reading never reads a column that has moved. */
function checkHeadings(grid: Grid, reading: Reading, used: Column[]): void {
  const headings = headingsOf(grid, reading);
  for (const { index, heading } of reading.headerRow ? used : []) {
    const found = headings[index] ?? '';
    if (wordOf(found) === wordOf(heading)) continue;
    throw new Unreadable(
      `Row ${reading.headerRow}: The reading expects ${quote(heading)} over column ${index + 1}, but finds ${quote(found)}.`,
    );
  }
}

/** In a lone column, an empty line between values is an empty cell. */
function withEmptyRows(rows: Row[]): Row[] {
  return rows.flatMap((row, i) => {
    const before = rows[i - 1]?.number ?? row.number;
    const length = Math.max(0, row.number - before - 1);
    return [...Array.from({ length }, (_, k) => ({ number: before + k + 1, cells: [''] })), row];
  });
}

export function selectRows(grid: Grid, reading: Reading, columns: Column[]): Selection {
  const { firstRow, lastRow = Infinity, where = [], skipLabels = [] } = reading;
  const used = columns.filter(({ role }) => role !== IGNORE);
  const values = used.filter(({ role }) => role === 'value');
  checkHeadings(grid, reading, used);
  const top = grid.rows.slice(0, 100).filter(({ number }) => number < firstRow);
  const repeats = (row: Row): boolean =>
    top.some(
      ({ cells }) =>
        cells[0] === row.cells[0] && cells.every((cell, i) => cell === (row.cells[i] ?? '')),
    );
  const selecting = [...groupBy(where, ({ column }) => column - 1)];
  const selected = (row: Row): boolean =>
    selecting.every(([index, wanted]) =>
      wanted.some(({ value }) => wordOf(value) === wordOf(cellAt(row, { index }))),
    );
  const nothing = (row: Row, column: Column): boolean => {
    const cell = cellAt(row, column);
    return cell === '' ? reading.blank === 'skip' : reading.dash === 'skip' && isDash(cell);
  };

  function reasonAgainst(row: Row): Reason | undefined {
    if (row.number > lastRow) return 'after';
    if (repeats(row)) return 'repeated';
    if (row.sums && used.some(({ index }) => row.sums?.includes(index))) return 'total';
    if (skipLabels.length > 0 && row.cells.some((cell) => skipLabels.includes(wordOf(cell))))
      return 'total';
    if (row.hidden && reading.hidden !== 'include') return 'hidden';
    if (!selected(row)) return 'unselected';
    return values.length > 0 && values.every((column) => nothing(row, column))
      ? 'empty'
      : undefined;
  }

  const selection: Selection = { rows: [], aside: new Map() };
  const lone = columns.length === 1 && reading.blank === 'zero';
  for (const row of lone
    ? withEmptyRows(grid.rows.filter(({ number }) => number >= firstRow))
    : grid.rows) {
    if (row.number < firstRow) continue;
    const reason = reasonAgainst(row);
    if (reason) {
      const numbers = selection.aside.get(reason) ?? [];
      selection.aside.set(reason, numbers);
      numbers.push(row.number);
    } else if (row.cells.length > columns.length && widthOf(row) > columns.length) {
      throw new Unreadable(
        `Row ${row.number}: It has ${widthOf(row)} cells, but the table has ${columns.length}. Put quotation marks around a value that holds the separator.`,
        { place: { row: row.number } },
      );
    } else selection.rows.push(row);
  }
  if (selection.rows.length > MAX_OBSERVATIONS) throw tooManyCells();
  if (reading.order === 'newest-first') selection.rows.reverse();
  return selection;
}
