import type { Model } from '../models/index.ts';
import type { AnalysisMethods, Futility, Spending } from './analyses.ts';

export type { Model };

/** The two values to tell apart, in either order. */
export interface Hypotheses {
  model: Model;
  theta0: number;
  theta1: number;
  /** A second alternative, on the other side of theta0 from theta1. It makes the test two-sided. */
  theta2?: number;
}

/**
 * Look i comes after n[i] observations. Stop when their sum is <= low[i] or >= high[i]; null means
 * no stop on that side. On continuous data low[i] may equal high[i], and a tie stops high.
 */
export interface Looks {
  n: number[];
  /** Stopping low decides for the smaller of theta0 and theta1. With two sides, both stops reject. */
  low: (number | null)[];
  high: (number | null)[];
  /** Rare: a stopped sum decides for the smaller value when it is <= cut[i], on either side. */
  cut?: number[];
  /** Two sides: a sum from innerLow[i] to innerHigh[i], ends included, stops and accepts. */
  innerLow?: (number | null)[];
  innerHigh?: (number | null)[];
}

/**
 * For time on test, n is 1, 2, 3, … Failure n[i] stops low if the total time is then at most low[i].
 * The test stops high when the total time reaches high[i] and failure n[i] has not come.
 */
export interface Plan extends Hypotheses, Looks {
  /** An SPRT with no cap: its lines go on past the last look listed. */
  open?: boolean;
  /** Present only if futility does not bind. `Design.alpha` then leaves the stops to accept out. */
  futility?: Futility;
  /** A spending design's functions, which `monitor` follows between the planned looks. */
  spending?: Spending;
  /** Two proportions: the Fisher information for theta of one subject, as it was planned. */
  information?: number;
}

/** The only decision allowed before the last look, or 'both'. */
export type EarlyStop = 'both' | 'accept' | 'reject';

export interface Options {
  /** Minimise the average sample number (ASN) here; by default, its worst case. */
  theta?: number;
  /** Further weighted ASN terms; needs theta. */
  extra?: { theta: number; weight: number }[];
  /** Never take more observations than this. */
  maxSamples?: number;
  /** The first look; by default groupSize. */
  minSamples?: number;
  /** Observations between looks; by default 1. The last group may be cut short by maxSamples. */
  groupSize?: number;
  /** At most this many looks, 1 to 10, at sizes that the solver chooses. Kiefer-Weiss only. */
  looks?: number;
  /** The sizes themselves, rising. It excludes looks, minSamples, groupSize and maxSamples. */
  looksAt?: number[];
  /** The looks as rising shares of the last size, ending at 1. The solver finds that size. */
  timing?: number[];
  /**
   * By default 'both'. The others need an end, and make theta default to theta0 or theta1. On
   * normal data, with looks, looksAt or timing, it may list one for each look but the last.
   */
  earlyStop?: EarlyStop | EarlyStop[];
  /** By default 'binding'. The other is for normal data, with looks, looksAt or timing. */
  futility?: Futility;
  /** Looks already made. The plan begins with exactly these; looks and looksAt include them. */
  past?: Looks;
  /** Time on test: never run longer than this in total. */
  maxTime?: number;
}

/** The options that say what is minimised. */
export type Aim = Pick<Options, 'theta' | 'extra' | 'earlyStop'>;

export type Method = 'kiefer-weiss' | 'sprt' | '2-sprt' | 'fixed' | 'spending';

export interface DesignRequest extends Hypotheses, Options {
  alpha: number;
  beta: number;
  /** By default 'kiefer-weiss'. */
  method?: Method;
  /** By default 'at-most'. 'closest' minimises the larger relative miss, and may exceed a limit. */
  errors?: 'at-most' | 'closest';
  /** For method 'spending', which also needs timing. By default O'Brien-Fleming for alpha alone. */
  spending?: Spending;
}

/** What `improve` may change. By default the cap is the plan's own; null is none. */
export interface ImproveOptions extends Pick<
  Options,
  'looks' | 'groupSize' | 'minSamples' | 'theta'
> {
  maxSamples?: number | null;
}

