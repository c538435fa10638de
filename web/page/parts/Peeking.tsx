import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatExact, formatPercent } from '../../formats/format.ts';
import { coreOf } from '../../models/index.ts';
import type { Design, Plan } from '../../solver/index.ts';
import { Figure } from '../charts/Figure.tsx';
import type { ChartSpec, Series } from '../charts/spec.ts';
import { whenTheta } from '../../words/theta.ts';
import { counted, type Words } from '../../words/words.ts';
import { useSolver, type Call } from '../worker/use-solver.ts';

/** The fewest and the most observations that are shown. The solver allows no more. */
const [fewest, most] = [100, 2000];
const climbMs = 3000;

/** The chance of a false alarm by each observation, for one who peeks and for the plan. */
interface Alarms {
  plan: Plan;
  alpha: number;
  peeking: number[];
  planned: number[];
  /** The plan's chance in the end. */
  risk: number;
}

/** The solver follows an ordinary test only on a running total of observations. */
export function canPeek({ model }: Plan): boolean {
  const { cost, statistic } = coreOf(model);
  return cost.atLooks && statistic.sum;
}

async function falseAlarms(call: Call, design: Design, alpha: number): Promise<Alarms> {
  const { plan } = design;
  const { model, theta0, theta1, theta2 } = plan;
  const count = Math.min(
    most,
    coreOf(model).observation.population?.(model) ?? most,
    Math.max(fewest, design.q99),
  );
  const peeking = await call('peeking', { model, theta0, theta1, theta2, alpha, count });
  const { reject } = await call('profile', plan, theta0);
  let [look, sum] = [0, 0];
  const planned = peeking.map((_, i) => (plan.n[look] === i + 1 ? (sum += reject[look++]) : sum));
  return { plan, alpha, peeking, planned, risk: design.alpha };
}

function alarmsSpec({ alpha, peeking, planned }: Alarms, shown: number, words: Words): ChartSpec {
  const line = (label: string, colour: Series['colour'], chances: number[]): Series => ({
    ...{ label, colour, width: 3 },
    points: chances.slice(0, shown).map((y, i) => ({ x: i + 1, y })),
  });
  const top = Math.max(alpha, peeking[peeking.length - 1], planned[planned.length - 1]);
  const soFar = (chances: number[]): string => formatPercent(chances[shown - 1], 2);
  return {
    x: { title: `Number of ${words.units}`, min: 0, max: peeking.length, whole: true },
    y: { title: 'False alarms so far', percent: true, min: 0, max: Math.min(1, 1.15 * top) },
    series: [
      line(`Peeking: ${soFar(peeking)}`, 'reject', peeking),
      line(`The plan: ${soFar(planned)}`, 'kiefer-weiss', planned),
    ],
    marks: [{ y: alpha, label: `Promised: ${formatPercent(alpha)}`, at: 'center' }],
    tooltips: false,
  };
}

/** Rises from 0 to 1 whenever `start` changes, or is 1 at once for one who wants no motion. */
function useClimb(start: unknown): number {
  const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const [share, setShare] = useState(0);
  useEffect(() => {
    if (calm || !start) return undefined;
    const began = performance.now();
    const timer = setInterval(() => {
      const done = Math.min(1, (performance.now() - began) / climbMs);
      setShare(done);
      if (done === 1) clearInterval(timer);
    }, 50);
    return (): void => clearInterval(timer);
  }, [start]);
  return calm ? 1 : share;
}

interface PeekingProps {
  design: Design;
  /** The level of the ordinary test; by default the plan's own risk. */
  alpha?: number;
  words: Words;
  stale?: boolean;
}

/** An ordinary test repeated after every observation, beside the plan: their exact false alarms. */
export function Peeking({
  design,
  alpha = Number(design.alpha.toPrecision(2)),
  words,
  stale,
}: PeekingProps): VNode {
  const { value, error, busy } = useSolver(
    (call) => falseAlarms(call, design, alpha),
    [design.plan, alpha],
  );
  const shown = Math.max(
    1,
    Math.round(useClimb(value !== undefined) * (value?.peeking.length ?? 1)),
  );
  const spec = useMemo(() => value && alarmsSpec(value, shown, words), [value, shown, words]);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => element.current?.scrollIntoView({ block: 'nearest' }), [value === undefined]);
  if (error)
    return <p class="notice">Peeking cannot be shown for this question. {error.message}</p>;
  if (!value || !spec) return <p aria-busy>Working out the chances…</p>;

  const { plan, peeking, planned, risk } = value;
  const level = formatPercent(value.alpha);
  const sides = plan.theta2 === undefined ? 'one-sided' : 'two-sided';
  return (
    <div class="peeking" ref={element}>
      <p>
        Run an ordinary {sides} {level} test after every {words.unit}, and stop at the first
        significant result. Even {whenTheta(plan.theta0, plan, words)}, that raises a false alarm
        within {counted(peeking.length, words)} in{' '}
        <strong>{formatPercent(peeking[peeking.length - 1], 3)}</strong> of runs. The plan allows
        for its looks, and never passes <strong>{formatPercent(risk, 3)}</strong>.
      </p>
      <Figure
        title="The exact chance of a false alarm"
        spec={spec}
        stale={stale || busy}
        tall
        table={() => ({
          columns: [`Number of ${words.units}`, 'Peeking', 'The plan'],
          length: peeking.length,
          row: (i) => [formatExact(i + 1), formatPercent(peeking[i]), formatPercent(planned[i])],
        })}
      />
    </div>
  );
}
