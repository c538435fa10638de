import type { ClockEvent } from '../../../formats/log.ts';
import { isDash } from '../../../formats/observations/cells.ts';
import { wordMeaning, type Form } from '../../../formats/observations/form.ts';
import { cellAt, type Row } from '../../../formats/observations/grid.ts';
import { nameOf, type Column } from '../../../formats/observations/table.ts';
import { addEvents, onClock, timeIn } from './clock.ts';
import { hasFailed } from './gaps.ts';

const holds = (row: Row, column: Column): boolean =>
  cellAt(row, column) !== '' && !isDash(cellAt(row, column));

/** A row holds one unit's own time, or that of several alike, and whether it failed then. */
export const units: Form = {
  name: 'units',
  unordered: true,
  read(table) {
    const [time, running, sizes, status] = [
      table.need('value'),
      table.find('running'),
      table.find('size'),
      table.find('status'),
    ];
    const events: ClockEvent[] = [];
    for (const row of table.rows) {
      const column = running && !holds(row, time) ? running : time;
      const state = column === time && hasFailed(table, row, time) ? 'failed' : 'suspended';
      addEvents(events, sizes ? table.count(row, sizes) : 1, {
        time: timeIn(table, row, column),
        state,
      });
    }
    return onClock(table, events, events.length, [
      sizes ? `each row is the number of units in ${nameOf(sizes)}` : 'each row is one unit',
      ...(running ? [`one with no failure has run for the time in ${nameOf(running)}`] : []),
      ...(status ? [wordMeaning(table, status, 'a failure')] : []),
    ]);
  },
};

/** One column lists the times of failures, and another those of units that have not failed. */
export const lists: Form = {
  name: 'lists',
  unordered: true,
  read(table) {
    const [time, running] = [table.need('value'), table.need('running')];
    const events = table.rows.flatMap((row) =>
      [time, running]
        .filter((column) => holds(row, column))
        .map((column): ClockEvent => ({
          time: timeIn(table, row, column),
          state: column === time ? 'failed' : 'suspended',
        })),
    );
    return onClock(table, events, events.length, [
      `${nameOf(running)} lists other units, which have not failed`,
    ]);
  },
};
