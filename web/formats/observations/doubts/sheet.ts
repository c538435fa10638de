/** Doubts about the sheet itself: what is hidden, merged, joined, blank or left out. */
import { coreOf } from '../../../models/index.ts';
import { describeRows } from '../apply.ts';
import { isDash } from '../cells.ts';
import type { Doubt } from '../choices.ts';
import { several } from '../form.ts';
import { cellAt } from '../grid.ts';
import { IGNORE } from '../reading.ts';
import { nameOf, type Table } from '../table.ts';

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function* hidden({ grid, reading, aside, columns }: Table): Generator<Doubt> {
  const remedies = [{ when: 'they belong to the run', choices: { hidden: 'include' as const } }];
  const rows = aside.get('hidden');
  if (rows) {
    const message = `${capitalised(describeRows(rows))} ${rows.length > 1 ? 'are' : 'is'} hidden or filtered out, and left out here.`;
    yield { kind: 'hidden', message, remedies };
  }
  const read = columns.filter(({ role }) => role !== IGNORE).map(({ index }) => index);
  const near = (index: number): boolean => read.some((each) => Math.abs(each - index) <= 1);
  const column = columns.find(({ index }) => grid.hiddenColumns?.includes(index) && near(index));
  if (column) {
    const fate = column.role === IGNORE ? 'left out' : 'read';
    yield {
      kind: 'hidden',
      message: `${capitalised(nameOf(column))} is hidden, and is ${fate} here.`,
      remedies,
    };
  }
  const merged = grid.merged?.find(
    ({ row, column: index }) => row >= reading.firstRow && read.includes(index),
  );
  if (merged) {
    const message = `Row ${merged.row} has merged cells under ${nameOf(columns[merged.column])}. A label counts for each of their rows, and a number once.`;
    yield { kind: 'merged', message, remedies: [] };
  }
  const zeroed = columns.find(({ index }) => read.includes(index) && grid.zeroed?.includes(index));
  if (zeroed) {
    const message = `Formulas under ${nameOf(zeroed)} have the result 0, which may only mean that they were never calculated. Recalculate the file fully, and save it.`;
    yield { kind: 'formulas', message, remedies: [] };
  }
}

function* gaps(table: Table): Generator<Doubt> {
  const { rows, reading, columns } = table;
  const read = columns.filter(({ role }) => role === 'value' || role === 'rest');
  const ways = (mark: string, choice: string): Doubt['remedies'] => [
    { when: `${mark} means none`, choices: { [choice]: 'zero' } },
    { when: `${mark} means that nothing was observed`, choices: { [choice]: 'skip' } },
  ];
  if (
    reading.dash === 'zero' &&
    rows.some((row) => read.some((column) => isDash(cellAt(row, column))))
  ) {
    yield {
      kind: 'dashes',
      message: 'A dash is read as 0, but may be a missing value.',
      remedies: ways('a dash', 'dash'),
    };
  }
  if (
    reading.blank === 'zero' &&
    rows.some((row) => read.some((column) => cellAt(row, column) === ''))
  ) {
    yield {
      kind: 'blanks',
      message: 'An empty cell is read as 0, but may be a missing value.',
      remedies: ways('a blank', 'blank'),
    };
  }
  const counted =
    coreOf(table.context.model).statistic.whole &&
    columns.length === 1 &&
    !read[0]?.ones?.some((word) => word !== '1');
  if (!counted || reading.blank || reading.separator === 'list' || reading.separator === 'symbols')
    return;
  if (
    table.aside.size === 0 &&
    Math.abs(rows[rows.length - 1].number - rows[0].number) < rows.length
  )
    return;
  const left = new Set([...table.aside.values()].flat());
  const numbers = table.grid.rows
    .map(({ number }) => number)
    .filter((number) => number >= reading.firstRow && number <= (reading.lastRow ?? Infinity));
  const jumps = numbers.map((number, i) =>
    i === 0 || left.has(number) ? 1 : number - numbers[i - 1],
  );
  const empty = jumps.reduce((sum, jump) => sum + jump - 1, 0);
  const doubleSpaced = numbers.length > 3 && jumps.slice(1).every((jump) => jump === 2);
  if (empty > 0 && !doubleSpaced) {
    const message = `${several(empty, 'empty row')} among the values ${empty > 1 ? 'are' : 'is'} left out, but a blank may mean 0.`;
    yield { kind: 'blanks', message, remedies: ways('a blank', 'blank') };
  }
}

export function* sheetDoubts(table: Table): Generator<Doubt> {
  yield* hidden(table);
  yield* gaps(table);
  const { joined } = table.grid;
  if (joined) {
    yield {
      kind: 'quotes',
      message: `In row ${joined}, a quotation mark joins several lines into one cell.`,
      remedies: [
        { when: 'such marks are dittos or inches', choices: { quotes: 'text' } },
        { when: 'it is one cell', choices: { quotes: 'enclose' } },
      ],
    };
  }
  const after = table.aside.get('after')?.length;
  if (after) {
    const message = `${several(after, 'row')} after row ${table.reading.lastRow} ${after > 1 ? 'are' : 'is'} left out, and may be new data.`;
    yield { kind: 'last-row', about: `${after} after`, message, remedies: [] };
  }
}
