/** From a file's bytes to one grid of cells. */
import { FormatError, listOf, quote } from '../error.ts';
import { checkSize, decodeText, fold } from '../text.ts';
import { Unreadable } from './choices.ts';
import { MAX_DATA_BYTES, transposed, type Grid, type Progress } from './grid.ts';
import type { Reading } from './reading.ts';
import { plainLines, splitText } from './split.ts';
import { readWorkbook, type Sheet } from './xlsx/workbook.ts';

/** Text, or a workbook's sheets. */
export type Source = string | Sheet[];

/** Opens a file by what it holds, whatever its name. `words` that it may hold tell its code page. */
export function openSource(
  file: string | Uint8Array,
  words: string[] = [],
  onProgress: Progress = () => undefined,
): Source {
  checkSize(file.length, MAX_DATA_BYTES);
  if (typeof file === 'string') return plainLines(file);
  const startsWith = (...bytes: number[]): boolean => bytes.every((byte, i) => file[i] === byte);
  if (startsWith(0x50, 0x4b, 3, 4)) return readWorkbook(file, onProgress);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new FormatError(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.',
    );
  }
  return plainLines(
    decodeText(
      file,
      words.filter((word) => /[^ -~]/.test(word)),
    ),
  );
}

export function askSheet(sheets: Sheet[], before: string = ''): Unreadable {
  const names = listOf(
    sheets.map(({ name }) => quote(name)),
    'and',
  );
  const options = sheets.map(({ name, hidden }) => ({
    value: name,
    label: hidden ? `${name} (hidden)` : name,
  }));
  return new Unreadable(`${before}The workbook has data in ${names}.`, {
    question: { choice: 'sheet', options },
  });
}

export function sheetNamed(sheets: Sheet[], name: string | undefined): Grid {
  if (name === undefined && sheets.length < 2) return sheets[0] ?? { rows: [] };
  const sheet = sheets.find((each) => name !== undefined && fold(each.name) === fold(name));
  if (sheet) return sheet;
  throw askSheet(sheets, name === undefined ? '' : `There is no sheet ${quote(name)}. `);
}

export function gridOf(source: Source, reading: Partial<Reading>): Grid {
  const grid =
    typeof source === 'string' ? splitText(source, reading) : sheetNamed(source, reading.sheet);
  return reading.across ? transposed(grid) : grid;
}
