import { coreOf } from '../../../models/index.ts';
import { describeMoments } from '../../samples.ts';
import { formatTotal } from '../../table.ts';
import { isUnfinished } from '../cells.ts';
import { Unreadable } from '../choices.ts';
import { Collector, several, stepper, wordMeaning, type Form } from '../form.ts';
import { cellAt, widthOf, type Row } from '../grid.ts';
import type { Column, Table } from '../table.ts';

/** What a 1 stands for, in the user's words. */
export function outcomeOf({ context: { model, names } }: Table): string {
  const groups = coreOf(model).words.names.includes('groupB');
  return groups ? `an event in ${names.groupB || 'B'}` : names.yes || 'yes';
}

/** "16 defective in all", or "a total of 14". */
export function totalClause(table: Table, sum: number): string {
  const { values } = coreOf(table.context.model).observation;
  const outcome = outcomeOf(table).replace(/^an event /, '');
  return values === 'yes-no'
    ? `${formatTotal(sum)} ${outcome} in all`
    : `a total of ${formatTotal(sum)}`;
}

/** A plan for lifetimes taken one after another has no place for a unit that is still running. */
function requireFinished(table: Table): void {
  const [status, running, values] = [
    table.find('status'),
    table.find('running'),
    table.all('value'),
  ];
  const timed = (row: Row, column: Column): boolean => /\d/.test(String(cellAt(row, column)));
  const unfinished = table.rows.filter(
    (row) =>
      (status && table.bit(row, status) === 0) ||
      values.some(
        (column) =>
          isUnfinished(cellAt(row, column)) ||
          (running && (table.columns.length === 2 ? timed(row, running) : !timed(row, column))),
      ),
  ).length;
  if (unfinished === 0) return;
  throw new Unreadable(
    `${unfinished} of the ${several(table.rows.length, 'unit')} ${unfinished === 1 ? 'has' : 'have'} not failed. This plan needs lifetimes taken one after another, each to its end. Units that run at once need a time-on-test plan.`,
  );
}

/** Each cell is one observation. Several columns are read row by row. */
export const values: Form = {
  name: 'values',
  read(table) {
    const { observation, statistic } = coreOf(table.context.model);
    const columns = table.all('value');
    const first = columns[0] ?? table.need('value');
    const { cumulative, blank } = table.reading;
    const inWords = observation.values === 'yes-no' && !cumulative;
    requireFinished(table);
    const step = stepper(table, first, cumulative, statistic.signed);
    const found = new Collector(table);
    for (const row of table.rows) {
      for (const column of columns) {
        const empty = columns.length > 1 && cellAt(row, column) === '' && blank !== 'zero';
        if (empty && (blank === 'skip' || column.index >= widthOf(row))) continue;
        found.add(
          row,
          column,
          inWords ? table.bit(row, column) : step(row, table.number(row, column)),
        );
      }
    }
    const meaning = [
      ...(inWords ? [wordMeaning(table, first, outcomeOf(table))] : []),
      ...(columns.length > 1 ? [`${several(found.n, 'observation')}, row by row`] : []),
      statistic.sum ? totalClause(table, found.sum) : describeMoments(found.entries, []),
    ];
    return { entries: found.entries, meaning };
  },
};
