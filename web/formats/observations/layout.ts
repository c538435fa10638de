/** Tells a table's titles, headings and totals from its data. */
import { listOf, quote } from '../error.ts';
import { formatExact } from '../format.ts';
import {
  isNumber,
  isOutcome,
  labelsSummary,
  marksMissing,
  mostly,
  startsLikeNumber,
  wordOf,
  yesOrNo,
} from './cells.ts';
import type { Choices } from './choices.ts';
import { widthOf } from './grid.ts';
import type { Cell, Row } from './grid.ts';

/** Headings are looked for among this many rows, and columns are judged by this many. */
const TOP = 40;
const SAMPLE = 1000;
const MAX_COLUMNS = 200;

/** Whether a word is known to be a value of yes-or-no data. */
export type WordTest = (word: string) => boolean;

export interface Layout {
  /** The rows above the data, the nearest last. */
  headings: Row[];
  data: Row[];
  /** What was left out, in sentences. */
  notes: string[];
}

/** The filled cells of each column in the first rows, without its sums. */
export function sampleColumns(rows: Row[]): Cell[][] {
  const sample = rows.slice(0, SAMPLE);
  const width = Math.min(MAX_COLUMNS, Math.max(0, ...sample.map(widthOf)));
  return Array.from({ length: width }, (_, column) =>
    sample
      .map(({ cells, sums }) => (sums?.includes(column) ? '' : (cells[column] ?? '')))
      .filter((cell) => cell !== ''),
  );
}

/** A test of whether a word, rather than heading this column of yes-or-no data, is one of its values. */
function wordTest(column: Cell[], alone: boolean, isKnown: WordTest): (cell: Cell) => boolean {
  const isYesOrNo = (cell: Cell): boolean => yesOrNo(cell) !== undefined;
  const body = column.slice(column.length >> 1);
  if (mostly(body, startsLikeNumber)) {
    // "y", "n" and "No" are also common names for columns of numbers.
    return (cell) => alone && String(cell).length > 1 && isYesOrNo(cell);
  }
  if (mostly(body, isYesOrNo)) return isYesOrNo;
  const words = column.map(wordOf);
  // "Pass" above a column of ticks is its heading.
  const ticked = !alone && words.slice(1).every((word) => /^[x✓✔✗✘√]$/.test(word));
  if (ticked && words.length > 1) return (cell) => wordOf(cell).length === 1;
  return (cell) => {
    const first = words.indexOf(wordOf(cell));
    if (first !== words.lastIndexOf(wordOf(cell))) return true;
    if (isYesOrNo(cell) && String(cell).length > 1) return true;
    return (
      (isYesOrNo(cell) || isOutcome(cell) || isKnown(wordOf(cell))) &&
      new Set(words.slice(first)).size <= 2
    );
  };
}

function filled({ cells }: Row): Cell[] {
  return cells.filter((cell) => cell !== '');
}

/** Whether a row of text can be a further heading under this one, rather than a faulty observation. */
function mayFollow(row: Row, above: Row): boolean {
  if (filled(above).length < filled(row).length) return true;
  if (filled(row).every((cell) => /^[([].*[)\]]$/.test(String(cell)))) return true;
  const apart = row.number > above.number + 1;
  if (filled(above).length === 1 && apart) return true;
  return (filled(above).length === 1 || apart) && !/\d/.test(row.cells.join(''));
}

/** The number of rows above the data. In doubt a row is data, and gets a message if it is bad. */
function countHeadings(rows: Row[], yesNo: WordTest | false): number {
  const columns = sampleColumns(rows);
  const isWord = yesNo
    ? columns.map((column) => wordTest(column, columns.length === 1, yesNo))
    : [];
  const isValue = (cell: Cell, column: number): boolean =>
    cell !== '' && (isNumber(cell) || marksMissing(cell) || (isWord[column]?.(cell) ?? false));
  // "#" heads a column of row numbers.
  const isText = ({ cells }: Row): boolean =>
    !cells.some((cell, i) => cell !== '#' && (isValue(cell, i) || startsLikeNumber(cell)));

  /** Whether row i is a title, or a detail such as "Plots: 12", above a header in row j. */
  const isPreamble = (i: number, j: number): boolean => {
    const { cells, number } = rows[i];
    const first = cells.findIndex((cell) => cell !== '');
    if (/^#( |$)|:$/.test(String(cells[first])) || !cells.some(isValue)) return true;
    const apart = rows[j].number - number > j - i;
    return (
      !isValue(cells[first], first) && (apart || filled(rows[i]).length < filled(rows[j]).length)
    );
  };

  let count = 0;
  rows.slice(0, TOP).forEach((row, index) => {
    if (!isText(row) || !rows.slice(0, index).every((_, above) => isPreamble(above, index))) return;
    const afterDetail = index > 0 && /:$/.test(String(rows[index - 1].cells[0]));
    if (count === 0 || afterDetail || mayFollow(row, rows[count - 1])) count = index + 1;
  });
  if (count !== 1 || rows[1]?.number !== rows[0].number + 1) return count;
  // A label with nothing over the values just below it may be a row whose value is missing.
  const over = rows[1].cells.flatMap((cell, i) => (isValue(cell, i) ? [rows[0].cells[i]] : []));
  return over.length > 0 && !over.some(Boolean) ? 0 : 1;
}

function span(rows: Row[]): string {
  const [first, last] = [rows[0]?.number, rows.at(-1)?.number];
  return first === last ? `Row ${first} is` : `Rows ${first} to ${last} are`;
}

/** "Row 4 is", or "Rows 4, 7 and 9 are", with no more than a few numbers. */
export function nameRows(rows: Row[]): string {
  if (rows.length === 1) return span(rows);
  const numbers = rows.slice(0, 6).map(({ number }) => String(number));
  const more = rows.length > 6 ? [`${formatExact(rows.length - 6)} more`] : [];
  return `Rows ${listOf([...numbers, ...more], 'and')} are`;
}

/** `yesNo` is false unless the data may be words. */
export function findLayout(
  all: Row[],
  yesNo: WordTest | false,
  { firstRow, lastRow }: Choices,
): Layout {
  const rows = lastRow === undefined ? all : all.filter((row) => row.number <= lastRow);
  const top =
    firstRow === undefined
      ? countHeadings(rows, yesNo)
      : rows.filter((row) => row.number < firstRow).length;
  const end = Math.max(top, rows.findLastIndex(({ cells }) => !cells.some(labelsSummary)) + 1);
  const [headings, data, totals] = [rows.slice(0, top), rows.slice(top, end), rows.slice(end)];
  const notes: string[] = [];
  if (headings.length > 0) {
    const last = quote(headings.at(-1)?.cells.filter(String).join(', ') ?? '');
    notes.push(
      `${span(headings)} read as ${top > 1 ? 'headings, ending with' : 'a heading:'} ${last}.`,
    );
  }
  const before = headings.at(-1)?.number ?? (data[0]?.number ?? 1) - 1;
  const empty = (data.at(-1)?.number ?? 0) - before - data.length;
  if (empty > 0) notes.push(`${empty} empty ${empty === 1 ? 'row is' : 'rows are'} left out.`);
  if (totals.length > 0) notes.push(`${span(totals)} left out as totals.`);
  if (all.length > rows.length) notes.push(`${span(all.slice(rows.length))} left out, as asked.`);
  return { headings, data, notes };
}
