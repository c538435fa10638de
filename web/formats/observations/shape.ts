/** What a column looks like, whatever its heading says. */
import { fold } from '../text.ts';
import { marksMissing, roughNumber, wordOf } from './cells.ts';
import { dateOf, type DateOrder } from './dates.ts';
import { cellAt, type Cell, type Row } from './grid.ts';

/** A shape is told from this many rows at the start. */
const SAMPLE = 2000;
/** With fewer rows, counts may well go 1, 2, 3. */
const LEAST_SERIAL = 4;

export interface Shape {
  index: number;
  heading: string;
  /** The heading in lower case, with single spaces for its punctuation. */
  name: string;
  cells: Cell[];
  /** Those that are neither empty nor marked as missing, and their distinct words. */
  filled: Cell[];
  words: string[];
  /** If most filled cells are numbers, those. */
  numbers?: number[];
  /** They are whole, and from 0 up. */
  counts: boolean;
  /** They go up by one. If there are enough of them, they surely number the rows. */
  consecutive: boolean;
  serial: boolean;
  /** If they are dates, their times under each order of day and month that fits. */
  dates?: [DateOrder, number[]][];
}

export function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.filter((item) => test(item)).length * 2 > items.length;
}

export function steps(values: ArrayLike<number>): { rises: number; falls: number } {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1]) rises++;
    else if (values[i] < values[i - 1]) falls++;
  }
  return { rises, falls };
}

/** The kind of a label: "P12" and "Q3" are alike, and so are all dates of one style. */
export function patternOf(cell: Cell): string {
  return String(cell)
    .replace(/\d+([.,]\d+)?/g, '9')
    .replace(/\p{L}+/gu, (letters) => (letters.length > 1 ? 'w' : 'a'));
}

function datesIn(filled: Cell[]): Shape['dates'] {
  const fits = (['day-first', 'month-first'] as const).flatMap((order): [DateOrder, number[]][] => {
    if (!filled.slice(0, 3).some((cell) => dateOf(cell, order) !== undefined)) return [];
    const times = filled.map((cell) => dateOf(cell, order)).filter((time) => time !== undefined);
    return times.length * 2 > filled.length ? [[order, times]] : [];
  });
  const most = Math.max(...fits.map(([, times]) => times.length));
  return fits.length > 0 ? fits.filter(([, times]) => times.length === most) : undefined;
}

export function shapeOf(rows: Row[], index: number, heading: string): Shape {
  const cells = rows.slice(0, SAMPLE).map((row) => cellAt(row, { index }));
  const filled = cells.filter((cell) => cell !== '' && !marksMissing(cell));
  const dates = datesIn(filled);
  const found = dates ? [] : filled.map(roughNumber).filter((value) => value !== undefined);
  const numbers = found.length * 2 > filled.length ? found : undefined;
  const counts = !!numbers?.every((value) => Number.isInteger(value) && value >= 0);
  const consecutive =
    counts &&
    found.length === cells.length &&
    found.length > 1 &&
    found.every((value, i) => value === found[0] + i);
  return {
    ...{ index, heading, cells, filled, numbers, counts, consecutive, dates },
    name: fold(heading)
      .replace(/[^\p{L}\d%#]+/gu, ' ')
      .trim(),
    words: [...new Set(filled.map(wordOf))],
    serial: consecutive && found.length >= LEAST_SERIAL,
  };
}

/** Whether the column's dates run from the newest to the oldest, however they are read. */
export function datesFall({ dates = [], cells, filled }: Shape): boolean {
  if (filled.length < cells.length) return false;
  const trends = dates.map(([, times]) => steps(times));
  return (
    trends.some(({ rises, falls }) => rises === 0 && falls > 0) &&
    trends.every(({ falls }) => falls > 0)
  );
}

/** Whether equal cells stand together. */
export function repeatsInRuns({ cells, words }: Shape): boolean {
  return (
    cells.filter((cell, i) => i === 0 || wordOf(cell) !== wordOf(cells[i - 1])).length ===
    words.length
  );
}
