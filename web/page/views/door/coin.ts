import type { Scenario } from '../../../formats/question.ts';
import { scenarioWith } from '../../../formats/scenario.ts';
import type { DesignRequest } from '../../../solver/index.ts';
import { wordsFor, type Words } from '../../../words/words.ts';

export const coinRequest: DesignRequest = {
  model: { family: 'bernoulli' },
  ...{ theta0: 0.5, theta1: 0.7, alpha: 0.05, beta: 0.05 },
};

/** The same question in the form, where a first visit starts. */
export const coinScenario: Scenario = scenarioWith(
  { family: 'bernoulli', theta0: '50%', theta1: '70%', alpha: '5%', beta: '5%' },
  {
    title: 'Is this coin fair?',
    ...{ unit: 'toss', yes: 'Heads', no: 'Tails' },
    ...{ accept: 'call it fair', reject: 'call it biased' },
  },
);

export const coinWords: Words = wordsFor(coinScenario.names, coinScenario.question);
