/** Signs, in the columns that a reading of lifetimes has not used, that it has the rows wrong. */
import { quote } from '../error.ts';
import { isTimed } from '../families.ts';
import { isFilled, wordOf } from './cells.ts';
import { NO_STATUS } from './choices.ts';
import type { Doubt, Remedy } from './choices.ts';
import { ALL, choiceFor, holdsBits, holdsNumbers, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { countsFailures } from './failure-counts.ts';
import { cellAt } from './grid.ts';
import type { Row } from './grid.ts';
import { namesFailureTime, suggests, timeUnitOf } from './headings.ts';
import { allDiffer, firstRepeat, hasGaps, isLabel, unusedColumns } from './labels.ts';
import { nameRows } from './layout.ts';
import { BLANK } from './only.ts';
import type { Table } from './table.ts';

/** Says what is doubtful about one unused column, if anything is. */
type Sign = (column: Column, table: Table) => string | undefined;

const NOT_FAILED =
  /\b(still (run|go|work|on|in|ok)\w*|(not|never) (yet )?fail\w*|no fail\w*|unfailed|suspended|censored|survived|run.?out|in service|scheduled|planned|prevent(at)?ive|test end\w*|end of test)\b|^(running|pm|since last|so far|now|today)$/;
const SEVERAL = /^\d+ ?([-–]|to) ?\d+$|\b(remaining|rest|others|\d+ (units|more))\b/;
const UNITS_IN_TITLE = /\b(\d+) units\b|\bunits(?: on test)?\W+(\d+)\b/;

function cellIn(row: Row, column: Column): string {
  return wordOf(cellAt(row, column));
}

function ifRunning({ model }: Table): string {
  return isTimed(model)
    ? 'If not every row is a failure, a column of status must say which are.'
    : 'If some have not failed, the verdict is wrong, and they need a time-on-test plan.';
}

const saysRunning: Sign = (column, table) => {
  const says = (word: string): boolean => NOT_FAILED.test(word);
  if (holdsNumbers(column) && !wordsIn(column).some(says)) return undefined;
  const rows = table.reading.rows.filter((row) => says(cellIn(row, column)));
  if (rows.length === 0) return undefined;
  return `${nameRows(rows)} read as failed, although ${quote(column.label)} says ${quote(cellIn(rows[0], column))}. ${ifRunning(table)}`;
};

/** A mode, a code or a date of failure is given only for the units that have one. */
const lacksFailure: Sign = (column, table) => {
  if (!suggests(column, 'failure') || countsFailures(column) || suggests(column, 'gap')) return;
  const rows = table.reading.rows.filter((row) => !isFilled(cellAt(row, column)));
  if (rows.length === 0) return undefined;
  return `${nameRows(rows)} read as failed, with nothing under ${quote(column.label)}. ${ifRunning(table)}`;
};

/** Whatever its heading, a column of two values may be a status; so may one that is often blank. */
const splitsRows: Sign = (column, table) => {
  if (column.names.length === 0 && !holdsBits(column)) return undefined;
  if (isLabel(column, table) || suggests(column, 'failure') || countsFailures(column)) return;
  const told = table.columns.some((other) => suggests(other, 'gap') || namesFailureTime(other));
  const two = wordsIn(column).length === 2 && column.sample.length > 2;
  const splits = (holdsBits(column) && two) || (!told && (two || hasGaps(column, table)));
  if (!splits || wordsIn(column).every((word) => timeUnitOf({ names: [word] }))) return undefined;
  return `Every row is read as a failure, although ${quote(column.label)} may say that some are not. ${ifRunning(table)}`;
};

const logsPeriods: Sign = (column, { columns, model }) => {
  if (!suggests(column, 'period') || columns.some(countsFailures)) return undefined;
  const advice = isTimed(model) ? 'add a column that counts them' : 'use a time-on-test plan';
  return `Each row is read as one failure, but ${quote(column.label)} suggests a log by period. If a row may have no failure or several, ${advice}.`;
};

const holdsSurvivors: Sign = (column, { model }) => {
  const heading = { names: [column.label] };
  if (!suggests(heading, 'suspension', 'survivors')) return undefined;
  if (!holdsNumbers(column) || wordsIn(column).every((word) => word === '0')) return undefined;
  const advice = isTimed(model)
    ? 'Unless the times are totals over all units, give those units rows of their own, with a column of status.'
    : 'They need a time-on-test plan.';
  return `${quote(column.label)} speaks of units that have not failed, but is not used. ${advice}`;
};

const startsApart: Sign = (column) =>
  suggests(column, 'start') && wordsIn(column).length > 1
    ? `${quote(column.label)} differs between units, but they are read as if they had started together. The failures may then come in another order than they did: give the total time at each failure instead.`
    : undefined;

const repeatsUnit: Sign = (column, { reading }) => {
  const again = suggests(column, 'unit') ? firstRepeat(column, reading.rows) : undefined;
  // "Unit" also heads a column of units of time.
  if (again === undefined || timeUnitOf({ names: [again] })) return undefined;
  return `${quote(again)} stands in several rows under ${quote(column.label)}, but each row is read as another unit. If units were repaired or read more than once, give the total time at each failure instead.`;
};

const namesSeveral: Sign = (column, { reading }) => {
  if (column.index > 0 || reading.chosen.sizeColumn) return undefined;
  const rows = reading.rows.filter((row) => SEVERAL.test(cellIn(row, column)));
  if (rows.length === 0 || rows.length === reading.rows.length) return undefined;
  return `Row ${rows[0].number} is read as one unit, although it says ${quote(cellIn(rows[0], column))}. Give each unit a row, or add a column with the number of units in each.`;
};

/** A title such as "10 units on test", over a list of only the failures. */
function doubtTitle({ headings, reading, model }: Table): Doubt[] {
  const titles = headings.map(({ cells }) => wordOf(cells.join(' ')));
  const found = titles.map((title) => UNITS_IN_TITLE.exec(title)).find(Boolean);
  const units = Number(found?.[1] ?? found?.[2] ?? 0);
  if (units < 2 || units === (reading.units ?? reading.rows.length)) return [];
  const advice = !isTimed(model)
    ? 'Units that have not failed need a time-on-test plan.'
    : reading.units
      ? 'Units that have not failed need rows too.'
      : 'The times must be totals over all of them. If they are times on the clock, give each unit a row, and say whether it has failed.';
  return [{ message: `The title speaks of ${units} units. ${advice}`, remedies: [] }];
}

/** The column as a status, with its word for "not failed" if it has just one. */
function asStatus(column: Column, table: Table): Remedy[] {
  const { columns, model, reading } = table;
  const ofFailure = suggests(column, 'failure');
  const [word, another] = new Set(
    reading.rows
      .map((row) => cellIn(row, column))
      .filter((cell) => NOT_FAILED.test(cell) || (ofFailure && !isFilled(cell))),
  );
  const onlyNo = another === undefined && word !== undefined ? word || BLANK : undefined;
  if (!isTimed(model) || (!onlyNo && allDiffer(column) && !hasGaps(column, table))) return [];
  const remedy = {
    when: `${quote(column.label)} is that column`,
    label: `Read ${quote(column.label)} as the status`,
    choices: { statusColumn: choiceFor(column, columns), ...(onlyNo && { onlyNo }) },
  };
  return [remedy];
}

/**
 * One doubt at most for each kind of sign. `marked` is true if the file was found to say which rows
 * are failures. A user who has said that all are is not asked again.
 */
export function doubtUnused(table: Table, marked: boolean): Doubt[] {
  const { choices, reading } = table;
  if (reading.chosen.column === ALL) return [];
  const unused = unusedColumns(table);
  const first = (signs: Sign[], remedies?: typeof asStatus): Doubt | undefined => {
    for (const sign of signs) {
      for (const column of unused) {
        const message = sign(column, table);
        if (message) return { message, remedies: remedies?.(column, table) ?? [] };
      }
    }
    return undefined;
  };
  const settled = choices.statusColumn === NO_STATUS;
  const doubts = [
    !settled &&
      !marked &&
      (first([saysRunning, lacksFailure], asStatus) ??
        first([logsPeriods]) ??
        first([splitsRows], asStatus)),
    !settled && first([holdsSurvivors]),
    reading.times === 'units' && first([repeatsUnit, namesSeveral, startsApart]),
  ];
  return [...doubts.filter((doubt) => !!doubt), ...doubtTitle(table)];
}
