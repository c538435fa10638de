import type { Evaluation, Plan, Profile, Simulation } from '../../../solver/index.ts';
import type { Call } from '../../worker/use-solver.ts';
import { amountOf, endingsOf, sameEnding, type Ending } from './endings.ts';

export const mostRuns = 100_000;
/** About this many runs are drawn. */
export const mostPaths = 100;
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
export interface Tally extends Experiment, Omit<Simulation, 'paths'> {
  exact: Evaluation;
  profile: Profile;
  runs: number;
  /** The runs that are drawn, each with its number from 1. */
  paths: (Run & { number: number })[];
}

export async function emptyTally(call: Call, experiment: Experiment): Promise<Tally> {
  const { plan, theta } = experiment;
  const [exact, profile] = [
    await call('evaluate', plan, theta),
    await call('profile', plan, theta),
  ];
  const none = { accept: 0, reject: 0, undecided: 0, stopping: plan.n.map(() => 0), paths: [] };
  return { ...experiment, exact, profile, runs: 0, ...none };
}

/** The first runs with this ending, up to its exact share of those drawn, and how many it lacks. */
function shareDrawn(tally: Tally, ending: Ending): { paths: Tally['paths']; lacks: number } {
  const wanted = Math.round(mostPaths * amountOf(ending, tally.exact));
  const paths = tally.paths.filter((path) => sameEnding(path, ending)).slice(0, wanted);
  return { paths, lacks: wanted - paths.length };
}

/** Every run while they are few. After that, each ending in its exact share, as far as it has occurred. */
function drawnPaths(tally: Tally): Tally['paths'] {
  if (tally.runs <= mostPaths) return tally.paths;
  return endingsOf(tally.plan, tally.exact)
    .flatMap((ending) => shareDrawn(tally, ending).paths)
    .sort((a, b) => a.number - b.number);
}

function added(tally: Tally, part: Simulation, runs: number): Tally {
  const numbered = part.paths.map((path, i) => ({ ...path, number: tally.runs + i + 1 }));
  const sum = {
    ...tally,
    runs: tally.runs + runs,
    accept: tally.accept + part.accept,
    reject: tally.reject + part.reject,
    undecided: tally.undecided + part.undecided,
    stopping: tally.stopping.map((count, i) => count + part.stopping[i]),
    paths: [...tally.paths, ...numbered],
  };
  for (const side of ['rejectLow', 'rejectHigh'] as const) {
    if (part[side] !== undefined) sum[side] = (tally[side] ?? 0) + part[side];
  }
  if (part.times) sum.times = [...(tally.times ?? []), ...part.times];
  return { ...sum, paths: drawnPaths(sum) };
}

function simulate(call: Call, tally: Tally, runs: number, paths: number): Promise<Simulation> {
  const { plan, theta, seed, runs: first } = tally;
  return call('simulate', plan, { theta, seed, first, runs, paths });
}

/** Takes the tally toward `target` by one part. Parts grow with the tally, so it is seen to settle. */
export async function nextPart(call: Call, tally: Tally, target: number): Promise<Tally> {
  const { plan, exact } = tally;
  const wanted = Math.min(5 + tally.runs / 3, partCost / (exact.failures ?? exact.asn));
  const runs = Math.min(target - tally.runs, Math.ceil(wanted));
  const lacking = endingsOf(plan, exact).some((ending) => shareDrawn(tally, ending).lacks > 0);
  const paths = lacking || tally.runs < mostPaths ? runs : 0;
  return added(tally, await simulate(call, tally, runs, paths), runs);
}

/** One more run, with its path. */
export async function nextRun(call: Call, tally: Tally): Promise<{ tally: Tally; run: Run }> {
  const part = await simulate(call, tally, 1, 1);
  return { tally: added(tally, part, 1), run: part.paths[0] };
}

/** The mean length of the runs made: in observations, or for time on test, in time. */
export function meanLength({ plan, stopping, times, runs }: Tally): number {
  const lengths = times ?? stopping.map((count, i) => count * plan.n[i]);
  return lengths.reduce((sum, length) => sum + length, 0) / runs;
}
