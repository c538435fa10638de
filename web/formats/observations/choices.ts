/** What a file can leave unclear, and the user's answers. */
import { FormatError } from '../error.ts';
import type { DecimalMark } from '../number.ts';

/** Each is a flag on the command line. A column is given by its heading, or its number from 1. */
export interface Choices {
  sheet?: string;
  /** The rows at which the data start and end. */
  firstRow?: number;
  lastRow?: number;
  /** What to do with a workbook's hidden rows. By default they are skipped. */
  hidden?: 'include' | 'skip';
  /** Whether a header that is one cell short stands over all columns but the first. */
  rowNames?: 'yes' | 'no';
  decimal?: DecimalMark;
  /** The observations, or 'all' for every cell row by row. */
  column?: string;
  /** The word that counts as 1: a yes, an event or a failed unit. */
  yes?: string;
  /** Among many words or blanks, the only one that counts as 1, or the only one that counts as 0. */
  onlyYes?: string;
  onlyNo?: string;
  /** Each row is a batch, and this column holds its number of observations. */
  sizeColumn?: string;
  /** Yes-or-no data: each row is a batch, and this column counts its noes, or A's events. */
  restColumn?: string;
  /** The observations, or the sizes, are running totals. */
  cumulative?: boolean;
  cumulativeSizes?: boolean;
  /** Lifetimes: the column that says whether a unit has failed, or 'none'. */
  statusColumn?: string;
  /** Time on test: a row holds the total time since the failure before, or one unit's own time. */
  times?: 'gaps' | 'units';
  /** Two groups: the column that says which group a row is in, and its word for B. */
  groupColumn?: string;
  groupB?: string;
}

/** The choice that no column is one of status, so that every row is a failure. */
export const NO_STATUS = 'none';

/** The choices that name a column. */
export type Role = 'column' | 'sizeColumn' | 'restColumn' | 'statusColumn' | 'groupColumn';

/** The choices that a reading may have to ask for. */
export type Asked = Role | 'sheet' | 'rowNames' | 'decimal' | 'yes' | 'groupB';

export interface Option {
  value: string;
  label: string;
}

/** Another way to read the file. */
export interface Remedy {
  /** When it is the right one, as in "that row is a heading". */
  when: string;
  /** The same as a button says it. */
  label: string;
  choices: Choices;
}

/** The file was read, but perhaps not as it was meant. */
export interface Doubt {
  message: string;
  remedies: Remedy[];
}

/** The file cannot be read as it is. */
export class Unreadable extends FormatError implements Doubt {
  readonly remedies: Remedy[];
  /** The row at fault, if it is one row. */
  row?: number;

  constructor(message: string, remedies: Remedy[] = []) {
    super(message);
    this.remedies = remedies;
  }
}

/** The file can be read in several ways, and one of the choices settles it. */
export class Unclear extends Unreadable {
  readonly choice: Asked;
  readonly options: Option[];

  constructor(message: string, choice: Asked, options: Option[]) {
    super(message);
    this.choice = choice;
    this.options = options;
  }
}

export class BadRow extends Unreadable {
  constructor(row: number, problem: string) {
    super(`Row ${row}: ${problem}`);
    this.row = row;
  }
}

/** Reads, and adds other ways of reading to any refusal. */
export function offering<Result>(
  read: () => Result,
  remedies: (error: Unreadable) => Remedy[],
): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) error.remedies.push(...remedies(error));
    throw error;
  }
}
