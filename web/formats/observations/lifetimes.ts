/** Lifetimes that are taken one after another, each to its end. */
import type { Entry } from '../../solver/index.ts';
import { FormatError, quote } from '../error.ts';
import { formatExact } from '../format.ts';
import { isUnfinished } from './cells.ts';
import { NO_STATUS, Unclear, Unreadable } from './choices.ts';
import type { Column } from './columns.ts';
import { doubtFailureCounts } from './failure-counts.ts';
import { suggests } from './headings.ts';
import { doubtUnused } from './life-doubts.ts';
import type { Coding } from './outcomes.ts';
import { readSeries, sizeColumnOf } from './series.ts';
import { findSplitTimes, readSplitTimes } from './split-times.ts';
import { readStatus, speaksOfLifeTest, statusColumnOf } from './status.ts';
import { dropSums } from './table.ts';
import type { Table } from './table.ts';

const OTHER_PLAN =
  'This plan needs lifetimes taken one after another, each to its end, so it gives no verdict. Use a time-on-test plan, which counts the time of units that are still running.';

function stillRunning(count: number, of: number): string {
  const verb = count === 1 ? 'has not failed, and is' : 'have not failed, and are';
  return `${formatExact(count)} of the ${formatExact(of)} units ${verb} still running`;
}

/** Throws if a table of lifetimes shows units that have not failed. Gives its column of status. */
function checkAllFailed(table: Table): Column | undefined {
  const { reading, choices } = table;
  const headed = table.columns.map((column) => suggests(column, 'lifetime'));
  const marked = reading.rows.filter(({ cells }) =>
    cells.some((cell, i) => (headed.length === 1 || headed[i]) && isUnfinished(cell)),
  );
  if (marked.length > 0) {
    throw new FormatError(`${stillRunning(marked.length, reading.rows.length)}. ${OTHER_PLAN}`);
  }
  const column = statusColumnOf(table);
  const split = !column && findSplitTimes(table);
  if (split) {
    const { failed } = readSplitTimes(table, split);
    const running = failed.filter((each) => each === 0).length;
    throw new FormatError(`${stillRunning(running, failed.length)}. ${OTHER_PLAN}`);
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

export function readLifetimes(table: Table, coding: Coding): Entry[] {
  const sizeColumn = sizeColumnOf(table);
  const status = checkAllFailed(table);
  const entries = readSeries(table, coding, status ? [status] : []);
  const counts = doubtFailureCounts(table);
  table.reading.doubts.push(...(counts ? [counts] : doubtUnused(table, !!(status ?? sizeColumn))));
  return entries;
}
