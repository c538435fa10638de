import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { SolverError } from '../../../solver/error.ts';
import type { Design } from '../../../solver/index.ts';
import { explain } from '../../words/refusal.ts';
import { formatTheta } from '../../words/sentences.ts';
import type { Path } from '../../charts/boundary-spec.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { quantileLook } from '../../model/distribution.ts';
import { Figure } from '../../charts/Figure.tsx';
import { answer, seed, stale, truth, words } from '../../state/index.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { counted } from '../../words/words.ts';
import { beyondChart, histogramSpec, histogramTable } from './histogram.ts';
import { Results } from './Results.tsx';
import { readSeed, readTruth, Settings } from './Settings.tsx';
import { mostPaths, mostRuns, type Run, type Tally } from './tally.ts';
import { useSimulation, type Order, type Progress } from './use-simulation.ts';
import './simulate.css';

const batches = [100, 1000, 10_000, mostRuns];

function ending(status: Run['status']): string {
  return status === 'undecided' ? 'no decision' : `“${words.value[status]}”`;
}

/** Said once the work is over, so that a screen reader is not told of every frame. */
function report({ tally, run, busy }: Progress): string {
  if (!tally || busy) return '';
  const where = `at θ = ${formatTheta(tally.theta, tally.plan)}`;
  if (run?.status) {
    const taken = counted(tally.plan.n[run.sums.length - 1], words.value);
    return `Run ${formatExact(tally.runs)} ${where} ended with ${ending(run.status)} after ${taken}.`;
  }
  if (tally.runs === 0) return 'No runs yet.';
  return `${formatExact(tally.runs)} ${tally.runs === 1 ? 'run' : 'runs'} done ${where}.`;
}

function runsTable({ plan, paths }: Tally): TableData {
  return {
    columns: ['Run', `Number of ${words.value.units}`, 'Total', 'Ended with'],
    length: paths.length,
    row(i): string[] {
      const { sums, status } = paths[i];
      const last = sums.length - 1;
      return [
        String(i + 1),
        formatExact(plan.n[last]),
        formatNumber(sums[last], 6),
        ending(status),
      ];
    },
  };
}

function Pictures({
  tally,
  run,
  stale,
}: Pick<Progress, 'run'> & { tally: Tally; stale: boolean }): VNode {
  const { plan, exact } = tally;
  const plans = useMemo(() => [{ plan }], [plan]);
  const paths = useMemo(
    (): Path[] => [
      ...tally.paths.map((path) => ({ ...path, n: plan.n, faint: true })),
      ...(run ? [{ ...run, n: plan.n }] : []),
    ],
    // Once the drawn runs are all there, later parts leave this chart alone.
    [exact, tally.paths.length, run],
  );
  const spec = useMemo(() => histogramSpec(tally, words.value), [tally, words.value]);
  const beyond = beyondChart(tally);
  return (
    <>
      <BoundaryChart
        title="Runs across the plan"
        reach={plan.n[quantileLook(exact.stopping, 0.99)]}
        words={words.value}
        table={() => runsTable(tally)}
        {...{ plans, paths, stale }}
      >
        {tally.runs > mostPaths && <p class="hint">The first {mostPaths} runs are drawn.</p>}
      </BoundaryChart>
      <Figure
        title="How long the runs took"
        table={() => histogramTable(tally, words.value)}
        {...{ spec, stale }}
      >
        {beyond.runs > 0 && (
          <p class="hint">
            {formatExact(beyond.runs)} of the runs went past {formatExact(beyond.n)}, off the chart.
          </p>
        )}
      </Figure>
      <div class={stale ? 'stale' : undefined}>
        <Results tally={tally} words={words.value} />
      </div>
    </>
  );
}

/** On a low screen the chart lies below the buttons, where the runs would pass unseen. */
function revealChart(buttons: HTMLElement): void {
  const chart = buttons.parentElement?.querySelector('canvas');
  if (chart && chart.getBoundingClientRect().bottom > innerHeight + 1) buttons.scrollIntoView();
}

function Simulator({ design }: { design: Design }): VNode {
  const [order, setOrder] = useState<Order>({ runs: 1, follow: true });
  const [theta, seeded] = [readTruth(truth.value, design), readSeed(seed.value)];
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
  const next = (order.follow ? order.runs : done) + 1;
  const stoppable = busy && !order.follow;

  return (
    <>
      <Settings
        design={design}
        theta={badTheta ? { error: explain(error) } : theta}
        seedError={seeded.error}
      />
      <div
        class="row simulate-buttons no-print"
        role="group"
        aria-label="How many runs"
        onClick={(event) => revealChart(event.currentTarget)}
      >
        <button
          type="button"
          class="primary"
          aria-disabled={next > mostRuns}
          onClick={() => next <= mostRuns && setOrder({ runs: next, follow: true })}
        >
          One more run
        </button>
        {batches.map((runs) => (
          <button type="button" onClick={() => setOrder({ runs })}>
            {formatExact(runs)} runs
          </button>
        ))}
        <button
          type="button"
          onClick={() => setOrder(stoppable ? { runs: done, stop: true } : { runs: 0 })}
        >
          {stoppable ? 'Stop' : 'Start again'}
        </button>
      </div>
      <div class="simulate-status">
        <span role="status">{shown && !error && report(progress)}</span>
        {stoppable && <progress aria-label="Runs done" value={done} max={order.runs || 1} />}
      </div>
      {error && !badTheta && (
        <p class="notice" role="alert">
          {error.message}
        </p>
      )}
      {tally && <Pictures {...{ tally, run }} stale={stale.value || !shown} />}
    </>
  );
}

export function SimulateView(): VNode {
  const design = answer.value?.design;
  return (
    <div class="simulate">
      <h2>Try the plan on random data</h2>
      <p>
        Choose what is really true, and watch the plan find out. The more runs you make, the closer
        they come to the exact figures.
      </p>
      {design ? (
        <Simulator design={design} />
      ) : (
        <p>Runs can start once the question has an answer.</p>
      )}
    </div>
  );
}
