import { useStoppable, type Job } from '../../parts/Working.tsx';
import type { SolverWorker } from '../../worker/bridge.ts';
import type { Call } from '../../worker/use-solver.ts';

/** A list of cases that never changes, and what has been computed for it so far. */
export interface Series<Case, Result> {
  cases: readonly Case[];
  compute(call: Call, each: Case): Promise<Result>;
  /** Kept for as long as the page is open, so that coming back computes nothing twice. */
  results: Result[];
}

const publishMs = 250;

/** Computes the cases that are still missing, in order. */
export function useSeries<Case, Result>(
  series: Series<Case, Result>,
  worker: SolverWorker,
): { job: Job<number>; results: Result[]; done: number } {
  const { cases, results } = series;
  async function fill(call: Call, publish: (count: number) => void): Promise<number> {
    let published = performance.now();
    for (let i = results.length; i < cases.length; i++) {
      results[i] = await series.compute(call, cases[i]);
      if (performance.now() - published < publishMs) continue;
      published = performance.now();
      publish(results.length);
    }
    return results.length;
  }
  const job = useStoppable(fill, [], worker);
  return { job, results, done: results.length / cases.length };
}
