import type { VNode } from 'preact';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import { NO_CAP } from '../../../formats/request.ts';
import { coreOf } from '../../../models/index.ts';
import { largestGap, type Acceptance } from '../../../report/improvement.ts';
import type { Curves, Design } from '../../../solver/types.ts';
import { formatTheta, whenTheta } from '../../../words/theta.ts';
import { costUnits } from '../../../words/words.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { Axis, ChartSpec } from '../../charts/spec.ts';
import { thetaAxis } from '../../charts/theta-axis.ts';
import { hypothesised, thetaGrid } from '../../model/theta-grid.ts';
import { answerWords } from '../../state/answer.ts';
import { question, setFields } from '../../state/inputs.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { useSolver, type Call } from '../../worker/use-solver.ts';

interface Computed {
  designs: [own: Design, improved: Design];
  thetas: number[];
  curves: Curves[];
  widest: { theta: number; gap: number };
}

const lines = [
  { label: 'Your plan', colour: 'own' },
  { label: 'Improved', colour: 'kiefer-weiss' },
] as const;

/** The caps on offer, as multiples of the plan's own. */
const stretches = [1, 1.15, 1.3, 1.5, 2];

async function compute(call: Call, designs: Computed['designs']): Promise<Computed> {
  const thetas = thetaGrid(designs[0].plan);
  const curves = await Promise.all(designs.map(({ plan }) => call('curves', plan, thetas)));
  const accept: Acceptance = async (...args) => (await call('curves', ...args)).accept;
  return {
    designs,
    thetas,
    curves,
    widest: await largestGap(designs[0].plan, designs[1].plan, accept),
  };
}

function Caps({ original }: { original: Design }): VNode | null {
  const { maxSamples: own } = original;
  if (own === null || !coreOf(original.plan.model).cost.atLooks) return null;
  const caps = [...new Set(stretches.map((stretch) => Math.round(stretch * own)))];
  const choices = [
    ...caps.map((cap) =>
      cap === own ? ['', `${formatExact(cap)}, as yours`] : [String(cap), formatExact(cap)],
    ),
    [NO_CAP, 'No cap'],
  ];
  return (
    <div class="chips no-print" role="group" aria-label="The most that a run may take">
      <span class="hint">At most:</span>
      {choices.map(([maxSamples, label]) => (
        <button
          type="button"
          aria-pressed={question.value.maxSamples.trim() === maxSamples}
          onClick={() => setFields({ maxSamples })}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** The visitor's plan and the improved one: what each decides, and how long each takes. */
export function Improvement({ original, design }: Record<'original' | 'design', Design>): VNode {
  const { value, busy, error } = useSolver(
    (call) => compute(call, [original, design]),
    [original, design],
  );
  if (!value) return <p class="hint placeholder">{error?.message ?? 'Computing the curves…'}</p>;
  const [{ designs, thetas, curves, widest }, words] = [value, answerWords.value];
  const { plan } = designs[0];
  const chart = (key: 'accept' | 'asn', y: Axis): { spec: ChartSpec; table: () => TableData } => ({
    spec: {
      x: thetaAxis(plan.model, thetas, words),
      y: { min: 0, ...y },
      series: lines.map((line, i) => ({
        ...line,
        points: thetas.map((x, j) => ({ x, y: curves[i][key][j] })),
      })),
      marks: hypothesised(plan).map((x, i) => ({ x, label: `θ${'₀₁₂'[i]}`, at: 'center' })),
    },
    table: () => ({
      columns: ['θ', ...lines.map(({ label }) => label)],
      length: thetas.length,
      row: (j) => [
        formatTheta(thetas[j], plan, words),
        ...curves.map((each) => (y.percent ? formatPercent : formatNumber)(each[key][j])),
      ],
    }),
  });
  return (
    <div class="columns">
      <Figure
        title="The same protection"
        stale={busy}
        {...chart('accept', { title: `Chance of “${words.accept}”`, max: 1, percent: true })}
      >
        <p class="hint">
          The two operating characteristics differ by at most {formatNumber(100 * widest.gap, 2)}{' '}
          points, {whenTheta(widest.theta, plan, words)}.
        </p>
      </Figure>
      <Figure
        title="For less sampling"
        stale={busy}
        {...chart('asn', { title: `Average number of ${costUnits(plan.model, words)}` })}
      >
        <Caps original={original} />
      </Figure>
    </div>
  );
}
