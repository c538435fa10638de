/** The rows that a Reading selects, and the strict reading of their cells. Nothing here guesses. */
import type { Hypotheses, Plan } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { numberWith, parseNumber } from '../number.ts';
import type { Names } from '../question.ts';
import {
  convertTime,
  durationOf,
  isDash,
  marksMissing,
  NOT_CALCULATED,
  numberAndUnit,
  tallyOf,
  timeUnitNamed,
  UNCALCULATED,
  wordOf,
} from './cells.ts';
import { Unreadable, type Remedy, type Role } from './choices.ts';
import { cellAt, columnLetters, type Cell, type Grid, type Row } from './grid.ts';
import type { ColumnReading, Reading, TimeUnit } from './reading.ts';
import { selectRows, type Selection } from './rows.ts';

/** What the data are for. */
export interface Context extends Hypotheses, Partial<Pick<Plan, 'n' | 'open'>> {
  names: Names;
}

export interface Column extends ColumnReading {
  index: number;
}

const WHOLE = /^\d{1,15}$/;
const THOUSAND_OR_ONE = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The plan's unit of time, if it is one that others convert to. */
export function planTimeUnit({ names }: Context): TimeUnit | undefined {
  return timeUnitNamed(names.timeUnit.split('/')[0]);
}

/** “count”, or else column 2. */
export function nameOf({ heading, index }: Pick<Column, 'heading' | 'index'>): string {
  return heading ? quote(heading) : `column ${index + 1}`;
}

export class Table {
  readonly grid: Grid;
  readonly reading: Reading;
  readonly context: Context;
  readonly columns: Column[];
  /** In the order in which they are judged. */
  readonly rows: Row[];
  readonly aside: Selection['aside'];
  /** The units that stood in cells and were not converted. */
  readonly unitsSeen: Set<string> = new Set();
  private readonly bits = new Map<Column, Map<Cell, 0 | 1>>();

  constructor(grid: Grid, reading: Reading, context: Context) {
    this.grid = grid;
    this.reading = reading;
    this.context = context;
    this.columns = reading.columns.map((column, index) => ({ ...column, index }));
    ({ rows: this.rows, aside: this.aside } = selectRows(grid, reading, this.columns));
  }

  all(role: Role): Column[] {
    return this.columns.filter((column) => column.role === role);
  }

  find(role: Role): Column | undefined {
    return this.columns.find((column) => column.role === role);
  }

  need(role: Role): Column {
    const [column, other] = this.all(role);
    if (column && !other) return column;
    throw new Unreadable(
      `The form ${quote(this.reading.form)} needs one column with the role ${quote(role)}.`,
    );
  }

  /** "Row 3", or for data that run along rows, "Column 3". */
  place(row: Row): string {
    return `${this.reading.across ? 'Column' : 'Row'} ${row.number}`;
  }

  fail(row: Row, column: Column | undefined, problem: string, remedies: Remedy[] = []): never {
    const [across, down] = this.reading.across
      ? [row.number - 1, column && column.index + 1]
      : [column?.index, row.number];
    const cell =
      column && this.columns.length > 1 ? ` See cell ${columnLetters(across ?? 0)}${down}.` : '';
    throw new Unreadable(`${this.place(row)}: ${problem}${cell}`, {
      remedies,
      place: { row: row.number, column: column?.index },
    });
  }

  /** A number in the column's notation, and for a time, in the plan's unit. */
  number(row: Row, column: Column): number {
    const cell = cellAt(row, column);
    if (typeof cell === 'number') return this.inPlanUnit(cell, column.timeUnit);
    if (WHOLE.test(cell) && column.notation !== 'duration')
      return this.inPlanUnit(Number(cell), column.timeUnit);
    if (this.isZero(cell)) return 0;
    if (cell === '' || marksMissing(cell)) this.missing(row, column);
    if (column.notation === 'tally') {
      return tallyOf(cell) ?? this.fail(row, column, `${quote(cell)} is not a tally of strokes.`);
    }
    const [text, unit] = numberAndUnit(cell);
    const named = unit === undefined ? undefined : timeUnitNamed(unit);
    if (unit !== undefined && !(named && planTimeUnit(this.context)))
      this.unitsSeen.add(named ?? unit);
    const value =
      column.notation === 'duration'
        ? this.duration(row, column, text)
        : this.decimal(row, column, text);
    return this.inPlanUnit(value, named ?? column.timeUnit);
  }

