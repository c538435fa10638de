import type { ClockEvent } from '../../../formats/log.ts';
import type { Form } from '../../../formats/observations/form.ts';
import { nameOf } from '../../../formats/observations/table.ts';
import { addEvents, onClock, timeIn } from './clock.ts';
import { countIn } from './gaps.ts';

/** A row holds a time on the clock, the failures by then since the row before, and the units left. */
export const lifeTable: Form = {
  name: 'life-table',
  unordered: true,
  read(table) {
    const [times, survivors, failures] = [
      table.need('value'),
      table.need('survivors'),
      table.find('size'),
    ];
    const events: ClockEvent[] = [];
    let [running, time] = [NaN, 0];
    for (const row of table.rows) {
      const [now, left] = [timeIn(table, row, times), table.count(row, survivors)];
      const failed = failures ? (countIn(table, row, failures) ?? 0) : 1;
      if (now < time) table.fail(row, times, `The times must rise, but ${now} follows ${time}.`);
      if (left + failed > running)
        table.fail(
          row,
          survivors,
          `Of ${running} units, ${failed} cannot fail and ${left} be left.`,
        );
      time = now;
      addEvents(events, failed, { time, state: 'failed' });
      addEvents(events, running - failed - left || 0, { time, state: 'suspended' });
      running = left;
    }
    addEvents(events, running, { time, state: 'suspended' });
    return onClock(table, events, events.length, [
      `each row is a time on the clock, at which its failures came, with the units left after them in ${nameOf(survivors)}`,
    ]);
  },
};
