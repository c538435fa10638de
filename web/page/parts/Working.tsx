import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SolverWorker } from '../worker/bridge.ts';
import { useSolver, type Call, type Computation } from '../worker/use-solver.ts';
import './working.css';

export interface Job<T> extends Computation<T> {
  stopped: boolean;
  setStopped(stopped: boolean): void;
}

/** Like `useSolver`, but the visitor can stop it. It starts again when its inputs change. */
export function useStoppable<T>(
  compute: ((call: Call, publish: (partial: T) => void) => Promise<T>) | undefined,
  inputs: unknown[],
  worker?: SolverWorker,
): Job<T> {
  const [stoppedAt, setStoppedAt] = useState<unknown[] | undefined>(undefined);
  const stopped = stoppedAt?.every((input, i) => input === inputs[i]) ?? false;
  return {
    ...useSolver(stopped ? undefined : compute, [...inputs, stopped], worker),
    stopped,
    setStopped: (stop) => setStoppedAt(stop ? inputs : undefined),
  };
}

interface WorkingProps {
  job: Job<unknown>;
  /** What is being done, as in "Designing the tests". */
  label: string;
  done?: number;
}

/** A job's progress with a way to stop and resume it, or its failure. It keeps its line when idle. */
export function Working({ job, label, done }: WorkingProps): VNode {
  return (
    <div class="job no-print">
      {(job.busy || job.stopped) && (
        <div class={job.busy ? 'row job-soon' : 'row'}>
          <span class="hint">{job.busy ? `${label}…` : 'Stopped.'}</span>
          {job.busy && <progress aria-label={label} value={done} />}
          <button type="button" class="link" onClick={() => job.setStopped(job.busy)}>
            {job.busy ? 'Stop' : 'Go on'}
          </button>
        </div>
      )}
      {job.error && (
        <p class="error" role="alert">
          {job.error.message}
        </p>
      )}
    </div>
  );
}
