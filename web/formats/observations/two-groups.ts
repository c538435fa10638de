/** Rows of group and outcome. The plan sees only the events: 1 for one in B, and 0 for one in A. */
import type { Entry } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { formatExact } from '../format.ts';
import { bitOf } from './cells.ts';
import { BadRow, Unreadable } from './choices.ts';
import type { Choices, Remedy } from './choices.ts';
import { askedColumn } from './choose-column.ts';
import { askForColumn, choiceFor, holdsBits, holdsCounts, listed, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { doubtOrder } from './doubts.ts';
import { readRowCounts } from './group-counts.ts';
import { groupCoding, groupColumnOf, holdsAmounts, mayHoldOutcomes, readGroups } from './groups.ts';
import { suggests } from './headings.ts';
import { firstRepeat, hasGaps, isLabel, unusedColumns } from './labels.ts';
import { choosesOnly, onlyRemedy } from './only.ts';
import { readOutcomes } from './outcomes.ts';
import type { Coding } from './outcomes.ts';
import { observedCells, readSeries, sizeColumnOf } from './series.ts';
import { checkWidths, dropSums } from './table.ts';
import type { Table } from './table.ts';

const MEANINGS: Coding['meanings'] = ['is no event', 'is an event'];

function allAreEvents({ columns }: Table, groups: Column): Remedy {
  const choices = { column: choiceFor(groups, columns) };
  return { when: 'every row is one event', label: 'Every row is one event', choices };
}

function mayCountEvents(column: Column): boolean {
  return holdsCounts(column) && !suggests(column, 'people', 'money');
}

/** Beside sizes, groups that are coded as numbers are not found unasked. */
function namedIfCoded({ columns, reading }: Table): Choices {
  const groups = columns.find(({ value }) => value === reading.chosen.groupColumn);
  return groups && holdsCounts(groups) ? { groupColumn: choiceFor(groups, columns) } : {};
}

function countsEvents(table: Table, groups: Column, column: Column): Remedy {
  const { columns } = table;
  return {
    when: `${quote(column.label)} counts the events in each row`,
    label: `Count the events in ${quote(column.label)}`,
    choices: {
      ...namedIfCoded(table),
      column: choiceFor(groups, columns),
      sizeColumn: choiceFor(column, columns),
    },
  };
}

/** For each row, 1 if the event occurred. */
function readEvents(table: Table, groups: Column, sizes?: Column): number[] {
  const { own, choices, reading } = table;
  const singly = { ...table, choices: { ...choices, sizeColumn: undefined, cumulative: false } };
  const { data, column } = observedCells(singly, [groups, sizes]);
  const coding: Coding = {
    choice: 'yes',
    question: 'Which word means that the event occurred?',
    names: [own.no, own.yes],
    meanings: MEANINGS,
  };
  const told = choices.yes !== undefined || choosesOnly(choices);
  const counts = column && holdsCounts(column) && !told ? column : undefined;
  const outcomes =
    counts && holdsAmounts(counts)
      ? data.map(({ cell }) => Number(cell) || 0)
      : readOutcomes(data, coding, table);
  const odd = outcomes.findIndex((outcome) => outcome !== 0 && outcome !== 1);
  if (odd >= 0) {
    const problem = `An outcome must be yes or no (1 or 0), not ${formatExact(outcomes[odd])}.`;
    const error = new BadRow(data[odd].row, problem);
    if (counts && mayCountEvents(counts)) error.remedies.push(countsEvents(table, groups, counts));
    if (outcomes.includes(0)) error.remedies.push(onlyRemedy('0', 0, MEANINGS));
    throw error;
  }
  if (!column || told) return outcomes;
  const message = `A yes under ${quote(column.label)} is read as an event.`;
  const no = wordsIn(column).find((word) => bitOf(word) === 0);
  if (suggests(column, 'unfailed') && no) {
    const when = `${quote(no)} marks the events`;
    reading.doubts.push({ message, remedies: [{ when, label: when, choices: { yes: no } }] });
  } else if (choices.column === undefined && column.label.length > 1 && column.names.length > 0) {
    const headed = suggests(column, 'outcome', 'faults');
    if (!headed && holdsBits(column) && reading.doubts.length === 0) {
      reading.doubts.push({ message, remedies: [allAreEvents(table, groups)] });
    }
  }
  return outcomes;
}

/** Signs that a row is not one subject: a column of frequencies, or a subject with two events. */
function doubtSubjects(table: Table, outcomes?: number[]): void {
  const { columns, reading } = table;
  const unused = unusedColumns(table);
  const many = unused.find(
    (column) =>
      suggests(column, 'frequency', 'size', 'people') &&
      holdsCounts(column) &&
      column.sample.some((cell) => Number(cell) > 1),
  );
  if (many) {
    const remedy = {
      when: `${quote(many.label)} says how many it stands for`,
      label: `Count each row ${quote(many.label)} times`,
      choices: { ...namedIfCoded(table), sizeColumn: choiceFor(many, columns) },
    };
    reading.doubts.push({ message: 'Each row is read as one subject.', remedies: [remedy] });
  }
  const subjects = unused.find((column) => suggests(column, 'subject'));
  const events = reading.rows.filter((_, i) => outcomes?.[i] !== 0);
  const again = subjects && firstRepeat(subjects, events);
  if (again !== undefined) {
    const message = `${quote(again)} has several events, and each is counted. The plan takes events to be independent: keep only the first of each subject.`;
    reading.doubts.push({ message, remedies: [] });
  }
}

function readSubjects(table: Table, groups: Column, sizes?: Column): Entry[] {
  const { reading } = table;
  const outcomes = readEvents(table, groups, sizes);
  const inB = readGroups(table, groups, false);
  if (sizes) return readRowCounts(table, sizes, inB, outcomes);
  const events = inB.filter((_, row) => outcomes[row] === 1);
  const share = (group: number): string =>
    [events, inB].map((all) => formatExact(all.filter((g) => g === group).length)).join(' of ');
  reading.notes.push(
    `The event occurred in ${share(0)} rows of A and ${share(1)} rows of B. The plan counts only the events.`,
  );
  const sorted = doubtOrder(inB) ?? doubtOrder(events);
  if (sorted) reading.doubts.push(sorted);
  doubtSubjects(table, outcomes);
  return events;
}

/** The rows hold nothing but events: one each, or as many as their sizes say. */
function readEventRows(table: Table, groups: Column, sizes?: Column): Entry[] {
  const { reading } = table;
  reading.chosen.column = groups.value;
  dropSums(table, sizes ?? groups);
  checkWidths(table);
  const inB = readGroups(table, groups, true);
  if (sizes) return readRowCounts(table, sizes, inB);
  reading.notes.push(
    `Each row is read as an event, in the group that ${quote(groups.label)} gives.`,
  );
  // People often mark only the subjects who had the event, with a cross, a date or an amount.
  const unread = unusedColumns(table).filter(
    (column) => hasGaps(column, table) || (mayHoldOutcomes(column) && !isLabel(column, table)),
  );
  if (unread.length > 0) {
    const message = `Every row counts as an event, although column ${listed(unread)} may say that some had none.`;
    reading.doubts.push({ message, remedies: [] });
  }
  const sorted = doubtOrder(inB);
  if (sorted) reading.doubts.push(sorted);
  doubtSubjects(table);
  return inB;
}

/** Only labels may stand beside a list of events unasked. Anything else could be the outcome. */
function askForOutcomes(table: Table, groups: Column, others: Column[]): Unreadable {
  const message = `${others.length > 1 ? 'Columns' : 'Column'} ${listed(others)} may say which rows had the event, or how many there were.`;
  const error = askForColumn(message, table.columns, 'column');
  const counts = others.filter(mayCountEvents).slice(0, 3);
  error.remedies.push(
    ...counts.map((column) => countsEvents(table, groups, column)),
    allAreEvents(table, groups),
  );
  return error;
}

export function readTwoGroups(table: Table): Entry[] {
  const { columns, choices, reading } = table;
  const groups = groupColumnOf(table);
  if (!groups) return readSeries(table, groupCoding(table, true));
  reading.chosen.groupColumn = groups.value;
  const sizes = sizeColumnOf(table);
  if (choices.cumulative && !sizes) {
    const message =
      'Running totals beside a column of groups need their column named as the sizes.';
    throw askForColumn(message, columns, 'sizeColumn');
  }
  const asked = askedColumn(table);
  if (asked) {
    const read = asked === groups || asked === sizes ? readEventRows : readSubjects;
    return read(table, groups, sizes);
  }
  const others = unusedColumns(table).filter(
    (column) => !isLabel(column, table) && !(sizes && suggests(column, 'people')),
  );
  if (others.length === 0) return readEventRows(table, groups, sizes);
  if (others.some((column) => mayHoldOutcomes(column) && !holdsAmounts(column))) {
    return readSubjects(table, groups, sizes);
  }
  throw askForOutcomes(table, groups, others);
}
