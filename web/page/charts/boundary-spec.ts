import { isContinuous } from '../../formats/families.ts';
import { decisionsBySide } from '../../formats/table.ts';
import type { Plan } from '../../solver/index.ts';
import type { Words } from '../words/words.ts';
import {
  driftOf,
  edgeLine,
  edgesOf,
  hasGates,
  isHairline,
  visibleIndices,
  type Frame,
} from '../model/outline.ts';
import type { ChartSpec, Colour, Point, Series } from './spec.ts';

/** One plan is drawn with filled regions. Several are drawn as lines, each in its own colour. */
export interface DrawnPlan {
  plan: Plan;
  label?: string;
  colour?: Colour;
}

/** A run: sums[i] is its total after n[i] observations. It is drawn from the origin. */
export interface Path {
  n: number[];
  sums: number[];
  status?: 'continue' | 'accept' | 'reject' | 'undecided';
  /** One of a crowd: thin, pale, and without effect on the chart's range. */
  faint?: boolean;
}

type Decision = 'accept' | 'reject';

function edgeLines(plan: Plan, frame: Frame): [Point[], Point[]] {
  const { low, high } = edgesOf(plan);
  return [edgeLine(plan, (i) => low[i], frame), edgeLine(plan, (i) => high[i], frame)];
}

/** Filled regions. With `cut`, part of a region belongs to the other decision. */
function regions(plan: Plan, frame: Frame): Series[] {
  const { low: down, high: up } = decisionsBySide(plan);
  const { low, high, cut } = edgesOf(plan);
  const line = (edge: (look: number) => number): Point[] => edgeLine(plan, edge, frame);
  const series: Series[] = [];
  const sides = [
    { edge: low, own: down, other: up, fill: 'below', outer: Math.min },
    { edge: high, own: up, other: down, fill: 'above', outer: Math.max },
  ] as const;
  for (const { edge, own, other, fill, outer } of sides) {
    series.push({ colour: own, fill, points: line((i) => outer(edge[i], cut?.[i] ?? edge[i])) });
    if (cut)
      series.push({ colour: other, fill: 'previous', width: 0, points: line((i) => edge[i]) });
  }
  return series;
}

/** At each separate look, bars that reach from the limits out of the chart. */
function gates(plan: Plan, frame: Frame, [bottom, top]: [number, number]): Series[] {
  const { low: down, high: up } = decisionsBySide(plan);
  const { low, high, cut } = edgesOf(plan);
  const bars: Record<Decision, Point[]> = { accept: [], reject: [] };
  const looks = visibleIndices(plan.n, frame.from, frame.to);
  for (const i of looks) {
    const x = plan.n[i];
    const [under, over] = [low[i], high[i]].map((edge) => edge - frame.slope * x);
    const split = cut ? cut[i] - frame.slope * x : undefined;
    const bar = (decision: Decision, from: number, to: number): void => {
      if (from < to) bars[decision].push({ x, y: from }, { x, y: to }, { x, y: NaN });
    };
    bar(down, bottom, Math.min(under, split ?? under));
    bar(up, split ?? NaN, under);
    bar(down, over, split ?? NaN);
    bar(up, Math.max(over, split ?? over), top);
  }
  const width = looks.length > 12 ? 4 : 8;
  const [lowLine, highLine] = edgeLines(plan, frame);
  return [
    { colour: down, points: lowLine, width: 1, dash: [2, 4] },
    { colour: up, points: highLine, width: 1, dash: [2, 4] },
    { colour: down, points: bars[down], width, opacity: 0.75 },
    { colour: up, points: bars[up], width, opacity: 0.75 },
  ];
}

function overlay({ plan, label, colour = 'ink' }: DrawnPlan, frame: Frame): Series[] {
  const shape = hasGates(plan, frame) ? 'marked' : 'line';
  const [low, high] = edgeLines(plan, frame);
  return [
    { label, colour, shape, points: low, width: 1.5 },
    { colour, shape, points: high, width: 1.5 },
  ];
}

