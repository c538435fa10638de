import type { PageFacet } from '../page-facet.ts';
import { lifeQuestion, lifeWords } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'life',
      records: 'One life at a time (gamma)',
      rank: 3,
      start: {
        question: { shape: '2', ...lifeQuestion },
        names: { ...lifeWords, unit: 'life/lives' },
      },
    },
  ],
} satisfies PageFacet;
