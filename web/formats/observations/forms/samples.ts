/** The forms of measurements whose spread is unknown. */
import { formatExact } from '../../format.ts';
import { difference } from '../../number.ts';
import { describeMoments } from '../../samples.ts';
import { Unreadable } from '../choices.ts';
import { Collector, several, wordMeaning, type Data, type Form } from '../form.ts';
import { cellAt, type Row } from '../grid.ts';
import { groupNames } from '../groups.ts';
import { nameOf, type Column, type Table } from '../table.ts';

function dataOf(table: Table, { entries }: Collector, meaning: string[]): Data {
  return { entries, meaning: [...meaning, describeMoments(entries, groupNames(table.context))] };
}

/** Two measurements of each item. The observation is the second less the first. */
export const differences: Form = {
  name: 'pairs',
  read(table) {
    const [first, second] = [table.need('first'), table.need('value')];
    const found = new Collector(table);
    for (const row of table.rows)
      found.add(row, second, difference(table.number(row, second), table.number(row, first)));
    return dataOf(table, found, [`each observation is that less ${nameOf(first)}`]);
  },
};

/** The groups grow together, so the values of one that runs ahead wait for the other's. */
function together(
  table: Table,
  column: Column,
  values: [Row, number][][],
  meaning: string[],
): Data {
  const [a, b] = values;
  const found = new Collector(table);
  const count = Math.min(a.length, b.length);
  const names = groupNames(table.context);
  if (count === 0) throw new Unreadable(`Group ${names[a.length === 0 ? 0 : 1]} has no values.`);
  for (let i = 0; i < count; i++) found.push(b[i][0], column, [a[i][1], b[i][1]]);
  const ahead = Math.abs(a.length - b.length);
  const waiting = `${several(ahead, 'more value')} in ${names[a.length > count ? 0 : 1]} ${ahead > 1 ? 'wait' : 'waits'} for the other group`;
  return dataOf(table, found, [
    ...meaning,
    `${formatExact(count)} in each group`,
    ahead > 0 ? waiting : '',
  ]);
}

/** Each group has a column. One may end before the other. */
export const sideBySide: Form = {
  name: 'columns',
  read(table) {
    const columns = [table.need('rest'), table.need('value')];
    const values = columns.map((column) => {
      const filled = (row: Row): boolean => cellAt(row, column) !== '';
      const rows =
        table.reading.blank === 'skip'
          ? table.rows.filter(filled)
          : table.rows.slice(0, table.rows.findLastIndex(filled) + 1);
      return rows.map((row): [Row, number] => [row, table.number(row, column)]);
    });
    const [a, b] = groupNames(table.context);
    return together(table, columns[1], values, [
      `that is group ${b}, and ${nameOf(columns[0])} is group ${a}`,
    ]);
  },
};

/** One column of values, beside a column of groups. */
export const byGroup: Form = {
  name: 'subjects',
  read(table) {
    const [group, value] = [table.need('group'), table.need('value')];
    const values: [Row, number][][] = [[], []];
    for (const row of table.rows)
      values[table.bit(row, group)].push([row, table.number(row, value)]);
    return together(table, value, values, [
      wordMeaning(table, group, `group ${groupNames(table.context)[1]}`),
    ]);
  },
};

/** A row holds a batch's n, mean and standard deviation. With two groups, each has such a row in turn. */
export const summaries: Form = {
  name: 'summaries',
  unordered: true,
  read(table) {
    const [sizes, means, sds, group] = [
      table.need('size'),
      table.need('value'),
      table.need('sd'),
      table.find('group'),
    ];
    const batches = table.rows.map((row) => ({
      ...{ row, size: table.count(row, sizes), side: group ? table.bit(row, group) : 1 },
      spread: { mean: table.number(row, means), sd: table.number(row, sds) },
    }));
    const [inA, inB] = [0, 1].map((side) => batches.filter((batch) => batch.side === side));
    if (group && inA.length !== inB.length)
      throw new Unreadable('Each group needs as many rows as the other.');
    const found = new Collector(table);
    for (const [i, { row, size, spread }] of inB.entries()) {
      if (group && inA[i].size !== size) {
        table.fail(
          row,
          sizes,
          `The plan needs groups of one size, but these have ${inA[i].size} and ${size}. Give the values themselves, and the extra ones will wait.`,
        );
      }
      found.push(row, sds, group ? { size, a: inA[i].spread, b: spread } : { size, ...spread });
    }
    return dataOf(table, found, [
      `each row sums up a batch of further values, ${formatExact(found.n)} in all`,
    ]);
  },
};
