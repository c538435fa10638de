import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { listOf } from '../../../formats/error.ts';
import { isTimed } from '../../../formats/families.ts';
import { decisionsBySide } from '../../../formats/table.ts';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Design, Evaluation, Plan, Profile } from '../../../solver/index.ts';
import { formatTheta, whenTheta } from '../../../words/theta.ts';
import { barOutline, binned } from '../../model/distribution.ts';
import { Figure } from '../../charts/Figure.tsx';
import { firstFrom } from '../../model/outline.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { thetaGrid, thetaTitle } from '../../model/theta-grid.ts';
import { answerWords } from '../../state/answer.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { capitalised, costed, counted, namesBySide, type Words } from '../../../words/words.ts';
import { useSolver } from '../../worker/use-solver.ts';

interface Computed {
  plan: Plan;
  theta: number;
  evaluation: Evaluation;
  profile: Profile;
  /** The axis reaches at least this far, so that it holds still while the slider moves. */
  reach: number;
}

const mostBars = 40;
/** A smaller share of runs would make no bar that can be seen. */
const leastSeen = 2e-4;

/** The sizes at which a run can end, with their chances. A life test's size is its failures. */
function endings({ plan, evaluation, profile }: Computed): [sizes: number[], chances: number[]] {
  if (!isTimed(plan.model)) return [plan.n, evaluation.stopping];
  // A stop on time comes before its look's failure.
  const { low, high } = decisionsBySide(plan);
  const failures = [0, ...plan.n];
  return [failures, failures.map((k) => (profile[high][k] ?? 0) + (profile[low][k - 1] ?? 0))];
}

function histogram(computed: Computed, { units }: Words): ChartSpec {
  const { plan, evaluation, profile, reach } = computed;
  const [n, chances] = endings(computed);
  const timed = isTimed(plan.model);
  const lastLook = timed
    ? chances.findLastIndex((chance) => chance >= leastSeen)
    : firstFrom(n, 1.15 * Math.max(reach, profile.q99));
  const bins = binned(n, chances, Math.max(0, Math.min(n.length - 1, lastLook)), mostBars);
  const end = bins[bins.length - 1].to;
  const width = n[1] - n[0] === 1 ? 1 : Math.max(0.6, end / mostBars);
  const perBar = firstFrom(n, bins[0].to) + 1;
  return {
    x: {
      title: `Number of ${units} ${timed ? 'in the test' : 'taken'}`,
      ...{ min: timed ? -0.5 : 0, max: end + width, whole: true },
    },
    y: {
      title: perBar > 1 ? `Share of runs, per ${formatExact(perBar)} looks` : 'Share of runs',
      min: 0,
      max: bins.some(({ chance }) => chance > 0.8) ? 1 : undefined,
      percent: true,
    },
    series: [{ colour: 'kiefer-weiss', points: barOutline(bins, width), fill: 'below', width: 1 }],
    marks: [
      { x: evaluation.failures ?? evaluation.asn, label: 'average', colour: 'ink' },
      ...(timed ? [] : [{ x: profile.q99, label: '99%', colour: 'ink', at: 'center' } as const]),
    ],
  };
}

function table(computed: Computed): TableData {
  const [n, chances] = endings(computed);
  const bins = binned(n, chances, n.length - 1, Infinity);
  return {
    columns: [
      isTimed(computed.plan.model) ? 'Failures' : 'Look at',
      'Stops there',
      'Has stopped by then',
    ],
    length: bins.length,
    row: (i) => [
      formatExact(bins[i].to),
      formatPercent(bins[i].chance),
      formatPercent(bins[i].cumulative),
    ],
  };
}

function summary({ plan, theta, evaluation, profile }: Computed, names: Words): string {
  const { asn, failures, accept, reject, rejectLow, rejectHigh, undecided } = evaluation;
  const { low, high } = namesBySide(plan, names);
  const share = (name: string, chance: number): string => `${name} in ${formatPercent(chance, 3)}`;
  const outcomes = [
    `${share(`“${names.accept}”`, accept)} of runs`,
    ...(rejectLow === undefined || rejectHigh === undefined
      ? [share(`“${names.reject}”`, reject)]
      : [share(`“${low}”`, rejectLow), share(`“${high}”`, rejectHigh)]),
    ...(undecided > 1e-9 ? [share('no decision', undecided)] : []),
  ];
  const seen = failures === undefined ? '' : ` and ${counted(formatNumber(failures, 3), names)}`;
  const [q50, q80, q90, q99] = [profile.q50, profile.q80, profile.q90, profile.q99].map((size) =>
    formatNumber(size),
  );
  return (
    `${capitalised(whenTheta(theta, plan, names))}, a run takes ${costed(formatNumber(asn, 3), plan.model, names)}${seen} on average. ` +
    `Half end by ${failures === undefined ? q50 : costed(q50, plan.model, names)}, 80% by ${q80}, 90% by ${q90} and 99% by ${q99}. The outcome is ${listOf(outcomes, 'and')}.`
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
      return {
        plan,
        theta,
        evaluation,
        profile: await call('profile', plan, theta),
        reach: design.q99,
      };
    },
    [plan, theta],
  );
  const spec = useMemo(
    () => value && histogram(value, answerWords.value),
    [value, answerWords.value],
  );
  if (!value || !spec) {
    return <p class="hint placeholder">{error?.message ?? 'Computing the distribution…'}</p>;
  }
  const slider = (
    <label class="theta-slider no-print">
      <span>
        {thetaTitle(plan.model, answerWords.value.form)} ={' '}
        {formatTheta(theta, plan, answerWords.value)}
      </span>
      <input
        type="range"
        aria-valuetext={formatTheta(theta, plan, answerWords.value)}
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
      stale={busy}
      table={() => table(value)}
    >
      <p class="hint">{summary(value, answerWords.value)}</p>
    </Figure>
  );
}
