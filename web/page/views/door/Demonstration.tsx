import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Design, Simulation } from '../../../solver/index.ts';
import { boundarySpec } from '../../charts/boundary-spec.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { ChartSpec } from '../../charts/spec.ts';
import { worker } from '../../state/answer.ts';
import { loadScenario } from '../../state/scenario.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';
import { coinRequest, coinScenario, coinWords } from './coin.ts';

const tossMs = 90;

interface Tests {
  design: Design;
  fixedSize: number;
}

type Run = Simulation['paths'][number] & { biased: boolean };

async function designTests(call: Call): Promise<Tests> {
  const fixed = await call('design', { ...coinRequest, method: 'fixed' });
  return { fixedSize: fixed.plan.n[0], design: await call('design', coinRequest) };
}

/** The first coin is the same at every visit. The others are fair or biased at random. */
async function toss(call: Call, { plan }: Design, turn: number): Promise<Run> {
  const biased = turn === 0 || Math.random() < 0.5;
  const seed = turn === 0 ? 1 : Math.floor(Math.random() * 2 ** 32);
  const theta = biased ? plan.theta1 : plan.theta0;
  const { paths } = await call('simulate', plan, { theta, seed, runs: 1, paths: 1 });
  return { ...paths[0], biased };
}

/** How many of a run's tosses are on show: one more at each beat, or all for one who wants no motion. */
function useTosses(run: Run | undefined): number {
  const [shown, setShown] = useState({ run, count: 0 });
  const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  useEffect(() => {
    if (!run || calm) return undefined;
    let count = 0;
    const timer = setInterval(() => {
      setShown({ run, count: ++count });
      if (count === run.sums.length) clearInterval(timer);
    }, tossMs);
    return (): void => clearInterval(timer);
  }, [run]);
  return calm ? (run?.sums.length ?? 0) : shown.run === run ? shown.count : 0;
}

function chart({ design, fixedSize }: Tests, run: Run | undefined, count: number): ChartSpec {
  const { plan } = design;
  const status = count === run?.sums.length ? run.status : undefined;
  const paths = run && count > 0 ? [{ n: plan.n, sums: run.sums.slice(0, count), status }] : [];
  const frame = { from: 0, to: Math.max(1.2 * fixedSize, count + 2), slope: 0 };
  const spec = boundarySpec([{ plan }], coinWords, frame, paths);
  return {
    ...spec,
    x: { ...spec.x, title: 'Tosses' },
    y: { ...spec.y, title: 'Heads so far' },
    keyed: undefined,
    marks: [{ x: fixedSize, label: 'fixed test' }],
  };
}

function outcome({ sums, status, biased }: Run, fixedSize: number): string {
  const called = status === 'reject' ? 'biased' : 'fair';
  const right = biased === (status === 'reject') ? 'and it is' : 'wrongly, as happens 1 time in 20';
  const spared = fixedSize - sums.length;
  const against = `${Math.abs(spared)} ${spared < 0 ? 'more' : 'fewer'} than the fixed test`;
  return `Called ${called}, ${right}. It took ${sums.length} tosses, ${spared ? against : 'as the fixed test does'}.`;
}

/** A coin that is tossed until its count leaves the band, and what that saves. */
export function Demonstration(): VNode {
  const [turn, setTurn] = useState(0);
  const { value: tests, error } = useSolver(designTests, [], worker);
  const { value: run } = useSolver(
    tests && ((call) => toss(call, tests.design, turn)),
    [tests, turn],
    worker,
  );
  const count = useTosses(run);
  const spec = useMemo(() => tests && chart(tests, run, count), [tests, run, count]);
  const average = tests && (tests.design.asn0 + tests.design.asn1) / 2;
  const over = tests && run && count === run.sums.length;
  return (
    <section class="demonstration" aria-labelledby="door-title" aria-busy={!tests && !error}>
      <div class="pitch">
        <h2 id="door-title">Stop as soon as you know</h2>
        <p>
          Is this coin fair, or does it land heads 70% of the time? A sequential test looks after
          every toss, and stops when the count leaves a band. It is wrong no more often than a test
          of fixed size: 1 time in 20.
        </p>
        {error && (
          <p class="notice flagged" role="alert">
            {error.message}
          </p>
        )}
        <dl class="figures">
          <div>
            <dt>tosses for a fixed test</dt>
            <dd>{tests?.fixedSize ?? '…'}</dd>
          </div>
          <div class="first">
            <dt>on average for this one</dt>
            <dd>{average ? formatNumber(average, 2) : '…'}</dd>
          </div>
          <div>
            <dt>saved</dt>
            <dd>{tests && average ? formatPercent(1 - average / tests.fixedSize, 2) : '…'}</dd>
          </div>
        </dl>
        <div class="row">
          <button type="button" class="primary" onClick={() => setTurn(turn + 1)}>
            Toss another coin
          </button>
          <button type="button" onClick={() => loadScenario(coinScenario)}>
            Open this plan
          </button>
        </div>
      </div>
      <div class="stage">
        {spec && <Figure title="When to stop" spec={spec} tall />}
        <p>
          {run && !over && count > 0 && `Toss ${count}: ${run.sums[count - 1]} heads. Go on…`}
          <span role="status">{over && outcome(run, tests.fixedSize)}</span>
        </p>
      </div>
    </section>
  );
}
