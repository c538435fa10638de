/** Which of two groups a row is in. */
import { fold } from '../text.ts';
import { bitOf } from './cells.ts';
import { askedColumn } from './choose-column.ts';
import { askForColumn, holdsBits, holdsOutcomes, listed, namedColumn, wordsIn } from './columns.ts';
import { ALL, holdsCounts } from './columns.ts';
import type { Column } from './columns.ts';
import { suggests } from './headings.ts';
import { readWords } from './outcomes.ts';
import type { Coding } from './outcomes.ts';
import { cellsOf } from './table.ts';
import type { Table } from './table.ts';

export function usualGroup(word: string): 0 | 1 | undefined {
  if (/^((group|variant|arm) ?)?a$|^(control|placebo|baseline|original)$/.test(word)) return 0;
  if (/^((group|variant|arm) ?)?b$|^(treat(ment|ed)|vaccine|variant|variation)$/.test(word))
    return 1;
  return /^[01]$/.test(word) ? bitOf(word) : undefined;
}

function oppositeBit(word: string): 0 | 1 | undefined {
  const bit = bitOf(word);
  return bit === undefined ? undefined : bit ? 0 : 1;
}

export function groupCoding({ own, choices }: Table, alone: boolean, column?: Column): Coding {
  // Under "is control", a 1 is group A.
  const marksA = column && suggests(column, 'control') && holdsBits(column);
  return {
    // With no column of outcomes, B is the word that counts 1, as in any other yes-or-no data.
    choice: alone && choices.groupB === undefined && choices.yes !== undefined ? 'yes' : 'groupB',
    question: 'Which word stands for group B, whose rate is compared with that of A?',
    names: [own.groupA, own.groupB],
    usual: marksA ? oppositeBit : usualGroup,
    meanings: ['is group A', 'is group B'],
  };
}

/** For each row, 1 if it is in B. */
export function readGroups(table: Table, column: Column, alone: boolean): number[] {
  const data = cellsOf(table, column, 'groupColumn');
  return readWords(data, groupCoding(table, alone, column), table);
}

/** Up to 2, whole numbers may be codes. */
export function holdsAmounts(column: Column): boolean {
  return holdsCounts(column) && column.sample.some((cell) => Number(cell) > 2);
}

function holdsGroups(column: Column, { own }: Table): boolean {
  const names = [own.groupA, own.groupB].map((name) => fold(name ?? ''));
  const known = (word: string): boolean =>
    names.includes(word) || (bitOf(word) === undefined && usualGroup(word) !== undefined);
  const words = wordsIn(column);
  // Under "Treatment", numbers that seldom repeat are that group's counts, and not codes.
  if (holdsAmounts(column) && 2 * words.length > column.sample.length) return false;
  return suggests(column, 'group') || (words.length <= 2 && words.some(known));
}

export function mayHoldOutcomes(column: Column): boolean {
  const headed = suggests(column, 'outcome', 'faults', 'frequency');
  return headed || holdsOutcomes(column) || holdsBits(column) || wordsIn(column).length === 2;
}

/** Beside sizes or running totals, a column of numbers counts the events in B, and names no group. */
export function groupColumnOf(table: Table): Column | undefined {
  const { columns, choices, reading } = table;
  if (choices.groupColumn !== undefined) {
    return namedColumn(columns, choices.groupColumn, 'groupColumn');
  }
  const summed = choices.sizeColumn !== undefined || choices.cumulative;
  const free = columns.filter((column) => !summed || !holdsCounts(column));
  const found = free.filter((column) => holdsGroups(column, table));
  if (found.length === 1) return found[0];
  if (summed && found.length === 0) {
    if ((choices.groupB ?? choices.yes) === undefined) return undefined;
    throw askForColumn('No column is known to hold the groups.', columns, 'groupColumn');
  }
  const unsure = found.length > 1 ? found : columns.filter(mayHoldOutcomes);
  if (unsure.length < 2 || askedColumn(table) === ALL || reading.rows.length < 2) return;
  const message = `Columns ${listed(unsure)} could each say which group a row is in.`;
  throw askForColumn(message, columns, 'groupColumn');
}