  count(row: Row, column: Column): number {
    const count = this.number(row, column);
    if (Number.isInteger(count) && count >= 0) return count;
    return this.fail(
      row,
      column,
      `A count must be a whole number from 0 up, not ${quote(String(cellAt(row, column)))}.`,
    );
  }

  /** The value of a word. */
  bit(row: Row, column: Column): 0 | 1 {
    let known = this.bits.get(column);
    if (!known) this.bits.set(column, (known = new Map<Cell, 0 | 1>()));
    const cell = cellAt(row, column);
    const value = known.get(cell) ?? this.wordValue(row, column, cell);
    known.set(cell, value);
    return value;
  }

  /** The words that stood in a column and counted `value`. */
  wordsRead(column: Column, value: 0 | 1): string[] {
    const read = [...(this.bits.get(column) ?? [])].filter(([, bit]) => bit === value);
    return [...new Set(read.map(([cell]) => wordOf(cell)))];
  }

  private wordValue(row: Row, column: Column, cell: Cell): 0 | 1 {
    const { ones = ['1'], zeros = ['0'], others } = column;
    const word = wordOf(cell);
    if (ones.includes(word)) return 1;
    if (zeros.includes(word) || this.isZero(cell)) return 0;
    if (others === 0 && (cell === '' || isDash(cell))) return 0;
    if (cell === '' || marksMissing(cell)) this.missing(row, column);
    if (others !== undefined) return others;
    if (
      ones.includes('1') &&
      zeros.includes('0') &&
      /^-?\d/.test(word) &&
      column.role === 'value'
    ) {
      const value = this.decimal(row, column, word);
      if (value === 0 || value === 1) return value;
      this.fail(row, column, `An observation must be yes or no (1 or 0), not ${value}.`);
    }
    const known = [zeros, ones].flatMap((words) => words.slice(0, 1).map(quote)).join(' or ');
    const remedies = [
      { when: `every other word counts 0`, choices: { onlyYes: ones } },
      { when: `every other word counts 1`, choices: { onlyNo: zeros } },
    ];
    const open = column.role !== 'group' && ones.length > 0 && zeros.length > 0;
    return this.fail(row, column, `${quote(String(cell))} is not ${known}.`, open ? remedies : []);
  }

  private isZero(cell: Cell): boolean {
    return cell === ''
      ? this.reading.blank === 'zero'
      : this.reading.dash === 'zero' && isDash(cell);
  }

  private missing(row: Row, column: Column): never {
    const cell = cellAt(row, column);
    if (cell === UNCALCULATED) this.fail(row, column, NOT_CALCULATED);
    const under = column.role === 'value' ? '' : ` under ${nameOf(column)}`;
    const found = cell === '' ? '' : ` (${quote(String(cell))})`;
    const [mark, choice] = cell === '' ? ['a blank', 'blank'] : ['a dash', 'dash'];
    const remedies = [
      { when: `${mark} means none`, choices: { [choice]: 'zero' } },
      { when: `${mark} means that nothing was observed`, choices: { [choice]: 'skip' } },
    ];
    const open = column.role === 'value' && (cell === '' || isDash(cell));
    this.fail(
      row,
      column,
      `The value is missing${under}${found}. Fill it in, or delete the row.`,
      open ? remedies : [],
    );
  }

  /** 59:30 beside 1:02:10 could be hours or minutes. */
  private duration(row: Row, column: Column, text: string): number {
    const first = String(cellAt(this.rows[0], column));
    const found = durationOf(text);
    if (found && found.parts === durationOf(numberAndUnit(first)[0])?.parts) return found.value;
    return this.fail(
      row,
      column,
      `${quote(text)} is not a duration in the form of ${quote(first)}. Write them all alike.`,
    );
  }

  private decimal(row: Row, column: Column, text: string): number {
    const { decimal } = this.reading;
    if (decimal === undefined && THOUSAND_OR_ONE.test(text)) {
      const [point, comma] = [numberWith(text, '.'), numberWith(text, ',')];
      const options = [
        { value: '.', label: `${point} (decimals follow a point)` },
        { value: ',', label: `${comma} (decimals follow a comma)` },
      ];
      throw new Unreadable(`${this.place(row)}: ${quote(text)} could mean ${point} or ${comma}.`, {
        question: { choice: 'decimal', options },
      });
    }
    const read = parseNumber(text, decimal);
    return read.ok ? read.value : this.fail(row, column, read.message);
  }

  private inPlanUnit(time: number, unit: TimeUnit | undefined): number {
    const wanted = unit && planTimeUnit(this.context);
    return wanted ? convertTime(time, unit, wanted) : time;
  }
}
