/** The column of a life test that says which units have failed. */
import { quote } from '../error.ts';
import { fold } from '../text.ts';
import { bitOf, isNumber, wordOf } from './cells.ts';
import { NO_STATUS } from './choices.ts';
import { askForColumn, columnsCalled, listed, namedColumn, wordsIn } from './columns.ts';
import type { Column } from './columns.ts';
import { countsFailures } from './failure-counts.ts';
import { suggests } from './headings.ts';
import { choosesOnly } from './only.ts';
import { readWords } from './outcomes.ts';
import { cellsOf } from './table.ts';
import type { Table } from './table.ts';

const FAILED = /^(f|fail(ed|ure)?|dead|died|broken?)$/;
const RUNNING =
  /^([scr]|ok|pass(ed)?|good|end(ed)?|(still )?(running|working|operating)|in (service|test)|on test|susp(ended|ension)?|(right.)?censored|surviv(ed|or|ing)|alive|removed|withdrawn|not failed|no failure|unfailed)$/;
/** Words that speak of a life test, whatever their heading. */
const TELLING = /fail|running|suspen|censored|surviv/;

function marksFailures(column: Column): boolean {
  return suggests(column, 'failed', 'failureCount');
}

/** 1 for a word that means failed in this column, and 0 for one that means still running. */
function meaningIn(column: Column, word: string): 0 | 1 | undefined {
  const bit = bitOf(word);
  if (bit !== undefined && marksFailures(column)) return bit;
  if (bit !== undefined && suggests(column, 'unfailed')) return bit ? 0 : 1;
  return FAILED.test(word) ? 1 : RUNNING.test(word) ? 0 : undefined;
}

export function speaksOfLifeTest(column: Column): boolean {
  return wordsIn(column).some((word) => TELLING.test(word));
}

function holdsStatus(column: Column): boolean {
  const words = wordsIn(column);
  const meanings = words.map((word) => meaningIn(column, word));
  const headed = suggests(column, 'status', 'failed', 'unfailed');
  const known = meanings.filter((meaning) => meaning !== undefined);
  if (words.some((word) => isNumber(word) && !/^[012]$/.test(word))) return false;
  // Ones and zeros under "Failed" are a status. Under "Failures", or beside a 2, they may be counts.
  if (countsFailures(column) && (!headed || words.includes('2'))) return false;
  if (headed) return known.length > 0 || words.length === 2;
  const telling = speaksOfLifeTest(column) || new Set(known).size === 2;
  return telling && known.length * 2 > words.length;
}

/** The column that was asked for, or else one that shows it by its heading or words, and holds no sizes. */
export function statusColumnOf({ columns, choices, reading }: Table): Column | undefined {
  const name = choices.statusColumn;
  if (name && fold(name) === NO_STATUS && columnsCalled(columns, name).length === 0) return;
  const found = name
    ? [namedColumn(columns, name, 'statusColumn')]
    : columns.filter((column) => column.value !== reading.chosen.sizeColumn && holdsStatus(column));
  if (found.length > 1) {
    const message = `Columns ${listed(found)} could each say whether a unit has failed.`;
    throw askForColumn(message, columns, 'statusColumn');
  }
  if (columns.length < 2 || found.length === 0) return undefined;
  reading.chosen.statusColumn = found[0].value;
  return found[0];
}

/** For each row, 1 if its unit failed and 0 if not. */
export function readStatus(table: Table, column: Column): number[] {
  const data = cellsOf(table, column, 'statusColumn');
  const words = [...new Set(data.map(({ cell }) => wordOf(cell)))].filter(Boolean);
  const meanings = new Map(words.map((word) => [word, meaningIn(column, word)]));
  const kinds = new Set(meanings.values());
  const blanks = data.some(({ cell }) => cell === '');
  if (table.choices.yes === undefined && !choosesOnly(table.choices) && !kinds.has(undefined)) {
    if (!blanks) return data.map(({ cell }) => meanings.get(wordOf(cell)) ?? 0);
    if (words.length === 0 && marksFailures(column)) kinds.add(1);
    // People often mark only the failures, or only the survivors.
    if (kinds.size === 1 && words.every((word) => bitOf(word) !== 0)) {
      const unmarked = kinds.has(1) ? 0 : 1;
      const what = unmarked ? 'has failed' : 'is still running';
      table.reading.notes.push(`A unit with nothing under ${quote(column.label)} ${what}.`);
      return data.map(({ cell }) => meanings.get(wordOf(cell)) ?? unmarked);
    }
  }
  return readWords(
    data,
    {
      choice: 'yes',
      question: 'Which word means that a unit has failed?',
      usual: (word) => meanings.get(word),
      meanings: ['means not failed', 'means failed'],
    },
    table,
  );
}