function pathLines({ n, sums, status, faint }: Path, frame: Frame): Series[] {
  const steps = n.length > sums.length ? n.slice(0, sums.length) : n;
  const at = (i: number): Point => ({ x: n[i], y: sums[i] - frame.slope * n[i] });
  const indices = visibleIndices(steps, frame.from, frame.to);
  const points = [...(indices[0] > 0 ? [] : [{ x: 0, y: 0 }]), ...indices.map(at)];
  const roomy = (frame.to - frame.from) / (n[1] - n[0] || Infinity) <= 60;
  const verdict = status === 'accept' || status === 'reject' ? status : 'ink';
  if (faint) return [{ colour: verdict, points, width: 1, opacity: 0.4 }];
  return [
    { colour: 'ink', points, shape: roomy ? 'marked' : 'line' },
    { colour: verdict, points: steps.length ? [at(steps.length - 1)] : [], shape: 'dots' },
  ];
}

/** The range of totals that holds these lines within the frame, with room for the labels. */
function totalsRange(lines: Point[][], frame: Frame, plan: Plan): [number, number] {
  let [least, most] = frame.from <= 0 ? [0, 0] : [Infinity, -Infinity];
  for (const points of lines) {
    const joined = points.filter(({ y }) => Number.isFinite(y));
    const inside = joined.filter(({ x }) => x >= frame.from - 1 && x <= frame.to + 1);
    for (const { y } of inside.length > 1 || frame.from <= 0 ? inside : joined) {
      [least, most] = [Math.min(least, y), Math.max(most, y)];
    }
  }
  if (least > most) [least, most] = [0, 0];
  const span = most - least || 1;
  const count = !isContinuous(plan.model);
  const room = Math.max((plan.n.length === 1 ? 0.5 : 0.14) * span, count ? 1 : 0);
  const neverNegative = frame.slope === 0 && plan.model.family !== 'normal';
  const floor = neverNegative ? (count ? -0.5 : 0) : -Infinity;
  return [Math.max(floor, least - room), most + room];
}

/** The boundaries of one or several plans within a frame, and any runs across them. */
export function boundarySpec(
  plans: DrawnPlan[],
  words: Words,
  frame: Frame,
  paths: Path[] = [],
): ChartSpec {
  const { plan } = plans[0];
  const { low: down, high: up } = decisionsBySide(plan);
  const bold = paths.filter((path) => !path.faint).flatMap((path) => pathLines(path, frame));
  const faint = paths.filter((path) => path.faint).flatMap((path) => pathLines(path, frame));
  const lines = plans.flatMap((drawn) => edgeLines(drawn.plan, frame));
  const range = totalsRange([...lines, ...bold.map(({ points }) => points)], frame, plan);
  const boundaries =
    plans.length > 1
      ? plans.flatMap((drawn) => overlay(drawn, frame))
      : hasGates(plan, frame)
        ? gates(plan, frame, range)
        : regions(plan, frame);
  const drift = `${frame.slope < 0 ? '+' : '−'} ${Math.abs(frame.slope)} × n`;
  return {
    x: { title: `Number of ${words.units}, n`, min: frame.from, max: frame.to, whole: true },
    y: {
      title: frame.slope === 0 ? 'Running total' : `Running total ${drift}`,
      min: range[0],
      max: range[1],
      whole: !isContinuous(plan.model) && frame.slope === 0,
    },
    // Chart.js paints the first series on top.
    series: [...bold.reverse(), ...boundaries, ...faint],
    labels: [
      { text: `Stop: ${words[up]}`, colour: up, corner: 'top-left' },
      { text: `Stop: ${words[down]}`, colour: down, corner: 'bottom-right' },
    ],
    tooltips: false,
  };
}

/** The frame from the start to `reach`, or as far as a run has come, with a little room beyond. */
export function openingFrame(plan: Plan, reach: number, paths: Path[] = []): Frame {
  const runs = paths.filter((path) => !path.faint).map(({ n, sums }) => n[sums.length - 1] ?? 0);
  const end = Math.max(reach, plan.n[0], ...runs);
  const room = plan.n[1] - plan.n[0] === 1 ? 0.5 : Math.max(0.5, 0.06 * end);
  return { from: 0, to: end + room, slope: isHairline(plan, end) ? driftOf(plan) : 0 };
}