export interface MultipliersRequest extends Hypotheses, Options {
  lambda0: number;
  lambda1: number;
}

export interface ThresholdsRequest extends Hypotheses, Options {
  logA: number;
  logB: number;
}

/** A plan with its exact characteristics. For time on test, every ASN and bound is a total time. */
export interface Design {
  plan: Plan;
  /** The achieved errors, computed from the plan. */
  alpha: number;
  beta: number;
  /** Two sides: beta and the ASN at theta2. */
  beta2?: number;
  asn2?: number;
  /** The chances of ending with no decision, which alpha and beta leave out. */
  undecided0: number;
  undecided1: number;
  undecided2?: number;
  asn0: number;
  asn1: number;
  /** The largest ASN over the whole parameter range. */
  worstAsn: number;
  /** Null if the ASN is flat, or highest only at infinity. */
  worstTheta: number | null;
  /** The point designed for (else worstTheta, else theta0). */
  theta: number;
  /** The ASN at theta. */
  asn: number;
  /** The 0.99-quantile of the sample number at theta. */
  q99: number;
  /** The most that a run can really take; null if unbounded. */
  maxSamples: number | null;
  /** Time on test: the longest that a run can take; null if unbounded. */
  maxTime?: number | null;
  /** What was minimised: worstAsn, or for a given theta, asn plus the extra terms. */
  objective?: number;
  /** No test with the same limits, looks and cap has a smaller objective. */
  lowerBound?: number;
  /** On counts: no plan that stops by limits on the running total has a smaller objective. */
  planBound?: number;
  /** Kiefer-Weiss multipliers; in either order of the hypotheses, lambda0 weighs alpha. */
  lambda0?: number;
  lambda1?: number;
  lambda2?: number;
  /** SPRT thresholds; in either order, they bound log(f(theta1) / f(theta0)). */
  logA?: number;
  logB?: number;
  /** Fixed test: the size of the randomised test, interpolated between two whole sizes. */
  fractionalSize?: number;
  /** Two arms: the subjects in each arm at each look. */
  arms?: { a: number[]; b: number[] };
  /** The limits as the estimates of theta that lie on them, where the statistic is z. */
  effects?: Omit<Looks, 'n' | 'cut'>;
  /** Two proportions: the limits were tightened, as the enumerated alpha was over 5% too large. */
  tightened?: true;
}

/** A plan's behaviour at one theta. Accept and reject speak of H0. */
export interface Evaluation {
  accept: number;
  reject: number;
  undecided: number;
  /**
   * Mean and standard deviation of the sample number, or of the total time on test. An undecided run
   * ends at the last look.
   */
  asn: number;
  sd: number;
  /** stopping[i] is the chance of stopping at look i. */
  stopping: number[];
  /** Two sides: the two parts of reject. */
  rejectLow?: number;
  rejectHigh?: number;
  /** Time on test: the expected number of failures. */
  failures?: number;
}

/** Where and how runs end, at one theta. */
export interface Profile {
  /** The chance of stopping at look i with each decision. */
  accept: number[];
  reject: number[];
  /** Two sides: the two parts of reject. */
  rejectLow?: number[];
  rejectHigh?: number[];
  /** Quantiles of the sample number, or of the total time on test. */
  q50: number;
  q80: number;
  q90: number;
  q99: number;
}

/** The operating characteristic and the ASN, one entry for each theta asked for. */
export interface Curves {
  accept: number[];
  reject: number[];
  undecided: number[];
  asn: number[];
  /** Two sides: the two parts of reject. */
  rejectLow?: number[];
  rejectHigh?: number[];
}

/** A limit on normal data, as the ordinary test of theta0 would see it. z is positive above theta0. */
export interface Nominal {
  z: number;
  /** Toward theta1 in a one-sided plan; two-sided in a two-sided one. */
  p: number;
}

/** One entry for each look; null where the plan has no limit. */
export interface NominalLimits {
  low: (Nominal | null)[];
  high: (Nominal | null)[];
  innerLow?: (Nominal | null)[];
  innerHigh?: (Nominal | null)[];
}

