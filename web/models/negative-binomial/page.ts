import type { PageFacet } from '../page-facet.ts';
import { rateWords, usualRisks } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'rate',
      records: 'Counts, clumped (neg. binomial)',
      rank: 3,
      start: {
        question: { dispersion: '2', theta0: '2', theta1: '4', ...usualRisks },
        names: rateWords,
      },
      examples: [
        {
          title: 'Spray or leave a field',
          about: 'Count the pests on each plant.',
          question: { dispersion: '4.6', theta0: '2', theta1: '4', alpha: '10%', beta: '10%' },
          names: { unit: 'plant', accept: 'leave', reject: 'spray' },
        },
      ],
    },
  ],
} satisfies PageFacet;
