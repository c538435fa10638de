/** Splits pasted text, CSV or TSV into cells. */
import Papa from 'papaparse';
import { MAX_OBSERVATIONS } from '../entries.ts';
import { FormatError } from '../error.ts';
import { countOf } from '../text.ts';
import { Unreadable } from './choices.ts';
import { filledRows, MAX_CELLS, MAX_ROWS, tooManyCells, type Grid, type Row } from './grid.ts';
import type { Reading, Separator } from './reading.ts';

/** A single column goes through the CSV parser too, for its quotation marks. */
export const MARKS = { tab: '\t', semicolon: ';', bar: '|', comma: ',', space: ' ', none: '\x1f' };

export const DECLARED = /^"?sep=([\t;|,])"?(?=\n)/i;

/** What Python and R print around a list, and R's [12] at the start of each line. */
const AROUND_LIST =
  /^ *\[\d+\](?= )|^ *(?:[\w.]+ *(?:<-|=) *)?(?:[\w.]*\()?\[?|(?:\], *dtype=\w+)?[\])]+ *$/gm;

/** With one kind of line end. The fences around copied code are blanked, so rows keep their numbers. */
export function plainLines(raw: string): string {
  if (raw.includes('\0')) {
    throw new FormatError('This is not a table. Save the data as CSV, TSV or .xlsx.');
  }
  const text = raw.replace(/^\ufeff/, '').replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n');
  if (countOf(text, '\n') > MAX_ROWS) throw tooManyCells();
  return text.replace(/^```\w*$/gm, '').replaceAll('\x1a', '');
}

function parse(text: string, mark: string, quotes: Reading['quotes']): Papa.ParseResult<string[]> {
  const options = {
    delimiter: mark,
    newline: '\n' as const,
    fastMode: quotes === 'text' || undefined,
  };
  if (mark === ' ') return Papa.parse(text.replace(/^ +/gm, '').replace(/ +/g, ' '), options);
  // A quotation mark only opens a cell directly after the separator.
  return Papa.parse(text.includes(' "') ? text.replaceAll(`${mark} "`, `${mark}"`) : text, options);
}

export function splitLine(line: string, mark: string): string[] {
  return (parse(line, mark, 'enclose').data[0] ?? []).map((cell) => cell.trim());
}

/** Each item is a row, with the number of its line. Lines above `firstRow` stay whole. */
function itemRows(text: string, item: RegExp, firstRow: number): Row[] {
  let count = 0;
  while (item.test(text)) if (++count > MAX_OBSERVATIONS) throw tooManyCells();
  return text.split('\n').flatMap((line, index) => {
    const items = index + 1 < firstRow ? [line.trim()] : (line.match(item) ?? []);
    return items
      .map((each) => ({
        number: index + 1,
        cells: [each.trim().replace(/^(['"])(.*)\1$|(?<=\d)L$/, '$2')],
      }))
      .filter(({ cells }) => cells[0] !== '');
  });
}

/** Where no quotation mark encloses anything. Equal lines share their cells, which saves memory. */
function plainRows(text: string, mark: string): Row[] {
  const rows: Row[] = [];
  const known = new Map<string, string[]>();
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length + 1;
    const line = text.slice(start, end - 1);
    const cells = known.get(line) ?? line.split(mark).map((cell) => cell.trim());
    if (known.size < 1000) known.set(line, cells);
    if (cells.some((cell) => cell !== '')) rows.push({ number, cells });
    start = end;
  }
  return rows;
}

function tableRows(text: string, separator: keyof typeof MARKS, quotes: Reading['quotes']): Grid {
  const mark = MARKS[separator];
  if (countOf(text, mark) > MAX_CELLS) throw tooManyCells();
  if (mark !== ' ' && (quotes === 'text' || !text.includes('"')))
    return { rows: plainRows(text, mark) };
  const { data, errors } = parse(text, mark, quotes);
  for (const { code, row = 0 } of errors) {
    const fault =
      code === 'MissingQuotes' ? 'is opened and not closed' : 'closes in the middle of a cell';
    throw new Unreadable(`Row ${row + 1}: A quotation mark ${fault}.`, {
      remedies: [{ when: 'such marks are dittos or inches', choices: { quotes: 'text' } }],
    });
  }
  let joined: number | undefined;
  for (const [row, cells] of data.entries()) {
    for (const [column, cell] of cells.entries()) {
      if (cell.includes('\n') && cell.includes(mark, cell.indexOf('\n'))) joined ??= row + 1;
      cells[column] = cell.trim();
    }
  }
  return { rows: filledRows(data), joined };
}

/** `lines` come from `plainLines`. */
export function splitText(
  lines: string,
  { separator = 'none', quotes, firstRow = 1 }: { separator?: Separator } & Partial<Reading>,
): Grid {
  const text = lines.replace(DECLARED, '');
  if (separator === 'symbols') return { rows: itemRows(text, /[^\s,;]/gu, firstRow) };
  if (separator !== 'list') return tableRows(text, separator, quotes);
  const mark = ['\t', ';', ','].find((each) => text.includes(each));
  if (countOf(text, mark ?? ' ') > 2 * MAX_OBSERVATIONS) throw tooManyCells();
  const item = mark ? new RegExp(`[^${mark}\n]+`, 'g') : /"[^"\n]*"|\S+/g;
  return { rows: itemRows(text.replace(AROUND_LIST, ''), item, firstRow) };
}