/** Rectifying inspection: rejected lots are sorted in full, and defectives found are replaced. */
export interface Inspection {
  /** The average outgoing quality and the average total inspection, at each theta asked for. */
  aoq: number[];
  ati: number[];
  /** The largest average outgoing quality, and the share at which it occurs. */
  aoql: number;
  aoqlTheta: number;
}

/** An ordinary test of theta0 at level alpha, repeated after each of the first `count` observations. */
export interface PeekingRequest extends Hypotheses {
  alpha: number;
  /** At most 2,000. */
  count: number;
}

/** Data that plainly contradict the model. */
export interface Misfit {
  reason: 'clumped' | 'spread-high' | 'spread-low';
  /** The variance seen ÷ the variance that the model allows. */
  ratio: number;
  pValue: number;
}

/** A run after n observations whose total is sum. */
export interface Position {
  n: number;
  sum: number;
}

export interface Verdict extends Position {
  status: 'continue' | 'accept' | 'reject' | 'undecided';
  /** Two sides: the side of a rejection. */
  side?: 'low' | 'high';
}

/** One observation, or the total of `size` of them. For time on test, size 0 is time with no failure. */
export type Entry = number | { total: number; size: number };

/** One measurement from each of two groups, A's first. */
export type Pair = readonly [a: number, b: number];

/** sd is the sample standard deviation, with size − 1 in its denominator. */
export interface Summary {
  mean: number;
  sd: number;
}

/** An entry of any model. A t-test's batch sums up `size` further observations of each group. */
export type AnyEntry = Entry | Pair | ({ size: number } & (Summary | { a: Summary; b: Summary }));

/** The verdict on entries that may pass over looks. */
export interface Judgement extends Verdict {
  /** How many entries led to it. The rest came after the stop. */
  used: number;
  /** How many looks fell inside a batch, and were not judged. */
  skipped: number;
  /** Looks were skipped, so the risks and the estimates are not exact. */
  approximate: boolean;
  /** A batch ended beyond the last look. There is no verdict: status is 'undecided'. */
  beyond: boolean;
  /** The size at the last look that the run passed before this verdict; 0 if none. For inferLate. */
  after: number;
}

/** The verdict on a run to which no more data will come. */
export interface Finish extends Judgement {
  /** The end of the data decided, and not a look of the plan. */
  moved: boolean;
  /**
   * If so, the plan as it was carried out: the looks that were judged, and the moved last one. Its
   * `beta` tells the power that remains. It is missing where no result could have rejected.
   */
  ended?: Design;
  /** Where the run stopped in `ended.plan`, for `infer`. */
  stop?: Position;
}

/** What lies ahead of a run that is still going. */
export interface Outlook {
  /** The index in plan.n of the next look, and its size. For an open plan it may lie past the list. */
  look: number;
  n: number;
  /** The first look at which each decision is still possible, and the limit that acts there. */
  accept: { n: number; limit: number } | null;
  reject: { n: number; limit: number } | null;
  /** Two sides: reject is the sooner of these. */
  rejectLow?: { n: number; limit: number } | null;
  rejectHigh?: { n: number; limit: number } | null;
  /** Time on test: the further total time without a failure that stops the test; null if none does. */
  timeLeft?: number | null;
}

/** An analysis at (n, sum) of a run that passed every look up to `after` observations, and no more. */
export interface LateStop extends Position {
  after: number;
}

/** Estimates are on theta's scale. A null end of an interval is infinite. */
export interface Inference {
  /** One-sided, toward theta1; two-sided in a two-sided plan. */
  pValue: number;
  /** An estimate is null if it is infinite. Two groups and time on test have no unbiased one. */
  estimate: number | null;
  unbiased: number | null;
  medianUnbiased: number | null;
  /** Equal tails. */
  interval: [number, number | null];
  /** Its tails are the plan's own alpha and beta, so it agrees with the decision. */
  matchedInterval: [number, number | null];
}

export interface SimulationRequest {
  theta: number;
  runs: number;
  /** A whole number from 0 to 2³² − 1. A seed and a run's index fix that run on every machine. */
  seed: number;
  /** The index of the first run, so that a long simulation can be done in parts; by default 0. */
  first?: number;
  /** How many of the first runs return their paths; by default 0. */
  paths?: number;
}

