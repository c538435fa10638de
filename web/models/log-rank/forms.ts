import { formatExact } from '../../formats/format.ts';
import { isUnfinished } from '../../formats/observations/cells.ts';
import { several, wordMeaning, type Forms } from '../../formats/observations/form.ts';
import { subjectRows, zRows, type MakeArm } from '../../formats/observations/forms/arms.ts';
import { cellAt } from '../../formats/observations/grid.ts';
import type { Table } from '../../formats/observations/table.ts';

const makeArm: MakeArm = (table) => {
  const [times, status] = [table.need('value'), table.find('status')];
  const subjects: { time: number; event: boolean }[] = [];
  let events = 0;
  return {
    get size() {
      return events;
    },
    addSubject(row) {
      const time = table.number(row, times);
      if (time < 0) table.fail(row, times, `A time must be 0 or more, not ${time}.`);
      const event = (!status || table.bit(row, status) === 1) && !isUnfinished(cellAt(row, times));
      subjects.push({ time, event });
      events += Number(event);
    },
    snapshot: () => (subjects.length > 0 ? [...subjects] : undefined),
    describe: () => `${several(events, 'event')} among ${formatExact(subjects.length)}`,
  };
};

function meaning(table: Table): string {
  const status = table.find('status');
  return status ? wordMeaning(table, status, 'an event') : 'a time with no + ends in an event';
}

export default {
  forms: [subjectRows(makeArm, meaning), zRows],
  roles: {
    group: () => 'Arm',
    value: () => 'Time, or z',
    status: () => 'Event or censored',
    size: () => 'Number of events',
  },
  hint: 'A row for each subject, with its arm, its time, and whether the event came. For a snapshot of a running trial, let all the rows make one analysis.',
} satisfies Forms;
