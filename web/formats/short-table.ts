/** The decision table that people read: without needless gaps, and in its shorter direction. */
import type { EarlyStop, Plan } from '../solver/index.ts';
import { isContinuous, isTimed } from './families.ts';
import { fillGaps } from './gaps.ts';
import {
  columnsOf,
  failureRows,
  formatLimit,
  formatLooks,
  lookRows,
  mergeRows,
  namedSides,
} from './table.ts';
import type { Decision, LimitColumn, TableRow } from './table.ts';

export interface Table {
  /**
   * What `from` and `to` count. By looks and by failures, the limits are totals. By total they are
   * numbers of observations: that total stops low from `low` on, and high up to `high`.
   */
  by: 'looks' | 'total' | 'failures';
  rows: TableRow[];
  /** The columns after the first, from the lowest totals to the highest. */
  columns: TableColumn[];
}

export interface TableColumn {
  key: LimitColumn;
  /** Null for the column of cuts. */
  decision: Decision | null;
  /** Follows the decision's name in a heading. */
  condition: string;
}

const CONDITIONS: Record<Table['by'], Partial<Record<LimitColumn, string>>> = {
  looks: {
    low: 'if the total is at most',
    innerLow: 'if the total is from',
    innerHigh: 'up to',
    high: 'if the total is at least',
    cut: 'Dividing total',
  },
  total: { low: 'if no higher at', high: 'if reached by' },
  failures: {
    low: 'if this failure comes by a total time of',
    high: 'when the total time reaches',
  },
};

function tableOf(plan: Plan, by: Table['by'], rows: TableRow[]): Table {
  const present = columnsOf(rows);
  const decisions = {
    ...namedSides(plan),
    innerLow: 'accept',
    innerHigh: 'accept',
    cut: null,
  } as const;
  const conditions = Object.entries(CONDITIONS[by]) as [LimitColumn, string][];
  const columns = conditions
    .filter(([key]) => present.includes(key))
    .map(([key, condition]) => ({ key, decision: decisions[key], condition }));
  return { by, rows, columns };
}

/** Whether there are sample numbers between the looks. */
export function skipsSizes({ n }: Plan): boolean {
  return n[n.length - 1] - n[0] >= n.length;
}

function neverFalls(limits: number[]): boolean {
  return limits.every((limit, look) => look === 0 || limit >= limits[look - 1]);
}

/** Undefined unless a total and a range of n say all that the filled plan does. */
function rowsByTotal(plan: Plan): TableRow[] | undefined {
  const unusual = plan.open || plan.cut || plan.theta2 !== undefined;
  if (unusual || isContinuous(plan.model) || skipsSizes(plan)) return undefined;
  const low = plan.low.map((limit) => Math.max(-1, limit ?? -1));
  const high = plan.high.map((limit) => Math.max(0, limit ?? Infinity));
  if (!neverFalls(low) || !neverFalls(high)) return undefined;
  const starts = [...new Set([0, ...low.map((limit) => limit + 1), ...high])]
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  let [firstLow, lastHigh] = [0, -1];
  return starts.map((total, i) => {
    while (low[firstLow] < total) firstLow++;
    while (high[lastHigh + 1] <= total) lastHigh++;
    const to = (starts[i + 1] ?? Infinity) - 1;
    return { from: total, to, low: plan.n[firstLow] ?? null, high: plan.n[lastHigh] ?? null };
  });
}

function tableOfFilled(plan: Plan): Table {
  if (isTimed(plan.model)) return tableOf(plan, 'failures', failureRows(plan));
  // Merging separate looks would hide where they are, as "20–40" does for 20, 30 and 40.
  return tableOf(plan, 'looks', skipsSizes(plan) ? lookRows(plan) : mergeRows(lookRows(plan)));
}

/** The table by looks, or for time on test by failures. earlyStop is that of the plan's question. */
export function tableByLooks(plan: Plan, earlyStop?: EarlyStop): Table {
  return tableOfFilled(fillGaps(plan, earlyStop));
}

/** Like tableByLooks, but by total if that is shorter. Its rule holds from the first look on. */
export function shortTable(plan: Plan, earlyStop?: EarlyStop): Table {
  const filled = fillGaps(plan, earlyStop);
  const table = tableOfFilled(filled);
  const byTotal = rowsByTotal(filled);
  return byTotal && byTotal.length < table.rows.length ? tableOf(plan, 'total', byTotal) : table;
}

/** A row as text: its range, and then a cell for each column. */
export function cellsOf({ columns }: Table, row: TableRow, plan: Plan): string[] {
  return [formatLooks(row), ...columns.map(({ key }) => formatLimit(row[key] ?? null, plan))];
}
