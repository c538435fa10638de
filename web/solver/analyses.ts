/** Group-sequential tests on a z statistic: two arms, pairs of games, and analyses at any time. */
import type { Inference, Plan, Verdict } from './types.ts';

/** A Lan-DeMets spending function; `gamma` is that of Hwang, Shih and DeCani. */
export type SpendingFunction = 'obrien-fleming' | 'pocock' | { gamma: number };

/** With no `beta` there is no futility stop. With two sides, each gets half of alpha. */
export interface Spending {
  alpha: SpendingFunction;
  beta?: SpendingFunction;
}

/** Non-binding: alpha holds even if every stop to accept before the last look is overruled. */
export type Futility = 'binding' | 'non-binding';

/** sd is the sample standard deviation, with n − 1 in its denominator. */
export interface ArmMean {
  n: number;
  mean: number;
  sd: number;
}

export interface ArmEvents {
  n: number;
  events: number;
}

/** The time from a subject's entry to the event, or to censoring if `event` is false or 0. */
export interface Subject {
  time: number;
  event: boolean | number;
}

/** All the data so far. `counts` are the pairs of games in which B scored 0, ½, 1, 1½ and 2. */
export type AnalysisData =
  | { n: number; z: number }
  | { a: ArmMean; b: ArmMean }
  | { a: ArmEvents; b: ArmEvents }
  | { a: Subject[]; b: Subject[] }
  | { counts: number[] };

export type Analysis = AnalysisData & {
  /** No more data will come, so this analysis decides. One at or past the last size always does. */
  final?: boolean;
  /** Go on past a stop to accept here. Only where futility is non-binding. */
  overrule?: boolean;
};

/** The limits of one analysis, with the meaning that they have in a plan. */
export interface AnalysisLimits {
  n: number;
  low: number | null;
  high: number | null;
  innerLow?: number | null;
  innerHigh?: number | null;
}

/** What the data of one analysis say. */
export interface AnalysisSummary {
  n: number;
  z: number;
  /** The plain estimate of theta, which does not allow for stopping. Null if it is infinite. */
  estimate: number | null;
  /** The estimates at which z would have been on each limit. */
  effects: AnalysisLimits;
  /** The subjects in each arm, where the data give them. */
  a?: number;
  b?: number;
  /** A stop to accept was overruled here. */
  overruled?: true;
}

/** A split between the arms that contradicts the allocation: a sample ratio mismatch. */
export interface Imbalance {
  /** B's share of the subjects, as seen and as planned. */
  share: number;
  planned: number;
  pValue: number;
}

/** The verdict after some analyses. Its `sum` is the last z. Analyses after a stop are left out. */
export interface Monitoring extends Verdict {
  /** One of each for each analysis, up to the stop. */
  limits: AnalysisLimits[];
  analyses: AnalysisSummary[];
  /** While the run goes on: the chance at theta1 that it ends by rejecting, futility stops obeyed. */
  conditionalPower?: number;
  /** While the run goes on: the expected size at its end, under theta0 and theta1. */
  expectedSize0?: number;
  expectedSize1?: number;
  /** While the run goes on: the planned looks still to come, with the limits that they now have. */
  ahead?: AnalysisLimits[];
  /** After an analysis marked `final`: the power at theta1 of the analyses as they were made. */
  power?: number;
  imbalance?: Imbalance;
  /** Game pairs: the log likelihood ratio that fishtest, fastchess and OpenBench print. */
  llr?: number;
}

/** One entry for each rate of A asked for. */
export interface ExactRisks {
  alpha: number[];
  beta: number[];
}

/** All times are in one unit. */
export interface CalendarRequest {
  /** A's median time to the event. */
  median: number;
  /** Subjects enter evenly over a period of this length. */
  accrual: number;
  /** The time from the last entry to the last look. */
  followUp: number;
  /** The hazard of dropping out; by default 0. */
  dropout?: number;
}

/** A survival trial under theta1. */
export interface Calendar {
  /** In both arms, each rounded up. */
  subjects: number;
  a: number;
  b: number;
  /** The expected time of each look, from the first entry, and the subjects entered by then. */
  times: number[];
  entered: number[];
}

/** The solver's methods for plans on z. A refusal names the cell, as in 'analyses[2].b.events'. */
export interface AnalysisMethods {
  /**
   * Judges analyses at any rising sizes by the error spending that the plan implies (Lan and
   * DeMets, 1983). It takes up to 100, or as many as the plan has looks. With `brief` it leaves out
   * what lies ahead, and is quick enough to call after each of thousands of analyses.
   */
  monitor(plan: Plan, analyses: Analysis[], options?: { brief?: boolean }): Monitoring;
  /** Estimates that allow for the stopping, after analyses that end the run. */
  inferAnalyses(plan: Plan, analyses: Analysis[], level?: number): Inference;
  /** Two proportions: the risks by enumeration, at each true rate of A. Up to 2,000 subjects. */
  exactRisks(plan: Plan, baselines: number[]): ExactRisks;
  /** Log-rank: the subjects needed, and when the looks are expected. */
  calendar(plan: Plan, request: CalendarRequest): Calendar;
}
