/** All that the page knows about each family, beyond the traits in formats/families.ts. */
import type { QuestionField } from '../../formats/question.ts';
import type { ThetaForm } from '../../formats/theta.ts';
import type { Model } from '../../solver/index.ts';

export type FamilyName = Model['family'];

/** The answers to "What do you record?". */
export type Recorded = 'yes-no' | 'counts' | 'measurements' | 'failures' | 'two-groups';

/** The visitor's words, as far as a family's sentences use them. */
type Terms = Record<'unit' | 'units' | 'yes' | 'no' | 'groupA' | 'groupB' | 'timeUnits', string>;

/** A family's known constant. */
interface Constant {
  field: QuestionField;
  label(words: Terms): string;
  symbol?: string;
  hint: string;
  /** A value to start from; '' if it may be left out. */
  usual: string;
  /** It is in practice an estimate, so the answer says what an error in it would do. */
  estimated?: true;
}

export interface Family {
  recorded: Recorded;
  /** Its name in plain words, with the statistician's in brackets. */
  label: string;
  /** What theta is, as it starts a label, and as it stands in "when the … is". */
  theta: string;
  noun: string;
  /** What follows “if” before its box in the form, where “the true … is” would not read well. */
  asked?(words: Terms): string;
  /** The values that theta can take. */
  domain: 'probability' | 'from-zero' | 'positive' | 'real';
  /** The forms in which theta can be typed. An empty box takes the first. */
  forms: ThetaForm[];
  /** Hypotheses to start from, where those of the last question make no sense. */
  start: [theta0: string, theta1: string];
  constant?: Constant;
  /** An optional number that turns test time into calendar time, or events into subjects. */
  circumstance?: 'unitsOnTest' | 'baseline';
  /** The name of one observation, unless the visitor gives another. */
  unit: string;
  /** The names that the visitor can give, beside the unit and the decisions. */
  names: ('yes' | 'no' | 'groupA' | 'groupB' | 'timeUnit')[];
  /** What is added up, as it follows "Keep". */
  total(words: Terms): string;
  /** What is counted, and what is assumed, each in whole sentences. */
  counted(words: Terms): string;
  assumes(words: Terms): string;
  /** The solver has no two-sided test for it. */
  oneSided?: true;
  /** The solver gives its limits as z values. */
  nominal?: true;
}

const yesOrNo = {
  recorded: 'yes-no',
  domain: 'probability',
  names: ['yes', 'no'],
  total: ({ yes }) => `a running count of “${yes}”`,
  counted: ({ yes, no }) => `“${yes}” counts 1, and “${no}” counts 0.`,
} satisfies Partial<Family>;

const counts = {
  recorded: 'counts',
  theta: 'Mean count',
  noun: 'mean',
  domain: 'from-zero',
  forms: ['plain'],
  start: ['2', '4'],
  unit: 'observation',
  names: [],
  total: () => 'a running total of the counts',
  counted: ({ unit }) => `Each ${unit} gives a count: 0, 1, 2, …`,
} satisfies Partial<Family>;

const lifetimes = {
  recorded: 'failures',
  theta: 'Mean time',
  noun: 'mean',
  domain: 'positive',
  forms: ['plain'],
  start: ['2000', '1000'],
  unit: 'observation',
  names: [],
  total: () => 'a running total of the times',
  counted: ({ unit }) =>
    `Each ${unit} is one time, observed to its end before the next begins. If several units run at once, or some have not failed, choose “Total time on test”.`,
} satisfies Partial<Family>;

