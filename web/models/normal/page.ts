import { formatLimit } from '../../formats/table.ts';
import type { PageFacet } from '../page-facet.ts';
import { meanWords, usualRisks } from '../shared/starts.ts';

export default {
  uses: [
    {
      topic: 'mean',
      records: 'Measurements, with σ known',
      rank: 5,
      start: { question: { sd: '1', theta0: '0', theta1: '0.5', ...usualRisks }, names: meanWords },
      examples: [
        {
          title: 'Filling machine',
          about: 'Has the fill drifted 2 g from 500 g, either way?',
          question: {
            ...{ sd: '4', theta0: '500', theta1: '502', theta2: '498' },
            ...{ alpha: '5%', beta: '5%' },
          },
          names: {
            unit: 'pack',
            accept: 'keep filling',
            reject: 'turn it down',
            reject2: 'turn it up',
          },
        },
      ],
    },
  ],
  scale: ({ answer }) => ({
    name: 'the same limits on the mean so far',
    write: (limit, n) => formatLimit(limit / n, answer.design.plan),
  }),
} satisfies PageFacet;
