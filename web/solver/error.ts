/**
 * Why the solver refused, with the numbers that a message of one's own would need. The error's
 * `field` is the input at fault.
 */
export type Refusal =
  /** The field must lie in a range. An open end is not itself allowed. */
  | { reason: 'range'; value: number; least?: number; most?: number; open?: true; whole?: true }
  /** theta1 equals theta0, as given or once rounded to whole items of a lot. */
  | { reason: 'same-values' }
  /** theta2 is not on the other side of theta0 from theta1. */
  | { reason: 'same-side' }
  /** alpha + beta is 1 or more. */
  | { reason: 'risks-too-large'; value: number }
  /** The field must be greater than the entry before it, which is `least`. */
  | { reason: 'not-rising'; value: number; least: number }
  /** The field cannot be used with `other`: an option, 'method', 'family' or 'theta2'. */
  | { reason: 'excludes'; other: string }
  /** The field cannot be used without `other`. */
  | { reason: 'needs'; other: string }
  /** The test has no end of its own, because of `other`: 'theta' or 'earlyStop'. */
  | { reason: 'needs-end'; other: string }
  /** No plan keeps the risks within the end `value`. */
  | { reason: 'no-plan-exists'; value?: number }
  /** One may exist, but the search spent its budget. */
  | { reason: 'no-plan-found'; value?: number }
  /** The past looks alone have an error of `value`, where the limit is `most`. */
  | { reason: 'risk-spent'; other: 'alpha' | 'beta'; value: number; most: number }
  /** The plan would have about `value` looks, or a pass that much work, where the limit is `most`. */
  | { reason: 'too-many-looks' | 'too-much-work'; value: number; most: number }
  /** Anything else. The message says it. */
  | { reason: 'other' };

/** Values that would work in place of those refused. */
export interface Offer {
  /** A cap, where one is missing or too small. With looksAt, a last size. */
  maxSamples?: number;
  /** A cap on the time on test. */
  maxTime?: number;
  /** A group size, where the problem is too large. */
  groupSize?: number;
  /** Where a cap is too small: the least beta, or else the nearest theta1, that it allows. */
  beta?: number;
  theta1?: number;
}

/** The one kind of error that the solver throws. Its message says what is allowed. */
export class SolverError extends Error implements Offer {
  override readonly name: string = 'SolverError';
  readonly code: 'invalid' | 'infeasible' | 'too-large';
  /** The input at fault, such as 'alpha', 'trials', 'low[3]' or 'observations[7]'. */
  readonly field?: string;
  readonly maxSamples?: number;
  readonly maxTime?: number;
  readonly groupSize?: number;
  readonly beta?: number;
  readonly theta1?: number;
  readonly refusal: Refusal;

  constructor(
    code: SolverError['code'],
    message: string,
    field?: string,
    maxSamples?: number,
    details: { refusal?: Refusal } & Omit<Offer, 'maxSamples'> = {},
  ) {
    super(message);
    this.code = code;
    if (field !== undefined) this.field = field;
    if (maxSamples !== undefined) this.maxSamples = maxSamples;
    if (details.maxTime !== undefined) this.maxTime = details.maxTime;
    if (details.groupSize !== undefined) this.groupSize = details.groupSize;
    if (details.beta !== undefined) this.beta = details.beta;
    if (details.theta1 !== undefined) this.theta1 = details.theta1;
    this.refusal = details.refusal ?? { reason: 'other' };
  }
}
