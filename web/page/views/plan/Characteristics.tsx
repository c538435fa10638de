import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Curves, Design } from '../../../solver/index.ts';
import { formatTheta } from '../../../words/theta.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { ChartSpec, Mark, Point, Series } from '../../charts/spec.ts';
import { thetaAxis } from '../../charts/theta-axis.ts';
import { earlyStopsIn } from '../../model/aim.ts';
import { thetaGrid } from '../../model/theta-grid.ts';
import { answerWords } from '../../state/answer.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { costUnits, namesBySide, type Words } from '../../../words/words.ts';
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
  // With one early stop the worst case is merely the cap, at an end of the range.
  if (earlyStopsIn(plan) !== 'both') return [];
  const gap = Math.abs(plan.theta1 - plan.theta0);
  return worstTheta !== null && Math.abs(worstTheta - plan.theta0) <= farthest * gap
    ? [worstTheta]
    : [];
}

/** Each way in which a run can end, with its chance at each theta. */
function endings(
  { design, curves }: Computed,
  names: Words,
): (Omit<Series, 'points'> & { label: string; chances: number[] })[] {
  const { accept, reject, rejectLow, rejectHigh, undecided } = curves;
  const { low, high } = namesBySide(design.plan, names);
  const rejections: [string, number[]][] =
    rejectLow && rejectHigh
      ? [
          [low, rejectLow],
          [high, rejectHigh],
        ]
      : [[names.reject, reject]];
  const none = { label: 'no decision', colour: 'muted' as const, dash: [2, 3], chances: undecided };
  return [
    { label: names.accept, colour: 'accept', chances: accept },
    ...rejections.map(([label, chances], i) => ({
      label,
      chances,
      colour: 'reject' as const,
      dash: i ? [] : [8, 4],
    })),
    ...(undecided.some((chance) => chance > 1e-9) ? [none] : []),
  ];
}

function specs(computed: Computed, names: Words): [ChartSpec, ChartSpec] {
  const { design, thetas, curves } = computed;
  const { plan } = design;
  const line = (values: number[]): Point[] => thetas.map((x, i) => ({ x, y: values[i] }));
  const x = thetaAxis(plan.model, thetas, names);
  const marks = (at: Mark['at']): Mark[] => [
    { x: plan.theta0, label: 'θ₀', colour: 'accept', at },
    { x: plan.theta1, label: 'θ₁', colour: 'reject', at },
    ...(plan.theta2 === undefined
      ? []
      : [{ x: plan.theta2, label: 'θ₂', colour: 'reject', at } satisfies Mark]),
  ];
  const worst = nearWorst(design);
  const all = endings(computed, names).map(({ chances, ...series }) => ({
    ...series,
    points: line(chances),
  }));
  // Of two endings, one curve says all.
  const drawn = all.length > 2 ? all : all.slice(0, 1);
  return [
    {
      x,
      y: {
        title: drawn.length > 1 ? 'Chance' : `Chance of “${names.accept}”`,
        min: 0,
        max: 1,
        percent: true,
      },
      series: drawn,
      marks: marks('center'),
    },
    {
      x,
      y: {
        title: `Average number of ${costUnits(plan.model, names)}`,
        min: 0,
        max: 1.12 * design.worstAsn,
      },
      series: [
        { label: 'Average', colour: 'ink', points: line(curves.asn) },
        { colour: 'ink', shape: 'dots', points: worst.map((x) => ({ x, y: design.worstAsn })) },
      ],
      marks: [
        ...marks('start'),
        ...worst.map((x): Mark => ({ x, label: 'worst case', at: 'center' })),
      ],
    },
  ];
}

function table(computed: Computed, columns: Column[]): TableData {
  const { thetas, design } = computed;
  const label = (theta: number): string =>
    theta === design.worstTheta
      ? `${formatTheta(theta, design.plan, answerWords.value)} (worst case)`
      : formatTheta(theta, design.plan, answerWords.value);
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
  const charts = useMemo(
    () => value && specs(value, answerWords.value),
    [value, answerWords.value],
  );
  if (!value || !charts) {
    return <p class="hint placeholder">{error?.message ?? 'Computing the curves…'}</p>;
  }
  const { curves } = value;
  const units = costUnits(value.design.plan.model, answerWords.value);
  const chances = (): TableData =>
    table(
      value,
      endings(value, answerWords.value).map(({ label, chances }) => [
        label,
        chances,
        formatPercent,
      ]),
    );
  return (
    <div class="columns">
      <Figure title="What it decides" spec={charts[0]} stale={busy} table={chances}>
        <p class="hint">
          The operating characteristic. Between θ₀ and{' '}
          {design.plan.theta2 === undefined ? 'θ₁' : 'each other value'}, either decision is
          tolerated.
        </p>
      </Figure>
      <Figure
        title="How long it takes on average"
        spec={charts[1]}
        stale={busy}
        table={() => table(value, [[`Average number of ${units}`, curves.asn, formatNumber]])}
      >
        <p class="hint">
          The{' '}
          {isTimed(design.plan.model)
            ? 'expected total time on test'
            : 'average sample number (ASN)'}{' '}
          at each true value.
        </p>
      </Figure>
    </div>
  );
}
