import type { PageFacet } from '../page-facet.ts';
import { rateWords, usualRisks } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'rate',
      records: 'Counts, scattered (Poisson)',
      rank: 2,
      start: { question: { theta0: '2', theta1: '3', ...usualRisks }, names: rateWords },
      examples: [
        {
          title: 'The paper’s first design',
          about: 'Is the mean count 0.5 or 0.7?',
          question: { theta0: '0.5', theta1: '0.7', alpha: '10%', beta: '10%' },
        },
      ],
    },
  ],
} satisfies PageFacet;
