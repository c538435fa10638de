/** Signs, in data of any family, that some of what was read is no observation, or is out of place. */
import { totalOf } from '../entries.ts';
import { quote } from '../error.ts';
import { isNumber, labelsSummary, mostly, startsLikeNumber, wordOf } from './cells.ts';
import type { Doubt, Remedy } from './choices.ts';
import { ALL, countsRows, listed, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { cellAt } from './grid.ts';
import type { Row } from './grid.ts';
import { suggests, timeUnitOf } from './headings.ts';
import { unusedColumns } from './labels.ts';
import { nameRows } from './layout.ts';
import type { Table } from './table.ts';

/** Rows of limits or of statistics are looked for among this many at either end. */
const END = 8;
const STATISTIC =
  /\b(avg|average|mean|median|mtbf|mttf|totals?|sum|st\.? ?dev|std|min(imum)?|max(imum)?|target|nominal|[ul][sc]l|spec|tol(erance)?|threshold|limit|out of|possible)\b/;
const MEASURE = /^(mg|g|kg|lbs?|oz|mm|cm|m|ml|l)$/;

function leaveOut(strays: Row[], rows: Row[]): Remedy[] {
  const kept = rows.filter((row) => !strays.includes(row));
  const [first, last] = [kept[0], kept.at(-1)];
  if (!last || rows.indexOf(last) - rows.indexOf(first) >= kept.length) return [];
  const choices = {
    ...(first !== rows[0] && { firstRow: first.number }),
    ...(last !== rows.at(-1) && { lastRow: last.number }),
  };
  const [when, label] =
    strays.length > 1 ? ['they are none', 'Leave them out'] : ['it is none', 'Leave it out'];
  return [{ when, label, choices }];
}

/** A label such as "Class average", or any word at either end of a column of numbers or dates. */
function oddLabels(table: Table): Doubt | undefined {
  const { rows } = table.reading;
  const [column] = unusedColumns(table);
  if (column?.index !== 0 || rows.length < 3) return undefined;
  const labelOf = (row: Row): string => wordOf(cellAt(row, column));
  const ends = rows.filter((_, i) => i < END || i >= rows.length - END);
  const numbered = mostly(column.sample, startsLikeNumber);
  const isNumbered = (row: Row): boolean => startsLikeNumber(labelOf(row));
  const [first, last] = [ends.findIndex(isNumbered), ends.findLastIndex(isNumbered)];
  const between = numbered && ends.slice(first, last).every(isNumbered);
  const outside = between ? [...ends.slice(0, first), ...ends.slice(last + 1)] : [];
  const strays = ends.filter((row) => {
    const label = labelOf(row);
    const once = ends.filter((other) => labelOf(other) === label).length === 1;
    if ((label !== '' && outside.includes(row)) || /^(all|overall|combined)\b/.test(label))
      return true;
    // Max is also a pupil.
    return once && label !== 'max' && STATISTIC.test(label);
  });
  if (strays.length === 0 || strays.length === rows.length) return undefined;
  const what =
    strays.length > 1 ? 'observations, with labels such as' : 'an observation, with the label';
  return {
    message: `${nameRows(strays)} read as ${what} ${quote(String(strays[0].cells[0]))}.`,
    remedies: leaveOut(strays, rows),
  };
}

/** Rows such as Q1 and Q2, which share a label, and are each the sum of the rows since the last. */
function subtotals(table: Table): Doubt | undefined {
  const { rows, entries = [] } = table.reading;
  if (unusedColumns(table)[0]?.index !== 0 || entries.length !== rows.length) return undefined;
  const stemOf = ({ cells }: Row): string => String(cells[0]).replace(/[\d\s]+$/, '');
  const stem = stemOf(rows[rows.length - 1]);
  const sums: Row[] = [];
  let [sum, parts] = [0, 0];
  for (const [i, row] of rows.entries()) {
    const value = totalOf(entries[i]);
    if (stemOf(row) !== stem) [sum, parts] = [sum + value, parts + Number(value !== 0)];
    else if (parts < 2 || Math.abs(value - sum) > 1e-9 * Math.abs(sum)) return undefined;
    else {
      sums.push(row);
      [sum, parts] = [0, 0];
    }
  }
  const message = `${nameRows(sums)} read as observations, but each is the sum of the rows above it. Delete any subtotals.`;
  return sums.length > 1 ? { message, remedies: [] } : undefined;
}

/** A long list that is folded into blocks side by side, or a column for each day. */
function furtherColumns(table: Table): Doubt | undefined {
  const { columns, reading } = table;
  const { column, sizeColumn, groupColumn } = reading.chosen;
  const read = columns.find(
    ({ value }) => value === (groupColumn && sizeColumn ? sizeColumn : column),
  );
  const stemOf = ({ label }: Column): string => (groupColumn ? label.replace(/ ?\d+$/, '') : label);
  const twin = read?.names.length && unusedColumns(table).find((c) => stemOf(c) === stemOf(read));
  if (!twin) return undefined;
  const message = `Column ${listed([twin])} is headed like the one that is read, but is left out. If it holds more of the data, put them below the others.`;
  return { message, remedies: [] };
}

function meanBelow({ reading: { rows, entries = [] } }: Table): Doubt | undefined {
  const values = entries.filter((entry) => typeof entry === 'number');
  if (values.length !== rows.length || rows.length < 4) return undefined;
  const [before, row] = rows.slice(-2);
  const spaced = before.number - rows[0].number >= rows.length - 1;
  if (spaced || row.number === before.number + 1) return undefined;
  const [last] = values.splice(-1);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const decimals = String(last).split('.')[1]?.length ?? 0;
  if (Math.abs(last - mean) > (decimals > 0 ? 0.5 * 10 ** -decimals : 1e-9)) return undefined;
  return {
    message: `Row ${row.number} stands apart and holds the average of the others, but is read as an observation.`,
    remedies: leaveOut([row], rows),
  };
}

function mixedUnits(table: Table): Doubt | undefined {
  const unitOf = (word: string): unknown =>
    word.includes(' ') ? undefined : (timeUnitOf({ names: [word] }) ?? MEASURE.exec(word)?.[0]);
  for (const column of unusedColumns(table)) {
    const words = wordsIn(column);
    // Single letters are more often codes.
    if (!words.every(unitOf) || words.every((word) => word.length === 1)) continue;
    const other = words.find((word) => unitOf(word) !== unitOf(words[0]));
    if (!other) continue;
    const message = `The numbers are read as they stand, although some are in ${quote(words[0])} and some in ${quote(other)}. Write them all in the plan’s unit.`;
    return { message, remedies: [] };
  }
  return undefined;
}

/** Only dates that start with the year can be compared without knowing the country. */
function newestFirst(table: Table): Doubt | undefined {
  if (table.reading.times === 'units') return undefined;
  const column = unusedColumns(table).find(({ sample }) => {
    const dates = sample.map(String);
    const falls = (date: string, i: number): boolean =>
      /^\d{4}-\d\d-\d\d/.test(date) && (i === 0 || date <= dates[i - 1]);
    return dates.every(falls) && new Set(dates).size > 2;
  });
  const message = `${quote(column?.label ?? '')} runs from the newest to the oldest, but the rows are read from the top. Put the oldest first.`;
  return column && { message, remedies: [] };
}

function marginsOfGrid({ columns }: Table): Doubt | undefined {
  const isMargin = (column: Column): boolean =>
    column.names.some(labelsSummary) ||
    (column.index === 0 &&
      mostly(column.sample, isNumber) &&
      (countsRows(column) ||
        (suggests(column, 'index') && !columns.slice(1).some((c) => suggests(c, 'index')))));
  const margin = columns.find(isMargin);
  const message = `Every cell is read as an observation, even under ${quote(margin?.label ?? '')}. If that column numbers the rows or adds them up, delete it.`;
  return margin && { message, remedies: [] };
}

/** It comes last, once the entries are known. */
export function doubtStrays(table: Table): Doubt[] {
  const doubts =
    table.reading.chosen.column === ALL
      ? [marginsOfGrid(table)]
      : [
          subtotals(table) ?? oddLabels(table) ?? meanBelow(table),
          furtherColumns(table),
          mixedUnits(table),
          newestFirst(table),
        ];
  return doubts.filter((doubt) => !!doubt);
}
