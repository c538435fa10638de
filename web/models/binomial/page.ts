import type { PageFacet } from '../page-facet.ts';
import { rateWords, usualRisks } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'rate',
      records: 'Successes out of m (binomial)',
      rank: 4,
      start: {
        question: { trials: '3', theta0: '20%', theta1: '40%', ...usualRisks },
        names: rateWords,
      },
    },
  ],
} satisfies PageFacet;
