/**
 * A tidied plan has no limit where no run could reach it, which leaves dashes in the middle of a
 * column. These are filled here with limits that no run reaches either, so the test stays the same.
 */
import type { EarlyStop, Plan } from '../solver/index.ts';
import { isContinuous, largestValue } from './families.ts';
import { decisionsBySide, lookRows } from './table.ts';

type Limits = (number | null)[];

/** The most that each look's group can add to the total. */
function steps(plan: Plan): number[] {
  return plan.n.map((n, look) => (n - (plan.n[look - 1] ?? 0)) * largestValue(plan.model));
}

/** A total never falls, so a run that is going stays above the last low limit. */
function filledLow({ low, high, innerLow }: Plan): Limits {
  let last: number | null = null;
  return low.map((limit, look) => {
    last = limit ?? last;
    return last !== null && last < (innerLow?.[look] ?? high[look] ?? Infinity) ? last : limit;
  });
}

/** The next high limit, where it lies above every total that can arrive. */
function filledHigh(plan: Plan): Limits {
  const { low, high, innerLow, innerHigh } = plan;
  const next = [...high];
  for (let look = next.length - 2; look >= 0; look--) next[look] ??= next[look + 1];
  let most = 0;
  return steps(plan).map((step, look) => {
    const arriving = most + step;
    most = Math.min(arriving, (high[look] ?? Infinity) - 1);
    if (most <= (innerHigh?.[look] ?? -1)) most = Math.min(most, (innerLow?.[look] ?? 0) - 1);
    const floor = Math.max(arriving, low[look] ?? -1, innerHigh?.[look] ?? -1);
    return (next[look] ?? -1) > floor ? next[look] : high[look];
  });
}

/** Behind each look's inner range lies a shadow that no run enters. It joins the next range. */
function filledInner(plan: Plan): Pick<Plan, 'innerLow' | 'innerHigh'> {
  const innerLow: Limits = [];
  const innerHigh: Limits = [];
  steps(plan).forEach((step, look) => {
    const first = Math.max((innerLow.at(-1) ?? Infinity) + step, (plan.low[look] ?? -1) + 1);
    const last = Math.min(innerHigh.at(-1) ?? -Infinity, (plan.high[look] ?? Infinity) - 1);
    const from = plan.innerLow?.[look] ?? null;
    const to = plan.innerHigh?.[look] ?? null;
    const joins = first <= last && (from ?? first) <= last + 1 && (to ?? last) >= first - 1;
    innerLow.push(joins ? Math.min(from ?? first, first) : from);
    innerHigh.push(joins ? Math.max(to ?? last, last) : to);
  });
  return { innerLow, innerHigh };
}

/** The same test, with a limit wherever there is none merely because no run could reach it. */
export function fillGaps(plan: Plan, earlyStop: EarlyStop = 'both'): Plan {
  if (isContinuous(plan.model)) return plan;
  if (plan.cut && lookRows(plan).some((row) => row.cut !== undefined)) return plan;
  const allows = (decision: EarlyStop): boolean => earlyStop === 'both' || earlyStop === decision;
  const sides = decisionsBySide(plan);
  const filled = { ...plan };
  delete filled.cut;
  if (allows(sides.low)) filled.low = filledLow(filled);
  if (allows(sides.high)) filled.high = filledHigh(filled);
  return plan.innerLow && allows('accept') ? { ...filled, ...filledInner(filled) } : filled;
}
