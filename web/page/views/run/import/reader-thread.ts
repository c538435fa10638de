/** Reads data on a thread of its own, so that a large file does not freeze the page. */
import { expose } from 'comlink';
import type { Model } from '../../../../solver/index.ts';
import { FormatError } from '../../../../formats/error.ts';
import { Unclear, Unreadable } from '../../../../formats/observations/choices.ts';
import type { Choices, Doubt } from '../../../../formats/observations/choices.ts';
import { partOf } from '../../../../formats/observations/grid.ts';
import type { Progress } from '../../../../formats/observations/grid.ts';
import { readObservations } from '../../../../formats/observations/read.ts';
import { openSource } from '../../../../formats/observations/source.ts';
import type { Source } from '../../../../formats/observations/source.ts';
import type { OwnWords, Reading } from '../../../../formats/observations/table.ts';

const PREVIEW_ROWS = 6;
/** The share of the work that it takes to open a workbook. Text needs next to none. */
const OPENING = 0.8;

export interface Request {
  model: Model;
  choices: Choices;
  own: OwnWords;
}

/** A reading as plain values, with only the rows that a preview shows. */
export interface Summary extends Omit<Reading, 'error'> {
  error?: Doubt & Pick<Unreadable, 'row'> & Partial<Pick<Unclear, 'choice' | 'options'>>;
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

function open(input: string | Uint8Array, onProgress: Progress): Source | FormatError {
  try {
    return typeof input === 'string' ? input : openSource(input, {}, onProgress);
  } catch (error) {
    if (error instanceof FormatError) return error;
    throw error;
  }
}

/** Copying an error to another thread would drop its own fields. */
function plain(error: FormatError): Summary['error'] {
  const { row, remedies = [] } = error instanceof Unreadable ? error : {};
  const question = error instanceof Unclear && { choice: error.choice, options: error.options };
  return { message: error.message, row, remedies, ...question };
}

function read({ model, choices, own }: Request, input?: string | Uint8Array): Summary {
  const report = reporter();
  if (input !== undefined) opened = open(input, partOf(report, 0, OPENING));
  if (opened instanceof FormatError) {
    return { rows: [], columns: [], chosen: {}, notes: [], doubts: [], error: plain(opened) };
  }
  const done = input !== undefined && Array.isArray(opened) ? OPENING : 0;
  const reading = readObservations(opened, model, choices, own, partOf(report, done, 1));
  const error = reading.error && plain(reading.error);
  const rows = reading.rows.filter((row, i) => i < PREVIEW_ROWS || row.number === error?.row);
  return { ...reading, rows: rows.slice(0, PREVIEW_ROWS + 1), error };
}

expose({ read } satisfies ReaderApi);
