/** Series of designs that differ in one setting: the cap, or the number of looks. */
import { isContinuous, isTimed } from '../../../formats/families.ts';
import { coreOf } from '../../../models/index.ts';
import { SolverError } from '../../../solver/error.ts';
import type { Design, DesignRequest } from '../../../solver/index.ts';
import { attempt, unlessRefused } from '../../worker/calls.ts';
import type { Call } from '../../worker/use-solver.ts';

export interface CapPoint {
  cap: number;
  design: Design;
}

export interface CapCosts {
  request: DesignRequest;
  /** In increasing order of cap. */
  points: CapPoint[];
  /** The design with no cap, where there is one. */
  uncapped?: Design;
  /** The first point is known to have the smallest cap that works. */
  reachesLeast?: boolean;
}

/** Shares of the way from the fixed size to the largest cap: the ends first, then ever finer. */
const shares = [0, 1, 0.25, 0.06, 0.55, 0.14, 0.4, 0.02, 0.75, 0.1, 0.19, 0.32];
/** The trade between the largest and the average size is walked in at most about this many steps. */
const mostSteps = 24;
/** Two looks on counts are quick to design, and only a walk of every size finds all that are admissible. */
const mostStepsOfTwoLooks = 200;

/** The option that caps what a run costs. */
export function capField({ model }: DesignRequest): 'maxTime' | 'maxSamples' {
  return coreOf(model).cost.cap;
}

/** Round caps from the fixed size upward, closest where the cost falls fastest. */
function capsToTry(request: DesignRequest, fixedSize: number, uncapped?: Design): number[] {
  const unit = isTimed(request.model) ? 10 ** (Math.floor(Math.log10(fixedSize)) - 2) : 1;
  const least = Math.ceil(Math.max(fixedSize, request.minSamples ?? 0) / unit);
  const longest = (uncapped?.[capField(request)] ?? Infinity) / unit;
  const most = Math.max(least + 1, Math.min(longest, 2.2 * least));
  const steps = shares.map((share) => Math.round(least + share * (most - least)));
  return [...new Set(steps)].map((step) => Number((step * unit).toPrecision(12)));
}

function withPoint(costs: CapCosts, point: CapPoint): CapCosts {
  const others = costs.points.filter(({ cap }) => cap !== point.cap);
  return { ...costs, points: [...others, point].sort((a, b) => a.cap - b.cap) };
}

/** Designs the plan under each of a dozen caps, and publishes the curve as it grows. */
export async function capCosts(
  call: Call,
  request: DesignRequest,
  fixedSize: number,
  publish: (partial: CapCosts) => void,
): Promise<CapCosts> {
  const uncapped = await unlessRefused(call('design', request));
  let costs: CapCosts = { request, points: [], uncapped };
  for (const cap of capsToTry(request, fixedSize, uncapped)) {
    const design = await unlessRefused(call('design', { ...request, [capField(request)]: cap }));
    if (design) publish((costs = withPoint(costs, { cap, design })));
  }
  return costs;
}

/**
 * For few looks: from the optimal design down, the best design under each smaller largest size,
 * until the solver refuses. A point's cap is the largest size that its design really has.
 */
export async function sizeTrade(
  call: Call,
  request: DesignRequest,
  fixedSize: number,
  publish: (partial: CapCosts) => void,
): Promise<CapCosts> {
  const uncapped = await call('design', request);
  let costs: CapCosts = { request, points: [], uncapped };
  const add = (design: Design): number => {
    const cap = design.plan.n[design.plan.n.length - 1];
    publish((costs = withPoint(costs, { cap, design })));
    return cap;
  };
  let cap = add(uncapped);
  const quick = request.looks === 2 && !isContinuous(request.model);
  const steps = quick ? mostStepsOfTwoLooks : mostSteps;
  const step = Math.max(1, Math.ceil((cap - fixedSize) / steps));
  while (cap > 1) {
    const tried = Math.max(1, cap - step);
    const found = await attempt(call('design', { ...request, maxSamples: tried }));
    if (found instanceof SolverError) {
      const least = found.maxSamples ?? cap;
      const smallest =
        least < cap && (await unlessRefused(call('design', { ...request, maxSamples: least })));
      if (smallest) add(smallest);
      break;
    }
    cap = Math.min(tried, add(found));
  }
  return { ...costs, reachesLeast: true };
}

/** What a design minimised. */
export function objectiveOf(design: Design): number {
  return design.objective ?? design.worstAsn;
}

/**
 * The admissible designs: each is the best for some weighing of the largest size against the
 * average, and so lies on the lower convex hull (Jung, Lee, Kim and George, 2004).
 */
export function admissible(points: CapPoint[]): CapPoint[] {
  const slope = (a: CapPoint, b: CapPoint): number =>
    (objectiveOf(b.design) - objectiveOf(a.design)) / (b.cap - a.cap);
  const hull: CapPoint[] = [];
  for (const point of points) {
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], hull[hull.length - 1]) >= slope(hull[hull.length - 1], point)
    ) {
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

export interface LooksPoint {
  /** Undefined for a look after each observation, or each group. */
  looks?: number;
  /** The cap that this point needed, where the question has none. */
  cap?: number;
  design: Design;
}

/**
 * The best design with each number of looks from 1 to 5, and with a look after each observation.
 * Where that last would have no end, it takes `largest` as its cap.
 */
export async function looksWorth(
  call: Call,
  request: DesignRequest,
  largest: number | undefined,
  publish: (partial: LooksPoint[]) => void,
): Promise<LooksPoint[]> {
  let points: LooksPoint[] = [];
  for (const looks of [1, undefined, 2, 3, 4, 5]) {
    const cap = looks === undefined ? largest : undefined;
    const asked = { ...request, looks, maxSamples: cap ?? request.maxSamples };
    const design = await unlessRefused(call('design', asked));
    if (!design) continue;
    points = [...points, { looks, cap, design }].sort((a, b) => (a.looks ?? 99) - (b.looks ?? 99));
    publish(points);
  }
  return points;
}
