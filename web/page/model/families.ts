import type { QuestionField } from '../../formats/question.ts';
import type { Model } from '../../solver/index.ts';

/** How the page speaks of a family. */
export interface Family {
  /** The answer to "What do you record?". */
  label: string;
  hint: string;
  /** What theta is, as it starts a label. */
  theta: string;
  /** What is added up. */
  total: string;
  domain: 'probability' | 'positive' | 'real';
  /** The known constant, and a value to start from. */
  constant?: { field: QuestionField; label: string; symbol: string; hint: string; usual: string };
}

export const families: Record<Model['family'], Family> = {
  bernoulli: {
    label: 'Yes or no (Bernoulli)',
    hint: 'Each yes, such as a defect or a response, counts 1.',
    theta: 'Chance of a yes',
    total: 'a running count of the yeses',
    domain: 'probability',
  },
  binomial: {
    label: 'Successes out of m (binomial)',
    hint: 'One observation is the number of successes in m trials.',
    theta: 'Chance of success',
    total: 'a running total of the successes',
    domain: 'probability',
    constant: {
      field: 'trials',
      label: 'Trials in one observation',
      symbol: 'm',
      hint: '',
      usual: '3',
    },
  },
  poisson: {
    label: 'Counts (Poisson)',
    hint: 'Events that occur independently, such as flaws on a panel.',
    theta: 'Mean count',
    total: 'a running total of the counts',
    domain: 'positive',
  },
  'negative-binomial': {
    label: 'Clumped counts (neg. binomial)',
    hint: 'Counts that come in clusters, such as insects on a plant.',
    theta: 'Mean count',
    total: 'a running total of the counts',
    domain: 'positive',
    constant: {
      field: 'dispersion',
      label: 'Dispersion',
      symbol: 'k',
      hint: 'Smaller is more clumped: variance = mean + mean²/k.',
      usual: '2',
    },
  },
  geometric: {
    label: 'Misses before a hit (geometric)',
    hint: 'One observation is the number of misses before the first hit: 0, 1, 2, …',
    theta: 'Mean count',
    total: 'a running total of the counts',
    domain: 'positive',
  },
  normal: {
    label: 'Measurements (normal)',
    hint: 'Weights, lengths or scores whose spread is known.',
    theta: 'Mean',
    total: 'a running total of the measurements',
    domain: 'real',
    constant: { field: 'sd', label: 'Standard deviation', symbol: 'σ', hint: '', usual: '1' },
  },
  exponential: {
    label: 'Times (exponential)',
    hint: 'Lifetimes or waits, observed one after another, each to its end.',
    theta: 'Mean time',
    total: 'a running total of the times',
    domain: 'positive',
  },
  gamma: {
    label: 'Times of known shape (gamma)',
    hint: 'Lifetimes or waits, observed one after another, each to its end.',
    theta: 'Mean time',
    total: 'a running total of the times',
    domain: 'positive',
    constant: {
      field: 'shape',
      label: 'Shape',
      symbol: 'k',
      hint: '1 is the exponential; larger is more regular.',
      usual: '2',
    },
  },
};

/** The family with this name, if there is one. */
export function familyNamed(name: string): Family | undefined {
  return Object.hasOwn(families, name) ? families[name as Model['family']] : undefined;
}
