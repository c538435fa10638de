import { isContinuous, isTimed } from '../../formats/families.ts';
import { coreOf } from '../../models/index.ts';
import type { Plan } from '../../solver/index.ts';
import { earlyStopsIn } from '../model/aim.ts';
import { totalCanFall } from '../model/families.ts';
import {
  driftOf,
  edgeLine,
  edgesOf,
  hasGates,
  isHairline,
  visibleIndices,
  type Frame,
} from '../model/outline.ts';
import { namesBySide, totalName, type Words } from '../../words/words.ts';
import { lifeTestEdges, lifeTestPath, longestTime } from './life-test.ts';
import type { ChartSpec, Colour, Label, Point, Series } from './spec.ts';

/** One plan is drawn with filled regions. Several are drawn as lines, each in its own colour. */
export interface DrawnPlan {
  plan: Plan;
  label?: string;
  colour?: Colour;
}

/**
 * A run: sums[i] is its total after n[i] observations. It is drawn from the origin. On time on test
 * they are the total time and the failures so far, and n repeats where only time has gone by.
 */
export interface Path {
  n: number[];
  sums: number[];
  status?: 'continue' | 'accept' | 'reject' | 'undecided';
  /** One of a crowd: thin, pale, and without effect on the chart's range. */
  faint?: boolean;
  /** It ended in a wrong decision: it is drawn bolder, with a cross at its end. */
  wrong?: boolean;
}

type Decision = 'accept' | 'reject';

/** The colours of a stop at the low limit and at the high limit. */
function sideColours({ theta0, theta1, theta2 }: Plan): [Decision, Decision] {
  if (theta2 !== undefined) return ['reject', 'reject'];
  return theta0 < theta1 ? ['accept', 'reject'] : ['reject', 'accept'];
}

/** The low edge, the high edge, and with two sides the edges of the wedge. */
function edgeLines(plan: Plan, frame: Frame): Point[][] {
  if (isTimed(plan.model)) return Object.values(lifeTestEdges(plan, frame));
  const { low, high, inner = [] } = edgesOf(plan);
  return [low, high, ...inner].map((edge) => edgeLine(plan, (i) => edge[i], frame));
}

/** Filled regions. With `cut`, part of a region belongs to the other decision. */
function regions(plan: Plan, frame: Frame): Series[] {
  const [down, up] = sideColours(plan);
  const { low, high, cut, inner } = edgesOf(plan);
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
  if (!inner) return series;
  const [under, over] = inner.map((edge) => line((i) => edge[i]));
  return [
    ...series,
    { colour: 'accept', points: under },
    { colour: 'accept', points: over, fill: 'previous' },
  ];
}

/** At each separate look, bars that reach from the limits out of the chart. */
function gates(plan: Plan, frame: Frame, [bottom, top]: [number, number]): Series[] {
  const [down, up] = sideColours(plan);
  const { low, high, cut, inner } = edgesOf(plan);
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
    if (inner) bar('accept', inner[0][i] - frame.slope * x, inner[1][i] - frame.slope * x);
  }
  const width = looks.length > 12 ? 4 : 8;
  const [lowLine, highLine] = edgeLines(plan, frame);
  return [
    { colour: down, points: lowLine, width: 1, dash: [2, 4] },
    { colour: up, points: highLine, width: 1, dash: [2, 4] },
    { colour: 'accept', points: bars.accept, width, opacity: 0.75 },
    { colour: 'reject', points: bars.reject, width, opacity: 0.75 },
  ];
}

function overlay({ plan, label, colour = 'ink' }: DrawnPlan, frame: Frame): Series[] {
  const shape = !isTimed(plan.model) && hasGates(plan, frame) ? 'marked' : 'line';
  return edgeLines(plan, frame).map((points, i) => ({
    label: i === 0 ? label : undefined,
    ...{ colour, shape, points, width: 1.5 },
  }));
}

function boundaries(plans: DrawnPlan[], frame: Frame, range: [number, number]): Series[] {
  const { plan } = plans[0];
  if (plans.length > 1) return plans.flatMap((drawn) => overlay(drawn, frame));
  if (!isTimed(plan.model)) {
    return hasGates(plan, frame) ? gates(plan, frame, range) : regions(plan, frame);
  }
  const [down, up] = sideColours(plan);
  const { low, high } = lifeTestEdges(plan, frame);
  return [
    { colour: down, fill: 'above', points: low },
    { colour: up, fill: 'below', points: high },
  ];
}

