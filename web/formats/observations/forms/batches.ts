import { coreOf } from '../../../models/index.ts';
import { quote } from '../../error.ts';
import { formatExact } from '../../format.ts';
import { fractionOf } from '../cells.ts';
import { Collector, several, stepper, wordMeaning, type Form } from '../form.ts';
import { cellAt, type Row } from '../grid.ts';
import { nameOf, type Column, type Table } from '../table.ts';
import { outcomeOf, totalClause } from './values.ts';

function fraction(table: Table, row: Row, column: Column): [number, number] {
  const cell = cellAt(row, column);
  const [first, second] =
    fractionOf(cell) ??
    table.fail(row, column, `${quote(String(cell))} is not a batch such as 1/14.`);
  return column.notation === 'x-of-n' ? [first, second] : [second, first];
}

/** The one count in a batch that rounds to the share that is written. */
function countFromShare(table: Table, row: Row, column: Column, size: number): number {
  const text = String(cellAt(row, column));
  const percent = column.notation === 'percent' || text.includes('%');
  const share = table.number(row, column) / (percent && !text.includes('%') ? 100 : 1);
  const decimals = /[.,](\d+)/.exec(text)?.[1].length ?? 0;
  const slack = (0.5 * 10 ** -decimals * size) / (percent ? 100 : 1) + 1e-9;
  const count = Math.round(share * size);
  const miss = Math.abs(count - share * size);
  if (miss < 1e-9 || (miss <= slack && 1 - miss > slack)) return count;
  return table.fail(
    row,
    column,
    `${quote(text)} of ${formatExact(size)} does not give one whole count.`,
  );
}

/** Each row is a batch: its total, with its size or with the count of the other outcome. */
export const batches: Form = {
  name: 'batches',
  read(table) {
    const { reading } = table;
    const { observation, statistic } = coreOf(table.context.model);
    const [value, rest] = [table.need('value'), table.find('rest')];
    const fractions = value.notation === 'x-of-n' || value.notation === 'n-then-x';
    const shares = value.notation === 'percent' || value.notation === 'share';
    const sizes = fractions || rest || reading.size ? undefined : table.need('size');
    const totalStep = stepper(table, value, reading.cumulative, statistic.signed);
    const sizeStep = stepper(
      table,
      sizes ?? rest ?? value,
      reading.cumulativeSizes || (reading.cumulative && !!(rest ?? fractions)),
    );
    const found = new Collector(table);
    for (const row of table.rows) {
      const pair = fractions ? fraction(table, row, value) : undefined;
      const other = sizes
        ? table.number(row, sizes)
        : rest
          ? table.count(row, rest)
          : (pair?.[1] ?? reading.size ?? 0);
      const written = (): number => {
        if (value.ones) return table.bit(row, value) * other;
        if (shares) return countFromShare(table, row, value, other);
        return rest ? table.count(row, value) : table.number(row, value);
      };
      const total = totalStep(row, pair?.[0] ?? written());
      const size = sizeStep(row, other) + (rest ? total : 0);
      if (size !== 0 || total !== 0) found.add(row, value, total, size);
    }
    const yesNo = observation.values === 'yes-no';
    const source = sizes
      ? `the size in ${nameOf(sizes)}`
      : rest
        ? `the others in ${nameOf(rest)}`
        : '';
    const meaning = [
      `each row is a batch${source ? `, with ${source}` : reading.size ? ` of ${reading.size}` : ''}`,
      ...(shares ? ['its share is turned into a count'] : []),
      ...(value.ones ? [wordMeaning(table, value, outcomeOf(table))] : []),
      `${several(found.n, 'observation')}${yesNo ? ',' : ' with'} ${totalClause(table, found.sum)}`,
    ];
    return { entries: found.entries, meaning };
  },
};
