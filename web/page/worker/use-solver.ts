import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Design, Solver } from '../../solver/index.ts';
import { SolverWorker } from './bridge.ts';
import { Latest } from './latest.ts';
import type { Arguments, SolverMethod } from './protocol.ts';

/** Calls one solver method, under the signal of the job that it belongs to. */
export type Call = <M extends SolverMethod>(
  method: M,
  ...args: Arguments<M>
) => Promise<ReturnType<Solver[M]>>;

export interface Computation<T> {
  /** The last result. It stays while the next is computed, so it should carry its own inputs. */
  value?: T;
  busy: boolean;
  error?: Error;
}

/** For the quick jobs of whichever view is showing. Long work deserves a worker of its own. */
export const viewWorker: SolverWorker = new SolverWorker();

export function caller(
  worker: SolverWorker,
  signal: AbortSignal,
  onProgress?: (fraction: number) => void,
  onDraft?: (draft: Design) => void,
): Call {
  return (method, ...args) => worker.call(method, args, { signal, onProgress, onDraft });
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/**
 * Runs `compute` whenever `inputs` change, following the latest, and stops it on unmounting.
 * `publish` shows a partial result. Nothing runs while `compute` is undefined.
 */
export function useSolver<T>(
  compute: ((call: Call, publish: (partial: T) => void) => Promise<T>) | undefined,
  inputs: unknown[],
  worker: SolverWorker = viewWorker,
): Computation<T> {
  const latest = useMemo(() => new Latest(), []);
  const ticket = useMemo(() => ({}), inputs);
  const [result, setResult] = useState<{ value?: T; error?: Error; finished?: object }>({});

  useEffect(() => {
    if (!compute) return latest.cancel();
    latest.submit(async (signal) => {
      try {
        const value = await compute(caller(worker, signal), (value) => setResult({ value }));
        if (!signal.aborted) setResult({ value, finished: ticket });
      } catch (thrown) {
        if (!signal.aborted) setResult({ error: asError(thrown), finished: ticket });
      }
    });
  }, [ticket]);
  useEffect(() => (): void => latest.cancel(), []);

  const current = result.finished === ticket;
  return {
    value: result.value,
    busy: compute !== undefined && !current,
    error: current ? result.error : undefined,
  };
}
