import * as v from 'valibot';
import type { Plan } from '../solver/index.ts';
import { entriesProblem, hidesLooks, MAX_OBSERVATIONS } from './entries.ts';
import type { Entry } from './entries.ts';
import { FormatError } from './error.ts';
import { parseJson, readStamped, writeJson } from './json-file.ts';
import { namedPlanSchema, toNamedPlan } from './plan-file.ts';
import type { NamedPlan } from './plan-file.ts';
import { checkPlan, finite, listUpTo, planSchema } from './plan.ts';
import { askedFields, filledFields } from './scenario.ts';
import { versionFor } from './version.ts';
import type { Version } from './version.ts';

const FORMAT = 'kiefer-weiss-run';

/** The record of one look that was moved, after which the coming limits were designed again. */
export interface Move {
  /** An ISO 8601 time. */
  time: string;
  /** The observations that had been entered by then. */
  at: number;
  /** The look's size before and after. */
  from: number;
  to: number;
  /** The plan that was in force until then. */
  before: Plan;
}

/** A plan with the data entered so far. The verdict is never stored, but worked out from them. */
export interface Run extends NamedPlan {
  title: string;
  /** ISO 8601 times. */
  started: string;
  updated: string;
  /** A batch may pass over looks. For time on test, one of size 0 is time with no failure. */
  entries: Entry[];
  /** Oldest first. `plan` is the plan after the last move; `question` stays as it was first asked. */
  moves?: Move[];
  /** The entries after the stop are analysed as an over-run. */
  overrun?: boolean;
  /** Time on test: a unit that fails is replaced. */
  replaced?: boolean;
  /** The report's lines for the lot or site, and for the person. */
  site?: string;
  person?: string;
}

const time = v.pipe(
  v.string(),
  v.check((text) => /^\d{4}-/.test(text) && !Number.isNaN(Date.parse(text)), 'it is not a date'),
);

const MAX_MOVES = 1000;

const moveSchema = v.object({ time, at: finite, from: finite, to: finite, before: planSchema });

const runSchema = v.object({
  title: v.string(),
  started: time,
  updated: time,
  ...namedPlanSchema.entries,
  entries: listUpTo(v.union([finite, v.object({ total: finite, size: finite })]), MAX_OBSERVATIONS),
  moves: v.optional(listUpTo(moveSchema, MAX_MOVES)),
  overrun: v.optional(v.boolean()),
  replaced: v.optional(v.boolean()),
  site: v.optional(v.string()),
  person: v.optional(v.string()),
});

function runVersion({ question, plan, entries, moves, overrun }: Run): Version {
  return moves?.length || overrun || hidesLooks(plan, entries) ? 2 : versionFor(question, plan);
}

/** The plain value that is kept on the device, and written to a file as JSON. */
export function toRunRecord(run: Run): object {
  const { title, site, person, started, updated, entries, overrun, replaced, moves, plan } = run;
  return {
    format: FORMAT,
    version: runVersion(run),
    title,
    ...(site && { site }),
    ...(person && { person }),
    started,
    updated,
    question: askedFields(run.question),
    names: filledFields(run.names),
    entries,
    ...(overrun && { overrun }),
    ...(replaced && { replaced }),
    ...(moves?.length && { moves }),
    plan,
  };
}

export function fromRunRecord(record: unknown): Run {
  const stored = readStamped(record, FORMAT, runSchema);
  const run = { ...stored, ...toNamedPlan(stored) };
  for (const { before } of run.moves ?? []) checkPlan(before);
  const problem = entriesProblem(run.plan, run.entries);
  if (problem) throw new FormatError(`This saved run is damaged. ${problem}`);
  return run;
}

export function writeRunFile(run: Run): string {
  return `${writeJson(toRunRecord(run))}\n`;
}

export function readRunFile(file: string | Uint8Array): Run {
  return fromRunRecord(parseJson(file, FORMAT));
}
