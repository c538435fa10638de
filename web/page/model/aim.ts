import { isTimed } from '../../formats/families.ts';
import { decisionsBySide } from '../../formats/table.ts';
import type { EarlyStop, Plan } from '../../solver/index.ts';

/** The decisions for which a plan has a limit before its last look. A Simon design only accepts. */
export function earlyStopsIn(plan: Plan): EarlyStop {
  if (plan.open || plan.cut || isTimed(plan.model)) return 'both';
  const early = (limits: (number | null)[] = []): boolean =>
    limits.slice(0, -1).some((limit) => limit !== null);
  const { low, high } = decisionsBySide(plan);
  const stops = { accept: early(plan.innerLow), reject: false };
  stops[low] ||= early(plan.low);
  stops[high] ||= early(plan.high);
  if (stops.accept === stops.reject) return 'both';
  return stops.accept ? 'accept' : 'reject';
}

/** A test with one look, and so with one size. */
export function looksOnce(plan: Plan): boolean {
  return plan.n.length === 1 && !plan.open && !isTimed(plan.model);
}
