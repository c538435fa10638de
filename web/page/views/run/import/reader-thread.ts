/** Reads data on a thread of its own, so that a large file does not freeze the page. */
import { expose } from 'comlink';
import { FormatError } from '../../../../formats/error.ts';
import type { Choices, Doubt, Unreadable } from '../../../../formats/observations/choices.ts';
import type { Data } from '../../../../formats/observations/form.ts';
import { partOf, type Progress, type Row } from '../../../../formats/observations/grid.ts';
import {
  expectedWords,
  readObservations,
  type Result,
} from '../../../../formats/observations/read.ts';
import type { Reading } from '../../../../formats/observations/reading.ts';
import { shapeOf } from '../../../../formats/observations/shape.ts';
import { openSource, type Source } from '../../../../formats/observations/source.ts';
import type { Context } from '../../../../formats/observations/table.ts';

/** The sheet is shown by this many rows at its start and at its end, and by this many columns. */
const [FIRST_ROWS, LAST_ROWS, MOST_COLUMNS] = [30, 5, 40];
const MOST_WORDS = 12;
/** The share of the work that it takes to open a workbook. Text needs next to none. */
const OPENING = 0.8;

export interface Request {
  context: Context;
  how: Choices | Reading;
  /** The Reading that the run keeps. If the input fits it, and nothing is chosen, it is used. */
  kept?: Reading;
}

/** A result as plain values, with only the rows that are shown. */
export interface Summary {
  rows: (Row & { used: boolean })[];
  sheets: string[];
  reading?: Reading;
  /** The distinct words in each column that is read as words. */
  words: Record<number, string[]>;
  data?: Data;
  account?: string;
  doubts: Doubt[];
  error?: Pick<Unreadable, 'message' | 'remedies' | 'question' | 'place'>;
}

export interface ReaderApi {
  /** Without `input`, it reads that of the call before again. */
  read(request: Request, input?: string | Uint8Array): Summary;
}

let opened: Source | FormatError = '';

function reporter(): Progress {
  let last = 0;
  return (progress) => {
    if (progress < last + 0.02) return;
    last = progress;
    postMessage({ progress });
  };
}

function shownRows({ grid, reading, table, error }: Result): Summary['rows'] {
  const all = grid?.rows ?? [];
  const shown = all.filter(
    ({ number, cells }, i) =>
      i < FIRST_ROWS ||
      i >= all.length - LAST_ROWS ||
      (number === error?.place?.row && number !== all[i - 1].number && cells),
  );
  const used = new Set(table?.rows);
  return shown.map((row) => ({
    ...{ number: row.number, cells: row.cells.slice(0, MOST_COLUMNS) },
    used: table ? used.has(row) : row.number >= (reading?.firstRow ?? 1),
  }));
}

function summaryOf(source: Source, result: Result): Summary {
  const { reading, table, data, account, doubts, error } = result;
  const worded = table?.columns.filter(({ ones }) => ones) ?? [];
  const words = worded.map(({ index }) => [
    index,
    shapeOf(table?.rows ?? [], index, '').words.slice(0, MOST_WORDS),
  ]);
  return {
    ...{ rows: shownRows(result), reading, data, account, doubts },
    sheets: typeof source === 'string' ? [] : source.map(({ name }) => name),
    words: Object.fromEntries(words) as Summary['words'],
    // Copying an error to another thread would drop its own fields.
    error: error && { ...error, message: error.message },
  };
}

function read({ context, how, kept }: Request, input?: string | Uint8Array): Summary {
  try {
    if (input !== undefined)
      opened = openSource(
        input,
        expectedWords(context, kept ?? how),
        partOf(reporter(), 0, OPENING),
      );
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    opened = error;
  }
  if (opened instanceof FormatError) {
    return {
      rows: [],
      sheets: [],
      words: {},
      doubts: [],
      error: { message: opened.message, remedies: [] },
    };
  }
  const again = kept && Object.keys(how).length === 0 && readObservations(opened, context, kept);
  const fits = again && !again.error && (kept.headerRow !== undefined || kept.firstRow === 1);
  return summaryOf(opened, fits ? again : readObservations(opened, context, how));
}

expose({ read } satisfies ReaderApi);
