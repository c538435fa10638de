/** Two groups' events as counts: a row for each group and day. */
import type { Entry } from '../../solver/index.ts';
import { quote } from '../error.ts';
import type { Column } from './columns.ts';
import { risingSteps, RUNNING_TOTALS } from './doubts.ts';
import { cellAt } from './grid.ts';
import { suggests } from './headings.ts';
import { tellsWhen, unusedColumns } from './labels.ts';
import { readWholeNumbers, steps, toEntries } from './series.ts';
import { cellsOf } from './table.ts';
import type { Datum, Table } from './table.ts';

/** Each group's counts, or what they add if they are running totals. */
export function readCounts(table: Table, groups: Datum[][], column: Column): number[][] {
  const { choices, reading } = table;
  const counts = groups.map((data) => readWholeNumbers(table, data, 'A count'));
  if (choices.cumulative || choices.cumulativeSizes) {
    return counts.map((totals, group) => steps(totals, groups[group], false));
  }
  const enough = suggests(column, 'running') ? 2 : 4;
  if (counts.every((each) => risingSteps(each) >= enough)) {
    const message = 'Both counts only rise, but they are added up.';
    reading.doubts.push({ message, remedies: [RUNNING_TOTALS] });
  }
  return counts;
}

export function toBatches(table: Table, data: Datum[], inA: number[], inB: number[]): Entry[] {
  const sizes = inA.map((count, i) => count + inB[i]);
  return toEntries(table, data, inB, sizes);
}

/** For each row, the first row of its period: if periods come one by one, and most have both groups. */
function periodStarts(
  { reading: { rows } }: Table,
  when: Column,
  inB: number[],
): number[] | undefined {
  const keys = rows.map((row) => cellAt(row, when));
  const starts: number[] = [];
  keys.forEach((key, i) => starts.push(i > 0 && key === keys[i - 1] ? starts[i - 1] : i));
  const periods = new Set(starts).size;
  const shared = new Set(starts.filter((start, i) => inB[i] !== inB[start])).size;
  return periods === new Set(keys).size && 2 * shared > periods ? starts : undefined;
}

/**
 * Each row stands for a number of subjects or events in one group. One group's count tells nothing
 * until the other's is in, so the rows of a day make one batch; with no days, all the rows do.
 */
export function readRowCounts(
  table: Table,
  column: Column,
  inB: number[],
  outcomes?: number[],
): Entry[] {
  const data = cellsOf(table, column, 'sizeColumn');
  const rowsOf = [0, 1].map((group) =>
    [...data.keys()].filter((i) => inB[i] === group && outcomes?.[i] !== 0),
  );
  const counts = readCounts(
    table,
    rowsOf.map((rows) => rows.map((i) => data[i])),
    column,
  );
  const when = unusedColumns(table).find(tellsWhen);
  const starts = when && periodStarts(table, when, inB);
  table.reading.notes.push(
    starts
      ? `The rows that share a value under ${quote(when.label)} are one batch.`
      : 'All the rows are one batch.',
    'The plan counts only events, and assumes its own allocation.',
  );
  const sums = rowsOf.map((rows, group) => {
    const sum = data.map(() => 0);
    rows.forEach((i, k) => (sum[starts?.[i] ?? 0] += counts[group][k]));
    return sum;
  });
  const first = (_: unknown, i: number): boolean => i === (starts?.[i] ?? 0);
  return toBatches(table, data.filter(first), sums[0].filter(first), sums[1].filter(first));
}
