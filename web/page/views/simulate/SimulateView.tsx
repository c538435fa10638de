import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { SolverError } from '../../../solver/error.ts';
import { canPeek, Peeking } from '../../parts/Peeking.tsx';
import { answer, seed, stale, truth, words, type Answer } from '../../state/index.ts';
import { explain } from '../../words/refusal.ts';
import { whenTheta } from '../../../words/theta.ts';
import { counted, decisionName, timed, type Words } from '../../../words/words.ts';
import { isWrong } from './endings.ts';
import { LengthsChart, RunsChart, sizesOf } from './Pictures.tsx';
import { Results, Scoreboard } from './Results.tsx';
import { newSeed, readSeed, readTruth, SeedField, TruthField } from './Settings.tsx';
import { mostRuns } from './tally.ts';
import { useSimulation, type Order, type Progress } from './use-simulation.ts';
import './simulate.css';

const batches = [100, 1000, 10_000, mostRuns];

/** Said once the work is over, so that a screen reader is not told of every frame. */
function report({ tally, run, busy }: Progress, words: Words): string {
  if (!tally || busy) return '';
  const { plan, theta, runs } = tally;
  const when = whenTheta(theta, plan, words);
  if (run?.status) {
    const ending = { ...run, status: run.status };
    const last = run.sums.length - 1;
    const time = isTimed(plan.model) ? ` in ${timed(formatNumber(run.sums[last]), words)}` : '';
    const name = decisionName(ending, plan, words);
    const decision = run.status === 'undecided' ? name : `“${name}”`;
    const wrongly = isWrong(ending, plan, theta) ? 'wrongly ' : '';
    return `Run ${formatExact(runs)}, ${when}, ended ${wrongly}with ${decision} after ${counted(sizesOf(run, plan)[last], words)}${time}.`;
  }
  if (runs === 0) return 'No runs yet.';
  return `${formatExact(runs)} ${runs === 1 ? 'run' : 'runs'} done, ${when}.`;
}

interface RunButtonsProps {
  order: Order;
  progress: Progress;
  onOrder: (order: Order) => void;
}

function RunButtons({ order, progress: { done, busy }, onOrder }: RunButtonsProps): VNode {
  const next = (order.follow ? order.runs : done) + 1;
  const stoppable = busy && !order.follow;
  return (
    <div class="row simulate-buttons no-print" role="group" aria-label="How many runs">
      <button
        type="button"
        class="primary"
        aria-disabled={next > mostRuns}
        onClick={() => next <= mostRuns && onOrder({ runs: next, follow: true })}
      >
        One more run
      </button>
      {batches.map((runs) => (
        <button type="button" onClick={() => onOrder({ runs })}>
          {formatExact(runs)} runs
        </button>
      ))}
      <button
        type="button"
        onClick={() => {
          if (!stoppable) newSeed();
          onOrder(stoppable ? { runs: done, stop: true } : { runs: 0 });
        }}
      >
        {stoppable ? 'Stop' : 'Start again'}
      </button>
    </div>
  );
}

function Simulator({ design }: Pick<Answer, 'design'>): VNode {
  const [order, setOrder] = useState<Order>({ runs: 1, follow: true });
  const [theta, seeded] = [readTruth(truth.value, design, words.value), readSeed(seed.value)];
  const experiment =
    theta.value === undefined || seeded.value === undefined
      ? undefined
      : { plan: design.plan, theta: theta.value, seed: seeded.value };
  const progress = useSimulation(experiment, order);
  const { tally, run, done, busy, error } = progress;
  const badTheta = error instanceof SolverError && error.field === 'theta';
  const shown =
    experiment &&
    tally?.plan === design.plan &&
    tally.theta === theta.value &&
    tally.seed === seeded.value;
  const faded = stale.value || !shown;
  const drawn = tally && { tally, words: words.value, stale: faded };

  return (
    <>
      <div class="simulate-stage">
        <TruthField
          design={design}
          theta={badTheta ? { error: explain(error) } : theta}
          words={words.value}
        />
        <RunButtons {...{ order, progress }} onOrder={setOrder} />
        <div class="simulate-status">
          <span role="status">{shown && !error && report(progress, words.value)}</span>
          {busy && !order.follow && (
            <progress aria-label="Runs done" value={done} max={order.runs || 1} />
          )}
          {error && !badTheta && (
            <span class="error" role="alert">
              {error.message}
            </span>
          )}
        </div>
        <div class={faded ? 'simulate-score stale' : 'simulate-score'}>
          {drawn && <Scoreboard {...drawn} />}
        </div>
        {drawn && <RunsChart {...drawn} run={run} />}
      </div>
      {drawn && <LengthsChart {...drawn} />}
      <div class={faded ? 'stale' : undefined}>{drawn && <Results {...drawn} />}</div>
      <SeedField error={seeded.error} />
    </>
  );
}

export function SimulateView(): VNode {
  const current = answer.value;
  const [wantsPeeking, setPeeking] = useState(false);
  const offered = current && canPeek(current.design.plan);
  const peeking = offered && wantsPeeking;
  return (
    <div class="simulate">
      <div class="row simulate-head">
        <h2>{peeking ? 'Why not just peek?' : 'Try the plan on random data'}</h2>
        {offered && (
          <button type="button" class="no-print" onClick={() => setPeeking(!peeking)}>
            {peeking ? 'Back to the runs' : 'Show what peeking does'}
          </button>
        )}
      </div>
      {peeking && (
        <Peeking
          design={current.design}
          alpha={current.call.kind === 'design' ? current.call.request.alpha : undefined}
          words={words.value}
          stale={stale.value}
        />
      )}
      {current ? (
        <div hidden={peeking}>
          <Simulator design={current.design} />
        </div>
      ) : (
        <p>Runs can start once the question has an answer.</p>
      )}
    </div>
  );
}
