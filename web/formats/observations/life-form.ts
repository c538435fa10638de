/** Whether the rows of a life test's log are units or stretches of time, and the signs that they are not. */
import { quote } from '../error.ts';
import { Unreadable } from './choices.ts';
import type { Doubt, Remedy } from './choices.ts';
import type { Column } from './columns.ts';
import { batchRemedy, risingSteps, RUNNING_TOTALS } from './doubts.ts';
import { suggests } from './headings.ts';
import { allDiffer, unitColumnOf } from './labels.ts';
import type { Table } from './table.ts';

const ENDS_IN_FAILURE =
  'A row with failures is taken to end at the last of them. If they came earlier, as in a weekly log, the test may seem to pass too soon: give the total time at each failure instead.';

const IN_TURN =
  'The rows name units, but are judged one after another. If the units ran together, the test may stop where it should not: give the total time over all of them at each failure.';

const AS_GAPS: Remedy = {
  when: 'each row holds the total time since the row before',
  label: 'Read a row for each period',
  choices: { times: 'gaps' },
};

export const AS_UNITS: Remedy = {
  when: 'each row is one unit',
  label: 'Read a row for each unit',
  choices: { times: 'units' },
};

const AS_FAILED_UNITS: Remedy = {
  ...AS_UNITS,
  when: 'the units ran together, and all of them failed',
  label: 'Read a row for each unit, all failed',
};

function namesUnits(table: Table): boolean {
  return unitColumnOf(table) !== undefined;
}

/** A column of weeks, say, beside that of the times. */
function headed({ columns, reading }: Table, meaning: 'period' | 'date'): Column | undefined {
  return columns.find((c) => c.value !== reading.chosen.column && suggests(c, meaning));
}

/** Rows that say failed or running are units, unless they are gaps or are dated like a log. */
export function formOf(table: Table, marked: boolean, column?: Column): 'gaps' | 'units' {
  const { times, cumulative } = table.choices;
  if (times) return times;
  if (!marked || cumulative || (column && suggests(column, 'gap'))) return 'gaps';
  const units = unitColumnOf(table);
  const dated = !(units && allDiffer(units)) && (headed(table, 'period') ?? headed(table, 'date'));
  if (!dated) return 'units';
  throw new Unreadable(
    `With ${quote(dated.label)} beside the times, a row could be a period of the test or one unit.`,
    [AS_GAPS, RUNNING_TOTALS, AS_UNITS],
  );
}

export function doubtUnits(table: Table, hours: number[], column: Column): void {
  const { reading, choices } = table;
  const remedies = batchRemedy(table, column);
  if (remedies.length > 0)
    reading.doubts.push({ message: 'Each row counts as one unit.', remedies });
  if (choices.times !== undefined || namesUnits(table)) return;
  if (!suggests(column, 'running', 'total')) return;
  if (hours.length > 1 && risingSteps(hours) === hours.length) {
    const message = `${quote(column.label)} only rises, but each row is read as one unit’s own time.`;
    reading.doubts.push({ message, remedies: [RUNNING_TOTALS] });
  }
}

function mayBeUnits(table: Table): boolean {
  return !table.choices.cumulative && table.choices.times === undefined && namesUnits(table);
}

/** `failures` holds the number in each row. */
export function doubtGaps(table: Table, failures: number[]): void {
  const { reading } = table;
  const { sizeColumn, statusColumn } = reading.chosen;
  const byPeriod = sizeColumn ?? (statusColumn && headed(table, 'period'));
  if (byPeriod && failures.some((count) => count > 0)) {
    reading.doubts.push({ message: ENDS_IN_FAILURE, remedies: [] });
  }
  if (sizeColumn && mayBeUnits(table)) reading.doubts.push({ message: IN_TURN, remedies: [] });
}

/** For rows that are all read as failures, one after another. */
export function doubtUnmarked(table: Table): Doubt[] {
  const message = 'The rows name units, but no column says which of them have failed.';
  return mayBeUnits(table) ? [{ message, remedies: [AS_FAILED_UNITS] }] : [];
}
