import { isContinuous, largestValue } from '../../formats/families.ts';
import { coreOf } from '../../models/index.ts';
import type { Plan } from '../../solver/index.ts';
import { totalCanFall } from './families.ts';

/** A y of NaN leaves a gap in a line. */
export interface Point {
  x: number;
  y: number;
}

/** More points than this on one line cannot be told apart on a screen. */
const mostPoints = 900;
/** Up to this many separate looks are drawn one by one. */
const mostGates = 40;
const mostTeeth = 120;

/** The stretch of sample numbers on show, and the slope that is taken out of the total. */
export interface Frame {
  from: number;
  to: number;
  slope: number;
}

/** The edges of the stopping regions at each look; NaN where there is none. */
interface Edges {
  low: number[];
  high: number[];
  cut?: number[];
  /** Two sides: the lower and the upper edge of the wedge that accepts. */
  inner?: [number[], number[]];
}

/** The index of the first value that is at least n, or the length if there is none. */
export function firstFrom(sorted: number[], n: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < n) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indices that cover a stretch, with one more on each side, thinned to what can be seen. */
export function visibleIndices(sorted: number[], from: number, to: number): number[] {
  const first = Math.max(0, firstFrom(sorted, from) - 1);
  const last = Math.min(sorted.length - 1, firstFrom(sorted, to));
  if (last < first) return [];
  const stride = Math.max(1, Math.ceil((last - first) / mostPoints));
  const indices: number[] = [];
  for (let i = first; i < last; i += stride) indices.push(i);
  return [...indices, last];
}

const knownEdges = new WeakMap<Plan, Edges>();

/**
 * On counts an edge runs half a unit inside the band, so that every whole total lies plainly in one
 * region. Where a limit is missing because no run can reach it, the region is carried across.
 */
export function edgesOf(plan: Plan): Edges {
  const known = knownEdges.get(plan);
  if (known) return known;
  const half = isContinuous(plan.model) ? 0 : 0.5;
  const rise = largestValue(plan.model);
  const neverFalls = !totalCanFall(plan.model);
  const edges: Edges = { low: [], high: [], cut: plan.cut?.map((cut) => cut + half) };
  const firstHigh = plan.high.find((limit) => limit !== null) ?? NaN;
  let [low, high] = [NaN, NaN];
  plan.n.forEach((n, i) => {
    const outOfReach = rise < Infinity ? high + half + rise * (n - plan.n[i - 1]) : NaN;
    low = (plan.low[i] ?? (neverFalls ? low - half : NaN)) + half;
    high = (plan.high[i] ?? (rise * n < firstHigh ? firstHigh : outOfReach)) - half;
    edges.low.push(low);
    edges.high.push(high);
  });
  if (plan.innerLow && plan.innerHigh) {
    edges.inner = [
      plan.innerLow.map((limit) => (limit ?? NaN) - half),
      plan.innerHigh.map((limit) => (limit ?? NaN) + half),
    ];
  }
  knownEdges.set(plan, edges);
  return edges;
}

/** Whether the looks on show are few and apart, so that there is no boundary between them. */
export function hasGates(plan: Plan, { from, to }: Frame): boolean {
  const { n } = plan;
  if (n.length === 1) return true;
  return n[1] - n[0] > 1 && visibleIndices(n, from, to).length <= mostGates;
}

/** One edge across the frame: steps for counts, a line for continuous data or at a distance. */
export function edgeLine(plan: Plan, edge: (look: number) => number, frame: Frame): Point[] {
  const { n } = plan;
  const indices = visibleIndices(n, frame.from, frame.to);
  const thinned = indices[1] - indices[0] > 1;
  // With the drift out every step is a tooth, and many teeth blur into a ribbon.
  const blurred = frame.slope !== 0 && indices.length > mostTeeth;
  const stepped = !isContinuous(plan.model) && !thinned && !blurred && n[1] - n[0] === 1;
  return indices.flatMap((i) => {
    const y = edge(i) - frame.slope * n[i];
    return (stepped ? [n[i] - 0.5, n[i] + 0.5] : [n[i]]).map((x) => ({ x, y }));
  });
}

/** The slope of the band's centre line, rounded as far as leaves the band level. */
export function driftOf(plan: Plan): number {
  if (!coreOf(plan.model).statistic.sum) return 0;
  const trials = largestValue(plan.model) < Infinity ? largestValue(plan.model) : 1;
  const { low, high } = edgesOf(plan);
  const last = plan.n.length - 1;
  const centre = [(low[last] + high[last]) / 2, low[last], high[last]].find(Number.isFinite) ?? 0;
  const slope = centre / plan.n[last];
  const decimals = 2 - Math.floor(Math.log10(trials * Math.abs(plan.theta1 - plan.theta0)));
  return Number(slope.toFixed(Math.min(20, Math.max(0, decimals))));
}

/** Whether the band is too narrow beside its own climb to be seen with the drift left in. */
export function isHairline(plan: Plan, reach: number): boolean {
  const { low, high } = edgesOf(plan);
  const looks = visibleIndices(plan.n, 0, reach);
  const drift = driftOf(plan);
  const widths = looks.map((i) => high[i] - low[i]).filter(Number.isFinite);
  // A plan that stops early on one side only has no band, so its one edge is measured.
  const offsets = looks
    .flatMap((i) => [low[i], high[i]].map((edge) => Math.abs(edge - drift * plan.n[i])))
    .filter(Number.isFinite);
  const widest = Math.max(0, ...(widths.length > looks.length / 2 ? widths : offsets));
  const share = plan.n.length < 2 ? 0 : reach > 200 ? 0.13 : 0.06;
  return widest > 0 && widest < share * Math.abs(drift) * reach;
}
