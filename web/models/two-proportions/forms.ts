import { formatExact } from '../../formats/format.ts';
import { wordMeaning, type Forms } from '../../formats/observations/form.ts';
import {
  checkGrowth,
  subjectRows,
  totalRows,
  zRows,
  type MakeArm,
} from '../../formats/observations/forms/arms.ts';

const makeArm: MakeArm = (table) => {
  const outcome = table.need('value');
  let [n, events] = [0, 0];
  return {
    get size() {
      return n;
    },
    addSubject(row) {
      [n, events] = [n + 1, events + table.bit(row, outcome)];
    },
    addTotals(row, [sizes, counts]) {
      const [size, count] = [table.count(row, sizes), table.count(row, counts)];
      if (count > size)
        table.fail(row, counts, `There cannot be ${count} events among ${size} subjects.`);
      checkGrowth(table, row, sizes, n, size);
      checkGrowth(table, row, counts, events, count);
      [n, events] = table.reading.cumulative ? [size, count] : [n + size, events + count];
    },
    snapshot: () => (n > 0 ? { n, events } : undefined),
    describe: () => `${formatExact(events)} of ${formatExact(n)}`,
  };
};

export default {
  forms: [
    subjectRows(makeArm, (table) => wordMeaning(table, table.need('value'), 'an event')),
    totalRows(makeArm),
    zRows,
  ],
  roles: {
    group: () => 'Arm',
    date: () => 'Date',
    size: ({ units }) => `Number of ${units}`,
    value: () => 'Outcome, or number of events',
    restSize: ({ units, groupA }) => `Number of ${units} in “${groupA}”`,
    rest: ({ groupA }) => `Number of events in “${groupA}”`,
  },
  hint: 'A dashboard’s export, with the date, the arm, the visitors and the conversions, daily or so far. Or a row for each subject, with its arm and its outcome.',
  typed: {
    labels: ({ units, groupA, groupB }) =>
      [groupA, groupB].flatMap((arm) => [`${arm}: ${units} so far`, `${arm}: events so far`]),
    analysis: ([n, events, inB, eventsInB]) => ({
      a: { n, events },
      b: { n: inB, events: eventsInB },
    }),
  },
} satisfies Forms;
