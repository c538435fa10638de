/** The cells of one worksheet, with what a table's values alone do not show. */
import { countOf } from '../../text.ts';
import { UNCALCULATED } from '../cells.ts';
import { MAX_CELLS, MAX_ROWS, tooManyCells } from '../grid.ts';
import type { Cell, Progress, Row, Grid } from '../grid.ts';
import { columnIndex, sumsUpColumn } from './formulas.ts';
import { styled } from './styles.ts';
import type { Style } from './styles.ts';
import { isTrue, walk } from './xml.ts';

const MAX_COLUMNS = 16_384;
const ADDRESS = /^([A-Z]{1,3})\d+$/;

/** What the sheets of a workbook share. */
export interface Book {
  strings: string[];
  styles: Style[];
  from1904: boolean;
  /** The file asks to be calculated when it is opened, as those written by a program do. */
  stale: boolean;
  /** The area of the sheets read so far, each up to its furthest cell. */
  area: number;
}

interface RawCell {
  column: number;
  type: string;
  style: Style;
  /** Missing if the cell stores none. */
  value?: string;
  formula?: { sharedAs: string };
}

function valueOf({ type, style, value, formula }: RawCell, book: Book): Cell {
  if (!value) return formula && (type !== 'str' || value === undefined) ? UNCALCULATED : '';
  if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
  if (type === 's') return book.strings[Number(value)] ?? '#REF!';
  if (type === 'd' && style !== 'date' && style !== 'number') {
    const moment = Date.parse(
      `${/^\d{4}-/.test(value) ? '' : '1899-12-30T'}${value.replace(/^T|Z$/g, '')}Z`,
    );
    return styled((moment - Date.UTC(1899, 11, 30)) / 86_400_000, style, false);
  }
  if (type !== '' && type !== 'n') return value.trim();
  // A spreadsheet shows 15 digits, and a formula leaves noise beyond them.
  const number = formula ? Number(Number(value).toPrecision(15)) : Number(value);
  return Number.isFinite(number) ? styled(number + 0, style, book.from1904) : '#NUM!';
}

/** The text of each <si> element, without its guide to pronunciation. */
export function readStrings(xml: string): string[] {
  const strings: string[] = [];
  let pieces: string[] = [];
  walk(xml, {
    close(name, text) {
      if (name === 't') pieces.push(text);
      if (name === 'rPh') pieces.pop();
      if (name !== 'si') return;
      strings.push(pieces.join('').replaceAll('_x000D_', '').trim());
      pieces = [];
    },
  });
  return strings;
}

/** A label that is merged over several rows stands for each of them. */
function mergeDown(rows: Row[], range: string): { row: number; column: number } | undefined {
  const [, letters, top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  if (!letters) return undefined;
  const [column, row] = [columnIndex(letters), Number(top)];
  let [first, end] = [0, rows.length];
  while (first < end) {
    const middle = (first + end) >>> 1;
    if (rows[middle].number < row) first = middle + 1;
    else end = middle;
  }
  const label = rows[first]?.number === row ? rows[first].cells[column] : undefined;
  for (let i = first + 1; typeof label === 'string' && rows[i]?.number <= Number(bottom); i++) {
    while (rows[i].cells.length < column) rows[i].cells.push('');
    rows[i].cells[column] = label;
  }
  return { row, column };
}

/** The rows that are not empty. Throws RangeError if a row or a cell is out of place. */
export function readSheet(xml: string, book: Book, onProgress: Progress): Grid {
  const rows: Row[] = [];
  const hiddenColumns: number[] = [];
  const merged: Grid['merged'] = [];
  const expected = countOf(xml, 'row>') + 1;
  /** A formula that was filled across is written once, and the other cells give its number. */
  const sharedSums = new Set<string>();
  /** The formulas whose result is 0, as it is stored, and the number with another. */
  const zeros: [Row, number, string][] = [];
  let calculated = 0;
  /** An inline string as it stood before its guide to pronunciation. */
  let spoken: string | undefined;
  let width = 0;
  let row: Row = { number: 0, cells: [] };
  let cell: RawCell = { column: -1, type: '', style: 'number' };

  function noteFormula(text: string, sharedAs: string): void {
    if (text === '' ? !sharedSums.has(sharedAs) : !sumsUpColumn(text, cell.column)) return;
    if (sharedAs !== '') sharedSums.add(sharedAs);
    (row.sums ??= []).push(cell.column);
  }

  function endCell(): void {
    const value = valueOf(cell, book);
    if (value === '') return;
    width = Math.max(width, cell.column + 1);
    if (book.area + row.number * width > MAX_CELLS) throw tooManyCells();
    while (row.cells.length < cell.column) row.cells.push('');
    row.cells[cell.column] = value;
    if (!cell.formula || value === UNCALCULATED) return;
    if (Number(cell.value || NaN) === 0) zeros.push([row, cell.column, cell.value ?? '']);
    else calculated++;
  }

  walk(xml, {
    open(name, attribute) {
      if (name === 'c') {
        const address = attribute('r');
        const column = address ? columnIndex(ADDRESS.exec(address)?.[1] ?? '') : cell.column + 1;
        if (column < 0 || column >= MAX_COLUMNS) throw new RangeError(`Cell ${address}`);
        const style = book.styles[Number(attribute('s'))] ?? 'number';
        cell = { column, type: attribute('t'), style };
      } else if (name === 'f') {
        cell.formula = { sharedAs: attribute('si') };
      } else if (name === 'rPh') {
        spoken = cell.value;
      } else if (name === 'col' && isTrue(attribute('hidden'))) {
        const last = Math.min(Number(attribute('max')), MAX_COLUMNS);
        for (let i = Math.max(Number(attribute('min')), 1); i <= last; i++)
          hiddenColumns.push(i - 1);
      } else if (name === 'mergeCell') {
        const corner = mergeDown(rows, attribute('ref'));
        if (corner) merged.push(corner);
      } else if (name === 'row') {
        const number = Number(attribute('r') || row.number + 1);
        const inOrder = Number.isInteger(number) && number > row.number && number <= MAX_ROWS;
        if (!inOrder) throw new RangeError(`Row ${number}`);
        row = { number, cells: [] };
        if (isTrue(attribute('hidden'))) row.hidden = true;
        cell.column = -1;
      }
    },
    close(name, text) {
      if (name === 'v' || name === 't') cell.value = (cell.value ?? '') + text;
      else if (name === 'rPh') cell.value = spoken;
      else if (name === 'c') endCell();
      // Rules for formatting and validation, which follow the cells, have formulas too.
      else if (name === 'f' && row !== rows.at(-1)) noteFormula(text, cell.formula?.sharedAs ?? '');
      else if (name === 'row' && row.cells.length > 0) onProgress(rows.push(row) / expected);
    },
  });
  // A program that cannot calculate writes 0 for each result that it was not given, and Apache POI
  // writes 0.0. Some ask to be calculated on opening. LibreOffice keeps such zeros, and drops that sign.
  const unlikely = book.stale
    ? zeros.length > calculated
    : calculated === 0 && zeros[0]?.[2] !== '0';
  if (unlikely) for (const [{ cells }, column] of zeros) cells[column] = UNCALCULATED;
  const zeroed =
    book.stale || calculated === 0 ? [...new Set(zeros.map(([, column]) => column))] : [];
  book.area += (rows.at(-1)?.number ?? 0) * width;
  return { rows, hiddenColumns, merged, zeroed };
}
