/** Lifetimes, and the three forms of a life test's log: gaps, running totals, and a row for each unit. */
import type { Entry } from '../../solver/index.ts';
import { MAX_OBSERVATIONS, valueProblem } from '../entries.ts';
import { FormatError, quote } from '../error.ts';
import { formatExact } from '../format.ts';
import { Unclear, Unreadable } from './choices.ts';
import type { Column } from './columns.ts';
import { batchRemedy, doubtsAbout } from './doubts.ts';
import { tooManyCells } from './grid.ts';
import { suggests } from './headings.ts';
import { difference, numberReader, readCells } from './numbers.ts';
import { observedCells, readAmounts, readSizes, sizeColumnOf, toEntries } from './series.ts';
import { findSplitTimes, readSplitTimes } from './split-times.ts';
import { NO_STATUS, readStatus, speaksOfLifeTest, statusColumnOf } from './status.ts';
import { dropSums } from './table.ts';
import type { Datum, Table } from './table.ts';

/** Survival tables write 600+ or >600 for a unit that was still running at 600. */
const UNFINISHED = /^> ?(\d.*)$|^(\d.*?) ?\+$/;

const OTHER_PLAN =
  'This plan needs lifetimes taken one after another, each to its end, so it gives no verdict. Use a time-on-test plan, which counts the time of units that are still running.';

const ENDS_IN_FAILURE =
  'A row with failures is taken to end at the last of them. If they came earlier, as in a weekly log, the test may seem to pass too soon: give the total time at each failure instead.';

function isUnfinished({ cell }: Datum): boolean {
  return typeof cell === 'string' && UNFINISHED.test(cell);
}

function stillRunning(count: number, of: number): string {
  const verb = count === 1 ? 'has not failed, and is' : 'have not failed, and are';
  return `${formatExact(count)} of the ${formatExact(of)} units ${verb} still running`;
}

/** Throws if a table of lifetimes shows units that have not failed. Gives its column of status. */
export function checkAllFailed(table: Table): Column | undefined {
  const { reading, choices } = table;
  const marked = reading.rows.filter(({ number, cells }) =>
    cells.some((cell, i) => {
      const column = table.columns[i];
      const mayBeTimes = table.columns.length === 1 || (column && suggests(column, 'lifetime'));
      return mayBeTimes && isUnfinished({ row: number, cell });
    }),
  );
  if (marked.length > 0) {
    throw new FormatError(`${stillRunning(marked.length, reading.rows.length)}. ${OTHER_PLAN}`);
  }
  const column = statusColumnOf(table);
  const split = !column && findSplitTimes(table);
  if (split) {
    const running = readSplitTimes(table, split).failed.filter((each) => each === 0).length;
    throw new FormatError(`${stillRunning(running, reading.rows.length)}. ${OTHER_PLAN}`);
  }
  if (!column) return undefined;
  dropSums(table, column);
  const remedy = {
    when: `${quote(column.label)} says something else, and every unit has failed`,
    label: 'Every unit has failed',
    choices: { statusColumn: NO_STATUS },
  };
  let finding: string;
  try {
    const failed = readStatus(table, column);
    const running = failed.filter((each) => each === 0).length;
    if (running === 0) return column;
    finding = `${stillRunning(running, failed.length)}, as ${quote(column.label)} shows`;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    finding = `The column ${quote(column.label)} suggests that some units have not failed, and are still running`;
    // Two words of no known meaning may well speak of something else.
    const coded =
      error instanceof Unclear && error.options.every(({ value }) => /^\d$/.test(value));
    if (error instanceof Unclear && !coded && choices.statusColumn === undefined) {
      const message = `Every row is read as a failure, although ${quote(column.label)} may say that some units are still running. Those need a time-on-test plan.`;
      reading.doubts.push({ message, remedies: [] });
      return column;
    }
  }
  throw new Unreadable(`${finding}. ${OTHER_PLAN}`, speaksOfLifeTest(column) ? [] : [remedy]);
}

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

function readUnits(table: Table, data: Datum[], failed: number[], sizeColumn?: Column): Entry[] {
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
  return entries;
}

/** Asks whether rows that were read as gaps are units, or the other way about. */
function doubtForm(table: Table, column: Column): void {
  const { reading, columns, choices } = table;
  if (choices.cumulative) return;
  if (reading.times === 'units') {
    const remedies = batchRemedy(table, column);
    if (remedies.length > 0)
      reading.doubts.push({ message: 'Each row counts as one unit.', remedies });
  } else if (choices.times === undefined && columns.some((other) => suggests(other, 'unit'))) {
    reading.doubts.push({
      message: 'The rows name units, but no column says which of them have failed.',
      remedies: [
        {
          when: 'the units ran together, and all of them failed',
          label: 'Read a row for each unit, all failed',
          choices: { times: 'units' },
        },
      ],
    });
  }
}

/** The entries of a time-on-test run: the total time up to each failure, and any time after it. */
export function readLifeTest(table: Table): Entry[] {
  const { choices, reading } = table;
  const [status, sizeColumn] = [statusColumnOf(table), sizeColumnOf(table)];
  const split = !status && findSplitTimes(table);
  if (split) {
    dropSums(table, split.survival);
    const { data, failed } = readSplitTimes(table, split);
    reading.times = 'units';
    doubtForm(table, split.failure);
    return readUnits(table, data, failed, sizeColumn);
  }
  const { data: written, column } = observedCells(table, [status, sizeColumn]);
  const data = written.map(({ cell, ...rest }) => ({
    ...rest,
    cell: typeof cell === 'string' ? cell.replace(UNFINISHED, '$1$2') : cell,
  }));
  const states = status && readStatus(table, status);
  const failed = written.map((datum, i) => (isUnfinished(datum) ? 0 : (states?.[i] ?? 1)));
  const gaps = choices.cumulative || (column && suggests(column, 'gap'));
  reading.times = choices.times ?? (!gaps && (status || failed.includes(0)) ? 'units' : 'gaps');
  if (column) doubtForm(table, column);
  if (reading.times === 'units') {
    const entries = readUnits(table, data, failed, sizeColumn);
    if (column && choices.times === undefined && suggests(column, 'running')) {
      reading.doubts.push(...doubtsAbout(readAmounts(table, data), column, table));
    }
    return entries;
  }
  const times = readAmounts(table, data);
  const sizes = sizeColumn && readSizes(table, sizeColumn);
  const failures = failed.map((each, i) => each * (sizes?.[i] ?? 1));
  reading.notes.push(
    `Each time is read as the total time on test, over all units, since ${choices.cumulative ? 'the start' : 'the row before'}.`,
  );
  if (column) reading.doubts.push(...doubtsAbout(times, column, table));
  if (sizes) reading.doubts.push({ message: ENDS_IN_FAILURE, remedies: [] });
  return toEntries(table, data, times, failures);
}
