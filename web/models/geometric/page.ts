import type { PageFacet } from '../page-facet.ts';
import { rateWords, usualRisks } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'rate',
      records: 'Misses before a hit (geometric)',
      rank: 5,
      start: { question: { theta0: '2', theta1: '4', ...usualRisks }, names: rateWords },
    },
  ],
} satisfies PageFacet;
