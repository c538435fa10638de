import type { PageFacet } from '../page-facet.ts';
import {
  armNotes,
  armWords,
  detectable,
  effectScale,
  monitored,
  withDays,
} from '../shared/arms.ts';

export default {
  uses: [
    {
      topic: 'compare',
      records: 'An amount, in large arms (two means)',
      rank: 2,
      terms: detectable,
      start: {
        question: {
          sd: '10',
          theta0: '0',
          theta1: '3',
          alpha: '2.5%',
          beta: '10%',
          ...monitored(3),
        },
        names: armWords,
      },
      examples: [
        {
          title: 'Revenue per visitor',
          about: 'Does the new checkout bring 0.50 more?',
          question: {
            sd: '12',
            theta0: '0',
            theta1: '0.5',
            alpha: '5%',
            beta: '20%',
            ...monitored(4),
          },
          names: { ...armWords, unit: 'visitor', traffic: '800' },
        },
      ],
    },
  ],
  prices: withDays,
  notes: armNotes,
  scale: effectScale,
} satisfies PageFacet;
