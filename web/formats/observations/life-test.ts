/** The three forms of a life test's log: gaps, running totals, and a row for each unit. */
import type { Entry } from '../../solver/index.ts';
import { MAX_OBSERVATIONS, valueProblem } from '../entries.ts';
import { formatExact } from '../format.ts';
import { isUnfinished, UNFINISHED } from './cells.ts';
import { Unreadable } from './choices.ts';
import type { Column } from './columns.ts';
import { doubtsAbout } from './doubts.ts';
import { doubtFailureCounts } from './failure-counts.ts';
import { tooManyCells } from './grid.ts';
import { doubtUnused } from './life-doubts.ts';
import { doubtGaps, doubtUnits, doubtUnmarked, formOf } from './life-form.ts';
import { difference, numberReader, readCells } from './numbers.ts';
import { observedCells, readAmounts, readSizes, sizeColumnOf, toEntries } from './series.ts';
import { findSplitTimes, readSplitTimes } from './split-times.ts';
import { readStatus, statusColumnOf } from './status.ts';
import { dropSums } from './table.ts';
import type { Datum, Table } from './table.ts';

/**
 * The total time on test between the failures of units that started together, and after the last.
 * While k units run, the total grows k times as fast as the clock.
 */
function pool(hours: number[], failed: number[], counts: number[]): Entry[] {
  let running = counts.reduce((sum, count) => sum + count, 0);
  if (running > MAX_OBSERVATIONS) throw tooManyCells();
  const entries: Entry[] = [];
  let [clock, gap] = [0, 0];
  for (const i of [...hours.keys()].sort((a, b) => hours[a] - hours[b])) {
    gap = difference(gap + running * difference(hours[i], clock), 0);
    clock = hours[i];
    running -= counts[i];
    for (let unit = 0; unit < failed[i] * counts[i]; unit++) {
      entries.push(gap);
      gap = 0;
    }
  }
  return gap > 0 ? [...entries, { total: gap, size: 0 }] : entries;
}

function readUnits(table: Table, data: Datum[], failed: number[], column?: Column): Entry[] {
  const sizeColumn = sizeColumnOf(table);
  const read = numberReader(data, table);
  const hours = readCells(data, (cell) => {
    const time = read(cell);
    return (typeof time === 'number' && valueProblem(table.model, time)) || time;
  });
  const counts = sizeColumn ? readSizes(table, sizeColumn) : hours.map(() => 1);
  const entries = pool(hours, failed, counts);
  const units = counts.reduce((sum, count) => sum + count, 0);
  const failures = entries.filter((entry) => typeof entry === 'number').length;
  table.reading.units = units;
  table.reading.notes.push(
    `The rows are read as ${formatExact(units)} ${units === 1 ? 'unit' : 'units'}, of which ${formatExact(failures)} failed. It is assumed that they all started together, and that none was replaced.`,
  );
  if (column) doubtUnits(table, hours, column);
  return entries;
}

function readGaps(table: Table, data: Datum[], failed: number[], column?: Column): Entry[] {
  const { choices, reading } = table;
  const times = readAmounts(table, data);
  const sizeColumn = sizeColumnOf(table);
  const sizes = sizeColumn && readSizes(table, sizeColumn);
  const failures = failed.map((each, i) => each * (sizes?.[i] ?? 1));
  const single = failures.every((count) => count === 1);
  reading.notes.push(
    `Each time is read as the total time on test, over all units, since ${choices.cumulative ? 'the start, and not as the time on the clock' : 'the row before'}${single ? '. Each row is one failure' : ''}.`,
  );
  if (column) reading.doubts.push(...doubtsAbout(times, column, table));
  doubtGaps(table, failures);
  return toEntries(table, data, times, failures);
}

/** The entries of a time-on-test run: the total time up to each failure, and any time after it. */
export function readLifeTest(table: Table): Entry[] {
  const { reading } = table;
  const [sizeColumn, status] = [sizeColumnOf(table), statusColumnOf(table)];
  const split = !status && findSplitTimes(table);
  if (split) {
    dropSums(table, split.survival);
    const { data, failed } = readSplitTimes(table, split);
    reading.times = 'units';
    const entries = readUnits(table, data, failed, split.failure);
    reading.doubts.push(...doubtUnused(table, true));
    return entries;
  }
  const counts = doubtFailureCounts(table);
  if (counts && !status) throw new Unreadable(counts.message, counts.remedies);
  if (counts) reading.doubts.push(counts);
  const { data: written, column } = observedCells(table, [status, sizeColumn]);
  const data = written.map(({ cell, ...rest }) => ({
    ...rest,
    cell: typeof cell === 'string' ? cell.replace(UNFINISHED, '$1$2') : cell,
  }));
  const states = status && readStatus(table, status);
  const failed = written.map(({ cell }, i) => (isUnfinished(cell) ? 0 : (states?.[i] ?? 1)));
  const marked = !!status || failed.includes(0);
  reading.times = formOf(table, marked, column);
  const entries = (reading.times === 'units' ? readUnits : readGaps)(table, data, failed, column);
  const told = marked || !!sizeColumn;
  const unused = doubtUnused(table, told);
  reading.doubts.push(...(told || unused.length > 0 ? unused : doubtUnmarked(table)));
  return entries;
}
