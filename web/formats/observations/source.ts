/** From a file's bytes to one grid of cells. */
import { FormatError, listOf, quote } from '../error.ts';
import { checkSize, decodeText, fold } from '../text.ts';
import { looksLikeValue, UNCALCULATED } from './cells.ts';
import { Unclear } from './choices.ts';
import type { Choices } from './choices.ts';
import { MAX_DATA_BYTES } from './grid.ts';
import type { Grid, Progress } from './grid.ts';
import { readWorkbook } from './xlsx/workbook.ts';
import type { Sheet } from './xlsx/workbook.ts';

/** Text, or a workbook's sheets. */
export type Source = string | Sheet[];

/** Opens a file by what it holds, whatever its name. */
export function openSource(
  file: Uint8Array,
  choices: Choices = {},
  onProgress: Progress = () => undefined,
): Source {
  checkSize(file.length, MAX_DATA_BYTES);
  const startsWith = (...bytes: number[]): boolean => bytes.every((byte, i) => file[i] === byte);
  if (startsWith(0x50, 0x4b, 3, 4)) return readWorkbook(file, onProgress);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new FormatError(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.',
    );
  }
  const words = Object.values(choices).map(String);
  return decodeText(
    file,
    words.filter((word) => /[^ -~]/.test(word)),
  );
}

/** A sheet of plain prose, such as a cover page, is not worth a question. */
export function chooseSheet(all: Sheet[], name: string | undefined, notes: string[]): Grid {
  const withData = all.filter(({ rows }) =>
    rows.some(({ cells }) => cells.some((cell) => looksLikeValue(cell) || cell === UNCALCULATED)),
  );
  const sheets = withData.length > 0 && name === undefined ? withData : all;
  if (name === undefined && sheets.length < 2) {
    if (all.length > 1) notes.push(`Only the sheet ${quote(sheets[0].name)} holds data.`);
    if (sheets[0]?.hidden) notes.push('That sheet is hidden.');
    return sheets[0] ?? { rows: [] };
  }
  const sheet = sheets.find(
    (candidate) => name !== undefined && fold(candidate.name) === fold(name),
  );
  if (sheet) return sheet;
  const names = sheets.map((candidate) => candidate.name);
  throw new Unclear(
    `${name === undefined ? '' : `There is no sheet ${quote(name)}. `}The workbook has data in ${listOf(names.map(quote), 'and')}.`,
    'sheet',
    sheets.map(({ name: value, hidden }) => ({
      value,
      label: hidden ? `${value} (hidden)` : value,
    })),
  );
}
