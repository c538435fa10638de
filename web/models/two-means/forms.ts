import { formatExact, formatNumber } from '../../formats/format.ts';
import type { Forms } from '../../formats/observations/form.ts';
import {
  checkGrowth,
  subjectRows,
  totalRows,
  zRows,
  type MakeArm,
} from '../../formats/observations/forms/arms.ts';
import { Moments } from '../../formats/samples.ts';

const makeArm: MakeArm = (table) => {
  const value = table.need('value');
  let moments = new Moments();
  return {
    get size() {
      return moments.n;
    },
    addSubject: (row) => moments.add(1, { mean: table.number(row, value), sd: 0 }),
    addTotals(row, [sizes, means, sds = table.need('sd')]) {
      const [size, mean, sd] = [
        table.count(row, sizes),
        table.number(row, means),
        table.number(row, sds),
      ];
      if (sd < 0) table.fail(row, sds, 'A standard deviation cannot be negative.');
      checkGrowth(table, row, sizes, moments.n, size);
      if (table.reading.cumulative) moments = new Moments();
      if (size > 0) moments.add(size, { mean, sd });
    },
    snapshot: () =>
      moments.n > 1 ? { n: moments.n, mean: moments.mean, sd: moments.sd } : undefined,
    describe: () => `a mean of ${formatNumber(moments.mean, 6)} from ${formatExact(moments.n)}`,
  };
};

export default {
  forms: [subjectRows(makeArm, () => ''), totalRows(makeArm), zRows],
  roles: {
    group: () => 'Arm',
    date: () => 'Date',
    value: () => 'Value, or mean',
    size: ({ units }) => `Number of ${units}`,
    sd: () => 'Standard deviation',
    rest: ({ groupA }) => `Mean in “${groupA}”`,
    restSize: ({ units, groupA }) => `Number of ${units} in “${groupA}”`,
    restSd: ({ groupA }) => `Standard deviation in “${groupA}”`,
  },
  hint: 'A row for each subject, with its arm and its value. Or each arm’s n, mean and standard deviation, by date.',
  typed: {
    labels: ({ units, groupA, groupB }) =>
      [groupA, groupB].flatMap((arm) => [
        `${arm}: ${units} so far`,
        `${arm}: mean`,
        `${arm}: standard deviation`,
      ]),
    analysis: ([n, mean, sd, ...b]) => ({
      a: { n, mean, sd },
      b: { n: b[0], mean: b[1], sd: b[2] },
    }),
  },
} satisfies Forms;
