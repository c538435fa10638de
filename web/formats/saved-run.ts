import * as v from 'valibot';
import type { Analysis, Plan } from '../solver/index.ts';
import { analysisSchema } from './analyses.ts';
import { circumstancesOf } from './circumstances.ts';
import { entriesProblem, hidesLooks, MAX_OBSERVATIONS } from './entries.ts';
import type { Entry } from './entries.ts';
import { FormatError } from './error.ts';
import { isTimed } from './families.ts';
import { parseJson, readStamped, writeJson } from './json-file.ts';
import { clockEventSchema, isOnClock, pool, type Fact, type Rig } from './log.ts';
import { importedSchema, type Imported } from './observations/imported.ts';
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
  /** What was observed, in order. */
  log: Fact[];
  /**
   * What the plan judges: one entry for each fact, worked out by `withEntries`. A batch may pass over
   * looks. For time on test, one of size 0 is time with no failure.
   */
  entries: Entry[];
  /** In place of a log, where the model is monitored. See `Analysed`. */
  analyses?: Analysis[];
  latest?: Analysis;
  /** How each file or paste was read, oldest first. */
  imports?: Imported[];
  /** No more data will come, so the last look is where they end. */
  final?: boolean;
  /** Oldest first. `plan` is the plan after the last move; `question` stays as it was first asked. */
  moves?: Move[];
  /** The entries after the stop are analysed as an over-run. */
  overrun?: boolean;
  /** Time on test: a unit that fails is replaced. */
  replaced?: boolean;
  /** Time on test: times are typed as the clock reads. */
  onClock?: boolean;
  /** The confidence level. */
  level?: number;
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

const spread = v.object({ mean: finite, sd: finite });

const factSchema = v.union([
  finite,
  v.object({ total: finite, size: finite }),
  clockEventSchema,
  v.strictTuple([finite, finite]),
  v.object({ size: finite, ...spread.entries }),
  v.object({ size: finite, a: spread, b: spread }),
]);

const runSchema = v.object({
  title: v.string(),
  started: time,
  updated: time,
  ...namedPlanSchema.entries,
  entries: listUpTo(factSchema, MAX_OBSERVATIONS),
  analyses: v.optional(v.array(analysisSchema)),
  latest: v.optional(analysisSchema),
  imports: v.optional(v.array(importedSchema)),
  final: v.optional(v.boolean()),
  onClock: v.optional(v.boolean()),
  level: v.optional(v.pipe(finite, v.gtValue(0), v.ltValue(1))),
  moves: v.optional(listUpTo(moveSchema, MAX_MOVES)),
  overrun: v.optional(v.boolean()),
  replaced: v.optional(v.boolean()),
  site: v.optional(v.string()),
  person: v.optional(v.string()),
});

/** Settings and the account of a clean file never count: an old copy merely leaves them out. */
function runVersion({ question, plan, log, entries, ...run }: Run): Version {
  const doubted = run.imports?.some(({ doubts }) => doubts.length > 0);
  if (run.final || doubted || log.some(isOnClock)) return 3;
  const least = run.moves?.length || run.overrun || hidesLooks(plan, entries) ? 2 : 1;
  return Math.max(least, versionFor(question, plan)) as Version;
}

export function rigOf({ names, replaced }: Pick<Run, 'names' | 'replaced'>): Rig {
  return { units: circumstancesOf(names).unitsOnTest, replaced };
}

/** The run with the entries that follow from its log. Throws FormatError if it cannot be true. */
export function withEntries(run: Omit<Run, 'entries'>): Run {
  const { log, plan } = run;
  const onClock = log.some(isOnClock);
  if (onClock && !isTimed(plan.model)) throw new FormatError('Only a life test has a clock.');
  const entries = onClock ? pool(log, rigOf(run)).entries : (log as Entry[]);
  const problem = entriesProblem(plan, entries);
  if (problem) throw new FormatError(problem);
  return { ...run, entries };
}

/** The plain value that is kept on the device, and written to a file as JSON. */
export function toRunRecord(run: Run): object {
  const { title, site, person, started, updated, log, overrun, replaced, moves, plan } = run;
  const { analyses, latest, imports, final, onClock, level } = run;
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
    entries: log,
    ...(analyses && { analyses }),
    ...(latest && { latest }),
    ...(imports?.length && { imports }),
    ...(final && { final }),
    ...(onClock && { onClock }),
    ...(level && { level }),
    ...(overrun && { overrun }),
    ...(replaced && { replaced }),
    ...(moves?.length && { moves }),
    plan,
  };
}

export function fromRunRecord(record: unknown): Run {
  const stored = readStamped(record, FORMAT, runSchema);
  const run = { ...stored, ...toNamedPlan(stored), log: stored.entries };
  for (const { before } of run.moves ?? []) checkPlan(before);
  try {
    return withEntries(run);
  } catch (cause) {
    if (!(cause instanceof FormatError)) throw cause;
    throw new FormatError(`This saved run is damaged. ${cause.message}`, { cause });
  }
}

export function writeRunFile(run: Run): string {
  return `${writeJson(toRunRecord(run))}\n`;
}

export function readRunFile(file: string | Uint8Array): Run {
  return fromRunRecord(parseJson(file, FORMAT));
}
