/** The columns of a table, and what each seems to hold. */
import { listOf, quote } from '../error.ts';
import { fold } from '../text.ts';
import { bitOf, isNumber, isOutcome, mostly, UNCALCULATED, wordOf, yesOrNo } from './cells.ts';
import { Unclear } from './choices.ts';
import type { Option, Role } from './choices.ts';
import type { Cell } from './grid.ts';
import { sampleColumns } from './layout.ts';
import type { Layout } from './layout.ts';

/** Every cell, row by row, as in a list typed along a line. */
export const ALL = 'all';

export interface Column extends Option {
  index: number;
  /** Every heading above it, in case there is a row of units or of group names. */
  names: string[];
  sample: Cell[];
}

export function describeColumns({ headings, data }: Layout): Column[] {
  const samples = sampleColumns(data);
  // A title fills the first cell alone, and names no column of a wider table.
  const several = samples.filter((sample) => sample.length > 0).length > 1;
  const headers = headings.filter(({ cells }) => !several || cells.slice(1).some(String));
  const width = Math.max(samples.length, sampleColumns(headers.slice(-1)).length);
  return Array.from({ length: width }, (_, index) => {
    const names = headers.map(({ cells }) => String(cells[index] ?? '')).filter(Boolean);
    const label = names.findLast((name) => !/^[([]/.test(name)) ?? `Column ${index + 1}`;
    return { index, value: String(index + 1), label, names, sample: samples[index] ?? [] };
  });
}

/** Numbers with a unit count too: such a column must not be passed over for one of row numbers. */
export function holdsNumbers({ sample }: Column): boolean {
  const withUnit = /^-?\d[\d.,]* ?[^\d\s.,:/-]+$/;
  return sample.some(
    (cell) => isNumber(cell) || withUnit.test(String(cell)) || cell === UNCALCULATED,
  );
}

export function holdsCounts({ sample }: Column): boolean {
  return sample.length > 0 && sample.every((cell) => /^\d+$/.test(wordOf(cell)));
}

export function holdsOutcomes({ sample }: Column): boolean {
  return mostly(sample, (cell) => yesOrNo(cell) !== undefined || isOutcome(cell));
}

/** Ones and zeros, or yeses and noes. */
export function holdsBits({ sample }: Column): boolean {
  return mostly(sample, (cell) => bitOf(cell) !== undefined);
}

export function wordsIn({ sample }: Column): string[] {
  return [...new Set(sample.map(wordOf))];
}

export function countsRows({ sample }: Column): boolean {
  const start = Number(sample[0]);
  return sample.length > 2 && sample.every((cell, i) => Number(cell) === start + i);
}

export function listed(columns: Column[]): string {
  const some = columns.slice(0, 8).map(({ label, value, names }) => {
    return names.length > 0 ? `${value} ${quote(label)}` : value;
  });
  return listOf(columns.length > 8 ? [...some, 'more'] : some, 'and');
}

/** The columns to pick from, and every cell where all of them hold values. */
export function columnOptions(columns: Column[]): Option[] {
  const options = columns.map(({ value, label }) => ({ value, label }));
  const list = columns.length > 1 && columns.every((c) => holdsNumbers(c) || holdsOutcomes(c));
  return list ? [...options, { value: ALL, label: 'Every cell, row by row' }] : options;
}

export function askForColumn(message: string, columns: Column[], role: Role): Unclear {
  const options = columnOptions(columns).filter(({ value }) => role === 'column' || value !== ALL);
  return new Unclear(message, role, options);
}

export function columnsCalled(columns: Column[], name: string): Column[] {
  return columns.filter(({ names }) => names.some((text) => fold(text) === fold(name)));
}

/** The column with this heading, or else this number. */
export function namedColumn(columns: Column[], name: string, role: Role): Column {
  const named = columnsCalled(columns, name);
  const [column = columns.find(({ value }) => value === name.trim())] = named;
  if (column && named.length < 2) return column;
  const message = column
    ? `Several columns are called ${quote(name)}: ${listed(named)}.`
    : `There is no column ${quote(name)}. The columns are ${listed(columns)}.`;
  throw askForColumn(message, columns, role);
}

/** What a remedy calls a column: its heading if that is a plain word of its own, or its number. */
export function choiceFor(column: Column, columns: Column[]): string {
  const plain = /^\p{L}[\p{L}\d_.-]*$/u.test(column.label);
  return plain && columnsCalled(columns, column.label).length === 1 ? column.label : column.value;
}
