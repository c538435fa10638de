import { toCall } from '../../formats/request.ts';
import { SolverError } from '../../solver/error.ts';
import type { Design } from '../../solver/index.ts';
import { inPageWords } from '../words/refusal.ts';
import { attempt, sampleNumberAt, type SampleNumber } from '../worker/calls.ts';
import type { Call } from '../worker/use-solver.ts';
import { canDesignFor, type Contender, type Lineup } from './contenders.ts';

/** A contender has a design or a refusal, or neither while it waits for its turn. */
export interface Entry extends Contender {
  refusal?: string;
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

async function designEntry(call: Call, entry: Entry, { risks }: Lineup): Promise<Entry> {
  if (entry.design) return entry;
  if (!canDesignFor(risks)) {
    const refusal = 'A test needs two risks that are above 0 and add up to less than 100%.';
    return { ...entry, refusal };
  }
  const reading = toCall(entry.question);
  if (!reading.ok) return { ...entry, refusal: Object.values(reading.errors).join(' ') };
  if (reading.call.kind !== 'design') throw new Error(`${entry.label} has no risks to design for.`);
  const design = await attempt(call('design', reading.call.request));
  return design instanceof SolverError
    ? { ...entry, refusal: inPageWords(design.message) }
    : { ...entry, design };
}

/** Designs each test of a line-up in turn, then measures them all at one theta. */
export async function compare(
  call: Call,
  lineup: Lineup,
  publish?: (partial: Comparison) => void,
): Promise<Comparison> {
  const { contenders, ...terms } = lineup;
  const entries: Entry[] = [...contenders];
  for (const [i, entry] of entries.entries()) {
    publish?.({ ...terms, entries: [...entries] });
    entries[i] = await designEntry(call, entry, lineup);
  }

  const designed = entries.filter(({ id }) => id !== 'own').concat(entries);
  const lead = designed.find(({ design }) => design)?.design;
  if (!lead) return { ...terms, entries };
  const { theta, plan } = lead;
  for (const [i, entry] of entries.entries()) {
    if (!entry.design) continue;
    const at = await attempt(sampleNumberAt(call, entry.design.plan, theta));
    if (!(at instanceof SolverError)) entries[i] = { ...entry, at };
  }

  const { model, theta0, theta1 } = plan;
  const fixed = await attempt(
    call('design', { model, theta0, theta1, ...terms.risks, method: 'fixed' }),
  );
  const fractionalSize = fixed instanceof SolverError ? undefined : fixed.fractionalSize;
  return { ...terms, entries, theta, fractionalSize };
}

export function designOf({ entries }: Comparison, id: Entry['id']): Design | undefined {
  return entries.find((entry) => entry.id === id)?.design;
}
