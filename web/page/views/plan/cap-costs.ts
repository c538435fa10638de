import type { Design, DesignRequest } from '../../../solver/index.ts';
import { unlessRefused } from '../../worker/calls.ts';
import type { Call } from '../../worker/use-solver.ts';

export interface CapPoint {
  cap: number;
  worstAsn: number;
  /** The average at the theta designed for. */
  asn: number;
}

export interface CapCosts {
  request: DesignRequest;
  /** In increasing order of cap. */
  points: CapPoint[];
  /** The worst case with no cap, where there is such a plan. */
  uncapped?: number;
}

/** Shares of the way from the fixed size to the largest cap: the ends first, then ever finer. */
const shares = [0, 1, 0.25, 0.06, 0.55, 0.14, 0.4, 0.02, 0.75, 0.1, 0.19, 0.32];

/** Whole caps from the fixed size upward, closest where the cost falls fastest. */
function capsToTry(least: number, uncapped: Design | undefined): number[] {
  const longest = uncapped?.maxSamples ?? Infinity;
  const most = Math.max(least + 1, Math.min(longest, 2.2 * least));
  return [...new Set(shares.map((share) => Math.round(least + share * (most - least))))];
}

/** Designs the plan under each of a dozen caps, and publishes the curve as it grows. */
export async function capCosts(
  call: Call,
  request: DesignRequest,
  fixedSize: number,
  publish: (partial: CapCosts) => void,
): Promise<CapCosts> {
  const free = await unlessRefused(call('design', request));
  let costs: CapCosts = { request, points: [], uncapped: free?.worstAsn };
  for (const cap of capsToTry(Math.max(fixedSize, request.minSamples ?? 1), free)) {
    const design = await unlessRefused(call('design', { ...request, maxSamples: cap }));
    if (!design) continue;
    const point = { cap, worstAsn: design.worstAsn, asn: design.asn };
    costs = { ...costs, points: [...costs.points, point].sort((a, b) => a.cap - b.cap) };
    publish(costs);
  }
  return costs;
}
