import { SolverError } from '../../solver/error.ts';
import type { Design } from '../../solver/index.ts';
import { attempt, sampleNumberAt, unlessRefused, type SampleNumber } from '../worker/calls.ts';
import type { Call } from '../worker/use-solver.ts';
import { aimsAtTheta, hypothesesIn, type Contender, type Lineup } from './contenders.ts';

/** A contender has a design or a refusal, or neither while it waits for its turn. */
export interface Entry extends Contender {
  refusal?: SolverError;
  /** What it depends on has no plan. */
  dropped?: true;
  /** At the comparison's theta. */
  at?: SampleNumber;
}

export interface Comparison extends Omit<Lineup, 'contenders'> {
  entries: Entry[];
  /** The Kiefer-Weiss plan's theta, or failing that plan, the next sequential test's. */
  theta?: number;
  /** The paper's FSS at these risks, whatever the looks and cap. */
  fractionalSize?: number;
}

export interface Efficiencies {
  R: number;
  R0: number;
  R1: number;
  QR: number;
}

/** The paper's efficiencies: how many times more observations the fixed test takes. */
export function efficiencies(size: number, design: Design, at: SampleNumber): Efficiencies {
  return { R: size / at.asn, R0: size / design.asn0, R1: size / design.asn1, QR: size / at.q99 };
}

async function designEntry(call: Call, entry: Entry, earlier: Entry[]): Promise<Entry> {
  if (entry.design || entry.call.kind !== 'design') return entry;
  const options = entry.depends ? await entry.depends(call, earlier) : {};
  if (!options) return { ...entry, dropped: true };
  const request = { ...entry.call.request, ...options };
  const design = await attempt(call('design', request));
  const outcome = design instanceof SolverError ? { refusal: design } : { design };
  return { ...entry, call: { kind: 'design', request }, ...outcome };
}

/** Some kinds of test do not exist for some data, as the 2-SPRT does not for two sides. */
function exists({ refusal: error, dropped }: Entry): boolean {
  if (dropped) return false;
  if (error?.refusal.reason !== 'excludes') return true;
  const clash = [error.field, error.refusal.other];
  return !(clash.includes('method') && (clash.includes('family') || clash.includes('theta2')));
}

/** Designs each test of a line-up in turn, then measures them all at one theta. */
export async function compare(
  call: Call,
  lineup: Lineup,
  publish?: (partial: Comparison) => void,
): Promise<Comparison> {
  const { contenders, ...shared } = lineup;
  const tried: Entry[] = [...contenders];
  for (const [i, entry] of tried.entries()) {
    publish?.({ ...shared, entries: tried.filter(exists) });
    tried[i] = await designEntry(call, entry, tried);
  }

  const entries = tried.filter(exists);
  const designed = entries.filter(({ id }) => id !== 'own').concat(entries);
  const first = designed.find(({ design }) => design)?.design;
  // Two sides have a worst case on each. This is the one that the Plan view names.
  const twoPeaks = shared.terms.theta2 !== undefined && !aimsAtTheta(shared.terms);
  const theta = (twoPeaks ? first?.worstTheta : undefined) ?? first?.theta;
  if (theta === undefined) return { ...shared, entries };
  for (const [i, entry] of entries.entries()) {
    const at =
      entry.design && (await unlessRefused(sampleNumberAt(call, entry.design.plan, theta)));
    entries[i] = { ...entry, at };
  }

  const { alpha, beta } = shared.terms;
  const fixed = await unlessRefused(
    call('design', { ...hypothesesIn(shared.terms), alpha, beta, method: 'fixed' }),
  );
  return { ...shared, entries, theta, fractionalSize: fixed?.fractionalSize };
}

/** The most that a run can take: observations, or for time on test, time. */
export function longestRun({ maxSamples, maxTime }: Design): number {
  return (maxTime === undefined ? maxSamples : maxTime) ?? Infinity;
}

export function designOf({ entries }: Comparison, id: Entry['id']): Design | undefined {
  return entries.find((entry) => entry.id === id)?.design;
}
