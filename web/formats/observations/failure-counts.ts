/** A column that counts the failures in each row, as in a log by the week. */
import { quote } from '../error.ts';
import { isTimed } from '../families.ts';
import { isFilled, saysNothing, wordOf } from './cells.ts';
import { NO_STATUS } from './choices.ts';
import type { Doubt, Remedy } from './choices.ts';
import { askedColumn } from './choose-column.ts';
import { choiceFor, countsRows, holdsNumbers } from './columns.ts';
import type { Column } from './columns.ts';
import { cellAt } from './grid.ts';
import { suggests, timeUnitOf } from './headings.ts';
import type { Datum, Table } from './table.ts';

export function countsFailures(column: Column): boolean {
  if (!suggests(column, 'failureCount') || timeUnitOf(column)) return false;
  return column.sample.every((cell) => !isFilled(cell) || /^\d+$/.test(wordOf(cell)));
}

/** In a life test's log, a count that is left blank is 0; or the one above, if they are running totals. */
export function fillNoFailures(table: Table, column: Column, data: Datum[]): Datum[] {
  const isBlank = ({ cell }: Datum): boolean => saysNothing(cell);
  if (!isTimed(table.model) || !countsFailures(column) || !data.some(isBlank)) return data;
  table.reading.notes.push(`A row with nothing under ${quote(column.label)} adds no failure.`);
  let above: Datum['cell'] = 0;
  return data.map((datum) => {
    const cell = isBlank(datum) ? above : datum.cell;
    if (table.choices.cumulativeSizes) above = cell;
    return { ...datum, cell };
  });
}

/** Every count is 1, or they number the failures. Beside weeks, 1, 2, 3 may be true counts. */
function oneToARow(counts: number[], columns: Column[]): boolean {
  if (counts.every((count) => count === 1)) return true;
  if (counts.length < 3 || columns.some((column) => suggests(column, 'period'))) return false;
  return counts.every((count, i) => count === i + 1);
}

function remediesFor(column: Column, counts: number[], table: Table): Remedy[] {
  const { columns, choices, model } = table;
  const [name, choice] = [quote(column.label), choiceFor(column, columns)];
  const timed = isTimed(model);
  const remedies = [
    (timed || !counts.includes(0)) && {
      when: 'each row holds a total time and the failures in it',
      label: `Count the failures in ${name}`,
      choices: { sizeColumn: choice },
    },
    timed &&
      new Set(counts).size <= 2 && {
        when: 'each row is one unit, which has failed or not',
        label: `${name} says whether each unit has failed`,
        choices: { statusColumn: choice },
      },
    choices.column === undefined &&
      !columns.some((other) => suggests(other, 'lifetime')) && {
        when: `${name} holds the times`,
        label: `${name} holds the times`,
        choices: { column: choice },
      },
    {
      when: 'every row is one failure',
      label: 'Every row is one failure',
      choices: { statusColumn: NO_STATUS },
    },
  ];
  return remedies.filter((remedy) => remedy !== false);
}

/** The doubt, if a column beside the times counts other than one failure to a row. */
export function doubtFailureCounts(table: Table): Doubt | undefined {
  const { columns, choices, reading } = table;
  if (choices.statusColumn !== undefined || choices.sizeColumn !== undefined) return undefined;
  const times = askedColumn(table);
  const mayHoldTimes = (other: Column): boolean =>
    suggests(other, 'lifetime') ||
    (holdsNumbers(other) && !countsRows(other) && !suggests(other, 'unit'));
  for (const column of columns.filter(countsFailures)) {
    if (column === times || column.value === reading.chosen.statusColumn) continue;
    // Split at its spaces, a heading such as "Time between failures" leaves words over no data.
    if (table.separator === ' ' && column.sample.length === 0) continue;
    if (!times && !columns.some((other) => other !== column && mayHoldTimes(other))) continue;
    const counts = reading.rows.map((row) => Number(wordOf(cellAt(row, column))) || 0);
    if (oneToARow(counts, columns)) continue;
    const message = `${quote(column.label)} seems to count the failures in each row`;
    if (reading.chosen.statusColumn) {
      if (counts.every((count) => count <= 1)) continue;
      return { message: `${message}, but is not used: no row counts more than one.`, remedies: [] };
    }
    const advice = isTimed(table.model)
      ? ''
      : ', but each row is read as one lifetime. Time with no failure needs a time-on-test plan';
    return { message: `${message}${advice}.`, remedies: remediesFor(column, counts, table) };
  }
  return undefined;
}
