import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Design, Evaluation, Plan } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { barOutline, binned, quantileLook } from '../../model/distribution.ts';
import { Figure } from '../../charts/Figure.tsx';
import { firstFrom } from '../../model/outline.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { thetaGrid, thetaTitle } from '../../model/theta-grid.ts';
import { stale, words } from '../../state/index.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { counted, type Words } from '../../words/words.ts';
import { useSolver } from '../../worker/use-solver.ts';

interface Computed {
  plan: Plan;
  theta: number;
  evaluation: Evaluation;
  /** The axis reaches at least this far, so that it holds still while the slider moves. */
  reach: number;
}

const mostBars = 40;

function histogram({ plan, evaluation, reach }: Computed, { units }: Words): ChartSpec {
  const { n } = plan;
  const q99 = quantileLook(evaluation.stopping, 0.99);
  const lastLook = Math.min(n.length - 1, firstFrom(n, 1.15 * Math.max(reach, n[q99])));
  const bins = binned(n, evaluation.stopping, lastLook, mostBars);
  const end = bins[bins.length - 1].to;
  const width = n[1] - n[0] === 1 ? 1 : Math.max(0.6, end / mostBars);
  const perBar = firstFrom(n, bins[0].to) + 1;
  return {
    x: { title: `Number of ${units} taken`, min: 0, max: end + width, whole: true },
    y: {
      title: perBar > 1 ? `Share of runs, per ${formatExact(perBar)} looks` : 'Share of runs',
      min: 0,
      max: bins.some(({ chance }) => chance > 0.8) ? 1 : undefined,
      percent: true,
    },
    series: [{ colour: 'kiefer-weiss', points: barOutline(bins, width), fill: 'below', width: 1 }],
    marks: [
      { x: evaluation.asn, label: 'average', colour: 'ink' },
      { x: n[q99], label: '99%', colour: 'ink', at: 'center' },
    ],
  };
}

function table({ plan, evaluation }: Computed): TableData {
  const bins = binned(plan.n, evaluation.stopping, plan.n.length - 1, Infinity);
  return {
    columns: ['Look at', 'Stops there', 'Has stopped by then'],
    length: bins.length,
    row: (i) => [
      formatExact(bins[i].to),
      formatPercent(bins[i].chance),
      formatPercent(bins[i].cumulative),
    ],
  };
}

function summary({ plan, theta, evaluation }: Computed, names: Words): string {
  const by = (share: number): string =>
    formatExact(plan.n[quantileLook(evaluation.stopping, share)]);
  const { asn, accept, reject, undecided } = evaluation;
  const open = undecided > 1e-9 ? `, and no decision in ${formatPercent(undecided, 3)}` : '';
  return (
    `When θ is ${formatTheta(theta, plan)}, a run takes ${counted(formatNumber(asn, 3), names)} on average. ` +
    `Half end by ${by(0.5)}, and 99% by ${by(0.99)}. The outcome is “${names.accept}” in ` +
    `${formatPercent(accept, 3)} of runs, “${names.reject}” in ${formatPercent(reject, 3)}${open}.`
  );
}

/** The exact distribution of the sample number, at a theta on a slider. */
export function SampleNumber({ design }: { design: Design }): VNode {
  const { plan } = design;
  const stops = useMemo(() => thetaGrid(plan, [design.theta]), [design]);
  const [chosen, setChosen] = useState<number | undefined>(undefined);
  const theta = chosen !== undefined && stops.includes(chosen) ? chosen : design.theta;
  const { value, busy, error } = useSolver(
    async (call): Promise<Computed> => {
      const evaluation = await call('evaluate', plan, theta);
      return { plan, theta, evaluation, reach: design.q99 };
    },
    [plan, theta],
  );
  const spec = useMemo(() => value && histogram(value, words.value), [value, words.value]);
  if (!value || !spec) {
    return <p class="hint placeholder">{error?.message ?? 'Computing the distribution…'}</p>;
  }
  const slider = (
    <label class="theta-slider no-print">
      <span>
        {thetaTitle(plan.model)} = {formatTheta(theta, plan)}
      </span>
      <input
        type="range"
        aria-valuetext={formatTheta(theta, plan)}
        max={stops.length - 1}
        value={firstFrom(stops, theta)}
        onInput={(event) => setChosen(stops[event.currentTarget.valueAsNumber])}
      />
    </label>
  );
  return (
    <Figure
      title="How long a single run may take"
      spec={spec}
      controls={slider}
      stale={busy || stale.value}
      table={() => table(value)}
    >
      <p class="hint">{summary(value, words.value)}</p>
    </Figure>
  );
}
