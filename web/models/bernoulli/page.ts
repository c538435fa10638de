import type { PageFacet } from '../page-facet.ts';
import { lotTerms, lotWords, rateWords, usualRisks } from '../shared/starts.ts';

const unpaired = { without: ['differing'], forms: ['percent', 'plain'] };

export default {
  uses: [
    {
      ...unpaired,
      topic: 'rate',
      records: 'Yes or no, for each one',
      rank: 1,
      start: { question: { theta0: '5%', theta1: '15%', ...usualRisks }, names: rateWords },
      examples: [
        {
          title: 'Is the coin biased?',
          about: 'Fair, or 75% toward either side.',
          question: { theta0: '50%', theta1: '75%', theta2: '25%', ...usualRisks },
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
          title: 'Phase II trial',
          about: 'Simon’s two stages: stop early only for futility.',
          question: {
            ...{ theta0: '20%', theta1: '40%', alpha: '5%', beta: '20%' },
            ...{ looks: '2', earlyStop: 'accept' },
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
          title: 'Vaccination coverage',
          about: 'Are 80% of children covered, or only 50%?',
          question: { theta0: '80%', theta1: '50%', alpha: '10%', beta: '10%' },
          names: {
            unit: 'child/children',
            yes: 'Vaccinated',
            no: 'Not vaccinated',
            accept: 'pass the area',
            reject: 'revisit the area',
          },
        },
      ],
    },
    {
      ...unpaired,
      topic: 'lot',
      records: 'Defectives, in a very large lot',
      rank: 2,
      terms: lotTerms,
      start: { question: { theta0: '1%', theta1: '5%', ...usualRisks }, names: lotWords },
      examples: [
        {
          title: 'Double sampling',
          about: 'One sample, and a second only if in doubt.',
          question: { theta0: '1%', theta1: '8%', ...usualRisks, looks: '2' },
          names: lotWords,
        },
      ],
    },
    {
      ...unpaired,
      topic: 'improve',
      records: 'Yes or no, for each one',
      rank: 1,
      terms: lotTerms,
      fits: ({ method }) => method === 'own',
      start: {
        question: { theta0: '1%', theta1: '5%', method: 'own', own: '125 3 4' },
        names: lotWords,
      },
    },
  ],
} satisfies PageFacet;
