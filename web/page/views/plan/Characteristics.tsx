import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Curves, Design } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { Axis, ChartSpec, Mark, Point, Series } from '../../charts/spec.ts';
import { thetaGrid, thetaTitle } from '../../model/theta-grid.ts';
import { stale, words } from '../../state/index.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import type { Words } from '../../words/words.ts';
import { useSolver } from '../../worker/use-solver.ts';

interface Computed {
  design: Design;
  thetas: number[];
  curves: Curves;
}

type Column = [heading: string, values: number[], format: (value: number) => string];

/** A worst case further off than this many times the gap would squeeze the curves out of sight. */
const farthest = 6;

function nearWorst({ plan, worstTheta }: Design): number[] {
  const gap = Math.abs(plan.theta1 - plan.theta0);
  return worstTheta !== null && Math.abs(worstTheta - plan.theta0) <= farthest * gap
    ? [worstTheta]
    : [];
}

function endsUndecided({ curves }: Computed): boolean {
  return curves.undecided.some((chance) => chance > 1e-9);
}

function specs(computed: Computed, { accept, reject, units }: Words): [ChartSpec, ChartSpec] {
  const { design, thetas, curves } = computed;
  const { plan } = design;
  const line = (values: number[]): Point[] => thetas.map((x, i) => ({ x, y: values[i] }));
  const x: Axis = { title: thetaTitle(plan.model), min: thetas[0], max: thetas.at(-1) };
  const marks = (at: Mark['at']): Mark[] => [
    { x: plan.theta0, label: 'θ₀', colour: 'accept', at },
    { x: plan.theta1, label: 'θ₁', colour: 'reject', at },
  ];
  const worst = nearWorst(design);
  const worstMark = (at: Mark['at']): Mark[] => worst.map((x) => ({ x, label: 'worst case', at }));
  const others: Series[] = [
    { label: reject, colour: 'reject', points: line(curves.reject), dash: [8, 4] },
    { label: 'no decision', colour: 'muted', points: line(curves.undecided), dash: [2, 3] },
  ];
  return [
    {
      x,
      y: {
        title: endsUndecided(computed) ? 'Chance' : `Chance of “${accept}”`,
        min: 0,
        max: 1,
        percent: true,
      },
      series: [
        { label: accept, colour: 'accept', points: line(curves.accept) },
        ...(endsUndecided(computed) ? others : []),
      ],
      marks: [...marks('center'), ...worstMark('end')],
    },
    {
      x,
      y: { title: `Average number of ${units}`, min: 0, max: 1.12 * design.worstAsn },
      series: [
        { label: 'Average', colour: 'ink', points: line(curves.asn) },
        { colour: 'ink', shape: 'dots', points: worst.map((x) => ({ x, y: design.worstAsn })) },
      ],
      marks: [...marks('start'), ...worstMark('center')],
    },
  ];
}

function table(computed: Computed, columns: Column[]): TableData {
  const { thetas, design } = computed;
  const label = (theta: number): string =>
    theta === design.worstTheta
      ? `${formatTheta(theta, design.plan)} (worst case)`
      : formatExact(theta);
  return {
    columns: ['θ', ...columns.map(([heading]) => heading)],
    length: thetas.length,
    row: (i) => [label(thetas[i]), ...columns.map(([, values, format]) => format(values[i]))],
  };
}

/** The operating characteristic and the average sample number, from one pass of the solver. */
export function Characteristics({ design }: { design: Design }): VNode {
  const { value, busy, error } = useSolver(
    async (call): Promise<Computed> => {
      const thetas = thetaGrid(design.plan, nearWorst(design));
      return { design, thetas, curves: await call('curves', design.plan, thetas) };
    },
    [design.plan],
  );
  const charts = useMemo(() => value && specs(value, words.value), [value, words.value]);
  if (!value || !charts) {
    return <p class="hint placeholder">{error?.message ?? 'Computing the curves…'}</p>;
  }
  const { curves } = value;
  const { accept, reject, units } = words.value;
  const undecided: Column = ['no decision', curves.undecided, formatPercent];
  const chances = (): TableData =>
    table(value, [
      [accept, curves.accept, formatPercent],
      [reject, curves.reject, formatPercent],
      ...(endsUndecided(value) ? [undecided] : []),
    ]);
  return (
    <div class="columns">
      <Figure title="What it decides" spec={charts[0]} stale={busy || stale.value} table={chances}>
        <p class="hint">
          The operating characteristic. Between θ₀ and θ₁ either decision is tolerated.
        </p>
      </Figure>
      <Figure
        title="How long it takes on average"
        spec={charts[1]}
        stale={busy || stale.value}
        table={() => table(value, [[`Average number of ${units}`, curves.asn, formatNumber]])}
      >
        <p class="hint">The average sample number (ASN) at each true value.</p>
      </Figure>
    </div>
  );
}