export const families = {
  bernoulli: {
    ...yesOrNo,
    label: 'Yes or no (Bernoulli)',
    theta: 'Rate',
    noun: 'rate',
    forms: ['percent', 'plain'],
    start: ['20%', '40%'],
    unit: 'observation',
    assumes: ({ units }) =>
      `Assumes that ${units} are independent, not picked in clusters, and all have the same chance.`,
  },
  hypergeometric: {
    ...yesOrNo,
    label: 'Yes or no, from a lot (hypergeometric)',
    theta: 'Share of the lot',
    noun: 'share in the lot',
    asked: () => 'the whole lot holds',
    forms: ['percent', 'items', 'plain'],
    start: ['1%', '5%'],
    unit: 'item',
    assumes: ({ units }) => `Assumes that ${units} are drawn at random, and not put back.`,
    oneSided: true,
  },
  poisson: {
    ...counts,
    label: 'Scattered at random (Poisson)',
    assumes: () => 'Assumes events that occur independently, not in clumps, at one steady mean.',
  },
  'negative-binomial': {
    ...counts,
    label: 'Clumped (negative binomial)',
    constant: {
      field: 'dispersion',
      label: () => 'Dispersion',
      symbol: 'k',
      hint: 'Smaller is more clumped: variance = mean + mean²/k.',
      usual: '2',
      estimated: true,
    },
    assumes: ({ units }) => `Assumes ${units} picked at random, and that the clumping k is known.`,
  },
  binomial: {
    ...counts,
    label: 'Successes out of m (binomial)',
    theta: 'Chance of success',
    noun: 'rate',
    domain: 'probability',
    forms: ['percent', 'plain'],
    start: ['20%', '40%'],
    constant: {
      field: 'trials',
      label: () => 'Trials in one observation',
      symbol: 'm',
      hint: '',
      usual: '3',
    },
    total: () => 'a running total of the successes',
    counted: ({ unit }) => `Each ${unit} is the number of successes in m trials.`,
    assumes: () => 'Assumes independent trials, all with the same chance.',
  },
  geometric: {
    ...counts,
    label: 'Misses before a hit (geometric)',
    counted: ({ unit }) => `Each ${unit} is the number of misses before the first hit: 0, 1, 2, …`,
    assumes: () => 'Assumes independent tries, all with the same chance.',
  },
  normal: {
    recorded: 'measurements',
    label: 'Measurements (normal)',
    theta: 'Mean',
    noun: 'mean',
    domain: 'real',
    forms: ['plain'],
    start: ['0', '0.5'],
    constant: {
      field: 'sd',
      label: () => 'Standard deviation',
      symbol: 'σ',
      hint: '',
      usual: '1',
      estimated: true,
    },
    unit: 'observation',
    names: [],
    total: () => 'a running total of the measurements',
    counted: ({ unit }) => `Each ${unit} gives one measurement, such as a weight or a score.`,
    assumes: () => 'Assumes independent, normal measurements whose standard deviation σ is known.',
    nominal: true,
  },
  'time-on-test': {
    ...lifetimes,
    label: 'Total time on test',
    theta: 'Mean time between failures',
    noun: 'MTBF',
    circumstance: 'unitsOnTest',
    unit: 'failure',
    names: ['timeUnit'],
    total: ({ units, timeUnits }) => `count of the ${units} and of the total ${timeUnits} on test`,
    counted: ({ timeUnits }) =>
      `Time on test is the sum of the ${timeUnits} that all units have run, failed or not. MTBF is the mean time between failures.`,
    assumes: () =>
      'Assumes a constant failure rate. If units wear out, or tend to fail early, the risks do not hold.',
    oneSided: true,
  },
  exponential: {
    ...lifetimes,
    label: 'One life at a time (exponential)',
    assumes: () => 'Assumes independent times, and a constant failure rate.',
  },
  gamma: {
    ...lifetimes,
    label: 'One life at a time (gamma)',
    constant: {
      field: 'shape',
      label: () => 'Shape',
      symbol: 'k',
      hint: '1 is the exponential; larger is more regular.',
      usual: '2',
      estimated: true,
    },
    assumes: () => 'Assumes independent times, whose gamma shape k is known.',
  },
  'two-groups': {
    recorded: 'two-groups',
    label: 'Events in two groups',
    theta: 'Ratio of the rates',
    noun: 'ratio',
    asked: ({ groupB }) => `the true rate in “${groupB}” is`,
    circumstance: 'baseline',
    domain: 'positive',
    forms: ['lift', 'efficacy', 'plain'],
    start: ['+0%', '+20%'],
    constant: {
      field: 'allocation',
      label: ({ groupA, groupB }) => `Size of “${groupB}” ÷ size of “${groupA}”`,
      hint: '',
      usual: '',
    },
    unit: 'event',
    names: ['groupA', 'groupB'],
    total: ({ units, groupB }) => `a running count of the ${units} in “${groupB}”`,
    counted: ({ units, groupA, groupB }) =>
      `Only ${units} are counted: one in “${groupB}” counts 1, and one in “${groupA}” counts 0.`,
    assumes: ({ units, groupA, groupB }) =>
      `Assumes that the exposure of “${groupB}” and “${groupA}” stays in the planned ratio throughout: each subject is assigned at random, one by one, with results coming in at the same pace, or else ${units} come at steady rates. Only then are the risks exact. A split of 51 to 49 can raise α several times, and survival data, where subjects drop out as they have their event, can halve the power.`,
  },
} as Partial<Record<FamilyName, Family>> as Record<FamilyName, Family>;

/** Each answer to "What do you record?", with the family that it starts on. */
export const recordings: Record<Recorded, { label: string; family: FamilyName }> = {
  'yes-no': { label: 'Yes or no', family: 'bernoulli' },
  counts: { label: 'Counts', family: 'poisson' },
  measurements: { label: 'Measurements', family: 'normal' },
  failures: { label: 'Failures over time', family: 'time-on-test' },
  'two-groups': { label: 'Events in two groups', family: 'two-groups' },
};

/** Yes-or-no data are one family or the other, as the size of a lot is given or not. */
export function yesOrNoFamily(lotSize: string): FamilyName {
  return lotSize.trim() ? 'hypergeometric' : 'bernoulli';
}

/** The family with this name, if there is one. */
export function familyNamed(name: string): Family | undefined {
  return Object.hasOwn(families, name) ? families[name as FamilyName] : undefined;
}

export function inDomain({ domain }: Family, theta: number): boolean {
  const allowed = {
    probability: theta >= 0 && theta <= 1,
    'from-zero': theta >= 0,
    positive: theta > 0,
    real: true,
  };
  return allowed[domain];
}

/** Whether an observation can be negative, so that the running total can fall. */
export function totalCanFall(model: Model): boolean {
  return families[model.family].domain === 'real';
}
