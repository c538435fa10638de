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
  /** What stood between the cells, if it was text with more than one column. */
  separator?: string;
  /** Every line of the text starts with a quotation mark. */
  quoted?: boolean;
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
  return table
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

/** A row may end before the column does. */
export function cellAt({ cells }: Row, { index }: { index: number }): Cell {
  return cells[index] ?? '';
}

/** The number of cells up to the last that is filled. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}
