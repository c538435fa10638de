import Papa from 'papaparse';
import { FormatError, quote } from '../error.ts';
import { numberWith } from '../number.ts';
import { countOf } from '../text.ts';
import { isNumber, isQuantity, looksLikeValue, mostly } from './cells.ts';
import { BadRow, Unclear } from './choices.ts';
import type { Choices } from './choices.ts';
import { filledRows, MAX_CELLS, MAX_ROWS, tooManyCells } from './grid.ts';
import type { Grid } from './grid.ts';

/** Stands for "no separator" when a single column goes through the CSV parser for its quotes. */
const NONE = '\x1f';
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;

function split(text: string, separator: string): Papa.ParseResult<string[]> {
  if (separator === ' ') {
    const spaced = text.replace(/^ +/gm, '').replace(/ +/g, ' ');
    return Papa.parse<string[]>(spaced, { delimiter: ' ', newline: '\n' });
  }
  // A quote only opens a cell directly after the separator.
  const tight = text.includes(' "') ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
  return Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
}

/**
 * Lines such as 499,5 are one number or two. A heading or a line without a comma settles it, and so
 * does a family that has no fractions; otherwise it has to be asked.
 */
function commaSeparates(lines: string[], whole: boolean, choices: Choices): boolean {
  const data = lines.filter((line) => /^[-+−]?[\d,.]*\d/.test(line));
  const commas = data.filter((line) => line.includes(','));
  const [example] = commas;
  if (example === undefined || !mostly(data, isNumber) || !mostly(commas, isNumber)) return true;
  const grouped = commas.every((line) => THOUSANDS.test(line));
  const heading = lines[lines.findIndex((line) => isNumber(line)) - 1];
  if (choices.decimal === ',') return false;
  if (heading !== undefined && /,\S/.test(heading.replace(/"[^"]*"/g, '_'))) return true;
  if (grouped || commas.length < data.length) return false;
  if (whole || choices.decimal === '.') return true;
  if (heading !== undefined && !heading.includes(',')) return false;
  if (/^\d+$/.test(choices.column ?? '')) return true;
  throw new Unclear(
    `The comma in ${quote(example)} could be a decimal comma, or stand between two columns.`,
    'decimal',
    [
      { value: ',', label: `One number: ${numberWith(example, ',') ?? example}` },
      { value: '.', label: 'Two columns' },
    ],
  );
}

function findSeparator(text: string, whole: boolean, choices: Choices): string {
  const start = text.slice(0, 100_000).split('\n', 2000);
  const lines = start.map((line) => line.replace(/^ +| +$/g, '')).filter((line) => line.trim());
  // Titles stand at the top, so the later lines show the table's own shape.
  const body = lines.slice(lines.length >> 1);
  const tables = ['\t', ';', '|', ',', ' ']
    .map((separator) => {
      const rows = body.map((line) => split(line, separator).data[0] ?? []);
      return { separator, rows: rows.map((cells) => cells.map((cell) => cell.trim())) };
    })
    .filter(({ rows }) => rows.filter((cells) => cells.length > 1).length * 2 >= rows.length)
    .filter(({ separator, rows }) => {
      if (separator !== ' ') return true;
      // In "3 May,control" the space is part of a cell.
      if (mostly(body, (line) => /^[^"]*\p{L}[,;]\p{L}/u.test(line))) return false;
      return mostly(rows, (cells) => cells.some(isQuantity) || cells.every(looksLikeValue));
    });
  const useful = tables.filter(({ rows }) => rows.some((cells) => cells.some(looksLikeValue)));
  const separator = (useful[0] ?? tables[0])?.separator ?? NONE;
  return separator === ',' && !commaSeparates(lines, whole, choices) ? NONE : separator;
}

/** Rejoins a title such as "Survey, north field", whose commas unlike the header's have spaces. */
function rejoinTitles(table: string[][]): void {
  const isProse = (cells: string[]): boolean => cells.slice(1).every((cell) => /^ \S/.test(cell));
  const header = table.findIndex((cells) => !isProse(cells));
  if (header < 0 || table[header].some(looksLikeValue)) return;
  for (let row = 0; row < header; row++) table[row] = [table[row].join(',')];
}

/** Splits pasted text, CSV or TSV into cells. `whole` says that observations have no fractions. */
export function parseDelimited(raw: string, whole: boolean, choices: Choices): Grid {
  if (raw.includes('\0')) {
    throw new FormatError('This is not a table. Save the data as CSV, TSV or .xlsx.');
  }
  const lines = raw.replace(/^\ufeff/, '').replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n');
  if (countOf(lines, '\n') > MAX_ROWS) throw tooManyCells();
  // Excel's "sep=" line and the fences around copied code are blanked, so rows keep their numbers.
  const declared = /^"?sep=([\t;|,])"?\n/i.exec(lines);
  const text = lines
    .slice(declared ? declared[0].length - 1 : 0)
    .replace(/^```\w*$/gm, '')
    .replaceAll('\x1a', '');
  const separator = declared?.[1] ?? findSeparator(text, whole, choices);
  if (countOf(text, separator) > MAX_CELLS) throw tooManyCells();
  const { data, errors } = split(text, separator);
  const [error] = errors;
  if (error) throw new BadRow((error.row ?? 0) + 1, 'A quotation mark is opened and not closed.');
  if (separator === ',') rejoinTitles(data);
  const rows = filledRows(data.map((cells) => cells.map((cell) => cell.trim())));
  return separator === NONE ? { rows } : { rows, separator, quoted: !/^[^"\n]/m.test(text) };
}
