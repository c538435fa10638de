/** The values that cross into and out of wasm/bindings.cpp. */
import type { Analysis, Calendar, CalendarRequest, ExactRisks, Monitoring } from './analyses.ts';
import { type Offer, type Refusal, SolverError } from './error.ts';
import { earlyStops } from './shapes.ts';
import type {
  Aim,
  Curves,
  Design,
  EarlyStop,
  Evaluation,
  Finish,
  Hypotheses,
  ImproveOptions,
  Inference,
  Inspection,
  Judgement,
  LateStop,
  Looks,
  Misfit,
  Model,
  NominalLimits,
  Options,
  Outlook,
  PeekingRequest,
  Plan,
  Position,
  Profile,
  Simulation,
  SimulationRequest,
  Verdict,
} from './types.ts';

/** A limit that is null travels as the infinity at which it stops nothing. */
type Columns = { [Column in keyof Looks]: number[] };

const limitColumns = ['low', 'high', 'innerLow', 'innerHigh', 'cut'] as const;
type LimitColumn = (typeof limitColumns)[number];

type WirePlan = Omit<Plan, keyof Looks> & Columns;
/** A choice travels as its index. */
type WireAim<T extends Aim> = Omit<T, 'earlyStop'> & { earlyStop: number; earlyStops?: number[] };
type WireRequest = Omit<WireAim<Hypotheses & Options>, 'past'> & { past?: Columns };
export type WireDesign = Omit<Design, 'plan'> & { plan: Omit<WirePlan, 'model'> };

export interface WireEntries {
  sizes: number[];
  totals: number[];
  earlyStop: number;
}

/** Each returns false to stop the design. */
export interface Callbacks {
  progress: (fraction: number) => boolean;
  draft?: (draft: WireDesign) => boolean;
}

interface Failure {
  failure: Pick<SolverError, 'code' | 'message' | 'field'> & Offer & { refusal: Refusal };
}

type Call<First, Second, Result> = (first: First, second: Second) => Result | Failure;

/** An empty list is left out of a result. */
export interface Engine {
  /** Returns undefined if a callback stopped it. */
  design: Call<WireRequest & { method: number; errors: number }, Callbacks, WireDesign | undefined>;
  fromMultipliers: Call<WireRequest, null, WireDesign>;
  fromThresholds: Call<WireRequest, null, WireDesign>;
  improve: Call<WirePlan, ImproveOptions, WireDesign>;
  assess: Call<WirePlan, WireAim<Aim> | undefined, WireDesign>;
  evaluate: Call<WirePlan, { theta: number; from: Position | undefined }, Evaluation>;
  curves: Call<WirePlan, number[], Partial<Curves>>;
  profile: Call<WirePlan, number, Profile>;
  nominal: Call<WirePlan, null, NominalLimits>;
  inspection: Call<WirePlan, number[], Partial<Inspection> & Omit<Inspection, 'aoq' | 'ati'>>;
  subjects: Call<WirePlan, { baseline: number; thetas: number[] }, number[]>;
  peeking: Call<PeekingRequest, null, number[]>;
  simulate: Call<WirePlan, Required<SimulationRequest>, Simulation>;
  decide: Call<WirePlan, { observations: number[]; sinceLast: number }, Verdict>;
  judge: Call<WirePlan, WireEntries, Judgement>;
  finish: Call<
    WirePlan,
    WireEntries & { alpha: number | undefined },
    Omit<Finish, 'ended'> & { ended?: WireDesign }
  >;
  outlook: Call<WirePlan, Position, Outlook>;
  misfit: Call<Model, number[], Misfit | null>;
  infer: Call<WirePlan, Position & { level: number }, Inference>;
  inferLate: Call<WirePlan, LateStop & { level: number }, Inference>;
  monitor: Call<WirePlan, { analyses: object[]; brief: boolean }, Monitoring>;
  inferAnalyses: Call<WirePlan, { analyses: object[]; level: number }, Inference>;
  exactRisks: Call<WirePlan, number[], Partial<ExactRisks>>;
  calendar: Call<WirePlan, CalendarRequest, Calendar>;
  /** The size of the module's memory, which never shrinks. */
  memoryBytes(): number;
}

export function unwrap<T extends object | null | undefined>(result: T | Failure): T {
  if (result === undefined || result === null || !('failure' in result)) return result;
  const { code, message, field, maxSamples, ...details } = result.failure;
  throw new SolverError(code, message, field, maxSamples, details);
}

function packLooks({ n, low, high, cut, innerLow, innerHigh }: Looks): Columns {
  const filled = (limits: (number | null)[], none: number): number[] =>
    limits.map((limit) => limit ?? none);
  return {
    n,
    low: filled(low, -Infinity),
    high: filled(high, Infinity),
    ...(cut && { cut }),
    ...(innerLow && { innerLow: filled(innerLow, Infinity) }),
    ...(innerHigh && { innerHigh: filled(innerHigh, -Infinity) }),
  };
}

export function packPlan(plan: Plan): WirePlan {
  const { model, theta0, theta1, theta2, open, futility, spending, information } = plan;
  return {
    model,
    theta0,
    theta1,
    theta2,
    open,
    futility,
    spending,
    information,
    ...packLooks(plan),
  };
}

export function packEarlyStop(earlyStop: EarlyStop = 'both'): number {
  return earlyStops.indexOf(earlyStop);
}

export function packAim<T extends Aim>(aim: T): WireAim<T> {
  const { earlyStop } = aim;
  if (!Array.isArray(earlyStop))
    return { ...aim, earlyStop: packEarlyStop(earlyStop), earlyStops: undefined };
  return { ...aim, earlyStop: packEarlyStop(), earlyStops: earlyStop.map(packEarlyStop) };
}

export function packRequest(request: Hypotheses & Options): WireRequest {
  return { ...packAim(request), past: request.past && packLooks(request.past) };
}

/** A list of subjects travels as two columns. */
export function packAnalysis(analysis: Analysis): object {
  if (!('a' in analysis)) return analysis;
  const packArm = (arm: typeof analysis.a): object =>
    Array.isArray(arm)
      ? { times: arm.map(({ time }) => time), ended: arm.map(({ event }) => Number(event)) }
      : arm;
  return { ...analysis, a: packArm(analysis.a), b: packArm(analysis.b) };
}

/** JSON has neither infinities nor a negative zero. */
function withNulls(columns: Partial<Pick<Looks, LimitColumn>>): Partial<Looks> {
  const found: Record<string, (number | null)[]> = {};
  for (const column of limitColumns) {
    const limits = columns[column];
    if (limits)
      found[column] = limits.map((limit) =>
        limit !== null && Number.isFinite(limit) ? limit + 0 : null,
      );
  }
  return found;
}

export function unpackDesign(model: Model, wire: WireDesign): Design {
  const plan: Plan = { model: { ...model }, ...wire.plan, ...withNulls(wire.plan) };
  const { effects } = wire;
  return { ...wire, plan, ...(effects && { effects: { ...effects, ...withNulls(effects) } }) };
}