function pathLines(path: Path, plan: Plan, frame: Frame): Series[] {
  const { n, sums, status, faint, wrong } = path;
  const steps = n.length > sums.length ? n.slice(0, sums.length) : n;
  const at = (i: number): Point => ({ x: n[i], y: sums[i] - frame.slope * n[i] });
  const { from = 0 } = coreOf(plan.model).statistic;
  const indices = visibleIndices(steps, frame.from, frame.to).filter((i) => n[i] >= from);
  const timed = isTimed(plan.model);
  const points = timed
    ? lifeTestPath(n, sums)
    : [
        ...(indices[0] > 0 || !coreOf(plan.model).statistic.sum ? [] : [{ x: 0, y: 0 }]),
        ...indices.map(at),
      ];
  const end =
    steps.length === 0 || n[steps.length - 1] < from
      ? []
      : timed
        ? points.slice(-1)
        : [at(steps.length - 1)];
  const roomy = !timed && (frame.to - frame.from) / (n[1] - n[0] || Infinity) <= 60;
  const verdict = status === 'accept' || status === 'reject' ? status : 'ink';
  if (wrong) {
    return [
      { colour: verdict, points, width: 2 },
      { colour: 'ink', points: end, shape: 'crosses', width: 2.5 },
    ];
  }
  if (faint) return [{ colour: verdict, points, width: 1, opacity: 0.4 }];
  return [
    { colour: 'ink', points, shape: roomy ? 'marked' : 'line' },
    { colour: verdict, points: end, shape: 'dots' },
  ];
}

/** Whether the upright axis counts: totals of counts, or the failures of a life test. */
function hasWholeTotals({ model }: Plan): boolean {
  return isTimed(model) || !isContinuous(model);
}

/** The range of totals that holds these lines within the frame, with room for the labels. */
function totalsRange(lines: Point[][], frame: Frame, plan: Plan): [number, number] {
  let [least, most] =
    frame.from <= 0 && coreOf(plan.model).statistic.sum ? [0, 0] : [Infinity, -Infinity];
  for (const points of lines) {
    const joined = points.filter(({ y }) => Number.isFinite(y));
    const inside = joined.filter(({ x }) => x >= frame.from - 1 && x <= frame.to + 1);
    for (const { y } of inside.length > 1 || frame.from <= 0 ? inside : joined) {
      [least, most] = [Math.min(least, y), Math.max(most, y)];
    }
  }
  if (least > most) [least, most] = [0, 0];
  const span = most - least || 1;
  const count = hasWholeTotals(plan);
  const room = Math.max(
    (plan.n.length === 1 ? 0.5 : plan.n.length <= 5 ? 0.3 : 0.14) * span,
    count ? 1 : 0,
  );
  const neverNegative = frame.slope === 0 && !totalCanFall(plan.model);
  const floor = neverNegative ? (count ? -0.5 : 0) : -Infinity;
  return [Math.max(floor, least - room), most + room];
}

/** The wedge is named along its middle, toward the right, where it is widest. */
function wedgeLabel(plan: Plan, words: Words, { from, to, slope }: Frame): Label[] {
  const { inner } = edgesOf(plan);
  if (!inner) return [];
  const middle = visibleIndices(plan.n, from, to)
    .map((i) => ({ x: plan.n[i], y: (inner[0][i] + inner[1][i]) / 2 - slope * plan.n[i] }))
    .filter(({ x, y }) => x >= from && x <= to && Number.isFinite(y));
  const at = middle.findLast(({ x }) => x <= from + 0.84 * (to - from)) ?? middle.at(0);
  const text = `Stop: ${words.accept}`;
  return at ? [{ text, colour: 'accept', corner: 'centre', at, toward: middle[0] }] : [];
}

