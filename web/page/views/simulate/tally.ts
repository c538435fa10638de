import type { Evaluation, Plan, Simulation } from '../../../solver/index.ts';
import type { Call } from '../../worker/use-solver.ts';

export const mostRuns = 100_000;
/** How many of the first runs keep their paths, to be drawn. */
export const mostPaths = 40;
/** A part is about this many observations at most, so that the work can be stopped at any time. */
const partCost = 400_000;

/** What fixes every run. */
export interface Experiment {
  plan: Plan;
  theta: number;
  seed: number;
}

export type Run = Simulation['paths'][number];

/** The first `runs` runs of an experiment, beside what they tend to. */
export interface Tally extends Experiment, Simulation {
  exact: Evaluation;
  runs: number;
}

export async function emptyTally(call: Call, experiment: Experiment): Promise<Tally> {
  const exact = await call('evaluate', experiment.plan, experiment.theta);
  const stopping = experiment.plan.n.map(() => 0);
  return { ...experiment, exact, runs: 0, accept: 0, reject: 0, undecided: 0, stopping, paths: [] };
}

function added(tally: Tally, part: Simulation, runs: number): Tally {
  return {
    ...tally,
    runs: tally.runs + runs,
    accept: tally.accept + part.accept,
    reject: tally.reject + part.reject,
    undecided: tally.undecided + part.undecided,
    stopping: tally.stopping.map((count, i) => count + part.stopping[i]),
    paths: [...tally.paths, ...part.paths].slice(0, mostPaths),
  };
}

function simulate(call: Call, tally: Tally, runs: number, paths: number): Promise<Simulation> {
  const { plan, theta, seed, runs: first } = tally;
  return call('simulate', plan, { theta, seed, first, runs, paths });
}

/** Takes the tally toward `target` by one part. Parts grow with the tally, so it is seen to settle. */
export async function nextPart(call: Call, tally: Tally, target: number): Promise<Tally> {
  const wanted = Math.min(5 + tally.runs / 3, partCost / tally.exact.asn);
  const runs = Math.min(target - tally.runs, Math.ceil(wanted));
  const paths = Math.max(0, Math.min(runs, mostPaths - tally.runs));
  return added(tally, await simulate(call, tally, runs, paths), runs);
}

/** One more run, with its path. */
export async function nextRun(call: Call, tally: Tally): Promise<{ tally: Tally; run: Run }> {
  const part = await simulate(call, tally, 1, 1);
  return { tally: added(tally, part, 1), run: part.paths[0] };
}

/** A simulated figure beside the exact one, and the standard error of that many runs. */
export interface Estimate {
  simulated: number;
  exact: number;
  error: number;
}

export function shareOf(count: number, exact: number, runs: number): Estimate {
  return {
    simulated: count / runs,
    exact,
    error: Math.sqrt(Math.max(0, exact * (1 - exact)) / runs),
  };
}

export function averageOf({ plan, stopping, exact, runs }: Tally): Estimate {
  const total = stopping.reduce((sum, count, i) => sum + count * plan.n[i], 0);
  return { simulated: total / runs, exact: exact.asn, error: exact.sd / Math.sqrt(runs) };
}
