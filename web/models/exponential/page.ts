import type { PageFacet } from '../page-facet.ts';
import { lifeQuestion, lifeWords } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'life',
      records: 'One life at a time (exponential)',
      rank: 2,
      start: { question: lifeQuestion, names: { ...lifeWords, unit: 'life/lives' } },
    },
  ],
} satisfies PageFacet;
