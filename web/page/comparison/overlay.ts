import { formatExact, formatPercent } from '../../formats/format.ts';
import type { Design, Plan } from '../../solver/index.ts';
import { formatTheta } from '../../words/theta.ts';
import { thetaAxis } from '../charts/theta-axis.ts';
import { firstFrom, visibleIndices } from '../model/outline.ts';
import type { ChartSpec, Colour, Point } from '../charts/spec.ts';
import { hypothesised, thetaGrid } from '../model/theta-grid.ts';
import type { TableData } from '../ui/DataTable.tsx';
import { costUnits, type Words } from '../../words/words.ts';
import type { Call } from '../worker/use-solver.ts';
import type { Entry } from './comparison.ts';
import { formatAverage } from '../words/figures.ts';

interface Trace {
  id: Entry['id'];
  label: string;
  colour: Colour;
  design: Design;
  /** The ASN at each of the overlay's thetas. */
  asn: number[];
  /** The chance of going on past each look, at the overlay's theta. */
  beyond: number[];
}

/** Several tests' curves on common axes. */
export interface Overlay {
  /** Any of the plans, for the hypotheses that they share. */
  hypotheses: Plan;
  theta: number;
  thetas: number[];
  traces: Trace[];
}

/** The tail chart ends at this chance. */
const leastTail = 0.001;

/** The chance of going on past each look, summed from the far end so that small tails stay exact. */
function survival(stopping: number[]): number[] {
  const beyond = stopping.map(() => 0);
  for (let i = stopping.length - 2; i >= 0; i--) beyond[i] = beyond[i + 1] + stopping[i + 1];
  return beyond;
}

export async function overlay(
  call: Call,
  entries: Entry[],
  theta: number,
): Promise<Overlay | undefined> {
  const hypotheses = entries.find(({ design }) => design)?.design?.plan;
  if (!hypotheses) return undefined;
  const thetas = thetaGrid(hypotheses, [theta]);
  const traces: Trace[] = [];
  for (const { id, label, colour, design } of entries) {
    if (!design) continue;
    const { asn } = await call('curves', design.plan, thetas);
    const { stopping } = await call('evaluate', design.plan, theta);
    traces.push({ id, label, colour, design, asn, beyond: survival(stopping) });
  }
  return traces.length > 0 ? { hypotheses, theta, thetas, traces } : undefined;
}

export function averagesSpec({ hypotheses, thetas, traces }: Overlay, words: Words): ChartSpec {
  const most = Math.max(...traces.flatMap(({ asn }) => asn));
  return {
    x: thetaAxis(hypotheses.model, thetas, words),
    y: {
      title: `Average number of ${costUnits(hypotheses.model, words)}`,
      min: 0,
      max: 1.15 * most,
    },
    series: traces.map(({ label, colour, asn }) => ({
      label,
      colour,
      points: thetas.map((x, i) => ({ x, y: asn[i] })),
    })),
    marks: hypothesised(hypotheses).map((x, i) => ({ x, label: `θ${'₀₁₂'[i]}` })),
    legend: true,
  };
}

export function averagesTable({ hypotheses, thetas, traces }: Overlay, words: Words): TableData {
  return {
    columns: ['θ', ...traces.map(({ label }) => label)],
    length: thetas.length,
    row: (i) => [
      formatTheta(thetas[i], hypotheses, words),
      ...traces.map(({ asn }) => formatAverage(asn[i])),
    ],
  };
}

function tailEnd({ traces }: Overlay): number {
  const ends = traces.map(({ design, beyond }) => {
    return design.plan.n[beyond.findIndex((chance) => chance <= leastTail)];
  });
  return Math.max(...ends);
}

/** A staircase that falls at each look. Zero has no logarithm, so it falls out of the chart. */
function tailPoints({ design, beyond }: Trace, end: number): Point[] {
  const { n } = design.plan;
  const at = (x: number, chance: number): Point => ({ x, y: Math.max(chance, leastTail / 10) });
  const steps = visibleIndices(n, 0, end).flatMap((i) => [
    at(n[i], i > 0 ? beyond[i - 1] : 1),
    at(n[i], beyond[i]),
  ]);
  return [at(0, 1), ...steps];
}

export function tailsSpec(curves: Overlay, words: Words): ChartSpec {
  const end = Math.ceil(1.04 * tailEnd(curves));
  return {
    x: { title: `Number of ${words.units}, n`, min: 0, max: end, whole: true },
    y: { title: 'Runs that need more than n', log: true, percent: true, min: leastTail, max: 1.3 },
    series: curves.traces.map((trace) => ({
      label: trace.label,
      colour: trace.colour,
      points: tailPoints(trace, end),
    })),
    marks: [{ y: 0.01, label: '1 run in 100', at: 'start' }],
    legend: true,
  };
}

export function tailsTable(curves: Overlay): TableData {
  const chance = ({ design, beyond }: Trace, n: number): string =>
    formatPercent(beyond[firstFrom(design.plan.n, n + 1) - 1] ?? 1, 3);
  return {
    columns: ['n', ...curves.traces.map(({ label }) => label)],
    length: tailEnd(curves),
    row: (i) => [formatExact(i + 1), ...curves.traces.map((trace) => chance(trace, i + 1))],
  };
}
