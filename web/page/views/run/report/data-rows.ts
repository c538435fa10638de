import { sizeOf } from '../../../../formats/entries.ts';
import { isTimed } from '../../../../formats/families.ts';
import type { Judgement, Plan } from '../../../../solver/index.ts';
import { firstFrom } from '../../../model/outline.ts';
import { pathOf } from '../path.ts';
import type { Facts } from './facts.ts';

/** The run after one entry, with the limits that its total was held against. */
export interface DataRow {
  index: number;
  n: number;
  sum: number;
  low: number | null;
  high: number | null;
  innerLow: number | null;
  innerHigh: number | null;
}

function limitAt(plan: Plan, limits: (number | null)[] | undefined, n: number): number | null {
  const look = firstFrom(plan.n, n);
  return plan.n[look] === n ? (limits?.[look] ?? null) : null;
}

/** A row for each entry. Those after the stop were held against no limit. */
export function dataRows({ plan, run: { entries }, verdict: { used } }: Facts): DataRow[] {
  const path = pathOf(entries, plan.model);
  const onTest = isTimed(plan.model);
  return entries.map((entry, index) => {
    const n = path.n[index];
    const at = (limits: (number | null)[] | undefined, size = n): number | null =>
      index < used ? limitAt(plan, limits, size) : null;
    // In a life test the upper limit that counts is that of the failure which was awaited.
    const waiting = onTest && sizeOf(entry) === 0;
    return {
      ...{ index, n, sum: path.sums[index] },
      low: waiting ? null : at(plan.low),
      high: at(plan.high, waiting ? n + 1 : n),
      innerLow: at(plan.innerLow),
      innerHigh: at(plan.innerHigh),
    };
  });
}

/** A life test can end part of the way through an entry, and so before the failure that closes it. */
export function isLate({ index, n }: DataRow, verdict: Judgement): boolean {
  return index >= verdict.used || n > verdict.n;
}