/** The decision that each region stands for, from the top down. */
function labels(plan: Plan, words: Words, frame: Frame): Label[] {
  const [down, up] = sideColours(plan);
  const names = namesBySide(plan, words);
  const early = earlyStopsIn(plan);
  // A decision that waits for the last look has no region before it.
  const named = (name: string, colour: Decision): Pick<Label, 'text' | 'colour'> =>
    early === 'both' || early === colour || hasGates(plan, frame)
      ? { text: `Stop: ${name}`, colour }
      : { text: `Go on, and at the end ${name}`, colour: 'muted' };
  const [low, high] = [named(names.low, down), named(names.high, up)];
  const [top, bottom] = isTimed(plan.model) ? [low, high] : [high, low];
  /** `x`, if it lies between these shares of the frame, and so leaves room for a label. */
  const within = (x: number, from: number, to: number): number | undefined => {
    const share = (x - frame.from) / (frame.to - frame.from);
    return share > from && share < to ? x : undefined;
  };
  // No region lies before the first look, or after the last.
  const [first, last] =
    isTimed(plan.model) || plan.open ? [0, Infinity] : [plan.n[0] - 0.5, endOf(plan)];
  return [
    { ...top, corner: 'top-left', x: within(first, 0, 0.6) },
    ...wedgeLabel(plan, words, frame),
    { ...bottom, corner: 'bottom-right', x: within(last, 0.3, 1) },
  ];
}

function axisTitles(plan: Plan, words: Words, { slope }: Frame): [x: string, y: string] {
  const number = `Number of ${words.units}`;
  if (isTimed(plan.model)) return [`Total ${words.timeUnits} on test`, number];
  const total = totalName(plan.model, words);
  const drift = ` ${slope < 0 ? '+' : '−'} ${Math.abs(slope)} × n`;
  return [`${number}, n`, slope === 0 ? total : total + drift];
}

/** The boundaries of one or several plans within a frame, and any runs across them. */
export function boundarySpec(
  plans: DrawnPlan[],
  words: Words,
  frame: Frame,
  paths: Path[] = [],
): ChartSpec {
  const { plan } = plans[0];
  const drawn = (wanted: (path: Path) => unknown): Series[] =>
    paths.filter(wanted).flatMap((path) => pathLines(path, plan, frame));
  const bold = drawn((path) => !path.faint);
  const marked = drawn((path) => path.faint && path.wrong);
  const faint = drawn((path) => path.faint && !path.wrong);
  // At the first few observations the limits on t or z lie so far out that they would hide the rest.
  const steep = !coreOf(plan.model).statistic.sum && plan.n.length > 10 ? 0.12 * frame.to : 0;
  const lines = plans
    .flatMap((each) => edgeLines(each.plan, frame))
    .map((points) => points.filter(({ x }) => !steep || x >= steep));
  const range = totalsRange([...lines, ...bold.map(({ points }) => points)], frame, plan);
  const gated = !isTimed(plan.model) && hasGates(plan, frame);
  const longWedge = plan.theta2 !== undefined && words.accept.length > 18;
  const [x, y] = axisTitles(plan, words, frame);
  return {
    x: { title: x, min: frame.from, max: frame.to, whole: !isTimed(plan.model) },
    y: { title: y, min: range[0], max: range[1], whole: hasWholeTotals(plan) && frame.slope === 0 },
    // Chart.js paints the first series on top.
    series: [...bold.reverse(), ...marked.reverse(), ...boundaries(plans, frame, range), ...faint],
    labels: labels(plan, words, frame),
    keyed: plans.length > 1 ? undefined : gated || longWedge ? 'always' : 'if-narrow',
    tooltips: false,
  };
}

/** Where a plan ends along the chart: its last look, or for time on test its longest time. */
export function endOf(plan: Plan): number {
  return isTimed(plan.model) ? longestTime(plan) : plan.n[plan.n.length - 1];
}

/** The frame from the start to `reach`, or as far as a run has come, with a little room beyond. */
export function openingFrame(plan: Plan, reach: number, paths: Path[] = []): Frame {
  const runs = paths.filter((path) => !path.faint);
  if (isTimed(plan.model)) {
    const end = Math.max(reach, ...runs.map(({ sums }) => sums.at(-1) ?? 0));
    return { from: 0, to: 1.08 * end, slope: 0 };
  }
  const end = Math.max(reach, plan.n[0], ...runs.map(({ n, sums }) => n[sums.length - 1] ?? 0));
  const room = plan.n[1] - plan.n[0] === 1 ? 0.5 : Math.max(0.5, 0.06 * end);
  return { from: 0, to: end + room, slope: isHairline(plan, end) ? driftOf(plan) : 0 };
}
