/** Turns cells into numbers. */
import type { Model } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { isContinuous } from '../families.ts';
import { formatNumber } from '../format.ts';
import { numberWith, parseNumber } from '../number.ts';
import type { DecimalMark } from '../number.ts';
import { durationParts, marksMissing, UNCALCULATED } from './cells.ts';
import { BadRow, Unclear } from './choices.ts';
import type { Cell } from './grid.ts';
import type { Datum, Table } from './table.ts';

/** Gives a cell's value, or says why it has none. */
export type CellReader = (cell: Cell) => number | string;

/** The mark that the column's own numbers show, where some such as 1,000 depend on it. */
function findDecimalMark(data: Datum[], model: Model, separator?: string): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  let doubtful: { row: number; text: string; point: number; comma: number } | undefined;
  let bare = false;
  for (const { row, cell: text } of data) {
    if (typeof text === 'number') continue;
    const [point, comma] = [numberWith(text, '.'), numberWith(text, ',')];
    if (point === comma) bare = true;
    else if (point === undefined) shown.add(',');
    else if (comma === undefined) shown.add('.');
    else if (!doubtful || (text.includes(',') && !doubtful.text.includes(','))) {
      doubtful = { row, text, point, comma };
    }
  }
  if (!doubtful) return undefined;
  if (shown.size === 1) return [...shown][0];
  const { row, text, point, comma } = doubtful;
  // Readings that all have three decimals after a point are no reason to ask.
  const usual = separator === ',' || (separator !== ';' && !bare && isContinuous(model));
  if (shown.size === 0 && !text.includes(',') && usual) return '.';
  throw new Unclear(`Row ${row}: ${quote(text)} could mean ${point} or ${comma}.`, 'decimal', [
    { value: '.', label: `${point} (decimals follow a point)` },
    { value: ',', label: `${comma} (decimals follow a comma)` },
  ]);
}

/** Reads durations in their first unit. 59:30 beside 1:02:10 could be hours or minutes. */
function durationReader(data: Datum[], notes: string[]): CellReader | undefined {
  const first = data.find(({ cell }) => cell !== '' && !marksMissing(cell))?.cell ?? '';
  const form = durationParts(first);
  if (!form) return undefined;
  const value = ([whole, sixtieths, seconds = 0]: number[]): number =>
    (whole * 3600 + sixtieths * 60 + seconds) / 3600;
  const unit = form.length === 3 ? 'in hours' : 'in their first unit, hours or minutes';
  notes.push(
    `Durations are read ${unit}: ${quote(String(first))} is ${formatNumber(value(form), 6)}. The plan must use the same unit.`,
  );
  return (cell) => {
    const parts = durationParts(cell);
    if (parts?.length === form.length) return value(parts);
    return `${quote(String(cell))} is not a duration in the form of ${quote(String(first))}. Write them all alike.`;
  };
}

export function numberReader(data: Datum[], table: Table): CellReader {
  const { model, choices, separator, reading } = table;
  const durations = isContinuous(model) && durationReader(data, reading.notes);
  if (durations) return durations;
  const mark = choices.decimal ?? findDecimalMark(data, model, separator);
  return (cell) => {
    if (typeof cell === 'number') return cell;
    const number = parseNumber(cell, mark);
    return number.ok ? number.value : number.message;
  };
}

function whyMissing({ cell, under, advice = 'Fill it in, or delete the row.' }: Datum): string {
  if (cell === UNCALCULATED) {
    return 'The value is missing, because no spreadsheet has calculated its formula. Open the file in one, let it recalculate, and save it.';
  }
  const found = cell === '' ? '' : ` (${quote(String(cell))})`;
  return `The value is missing${under ? ` under ${quote(under)}` : ''}${found}. ${advice}`;
}

/** Every cell gives a value, or the first that does not is named. */
export function readCells(data: Datum[], read: CellReader): number[] {
  return data.map((datum) => {
    const { row, cell } = datum;
    const value = cell === '' ? '' : read(cell);
    if (typeof value === 'number') return value;
    throw new BadRow(row, cell === '' || marksMissing(cell) ? whyMissing(datum) : value);
  });
}

/** a − b, without the noise that subtracting decimal fractions leaves in the last digits. */
export function difference(a: number, b: number): number {
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (Number.isInteger(a) && Number.isInteger(b)) return a - b;
  const decimals = 14 - Math.floor(Math.log10(size));
  return decimals >= 0 && decimals <= 100 ? Number((a - b).toFixed(decimals)) + 0 : a - b;
}
