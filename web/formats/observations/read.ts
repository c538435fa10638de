/** Reads a run's entries from text or a workbook. */
import type { Entry, Model } from '../../solver/index.ts';
import { FormatError, quote } from '../error.ts';
import { families, isContinuous, isTimed, isTwoGroups } from '../families.ts';
import { checkSize } from '../text.ts';
import { UNCALCULATED, wordOf } from './cells.ts';
import { Unreadable } from './choices.ts';
import type { Choices } from './choices.ts';
import { expectsYesOrNo } from './choose-column.ts';
import { columnOptions, describeColumns } from './columns.ts';
import { parseDelimited } from './delimited.ts';
import { doubtHeading } from './doubts.ts';
import { MAX_DATA_BYTES } from './grid.ts';
import type { Grid, Progress } from './grid.ts';
import { findLayout, nameRows } from './layout.ts';
import type { Layout, WordTest } from './layout.ts';
import { readLifeTest } from './life-test.ts';
import { readLifetimes } from './lifetimes.ts';
import { byName } from './outcomes.ts';
import type { Coding } from './outcomes.ts';
import { orPair } from './paired-counts.ts';
import { alignHeader } from './row-names.ts';
import { readSeries } from './series.ts';
import { chooseSheet } from './source.ts';
import type { Source } from './source.ts';
import { doubtStrays } from './strays.ts';
import { listRows, streakRows } from './streak.ts';
import { checkWidths } from './table.ts';
import type { OwnWords, Reading, Table } from './table.ts';
import { readTwoGroups } from './two-groups.ts';

type Job = Omit<Table, 'headings' | 'columns' | 'separator'>;
type Names = NonNullable<Coding['names']>;

/** Leaves out the rows that a spreadsheet does not show, unless they are asked for. */
function sortOutHidden(layout: Layout, { choices, reading }: Job): void {
  const hidden = layout.data.filter((row) => row.hidden);
  if (hidden.length === 0) return;
  const include = choices.hidden === 'include';
  if (!include) layout.data = layout.data.filter((row) => !row.hidden);
  const message = `${nameRows(hidden)} hidden or filtered out, and ${include ? 'read with the rest' : 'left out: only the visible rows are read'}.`;
  if (choices.hidden) return void layout.notes.push(message);
  const remedy = {
    when: 'the hidden rows are observations too',
    label: 'Read the hidden rows too',
    choices: { hidden: 'include' },
  } as const;
  reading.doubts.push({ message, remedies: [remedy] });
}

/** The user's names for the two values, and a test for any word that is known to be one of them. */
function vocabulary({ model, own, choices }: Job): { names: Names; isKnown: WordTest } {
  const grouped = isTwoGroups(model);
  const outcomes: Names = [own.no, own.yes];
  const names: Names = grouped ? [own.groupA, own.groupB] : outcomes;
  const given = ['+', choices.yes, choices.onlyYes, choices.onlyNo, choices.groupB].map(
    (word) => word && wordOf(word),
  );
  const isKnown = (word: string): boolean =>
    given.includes(word) ||
    (byName(word, names) ?? byName(word, outcomes)) !== undefined ||
    (grouped && /^(a|b|control|placebo)$/.test(word));
  return { names, isKnown };
}

/** A string such as HTHHT, or a line of known words, as a table of one column. */
function layOutStreak(text: string, job: Job): Layout | undefined {
  const { firstRow, lastRow } = job.choices;
  if (firstRow !== undefined || lastRow !== undefined || !expectsYesOrNo(job)) return undefined;
  const { names, isKnown } = vocabulary(job);
  const list = listRows(text, isKnown);
  if (list) return { headings: [], data: list, notes: [] };
  const streak = streakRows(text, names);
  if (!streak) return undefined;
  const heading = streak.heading ? [`${quote(streak.heading)} is read as a heading.`] : [];
  const notes = [...heading, 'Each character is read as one observation.'];
  return { headings: [], data: streak.rows, notes };
}

