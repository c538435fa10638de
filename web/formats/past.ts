/** Looks already made, as one line of text: "13 3 -; 28 7 15". */
import * as v from 'valibot';
import type { Looks } from '../solver/index.ts';
import { FormatError, quote } from './error.ts';
import { parseNumber } from './number.ts';
import { looksSchema } from './plan.ts';

const NO_LIMIT = /^([-–—−]|none|null)$/i;
const HOW =
  'Write each look as its size, its low limit and its high limit, with - for no limit, as in “13 3 -; 28 7 15”. A two-sided look may have its two inner limits between them.';

function fromJson(text: string): Looks {
  try {
    return v.parse(looksSchema, JSON.parse(text));
  } catch (cause) {
    throw new FormatError('As JSON, the past looks need the lists n, low and high.', { cause });
  }
}

function readLook(row: string): (number | null)[] {
  const cells = row.split(/\s+/).map((cell, column) => {
    if (column > 0 && NO_LIMIT.test(cell)) return null;
    const reading = parseNumber(cell);
    return reading.ok ? reading.value : NaN;
  });
  if (![3, 5].includes(cells.length) || cells.includes(NaN)) {
    throw new FormatError(`${quote(row)} is not a look. ${HOW}`);
  }
  return cells;
}

/** Reads rows parted by semicolons or line ends, or a plan's columns as JSON. Throws FormatError. */
export function parsePast(text: string): Looks {
  if (text.trimStart().startsWith('{')) return fromJson(text);
  const rows = text
    .split(/[;\r\n]/)
    .map((row) => row.trim())
    .filter(Boolean)
    .map(readLook);
  if (rows.length === 0) throw new FormatError(HOW);
  const column = (index: number): (number | null)[] => rows.map((row) => row.at(index) ?? null);
  const inner = (index: number): (number | null)[] =>
    rows.map((row) => (row.length > 3 ? row[index] : null));
  return {
    n: column(0) as number[],
    low: column(1),
    high: column(-1),
    ...(rows.some((row) => row.length > 3) && { innerLow: inner(2), innerHigh: inner(3) }),
  };
}

/** Text that parsePast reads as exactly these looks. */
export function writePast({ n, low, high, cut, innerLow, innerHigh }: Looks): string {
  if (cut) return JSON.stringify({ n, low, high, cut });
  const columns = [n, low, ...(innerLow && innerHigh ? [innerLow, innerHigh] : []), high];
  return n.map((_, look) => columns.map((column) => column[look] ?? '-').join(' ')).join('; ');
}
