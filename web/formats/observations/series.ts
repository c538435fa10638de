/** A column of observations, of batches or of running totals. */
import type { Entry } from '../../solver/index.ts';
import { entryProblem, MAX_OBSERVATIONS, sizeOf } from '../entries.ts';
import { quote } from '../error.ts';
import { families, isTimed } from '../families.ts';
import { formatExact } from '../format.ts';
import { BadRow, offering } from './choices.ts';
import type { Remedy, Unreadable } from './choices.ts';
import { chooseColumn, expectsYesOrNo } from './choose-column.ts';
import { ALL, namedColumn } from './columns.ts';
import type { Column } from './columns.ts';
import { batchRemedy, doubtsAbout, risingSteps, RUNNING_TOTALS, sumRemedy } from './doubts.ts';
import { countsFailures, fillNoFailures } from './failure-counts.ts';
import { cellAt, tooManyCells, widthOf } from './grid.ts';
import { suggests } from './headings.ts';
import { difference, numberReader, readCells } from './numbers.ts';
import { readOutcomes } from './outcomes.ts';
import type { Coding } from './outcomes.ts';
import { cellsOf, checkWidths, dropSums } from './table.ts';
import type { Datum, Table } from './table.ts';

/** The column of sizes, if each row is a batch. */
export function sizeColumnOf({ columns, choices, reading }: Table): Column | undefined {
  if (choices.sizeColumn === undefined) return undefined;
  const column = namedColumn(columns, choices.sizeColumn, 'sizeColumn');
  reading.chosen.sizeColumn = column.value;
  return column;
}

/** The cells of the observations, and their column unless every cell is one. */
export function observedCells(
  table: Table,
  taken: (Column | undefined)[],
): { data: Datum[]; column?: Column } {
  const { reading } = table;
  const chosen = chooseColumn(
    table,
    taken.filter((column) => !!column),
  );
  const column = chosen === ALL ? undefined : chosen;
  reading.chosen.column = column?.value ?? ALL;
  dropSums(table, column);
  if (column) checkWidths(table);
  const data = column
    ? cellsOf(table, column, 'column')
    : reading.rows.flatMap((row) =>
        row.cells.slice(0, widthOf(row)).map((cell) => ({ row: row.number, cell })),
      );
  if (data.length > MAX_OBSERVATIONS) throw tooManyCells();
  return { data, column };
}

/** What each row adds to a running total. */
export function steps(totals: number[], data: Datum[], mayFall: boolean): number[] {
  return totals.map((total, i) => {
    const before = totals[i - 1] ?? 0;
    if (total >= before || mayFall) return difference(total, before);
    const problem = `A running total cannot fall, but ${formatExact(total)} follows ${formatExact(before)}.`;
    throw new BadRow(data[i].row, problem);
  });
}

export function readWholeNumbers(table: Table, data: Datum[], what: string): number[] {
  const read = numberReader(data, table);
  return readCells(data, (cell) => {
    const number = read(cell);
    if (typeof number === 'number' && Number.isSafeInteger(number) && number >= 0) return number;
    return `${what} must be a whole number, not ${quote(String(cell))}.`;
  });
}

export function readSizes(table: Table, column: Column): number[] {
  const data = fillNoFailures(table, column, cellsOf(table, column, 'sizeColumn'));
  const sizes = readWholeNumbers(table, data, 'The size of a batch');
  const { cumulative, cumulativeSizes } = table.choices;
  if (cumulativeSizes) return steps(sizes, data, false);
  const enough = cumulative || suggests(column, 'running') ? 2 : 4;
  // A count of failures so far stands still in most rows, so its blanks tell nothing.
  const rises = countsFailures(column)
    ? risingSteps(sizes.filter((size) => size > 0)) >= enough
    : sizes.length >= enough && risingSteps(sizes) === sizes.length;
  if (rises) {
    table.reading.doubts.push({
      message: 'The sizes only rise, but each is read as the size of one batch.',
      remedies: [
        {
          when: 'they count the observations so far',
          label: 'Read the sizes as running totals',
          choices: { cumulativeSizes: true },
        },
      ],
    });
  }
  return sizes;
}

/** One entry for each row, unless it adds nothing. The first that the family cannot have is named. */
export function toEntries(
  table: Table,
  data: Datum[],
  totals: number[],
  sizes?: number[],
): Entry[] {
  const entries: Entry[] = [];
  let n = 0;
  totals.forEach((total, i) => {
    const size = sizes?.[i] ?? 1;
    if (size === 0 && total === 0) return;
    const entry = size === 1 ? total : { total, size };
    const problem = entryProblem(table, n, entry);
    if (problem) throw new BadRow(data[i].row, problem);
    n += sizeOf(entry);
    entries.push(entry);
  });
  if (entries.length < totals.length && !isTimed(table.model)) {
    table.reading.notes.push('Batches of no observations are left out.');
  }
  return entries;
}

/** The numbers in the cells, or what each adds if they are running totals. */
export function readAmounts(table: Table, data: Datum[]): number[] {
  const values = readCells(data, numberReader(data, table));
  if (!table.choices.cumulative) return values;
  return steps(values, data, families[table.model.family].values === 'measurement');
}

/** A form's last rows may be numbered, and not yet filled in. */
function unfilledRemedy({ row }: Unreadable, column: Column | undefined, table: Table): Remedy[] {
  const { rows } = table.reading;
  if (!column || families[table.model.family].values === 'lifetime') return [];
  const last = rows.findLastIndex((each) => cellAt(each, column) !== '');
  if (last < 0 || row === undefined || rows[last + 1]?.number !== row) return [];
  const lastRow = rows[last].number;
  return [
    {
      when: `the data end at row ${lastRow}`,
      label: `End at row ${lastRow}`,
      choices: { lastRow },
    },
  ];
}

/** Reads the one column that a plan needs, with its sizes. Those `taken` hold something else. */
export function readSeries(table: Table, coding: Coding, taken: Column[] = []): Entry[] {
  const sizeColumn = sizeColumnOf(table);
  let [column, values]: [Column | undefined, number[]] = [undefined, []];
  const read = (): Entry[] => {
    const observed = observedCells(table, [sizeColumn, ...taken]);
    const { data } = observed;
    column = observed.column;
    values = expectsYesOrNo(table) ? readOutcomes(data, coding, table) : readAmounts(table, data);
    const entries = toEntries(table, data, values, sizeColumn && readSizes(table, sizeColumn));
    if (column) table.reading.doubts.push(...doubtsAbout(values, column, table));
    return entries;
  };
  return offering(read, (error) => {
    const rises = !table.choices.cumulative && values[0] >= 0 && risingSteps(values) > 2;
    return [
      ...sumRemedy(values, table),
      ...unfilledRemedy(error, column, table),
      ...(expectsYesOrNo(table) ? batchRemedy(table, column) : []),
      ...(rises ? [RUNNING_TOTALS] : []),
    ];
  });
}
