import { MAX_OBSERVATIONS } from '../entries.ts';
import { FormatError } from '../error.ts';
import { formatExact } from '../format.ts';
import { MEGABYTE } from '../text.ts';

/** Text is trimmed, and '' is an empty cell. Only a workbook has cells that are numbers already. */
export type Cell = string | number;

export interface Row {
  /** The number that a spreadsheet or an editor shows beside it. */
  number: number;
  cells: Cell[];
  /** In a workbook: the row is hidden or filtered out. */
  hidden?: true;
  /** In a workbook: the columns in which a formula sums up the other cells of that column. */
  sums?: number[];
}

/** A table without its empty rows. */
export interface Grid {
  rows: Row[];
  /** In text: the first row in which quotation marks join lines that look like rows of their own. */
  joined?: number;
  /** In a workbook: the indices of its hidden columns, and the top row and column of merged cells. */
  hiddenColumns?: number[];
  merged?: { row: number; column: number }[];
  /** In a workbook: the columns with formulas whose result of 0 may never have been calculated. */
  zeroed?: number[];
}

/** Hears how much of a long job is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** The progress of a step that takes the whole job from one fraction to another. */
export function partOf(whole: Progress, from: number, to: number): Progress {
  return (fraction) => whole(from + Math.min(1, fraction) * (to - from));
}

export const MAX_DATA_BYTES = 10 * MEGABYTE;
/** Room for headings, and all that a worksheet can hold. */
export const MAX_ROWS = 1_048_576;
export const MAX_CELLS = 5_000_000;

export function tooManyCells(): FormatError {
  return new FormatError(
    `The table is too large: the limits are ${formatExact(MAX_OBSERVATIONS)} rows and ${formatExact(MAX_CELLS)} cells. Keep only the column of observations.`,
  );
}

export function filledRows(table: Cell[][]): Row[] {
  const rows: Row[] = [];
  for (const [index, cells] of table.entries()) {
    if (cells.some((cell) => cell !== '')) rows.push({ number: index + 1, cells });
  }
  return rows;
}

/** Rows and columns change places. */
export function transposed({ rows }: Grid): Grid {
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  if (width > MAX_ROWS || width * (rows.at(-1)?.number ?? 0) > MAX_CELLS) throw tooManyCells();
  const table = Array.from({ length: width }, (_, index) => {
    const cells = Array<Cell>(rows.at(-1)?.number ?? 0).fill('');
    for (const row of rows) cells[row.number - 1] = cellAt(row, { index });
    return cells;
  });
  return { rows: filledRows(table) };
}

/** A is 0, and AA is 26. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

/** A row may end before the column does. */
export function cellAt({ cells }: Row, { index }: { index: number }): Cell {
  return cells[index] ?? '';
}

/** The number of cells up to the last that is filled. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
