import { formatExact } from '../../formats/format.ts';
import { wordOf } from '../../formats/observations/cells.ts';
import type { Doubt } from '../../formats/observations/choices.ts';
import {
  Collector,
  several,
  stepper,
  wordMeaning,
  type Form,
  type Forms,
} from '../../formats/observations/form.ts';
import { batches } from '../../formats/observations/forms/batches.ts';
import { values } from '../../formats/observations/forms/values.ts';
import { cellAt } from '../../formats/observations/grid.ts';
import { groupNames, splitDoubts } from '../../formats/observations/groups.ts';
import { IGNORE } from '../../formats/observations/reading.ts';
import { nameOf, type Table } from '../../formats/observations/table.ts';

const UNEVEN =
  'The plan counts only events, so its risks do not hold, and the verdict may be wrong.';

function meaningOf(table: Table, { n, sum }: Collector): string[] {
  const [a, b] = groupNames(table.context);
  const outcome = table.find('value');
  return [
    wordMeaning(table, table.need('group'), `group ${b}`),
    ...(outcome ? [wordMeaning(table, outcome, 'an event')] : []),
    `${several(n, 'event')}, ${formatExact(n - sum)} in ${a} and ${formatExact(sum)} in ${b}`,
  ];
}

/** A row is one subject, with its group and its outcome, or with no outcome, one event. */
const subjects: Form = {
  name: 'subjects',
  read(table) {
    const [group, outcome] = [table.need('group'), table.find('value')];
    const found = new Collector(table);
    const sizes = [0, 0];
    let [runs, before] = [0, -1];
    for (const row of table.rows) {
      const side = table.bit(row, group);
      sizes[side]++;
      if (side !== before) runs++;
      before = side;
      if (!outcome || table.bit(row, outcome) === 1) found.add(row, group, side);
    }
    const doubts = outcome ? splitDoubts(table.context, sizes, UNEVEN) : [];
    if (outcome && runs === 2 && Math.min(...sizes) > 5) {
      const message =
        'The rows seem to be sorted by group. A plan needs them in the order of the results.';
      doubts.push({ kind: 'sorted', message, remedies: [] });
    }
    return { entries: found.entries, meaning: meaningOf(table, found), doubts };
  },
};

/** The sizes of the groups, if another column holds at least each row's count. */
function sizeDoubts(table: Table, counts: number[]): Doubt[] {
  const group = table.need('group');
  return table.columns.flatMap((column) => {
    const numbers = table.rows.map((row) => Number(cellAt(row, column)));
    if (column.role !== IGNORE || !numbers.every((size, i) => size > counts[i])) return [];
    const sizes = [0, 0];
    for (const [i, row] of table.rows.entries()) {
      const side = table.bit(row, group);
      sizes[side] = numbers[i] + (table.reading.cumulative ? 0 : sizes[side]);
    }
    return splitDoubts(table.context, sizes, UNEVEN);
  });
}

/**
 * A row holds one group's count. That tells nothing until the other's is in, so the rows that follow
 * each other under one date make a batch. With no dates, the whole table does.
 */
const groupCounts: Form = {
  name: 'group-counts',
  unordered: true,
  read(table) {
    const [group, counts, outcome, date] = [
      table.need('group'),
      table.need('size'),
      table.find('value'),
      table.find('date'),
    ];
    const steps = [0, 1].map(() => stepper(table, counts, table.reading.cumulative));
    const found = new Collector(table);
    const series: number[][] = [[], []];
    let batch = [0, 0];
    const all = table.rows.map((row, i) => {
      const [side, count] = [table.bit(row, group), table.count(row, counts)];
      if (!outcome || table.bit(row, outcome) === 1) batch[side] += steps[side](row, count);
      series[side].push(count);
      const next = table.rows.at(i + 1);
      if (!next || (date && wordOf(cellAt(next, date)) !== wordOf(cellAt(row, date)))) {
        if (batch[0] + batch[1] > 0) found.add(row, counts, batch[1], batch[0] + batch[1]);
        batch = [0, 0];
      }
      return count;
    });
    const doubts = outcome
      ? splitDoubts(
          table.context,
          series.map((each) => each.reduce((a, b) => a + b, 0)),
          UNEVEN,
        )
      : sizeDoubts(table, all);
    if (
      !outcome &&
      !table.reading.cumulative &&
      series.every(
        (each) => each.length > 2 && each.every((count, i) => count >= (each[i - 1] ?? 0)),
      )
    ) {
      const remedies = [{ when: 'they are running totals', choices: { cumulative: true } }];
      doubts.push({
        kind: 'running-totals',
        message: 'Both counts only rise, but they are added up.',
        remedies,
      });
    }
    const batched = date ? `each ${nameOf(date)} makes a batch` : 'they make one batch';
    return {
      entries: found.entries,
      meaning: [`the counts are in ${nameOf(counts)}, and ${batched}`, ...meaningOf(table, found)],
      doubts,
    };
  },
};

export default {
  forms: [subjects, groupCounts, batches, values],
  roles: {
    group: () => 'Group',
    value: ({ units, groupB }) => `Outcome, or ${units} in “${groupB}”`,
    rest: ({ units, groupA }) => `Number of ${units} in “${groupA}”`,
    size: ({ units }) => `Number of ${units}`,
    date: () => 'Date',
  },
  hint: 'A row for each subject, with its group and its outcome, in the order of the results. Or only the group of each event. Or each day’s number of events in A and in B.',
} satisfies Forms;
