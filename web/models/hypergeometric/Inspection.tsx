import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatNumber, formatPercent } from '../../formats/format.ts';
import type { Inspection as Curves, Plan } from '../../solver/index.ts';
import { Figure } from '../../page/charts/Figure.tsx';
import type { ChartSpec, Point } from '../../page/charts/spec.ts';
import { thetaAxis } from '../../page/charts/theta-axis.ts';
import { thetaGrid } from '../../page/model/theta-grid.ts';
import { answerWords } from '../../page/state/answer.ts';
import type { TableData } from '../../page/ui/DataTable.tsx';
import { formatTheta, whenTheta } from '../../words/theta.ts';
import type { Words } from '../../words/words.ts';
import { useSolver } from '../../page/worker/use-solver.ts';

interface Computed extends Curves {
  plan: Plan;
  thetas: number[];
}

function specs({ plan, thetas, aoq, ati, aoql }: Computed, names: Words): [ChartSpec, ChartSpec] {
  const x = thetaAxis(plan.model, thetas, names);
  const line = (values: number[]): Point[] => thetas.map((x, i) => ({ x, y: values[i] }));
  return [
    {
      x,
      y: {
        title: `“${names.yes}” among ${names.units} sent on`,
        min: 0,
        max: 1.25 * aoql || 0.01,
        percent: true,
      },
      series: [{ label: 'AOQ', colour: 'ink', points: line(aoq) }],
      marks: [{ y: aoql, label: `limit: ${formatPercent(aoql, 3)}`, colour: 'reject' }],
    },
    {
      x,
      y: { title: `Average number of ${names.units} inspected`, min: 0 },
      series: [{ label: 'ATI', colour: 'ink', points: line(ati) }],
    },
  ];
}

/** Rectifying inspection: what goes out, and what it costs, if rejected lots are sorted in full. */
export function Inspection({ plan }: { plan: Plan }): VNode {
  const { value, busy, error } = useSolver(
    async (call): Promise<Computed> => {
      const thetas = thetaGrid(plan, [0]);
      return { plan, thetas, ...(await call('inspection', plan, thetas)) };
    },
    [plan],
  );
  const charts = useMemo(
    () => value && specs(value, answerWords.value),
    [value, answerWords.value],
  );
  if (!value || !charts) {
    return <p class="hint placeholder">{error?.message ?? 'Computing the outgoing quality…'}</p>;
  }
  const table =
    (heading: string, values: number[], format: typeof formatNumber) => (): TableData => ({
      columns: ['θ', heading],
      length: values.length,
      row: (i) => [formatTheta(value.thetas[i], value.plan, answerWords.value), format(values[i])],
    });
  return (
    <div class="columns">
      <Figure
        title="Average outgoing quality"
        spec={charts[0]}
        stale={busy}
        table={table('AOQ', value.aoq, formatPercent)}
      >
        <p class="hint">
          If rejected lots are sorted in full, and every bad {answerWords.value.unit} found is
          replaced. The limit (AOQL) is {formatPercent(value.aoql, 3)},{' '}
          {whenTheta(value.aoqlTheta, value.plan, answerWords.value)}.
        </p>
      </Figure>
      <Figure
        title="Average total inspection"
        spec={charts[1]}
        stale={busy}
        table={table('ATI', value.ati, formatNumber)}
      >
        <p class="hint">The sample, and the rest of each rejected lot (ATI).</p>
      </Figure>
    </div>
  );
}
