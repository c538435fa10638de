import { groupBy } from '../../../formats/group-by.ts';
import type { ClockEvent } from '../../../formats/log.ts';
import { wordOf } from '../../../formats/observations/cells.ts';
import { wordMeaning, type Form } from '../../../formats/observations/form.ts';
import { cellAt } from '../../../formats/observations/grid.ts';
import { nameOf } from '../../../formats/observations/table.ts';
import { onClock, timeIn } from './clock.ts';
import { hasFailed } from './gaps.ts';

/**
 * A unit has a row for each failure, after which it ran on, and may have one for its end. The times
 * are its age if they are running totals, and otherwise the spells between its failures.
 */
export const repaired: Form = {
  name: 'repaired',
  unordered: true,
  read(table) {
    const [time, unit, status] = [table.need('value'), table.need('unit'), table.find('status')];
    const histories = groupBy(table.rows, (row) => wordOf(cellAt(row, unit)));
    const events = [...histories.values()].flatMap((rows) => {
      let age = 0;
      const own = rows.map((row) => {
        age = timeIn(table, row, time) + (table.reading.cumulative ? 0 : age);
        return { time: age, failed: hasFailed(table, row, time) };
      });
      const end = own.reduce((most, each) => Math.max(most, each.time), 0);
      const failures = own.filter(({ failed }) => failed);
      return [
        ...failures.map((each): ClockEvent => ({ time: each.time, state: 'repaired' })),
        { time: end, state: 'suspended' } as const,
      ];
    });
    return onClock(table, events, histories.size, [
      `each unit in ${nameOf(unit)} was repaired and ran on, and its time counts once`,
      ...(status ? [wordMeaning(table, status, 'a failure')] : []),
    ]);
  },
};
