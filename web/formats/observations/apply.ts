/** From a grid and a Reading to entries and their account. It never guesses. */
import { facet } from '../../models/facet.ts';
import { coreOf } from '../../models/index.ts';
import { listOf, quote } from '../error.ts';
import { formatExact } from '../format.ts';
import { Unreadable } from './choices.ts';
import { several, type Data, type Form, type Forms } from './form.ts';
import { usualForms } from './forms/usual.ts';
import { cellAt } from './grid.ts';
import { IGNORE } from './reading.ts';
import { REASONS } from './rows.ts';
import { nameOf, planTimeUnit, type Context, type Table } from './table.ts';

const own = facet<Partial<Forms>>(import.meta.glob('../../models/*/forms.ts', { eager: true }));

export function formsOf(model: Context['model']): Forms {
  return { ...usualForms(coreOf(model).observation.values), ...own(model) };
}

export function formOf({ reading, context: { model } }: Table): Form {
  const { forms } = formsOf(model);
  const form = forms.find(({ name }) => name === reading.form);
  if (form) return form;
  const names = listOf(
    forms.map(({ name }) => name),
    'or',
  );
  throw new Unreadable(`This plan reads the form ${names}, not ${quote(reading.form)}.`);
}

export function apply(table: Table): Data {
  const form = formOf(table);
  if (table.rows.length > 0) return form.read(table);
  const reasons = [...table.aside.keys()].map((reason) => REASONS[reason]);
  const why =
    reasons.length > 0 ? `every row is left out (${reasons.join('; ')})` : 'no row holds a value';
  throw new Unreadable(`There are no observations here: ${why}.`);
}

/** "row 3", "rows 3 and 5", or "12 rows". */
export function describeRows(numbers: number[]): string {
  if (numbers.length > 4) return several(numbers.length, 'row');
  return `row${numbers.length > 1 ? 's' : ''} ${listOf(numbers.map(formatExact), 'and')}`;
}

/** What was read, what it was taken to mean and what was left out, in the user's words. */
export function accountOf(table: Table, { meaning }: Data): string {
  const { reading, columns, rows, aside } = table;
  const read = table.all('value');
  const named = (read.length > 0 ? read : columns.filter(({ role }) => role !== IGNORE)).filter(
    ({ heading }) => heading || columns.length > 1,
  );
  const inLine = reading.across || reading.separator === 'list' || reading.separator === 'symbols';
  const { timeUnit, notation } = read[0] ?? {};
  const wanted = planTimeUnit(table.context);
  const start = [
    several(rows.length, inLine ? 'value' : 'row'),
    named.length > 3
      ? `of ${several(named.length, 'column')}`
      : named.length > 0 && `of ${listOf(named.map(nameOf), 'and')}`,
    reading.sheet !== undefined && `in the sheet ${quote(reading.sheet)}`,
    reading.where &&
      `where ${reading.where.map(({ column, value }) => `${nameOf(columns[column - 1] ?? { index: column - 1 })} is ${quote(value)}`).join(', or ')}`,
  ];
  const clauses = [
    start.filter(Boolean).join(' '),
    reading.hidden === 'include' && 'what is hidden is read with the rest',
    reading.order === 'newest-first' && 'read from the bottom',
    reading.cumulative && 'the values are running totals',
    notation === 'tally' && 'each stroke counts 1',
    notation === 'duration' &&
      !timeUnit &&
      `durations are read in ${/:.*:/.test(String(cellAt(rows[0], read[0]))) ? 'hours' : 'their first unit'}`,
    timeUnit && wanted && timeUnit !== wanted && `${timeUnit}s are converted to ${wanted}s`,
    reading.blank === 'zero' && 'a blank counts 0',
    reading.dash === 'zero' && 'a dash counts 0',
    ...meaning,
  ];
  const left = [...aside].map(
    ([reason, numbers]) => `${describeRows(numbers)} (${REASONS[reason]})`,
  );
  return `${clauses.filter(Boolean).join('; ')}.${left.length > 0 ? ` Left out: ${left.join(', ')}.` : ''}`;
}