/** Counts of runs. stopping[i] of them stopped at look i. */
export interface Simulation {
  accept: number;
  reject: number;
  undecided: number;
  stopping: number[];
  /** sums[i] is the running total at look i. */
  paths: { sums: number[]; status: 'accept' | 'reject' | 'undecided'; side?: 'low' | 'high' }[];
  /** Two sides: the two parts of reject. */
  rejectLow?: number;
  rejectHigh?: number;
  /** Time on test: the total time of each run. A path that stops high ends at the limit. */
  times?: number[];
}

/** Every method is synchronous, takes and returns plain JSON values, and throws SolverError. */
export interface Solver extends AnalysisMethods {
  /**
   * Finds a plan from its two risks. If the search goes on long after it has a good plan, onDraft
   * gets that plan, once. It keeps the risks, has no bounds, and may differ from the result.
   */
  design(
    request: DesignRequest,
    onProgress?: (fraction: number) => void,
    onDraft?: (draft: Design) => void,
  ): Design;
  /** The plan with the least Lagrangian. Without theta, it finds the least favourable one. */
  fromMultipliers(request: MultipliersRequest): Design;
  /** The Kiefer-Weiss plan whose risks are no larger than this plan's own. */
  improve(plan: Plan, options?: ImproveOptions): Design;
  /** The SPRT with these thresholds. */
  fromThresholds(request: ThresholdsRequest): Design;
  /**
   * The characteristics of anybody's plan; no bound and no multipliers. With `aim`, it also has the
   * objective of a request with those options, and theta, asn and q99 are those of aim.theta.
   */
  assess(plan: Plan, aim?: Aim): Design;
  /**
   * The exact behaviour at theta. With `from`, it is that of a run still going there: the chances
   * are conditional, and asn counts the observations already taken.
   */
  evaluate(plan: Plan, theta: number, from?: Position): Evaluation;
  /** Like evaluate at many values of theta, and much faster. */
  curves(plan: Plan, thetas: number[]): Curves;
  /** The chance of each decision at each look, and the quantiles of a run's length. */
  profile(plan: Plan, theta: number): Profile;
  /** Normal data only. */
  nominal(plan: Plan): NominalLimits;
  /** Lots only. */
  inspection(plan: Plan, thetas: number[]): Inspection;
  /** Two groups only: the expected subjects in both groups at each theta, if A's rate is `baseline`. */
  subjects(plan: Plan, baseline: number, thetas: number[]): number[];
  /** The exact chance under theta0 of a false alarm by each observation, for one who peeks. */
  peeking(request: PeekingRequest): number[];
  /** Seeded random runs. */
  simulate(plan: Plan, request: SimulationRequest): Simulation;
  /** Applies the plan to single observations (a binomial one is all its trials), up to its first stop. */
  decide(plan: Plan, observations: number[] | Pair[], sinceLast?: number): Verdict;
  /** Like decide, for entries that may be batches. earlyStop is that of the plan's request. */
  judge(plan: Plan, entries: AnyEntry[], earlyStop?: EarlyStop): Judgement;
  /**
   * Like judge, when no more data will come. Earlier stops stand. The last look moves to where the
   * data end, and spends what is left of `alpha`, by default the plan's own. That α holds only if
   * the results played no part in ending the run.
   */
  finish(
    plan: Plan,
    entries: AnyEntry[],
    options?: { alpha?: number; earlyStop?: EarlyStop },
  ): Finish;
  /** For a run that is still going at `from`, which need not be a look. */
  outlook(plan: Plan, from: Position): Outlook;
  /** Null unless the observations plainly contradict the model. */
  misfit(model: Model, observations: number[]): Misfit | null;
  /** Estimates after a stop that the plan can reach. The level is 0.95 by default. */
  infer(plan: Plan, stop: Position, level?: number): Inference;
  /** Estimates after an over-run or a batch that passed looks, by Whitehead's deletion method. */
  inferLate(plan: Plan, stop: LateStop, level?: number): Inference;
}
