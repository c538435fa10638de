import { useEffect, useRef, useState } from 'preact/hooks';
import { SolverWorker } from '../../worker/bridge.ts';
import { asError, caller } from '../../worker/use-solver.ts';
import { emptyTally, nextPart, nextRun, type Experiment, type Run, type Tally } from './tally.ts';

/** What the visitor last asked for: so many runs in all, the last of them shown step by step. */
export interface Order {
  runs: number;
  follow?: boolean;
  /** Keep whatever has been done. */
  stop?: boolean;
}

export interface Progress {
  tally?: Tally;
  /** The run that is followed. It has no status until it ends. */
  run?: Pick<Run, 'sums'> & Partial<Run>;
  /** The runs done so far, which may be more than the tally on show. */
  done: number;
  busy: boolean;
  error?: Error;
}

const frameMs = 50;
const mostFrames = 40;

const worker = new SolverWorker();

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(() => (signal.aborted ? reject(signal.reason as Error) : resolve()), ms);
  });
}

async function animate(
  run: Run,
  signal: AbortSignal,
  show: (sums: number[]) => void,
): Promise<void> {
  const frames = Math.min(mostFrames, run.sums.length);
  for (let frame = 1; frame < frames; frame++) {
    show(run.sums.slice(0, Math.ceil((run.sums.length * frame) / frames)));
    await pause(Math.min(5 * frameMs, (frameMs * mostFrames) / frames), signal);
  }
}

function sameExperiment(a: Experiment, b: Experiment): boolean {
  return a.plan === b.plan && a.theta === b.theta && a.seed === b.seed;
}

/** Carries out an order on a worker, going on from the runs already done where it can. */
export function useSimulation(experiment: Experiment | undefined, order: Order): Progress {
  const [progress, setProgress] = useState<Progress>({ done: 0, busy: true });
  const kept = useRef<Tally | undefined>(undefined);
  const lastOrder = useRef<Order | undefined>(undefined);

  async function carryOut(wanted: Experiment, signal: AbortSignal): Promise<void> {
    const call = caller(worker, signal);
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    // Only a new order is played out. A slider's drag wants the result at once.
    const played = !calm && lastOrder.current !== order;
    lastOrder.current = order;
    const old = kept.current;
    const reusable = old && sameExperiment(old, wanted) && (order.stop || old.runs <= order.runs);
    setProgress((now) => ({ ...now, busy: true, error: undefined }));
    let tally = (kept.current = reusable ? old : await emptyTally(call, wanted));
    const target = order.stop && reusable ? tally.runs : order.runs;

    const unwatched = order.follow ? target - 1 : target;
    while (tally.runs < unwatched) {
      const frame = played ? pause(frameMs, signal) : undefined;
      [tally] = await Promise.all([nextPart(call, tally, unwatched), frame]);
      const part = (kept.current = tally);
      setProgress((now) => ({ ...(played ? { tally: part } : now), done: part.runs, busy: true }));
    }
    if (tally.runs === target) {
      return setProgress((now) => {
        const run = order.follow && now.tally === tally ? now.run : undefined;
        return { tally, run, done: target, busy: false };
      });
    }

    const { tally: after, run } = await nextRun(call, tally);
    if (played) {
      await animate(run, signal, (sums) => {
        setProgress({ tally, run: { sums }, done: tally.runs, busy: true });
      });
    }
    kept.current = after;
    setProgress({ tally: after, run, done: target, busy: false });
  }

  useEffect(() => {
    if (!experiment) {
      setProgress((now) => ({ ...now, busy: false, error: undefined }));
      return undefined;
    }
    const controller = new AbortController();
    carryOut(experiment, controller.signal).catch((thrown: unknown) => {
      if (controller.signal.aborted) return;
      setProgress((now) => ({ ...now, busy: false, error: asError(thrown) }));
    });
    return (): void => controller.abort();
  }, [experiment?.plan, experiment?.theta, experiment?.seed, order]);
  useEffect(() => (): void => worker.dispose(), []);

  return progress;
}
