import type { PageFacet } from '../page-facet.ts';
import {
  armNotes,
  armWords,
  detectable,
  effectScale,
  monitored,
  trialWords,
  withDays,
} from '../shared/arms.ts';
import { EnumeratedRisks } from './EnumeratedRisks.tsx';

const abTest = {
  baseline: '5%',
  theta0: '+0%',
  theta1: '+20%',
  alpha: '5%',
  beta: '20%',
  ...monitored(5),
};

export default {
  uses: [
    {
      topic: 'compare',
      records: 'Yes or no (two proportions)',
      rank: 1,
      terms: detectable,
      forms: ['lift', 'points'],
      start: { question: abTest, names: armWords },
      examples: [
        {
          title: 'A/B test',
          about: 'Does the new page convert 20% more?',
          question: abTest,
          names: { ...armWords, unit: 'visitor', traffic: '1000' },
        },
        {
          title: 'Non-inferiority trial',
          about: 'Is the cure rate within 10 points of 80%?',
          question: {
            ...{ baseline: '80%', theta0: '-10 points', theta1: '+0 points' },
            ...{ alpha: '2.5%', beta: '10%', ...monitored(3) },
          },
          names: { ...trialWords, unit: 'patient', reject: 'declare non-inferiority' },
        },
      ],
    },
  ],
  asked: ({ groupB }) => `the true rate in “${groupB}” is`,
  prices: withDays,
  notes: (context) => [
    ...armNotes(context),
    ...(context.answer.design.tightened
      ? ['The limits were tightened, because the enumerated α was more than 5% over its limit.']
      : []),
  ],
  scale: effectScale,
  Panels: EnumeratedRisks,
} satisfies PageFacet;