function layOut(grid: Grid, job: Job): Layout {
  const yesNo = expectsYesOrNo(job);
  const layout = findLayout(grid.rows, yesNo && vocabulary(job).isKnown, job.choices);
  const hadData = layout.data.length > 0;
  sortOutHidden(layout, job);
  if (layout.data.length === 0) {
    const none = hadData
      ? 'every row is hidden'
      : `no row holds ${yesNo ? 'yes or no' : 'a number'}`;
    const why = grid.rows.length === 0 ? 'it is empty' : none;
    const remedies = job.reading.doubts.flatMap((doubt) => doubt.remedies);
    throw new Unreadable(`There are no observations here: ${why}.`, remedies);
  }
  alignHeader(layout, grid, job.choices);
  return layout;
}

/** Says so where a choice has nothing to act on. */
function noteIdleChoices({ model, choices, reading }: Job, isText: boolean): void {
  if (isText && (choices.sheet ?? choices.hidden) !== undefined) {
    reading.notes.push('This is not a workbook, so it has no sheets and no hidden rows.');
  }
  const usesWord = families[model.family].values === 'yes-no' || reading.chosen.statusColumn;
  const word = choices.onlyYes ?? choices.onlyNo ?? choices.yes;
  if (word !== undefined && !usesWord) {
    reading.notes.push(`The word ${quote(word)} is not used: these data are numbers.`);
  }
}

function readEntries(table: Table): Entry[] {
  const { model, own } = table;
  const { values } = families[model.family];
  if (isTimed(model)) return readLifeTest(table);
  if (isTwoGroups(model)) return orPair(table, () => readTwoGroups(table));
  const coding: Coding = {
    choice: 'yes',
    question: 'Which word counts as yes, and adds 1 to the total?',
    names: [own.no, own.yes],
    meanings: ['counts as 0', 'counts as 1'],
  };
  if (values === 'yes-no') return orPair(table, () => readSeries(table, coding));
  return values === 'lifetime' ? readLifetimes(table, coding) : readSeries(table, coding);
}

/** Fills in the reading step by step, so that it holds whatever came before an error. */
function readInto(job: Job, source: Source, onProgress: Progress): void {
  const { model, choices, reading } = job;
  const isText = typeof source === 'string';
  if (isText) checkSize(source.length, MAX_DATA_BYTES);
  const streak = isText ? layOutStreak(source, job) : undefined;
  const grid: Grid = streak
    ? { rows: streak.data }
    : isText
      ? parseDelimited(source, !isContinuous(model), choices)
      : chooseSheet(source, choices.sheet, reading.notes);
  onProgress(0.5);
  const layout = streak ?? layOut(grid, job);
  const { separator } = grid;
  const columns = describeColumns(layout);
  reading.notes.push(...layout.notes);
  Object.assign(reading, { rows: layout.data, columns: columnOptions(columns) });
  onProgress(0.7);
  const table = { ...job, headings: layout.headings, columns, separator };
  if (separator === ',' && layout.headings.length > 0) checkWidths(table);
  doubtHeading(table);
  reading.entries = readEntries(table);
  reading.doubts.push(...doubtStrays(table));
  noteIdleChoices(job, isText);
}

/** Where the first row is at fault, it may be a heading that was taken for data. */
function offerFirstRow(error: Unreadable, { rows: [first, second] }: Reading): void {
  if (!second || error.row !== first.number || error.remedies.length > 0) return;
  if (first.cells.includes(UNCALCULATED)) return;
  error.remedies.push({
    when: 'that row is a heading',
    label: `Row ${first.number} is a heading`,
    choices: { firstRow: second.number },
  });
}

/** It never guesses in silence: there are notes and doubts, or an error that may list its options. */
export function readObservations(
  source: Source,
  model: Model,
  choices: Choices = {},
  own: OwnWords = {},
  onProgress: Progress = () => undefined,
): Reading {
  const reading: Reading = { rows: [], columns: [], chosen: {}, notes: [], doubts: [] };
  try {
    readInto({ model, choices, own, reading }, source, onProgress);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    if (error instanceof Unreadable) offerFirstRow(error, reading);
    reading.error = error;
  }
  return reading;
}
