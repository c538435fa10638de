/** What the user can say about a file, and the doubts and refusals that ask for it. */
import { FormatError } from '../error.ts';
import type { DecimalMark } from '../number.ts';
import type { TimeUnit } from './reading.ts';

/** Each role of a column, with the choice that gives it. */
export const ROLE_CHOICES = {
  value: 'column',
  size: 'sizeColumn',
  rest: 'restColumn',
  status: 'statusColumn',
  group: 'groupColumn',
  unit: 'unitColumn',
  running: 'runningColumn',
  survivors: 'survivorsColumn',
  date: 'dateColumn',
  first: 'firstColumn',
  sd: 'sdColumn',
  restSize: 'restSizeColumn',
  restSd: 'restSdColumn',
} as const;

export type Role = keyof typeof ROLE_CHOICES;

/** In place of a column: every cell is a value; no column has this role. */
export const ALL = 'all';
export const NONE = 'none';
/** In place of a word: an empty cell. */
export const BLANK = 'blank';

/**
 * Each fills in a part of a Reading, and is a flag on the command line. A column is given by its
 * heading, or by its number from 1.
 */
export interface Choices extends Partial<Record<(typeof ROLE_CHOICES)[Role], string>> {
  sheet?: string;
  quotes?: 'enclose' | 'text';
  decimal?: DecimalMark;
  /** The data run along this row. */
  row?: string;
  firstRow?: number;
  lastRow?: number;
  rowNames?: 'yes' | 'no';
  hidden?: 'include' | 'skip';
  /** Each is COLUMN=VALUE. */
  where?: string[];
  /** The labels of rows that are left out. */
  skip?: string[];
  order?: 'oldest-first' | 'newest-first';
  /** Columns that play no part. */
  ignore?: string[];
  /** Of two words, the one that counts 1: a yes, an event or a failure. */
  yes?: string;
  /** Among many words, the only ones that count 1, or the only ones that count 0. */
  onlyYes?: string[];
  onlyNo?: string[];
  groupB?: string;
  blank?: 'zero' | 'skip';
  dash?: 'zero' | 'skip';
  size?: number;
  cumulative?: boolean;
  cumulativeSizes?: boolean;
  /** A row holds the total time since the failure before, or one unit's own time. */
  times?: 'gaps' | 'units';
  timeUnit?: TimeUnit;
  units?: number;
  /** All the rows make one analysis. */
  oneAnalysis?: boolean;
  /** The kinds of doubt that the user has checked. */
  settle?: string[];
}

/** Another way to read the file. */
export interface Remedy {
  /** When it is the right one, as in "that row is a heading". */
  when: string;
  choices: Choices;
}

/** The file was read, but perhaps not as it was meant. */
export interface Doubt {
  kind: string;
  message: string;
  remedies: Remedy[];
  /** What else settles it, if that stands in `Reading.settled`. */
  about?: string;
}

/** What stands in `Reading.settled` for a column that the user has said plays no part. */
export function aboutColumn({ index }: { index: number }): string {
  return `column ${index + 1}`;
}

/** One of the choices must be made, from these options. */
export interface Question {
  choice: keyof Choices;
  options: { value: string; label: string }[];
}

/** The file cannot be read as it is. */
export class Unreadable extends FormatError {
  remedies: Remedy[];
  question?: Question;
  /** The cell at fault, if it is one cell. */
  place?: { row: number; column?: number };

  constructor(
    message: string,
    more: Partial<Pick<Unreadable, 'remedies' | 'question' | 'place'>> = {},
  ) {
    super(message);
    this.remedies = more.remedies ?? [];
    this.question = more.question;
    this.place = more.place;
  }
}
