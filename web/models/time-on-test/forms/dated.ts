import { quote } from '../../../formats/error.ts';
import type { ClockEvent } from '../../../formats/log.ts';
import { convertTime } from '../../../formats/observations/cells.ts';
import { dateOf } from '../../../formats/observations/dates.ts';
import type { Form } from '../../../formats/observations/form.ts';
import { cellAt } from '../../../formats/observations/grid.ts';
import { planTimeUnit } from '../../../formats/observations/table.ts';
import { onClock } from './clock.ts';
import { hasFailed } from './gaps.ts';

/** A row holds a date, and perhaps a time of day. The first is the start, and each other a failure. */
export const dated: Form = {
  name: 'dated',
  unordered: true,
  read(table) {
    const [date, clock] = [table.need('date'), table.find('value')];
    const unit = planTimeUnit(table.context) ?? 'hour';
    const moments = table.rows.map((row) => {
      const text = [date, clock ?? []]
        .flat()
        .map((column) => cellAt(row, column))
        .join(' ');
      const moment = dateOf(text, date.notation === 'month-first' ? 'month-first' : 'day-first');
      return { row, moment: moment ?? table.fail(row, date, `${quote(text)} is not a date.`) };
    });
    const [start, ...later] = moments.sort((a, b) => a.moment - b.moment);
    const events = later.map(({ row, moment }): ClockEvent => ({
      time: convertTime((moment - start.moment) / 1000, 'second', unit),
      state: hasFailed(table, row, date) ? 'repaired' : 'running',
    }));
    return onClock(table, events, 1, [
      `the earliest is the start, and each later one a failure, in ${unit}s of unbroken running`,
    ]);
  },
};
