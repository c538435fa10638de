/** Rows of group and outcome. The plan sees only the events: 1 for one in B, and 0 for one in A. */
import type { Entry } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { formatExact } from '../format.ts';
import { fold } from '../text.ts';
import { bitOf } from './cells.ts';
import { BadRow } from './choices.ts';
import { askForColumn, holdsBits, holdsOutcomes, listed, namedColumn, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { doubtOrder } from './doubts.ts';
import { suggests } from './headings.ts';
import { readOutcomes, readWords } from './outcomes.ts';
import type { Coding } from './outcomes.ts';
import { observedCells, readSeries } from './series.ts';
import { cellsOf } from './table.ts';
import type { Table } from './table.ts';

function usualGroup(word: string): 0 | 1 | undefined {
  if (/^((group|variant|arm) ?)?a$|^(control|placebo|baseline|original)$/.test(word)) return 0;
  if (/^((group|variant|arm) ?)?b$|^(treat(ment|ed)|vaccine|variant|variation)$/.test(word))
    return 1;
  return /^[01]$/.test(word) ? bitOf(word) : undefined;
}

function groupCoding({ own, choices }: Table, alone: boolean): Coding {
  return {
    // With no column of outcomes, B is the word that counts 1, as in any other yes-or-no data.
    choice: alone && choices.groupB === undefined && choices.yes !== undefined ? 'yes' : 'groupB',
    question: 'Which word stands for group B, whose rate is compared with that of A?',
    names: [own.groupA, own.groupB],
    usual: usualGroup,
    meanings: ['is group A', 'is group B'],
  };
}

function holdsGroups(column: Column, { own }: Table): boolean {
  const names = [own.groupA, own.groupB].map((name) => fold(name ?? ''));
  const known = (word: string): boolean =>
    names.includes(word) || (bitOf(word) === undefined && usualGroup(word) !== undefined);
  const words = wordsIn(column);
  return suggests(column, 'group') || (words.length <= 2 && words.some(known));
}

function mayHoldOutcomes(column: Column): boolean {
  const headed = (['outcome', 'faults', 'frequency'] as const).some((kind) =>
    suggests(column, kind),
  );
  return headed || holdsOutcomes(column) || holdsBits(column) || wordsIn(column).length === 2;
}

function groupColumnOf(table: Table): Column | undefined {
  const { columns, choices } = table;
  if (choices.groupColumn !== undefined) {
    return namedColumn(columns, choices.groupColumn, 'groupColumn');
  }
  const found = columns.filter((column) => holdsGroups(column, table));
  if (found.length === 1) return found[0];
  const unsure = found.length > 1 ? found : columns.filter(mayHoldOutcomes);
  if (unsure.length < 2 || choices.column === 'all' || table.reading.rows.length < 2) return;
  const message = `Columns ${listed(unsure)} could each say which group a row is in.`;
  throw askForColumn(message, columns, 'groupColumn');
}

function readSubjects(table: Table, groupColumn: Column): Entry[] {
  const { own, reading } = table;
  const { data } = observedCells(table, [groupColumn]);
  const inB = readWords(
    cellsOf(table, groupColumn, 'groupColumn'),
    groupCoding(table, false),
    table,
  );
  const outcomes = readOutcomes(
    data,
    {
      choice: 'yes',
      question: 'Which word means that the event occurred?',
      names: [own.no, own.yes],
      meanings: ['is no event', 'is an event'],
    },
    table,
  );
  const odd = outcomes.findIndex((outcome) => outcome !== 0 && outcome !== 1);
  if (odd >= 0) {
    const problem = `An outcome must be yes or no (1 or 0), not ${formatExact(outcomes[odd])}. Give each subject or event a row of its own, in the order of the results.`;
    throw new BadRow(data[odd].row, problem);
  }
  const events = inB.filter((_, row) => outcomes[row] === 1);
  const share = (group: number): string =>
    [events, inB].map((all) => formatExact(all.filter((g) => g === group).length)).join(' of ');
  reading.notes.push(
    `The event occurred in ${share(0)} rows of A and ${share(1)} rows of B. The plan counts only the events.`,
  );
  const sorted = doubtOrder(inB) ?? doubtOrder(events);
  if (sorted) reading.doubts.push(sorted);
  return events;
}

export function readTwoGroups(table: Table): Entry[] {
  const { columns, choices, reading } = table;
  const summed = choices.sizeColumn !== undefined || choices.cumulative;
  const groups = summed ? undefined : groupColumnOf(table);
  if (!groups) return readSeries(table, groupCoding(table, true));
  reading.chosen.groupColumn = groups.value;
  const outcomes = columns.filter((column) => column !== groups && mayHoldOutcomes(column));
  const named =
    choices.column === undefined ? undefined : namedColumn(columns, choices.column, 'column');
  if (named ? named !== groups : outcomes.length > 0) return readSubjects(table, groups);
  reading.notes.push(
    `Each row is read as an event, in the group that ${quote(groups.label)} gives.`,
  );
  // People often mark only the subjects who had the event, with a cross, a date or an amount.
  const unread = columns.filter(
    (column) =>
      outcomes.includes(column) ||
      (column.sample.length > 0 && column.sample.length < groups.sample.length),
  );
  if (unread.length > 0) {
    const message = `Every row counts as an event, although column ${listed(unread)} may say that some had none.`;
    reading.doubts.push({ message, remedies: [] });
  }
  const eventsOnly = { ...table, choices: { ...choices, column: groups.value } };
  return readSeries(eventsOnly, groupCoding(table, true));
}
