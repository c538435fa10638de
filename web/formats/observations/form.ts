/** A form of data: one way in which a table can hold a model's observations. */
import type { Terms } from '../../models/field.ts';
import type { Analysis } from '../../solver/index.ts';
import type { Analysed } from '../analyses.ts';
import { entryProblem, sizeOf, totalOf, type Entry } from '../entries.ts';
import { listOf, quote } from '../error.ts';
import { formatExact } from '../format.ts';
import type { Fact } from '../log.ts';
import { difference } from '../number.ts';
import type { Doubt, Role } from './choices.ts';
import type { Row } from './grid.ts';
import type { Column, Table } from './table.ts';

export interface Data extends Partial<Analysed> {
  /** None where the model is monitored. */
  entries: Entry[];
  /** Units that started together: their number, and what happened to them. `entries` pools that. */
  clock?: { units: number; log: Fact[] };
  /** What the rows were taken to mean, and what they come to, each as a clause. */
  meaning: string[];
  /** What only this form can see to be doubtful. */
  doubts?: Doubt[];
}

export interface Form {
  /** As it stands in a Reading. */
  name: string;
  /** The order of the rows plays no part. */
  unordered?: true;
  read(table: Table): Data;
}

/** The `forms` facet of a model. */
export interface Forms {
  forms: Form[];
  /** The roles that a column can have in any of them, as a menu names them. */
  roles: Partial<Record<Role, (terms: Terms) => string>>;
  /** What a table may hold, in a sentence or two. */
  hint: string;
  /** The numbers by which an analysis is typed, if they are not its size and its z. */
  typed?: { labels(terms: Terms): string[]; analysis(numbers: number[]): Analysis };
  /** Reads a log as it comes: a line may give the counts so far. Throws FormatError. */
  stream?(): (line: string) => number[] | undefined;
}

/** Collects entries, and refuses one that the model cannot have, with its place. */
export class Collector {
  readonly entries: Entry[] = [];
  n: number = 0;
  sum: number = 0;
  private readonly table: Table;

  constructor(table: Table) {
    this.table = table;
  }

  add(row: Row, column: Column, total: number, size: number = 1): void {
    this.push(row, column, size === 1 ? total : { total, size });
  }

  push(row: Row, column: Column, entry: Entry): void {
    const problem = entryProblem(this.table.context, this.n, entry);
    if (problem) this.table.fail(row, column, problem);
    this.entries.push(entry);
    this.n += sizeOf(entry);
    this.sum += totalOf(entry);
  }
}

/** Turns a column's running totals into steps, if it holds such totals. */
export function stepper(
  table: Table,
  column: Column,
  running: boolean | undefined,
  mayFall: boolean = false,
): (row: Row, value: number) => number {
  let before = 0;
  return (row, value) => {
    if (!running) return value;
    if (value < before && !mayFall) {
      table.fail(row, column, `A running total cannot fall, but ${value} follows ${before}.`);
    }
    const step = difference(value, before);
    before = value;
    return step;
  };
}

/** "16 rows". */
export function several(count: number, noun: string): string {
  return `${formatExact(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function quoteWords(words: string[], conjunction: 'and' | 'or' = 'and'): string {
  const shown = words.slice(0, 4).map((word) => (word === '' ? 'a blank' : quote(word)));
  return listOf(words.length > 4 ? [...shown, 'others'] : shown, conjunction);
}

/** “fail” counts as defective. Nothing if the word is the outcome's own name. */
export function wordMeaning(table: Table, column: Column, outcome: string): string {
  const read = table.wordsRead(column, 1);
  const words = read.length > 0 ? read : (column.ones ?? ['1']).slice(0, 1);
  if (words.join() === outcome.toLowerCase().replace(/^(arm|group) /, '')) return '';
  if (words.length === 0)
    return `${quoteWords(table.wordsRead(column, 0), 'or')} does not count as ${outcome}`;
  return `${quoteWords(words)} ${words.length > 1 ? 'count' : 'counts'} as ${outcome}`;
}
