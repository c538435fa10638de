/** All that the formats and the command line know about each family. No other file names one. */
import type { Hypotheses, Model } from '../solver/index.ts';

export type Family = Model['family'];

type Parameter = 'trials' | 'dispersion' | 'sd' | 'shape' | 'lotSize' | 'allocation';

interface Traits<Of extends Model = Model> {
  /** The field that holds the family's known parameter, and its value if it may be left out. */
  parameter?: Parameter;
  byDefault?: number;
  /** What one observation can be. */
  values: 'yes-no' | 'count' | 'measurement' | 'lifetime';
  /** What θ is. A share is a whole number of the items in a lot, and a ratio is B's rate ÷ A's. */
  theta: 'probability' | 'share' | 'mean' | 'ratio';
  /** The cost is total time, not observations, and a test can stop between two of them. */
  timed?: true;
  /** The first version of the formats that has the family. */
  version: 1 | 2;
  /** The hypotheses at the ends of θ's range, which need version 2. */
  ends?: number[];
  /** The most that one observation can be, if there is a limit. */
  largest?(model: Of): number;
  /** The number of items that there are to draw. */
  lot?(model: Of): number;
  /** On continuous data, the standard deviation of one observation. */
  spread?(model: Of, theta: number): number;
}

const table: { [Name in Family]: Traits<Extract<Model, { family: Name }>> } = {
  bernoulli: { values: 'yes-no', theta: 'probability', version: 1, ends: [0, 1], largest: () => 1 },
  binomial: {
    values: 'count',
    parameter: 'trials',
    theta: 'probability',
    version: 1,
    ends: [0, 1],
    largest: ({ trials }) => trials,
  },
  poisson: { values: 'count', theta: 'mean', version: 1, ends: [0] },
  geometric: { values: 'count', theta: 'mean', version: 1 },
  'negative-binomial': { values: 'count', parameter: 'dispersion', theta: 'mean', version: 1 },
  normal: {
    values: 'measurement',
    parameter: 'sd',
    theta: 'mean',
    version: 1,
    spread: ({ sd }) => sd,
  },
  exponential: { values: 'lifetime', theta: 'mean', version: 1, spread: (_, mean) => mean },
  gamma: {
    values: 'lifetime',
    parameter: 'shape',
    theta: 'mean',
    version: 1,
    spread: ({ shape }, mean) => mean / Math.sqrt(shape),
  },
  hypergeometric: {
    values: 'yes-no',
    parameter: 'lotSize',
    theta: 'share',
    version: 2,
    largest: () => 1,
    lot: ({ lotSize }) => lotSize,
  },
  'time-on-test': {
    values: 'lifetime',
    theta: 'mean',
    timed: true,
    version: 2,
    spread: (_, mean) => mean,
  },
  'two-groups': {
    values: 'yes-no',
    parameter: 'allocation',
    byDefault: 1,
    theta: 'ratio',
    version: 2,
    largest: () => 1,
  },
};

export const families: Record<Family, Traits> = table;

export function isFamily(name: string): name is Family {
  return Object.hasOwn(families, name);
}

export function isContinuous(model: Model): boolean {
  const { values } = families[model.family];
  return values === 'measurement' || values === 'lifetime';
}

/** Time on test: averages are total times, and a test can stop between two failures. */
export function isTimed(model: Model): boolean {
  return families[model.family].timed ?? false;
}

export function isTwoGroups(model: Model): boolean {
  return families[model.family].theta === 'ratio';
}

/** The most that one observation can be. */
export function largestValue(model: Model): number {
  return families[model.family].largest?.(model) ?? Infinity;
}

/** The number of items in the lot, if the data are drawn from one. */
export function lotSizeOf(model: Model): number | undefined {
  return families[model.family].lot?.(model);
}

/** The value of the family's known parameter, if it has one. */
export function parameterOf(model: Model): number | undefined {
  const { parameter, byDefault } = families[model.family];
  return parameter && ((model as Partial<Record<Parameter, number>>)[parameter] ?? byDefault);
}

/** A plan for a lot carries its shares rounded to whole items, so they may differ by less than one. */
export function sameHypotheses(a: Hypotheses, b: Hypotheses): boolean {
  if (a.model.family !== b.model.family || parameterOf(a.model) !== parameterOf(b.model)) {
    return false;
  }
  const items = lotSizeOf(a.model) ?? Infinity;
  return (['theta0', 'theta1', 'theta2'] as const).every(
    (name) =>
      a[name] === b[name] || Math.abs((a[name] ?? NaN) - (b[name] ?? NaN)) * items < 1 - 1e-9,
  );
}
