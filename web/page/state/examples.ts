import {
  questionFields,
  type Names,
  type Question,
  type Scenario,
} from '../../formats/question.ts';
import { nameFields, scenarioWith } from '../../formats/scenario.ts';

interface Example {
  title: string;
  /** The story in a line, and what it assumes. */
  about: string;
  question: Partial<Question>;
  names: Partial<Names>;
}

export const examples: Example[] = [
  {
    title: 'The paper’s first design',
    about: 'Is the mean count 0.5 or 0.7? Assumes independent Poisson counts with one steady mean.',
    question: { family: 'poisson', theta0: '0.5', theta1: '0.7', alpha: '10%', beta: '10%' },
    names: {},
  },
  {
    title: 'Is the coin biased?',
    about: 'A yes is a head. Assumes independent tosses, and looks only for a bias toward heads.',
    question: { family: 'bernoulli', theta0: '0.5', theta1: '0.7', alpha: '5%', beta: '5%' },
    names: { unit: 'toss', accept: 'call it fair', reject: 'call it biased' },
  },
  {
    title: 'Accept or return a lot',
    about: 'A yes is a defective item. Assumes random draws from a lot far larger than the sample.',
    question: { family: 'bernoulli', theta0: '1%', theta1: '5%', alpha: '5%', beta: '10%' },
    names: { unit: 'item', accept: 'accept the lot', reject: 'return the lot' },
  },
  {
    title: 'Spray or leave a field',
    about:
      'Count the pests on each plant. Assumes plants picked at random, and a known clumping k.',
    question: {
      family: 'negative-binomial',
      dispersion: '4.6',
      theta0: '2',
      theta1: '4',
      alpha: '10%',
      beta: '10%',
    },
    names: { unit: 'plant', accept: 'leave', reject: 'spray' },
  },
  {
    title: 'Vaccination coverage',
    about:
      'A yes is a vaccinated child. Assumes children picked one by one at random, not in clusters.',
    question: { family: 'bernoulli', theta0: '80%', theta1: '50%', alpha: '10%', beta: '10%' },
    names: { unit: 'child/children', accept: 'pass the area', reject: 'revisit the area' },
  },
  {
    title: 'Phase II trial',
    about:
      'A yes is a response. At most 57 patients, and fewest if the drug fails. Assumes independent patients, each outcome known before the next one enrols.',
    question: {
      family: 'bernoulli',
      theta0: '25%',
      theta1: '45%',
      alpha: '5%',
      beta: '10%',
      maxSamples: '57',
      theta: '25%',
    },
    names: { unit: 'patient', accept: 'drop the drug', reject: 'study it further' },
  },
  {
    title: 'Mean time between failures',
    about:
      'Add up the hours to failure. Assumes a constant failure rate, and lifetimes observed one after another, each to its end.',
    question: { family: 'exponential', theta0: '2000', theta1: '1000', alpha: '10%', beta: '10%' },
    names: { unit: 'failure', accept: 'accept the design', reject: 'reject the design' },
  },
  {
    title: 'Filling machine',
    about:
      'Add up the weights in grams. Assumes independent normal weights with σ known to be 4 g.',
    question: { family: 'normal', sd: '4', theta0: '500', theta1: '502', alpha: '5%', beta: '5%' },
    names: { unit: 'pack', accept: 'keep filling', reject: 'adjust the machine' },
  },
];

export function scenarioOf(example: Example): Scenario {
  return scenarioWith(example.question, example.names);
}

/** The example that a question is, word for word. */
export function exampleOf(question: Question): Example | undefined {
  return examples.find((example) =>
    questionFields.every((field) => question[field] === (example.question[field] ?? '')),
  );
}

/** Whether these are the untouched names of an example of this family. */
export function areExampleNames(names: Names, family: string): boolean {
  return examples.some(
    (example) =>
      example.question.family === family &&
      nameFields.every((key) => names[key] === example.names[key]),
  );
}
