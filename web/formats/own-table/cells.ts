/** The lines of an own table, and the numbers in their cells. */
import Papa from 'papaparse';
import { FormatError, quote } from '../error.ts';
import { parseNumber } from '../number.ts';

/** Sampling standards print # or * where a decision is not yet allowed. */
const NO_LIMIT = /^(|-+|[–—−#*]|none|never|null|n\/?a)$/i;
const ALWAYS = /^(always|any( time)?|∞)$/i;
const RANGE = /^(\d+) ?(?:[-–]|to) ?(\d+)$/;
const ONWARD = /^(\d+) ?(?:\+|or more)$/i;

export const DELIMITERS = ['\t', ';', '|', ','];

export interface Line {
  /** As it is on the screen. */
  number: number;
  text: string;
}

export type LimitName = 'low' | 'high' | 'innerLow' | 'innerHigh';

/** A row's cells by their meaning. `key` is what the table goes by: n, a total, or failures. */
export type Cells = { row: number; key: string } & Partial<Record<LimitName, string>>;

export function fail(row: number, problem: string): never {
  throw new FormatError(`Row ${row}: ${problem}`);
}

export function splitAt(line: string, delimiter: string): string[] {
  const bare = delimiter === '|' ? line.replace(/^\s*\||\|\s*$/g, '') : line;
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(bare, { delimiter }).data[0] ?? [])
    : bare.split(delimiter);
  return cells.map((cell) => cell.trim());
}

export function splitAtSpaces(line: string): string[] {
  return line.match(/\d+ or more|\S+/gi) ?? [];
}

/** Splits at the first separator in use; a comma counts only where spaces do not make enough cells. */
export function splitLine(line: string, width: number): string[] {
  const words = splitAtSpaces(line);
  const spaced = words.length === width && !words.some((word) => /^,|,$/.test(word));
  const delimiter = DELIMITERS.find((mark) => line.includes(mark) && !(spaced && mark === ','));
  if (delimiter === undefined) return words;
  const cells = splitAt(line, delimiter);
  // A selection in a spreadsheet often takes in an empty column on either side.
  while (cells.length > width && cells.at(-1) === '') cells.pop();
  const firstFilled = cells.findIndex((cell) => cell !== '');
  return cells.slice(Math.max(0, Math.min(firstFilled, cells.length - width)));
}

function numberIn(cell: string, row: number): number {
  const reading = parseNumber(cell);
  return reading.ok ? reading.value : fail(row, reading.message);
}

/** The first and the last of "4", "4-7" or, where `onward` allows it, "4 or more". */
export function rangeIn({ key, row }: Cells, what: string, onward?: boolean): [number, number] {
  if (key === '') fail(row, `${what} is missing.`);
  const open = onward && ONWARD.exec(key);
  if (open) return [Number(open[1]), Infinity];
  const range = RANGE.exec(key);
  const [first, last] = [1, 2].map((end) => numberIn(range?.[end] ?? key, row));
  if (last < first) fail(row, `the range ${quote(key)} must run upward.`);
  return [first, last];
}

/** Null for no limit. Where `always` allows it, that word is Infinity. */
export function limitIn(cells: Cells, name: LimitName, always?: boolean): number | null {
  const cell = cells[name] ?? '';
  if (always && ALWAYS.test(cell)) return Infinity;
  if (NO_LIMIT.test(cell)) return null;
  if (/\d/.test(cell)) return numberIn(cell, cells.row);
  return fail(cells.row, `${quote(cell)} is not a limit. Write a number, or - for no limit.`);
}
