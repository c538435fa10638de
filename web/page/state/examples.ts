import {
  questionFields,
  type Names,
  type Question,
  type Scenario,
} from '../../formats/question.ts';
import { nameFields, namesWith, scenarioWith } from '../../formats/scenario.ts';

export interface Example {
  title: string;
  /** The story in a line. */
  about: string;
  question: Partial<Question>;
  names: Partial<Names>;
}

const inspected = { unit: 'item', yes: 'Defective', no: 'Good' };

export const examples: Example[] = [
  {
    title: 'The paper’s first design',
    about: 'Is the mean count 0.5 or 0.7?',
    question: { family: 'poisson', theta0: '0.5', theta1: '0.7', alpha: '10%', beta: '10%' },
    names: {},
  },
  {
    title: 'Is the coin biased?',
    about: 'Fair, or 75% toward either side.',
    question: {
      family: 'bernoulli',
      theta0: '50%',
      theta1: '75%',
      theta2: '25%',
      alpha: '5%',
      beta: '10%',
    },
    names: {
      unit: 'toss',
      yes: 'Heads',
      no: 'Tails',
      accept: 'call it fair',
      reject: 'call it biased to heads',
      reject2: 'call it biased to tails',
    },
  },
  {
    title: 'Accept or return a lot',
    about: 'Are 1% or 5% of these 500 defective?',
    question: {
      family: 'hypergeometric',
      lotSize: '500',
      theta0: '1%',
      theta1: '5%',
      alpha: '5%',
      beta: '10%',
    },
    names: { ...inspected, accept: 'accept the lot', reject: 'return the lot' },
  },
  {
    title: 'Double sampling',
    about: 'One sample, and a second only if in doubt.',
    question: {
      family: 'bernoulli',
      theta0: '1%',
      theta1: '8%',
      alpha: '5%',
      beta: '10%',
      looks: '2',
    },
    names: { ...inspected, accept: 'accept the batch', reject: 'return the batch' },
  },
  {
    title: 'Spray or leave a field',
    about: 'Count the pests on each plant.',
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
    about: 'Are 80% of children covered, or only 50%?',
    question: { family: 'bernoulli', theta0: '80%', theta1: '50%', alpha: '10%', beta: '10%' },
    names: {
      unit: 'child/children',
      yes: 'Vaccinated',
      no: 'Not vaccinated',
      accept: 'pass the area',
      reject: 'revisit the area',
    },
  },
  {
    title: 'Phase II trial',
    about: 'Simon’s two stages: stop early only for futility.',
    question: {
      family: 'bernoulli',
      theta0: '20%',
      theta1: '40%',
      alpha: '5%',
      beta: '20%',
      looks: '2',
      earlyStop: 'accept',
    },
    names: {
      unit: 'patient',
      yes: 'Response',
      no: 'No response',
      accept: 'drop the drug',
      reject: 'study it further',
    },
  },
  {
    title: 'Mean time between failures',
    about: 'Run units together: 2,000 hours, or only 1,000?',
    question: { family: 'time-on-test', theta0: '2000', theta1: '1000', alpha: '10%', beta: '10%' },
    names: { accept: 'accept the design', reject: 'reject the design' },
  },
  {
    title: 'Filling machine',
    about: 'Has the fill drifted 2 g from 500 g, either way?',
    question: {
      family: 'normal',
      sd: '4',
      theta0: '500',
      theta1: '502',
      theta2: '498',
      alpha: '5%',
      beta: '5%',
    },
    names: {
      unit: 'pack',
      accept: 'keep filling',
      reject: 'turn it down',
      reject2: 'turn it up',
    },
  },
  {
    title: 'A/B test',
    about: 'Does the new page convert 20% more?',
    question: {
      family: 'two-groups',
      theta0: '+0%',
      theta1: '+20%',
      alpha: '5%',
      beta: '20%',
      maxSamples: '808',
    },
    names: { unit: 'conversion', accept: 'keep A', reject: 'switch to B', baseline: '5%' },
  },
  {
    title: 'Vaccine trial',
    about: 'Does it prevent 70% of cases, or only 30%?',
    question: {
      family: 'two-groups',
      theta0: '30% fewer',
      theta1: '70% fewer',
      alpha: '2.5%',
      beta: '10%',
      groupSize: '20',
    },
    names: {
      unit: 'case',
      groupA: 'Placebo',
      groupB: 'Vaccine',
      accept: 'abandon the trial',
      reject: 'declare efficacy',
      baseline: '1%',
    },
  },
];

/** An example with words of its own is also their title. */
function namesOf({ title, names }: Example): Names {
  return namesWith(names.accept ? { ...names, title } : names);
}

export function scenarioOf(example: Example): Scenario {
  return scenarioWith(example.question, namesOf(example));
}

/** The example that a question is, word for word. */
export function exampleOf(question: Question): Example | undefined {
  return examples.find((example) =>
    questionFields.every((field) => question[field] === (example.question[field] ?? '')),
  );
}

/** Whether these are the untouched names of an example. */
export function areExampleNames(names: Names): boolean {
  return examples.map(namesOf).some((own) => nameFields.every((key) => names[key] === own[key]));
}
