import { formatNumber } from '../../../formats/format.ts';
import { isDash, isUnfinished } from '../../../formats/observations/cells.ts';
import {
  Collector,
  several,
  stepper,
  wordMeaning,
  type Form,
} from '../../../formats/observations/form.ts';
import { cellAt, type Row } from '../../../formats/observations/grid.ts';
import { nameOf, type Column, type Table } from '../../../formats/observations/table.ts';

/** "4 failures in a total time of 8,880". */
export function failuresClause(failures: number, time: number): string {
  return `${several(failures, 'failure')} in a total time of ${formatNumber(time, 8)}`;
}

/** Nothing where the cell is empty or has a dash. */
export function countIn(table: Table, row: Row, column: Column): number | undefined {
  const cell = cellAt(row, column);
  return cell === '' || isDash(cell) ? undefined : table.count(row, column);
}

export function hasFailed(table: Table, row: Row, time: Column): boolean {
  const status = table.find('status');
  return (!status || table.bit(row, status) === 1) && !isUnfinished(cellAt(row, time));
}

/** A row holds total time on test: since the failure before, or in a period with its failures. */
export const gaps: Form = {
  name: 'gaps',
  read(table) {
    const [times, sizes, status] = [table.all('value'), table.find('size'), table.find('status')];
    const first = times[0] ?? table.need('value');
    const { cumulative, cumulativeSizes, size } = table.reading;
    const timeStep = stepper(table, first, cumulative);
    const failureStep = stepper(table, sizes ?? first, cumulativeSizes);
    const found = new Collector(table);
    for (const row of table.rows) {
      const count = sizes && countIn(table, row, sizes);
      const counted = count === undefined ? (sizes ? 0 : (size ?? 1)) : failureStep(row, count);
      for (const time of times.filter((each) => times.length === 1 || cellAt(row, each) !== '')) {
        found.add(
          row,
          time,
          timeStep(row, table.number(row, time)),
          hasFailed(table, row, time) ? counted : 0,
        );
      }
    }
    const meaning = [
      sizes
        ? `each row is a period, taken to end at the last of its failures in ${nameOf(sizes)}, so the test may seem to pass too soon`
        : 'each is time on test over all units, up to a failure',
      ...(status ? [wordMeaning(table, status, 'a failure')] : []),
      failuresClause(found.n, found.sum),
    ];
    return { entries: found.entries, meaning };
  },
};
