import { formatExact, formatPercent } from '../../formats/format.ts';
import { tidy } from '../../page/model/theta-grid.ts';
import { counted } from '../../words/words.ts';
import type { Context, PageFacet } from '../page-facet.ts';
import { lotTerms, lotWords, usualRisks } from '../shared/starts.ts';
import { Inspection } from './Inspection.tsx';

/** How the two shares became whole numbers of items. */
function rounding({ answer: { call, design }, words }: Context): string {
  const { plan } = design;
  const { lotSize } = plan.model as { lotSize: number };
  const parts = (['theta0', 'theta1'] as const).map((name) => {
    const [asked, items] = [tidy(call.request[name] * lotSize), Math.round(plan[name] * lotSize)];
    const share = formatPercent(call.request[name], 6);
    if (Math.abs(asked - items) < 1e-6) return `${share} is ${counted(items, words)}`;
    return `${share} is rounded ${items < asked ? 'down' : 'up'} to ${counted(items, words)}`;
  });
  return `In a lot of ${formatExact(lotSize)}, ${parts.join(' and ')}.`;
}

const start = {
  question: { lotSize: '500', theta0: '1%', theta1: '5%', ...usualRisks },
  names: lotWords,
};

export default {
  uses: [
    {
      topic: 'lot',
      records: 'Defectives, in a lot of known size',
      rank: 1,
      terms: lotTerms,
      start,
      examples: [
        {
          title: 'Accept or return a lot',
          about: 'Are 1% or 5% of these 500 defective?',
          ...start,
        },
      ],
    },
  ],
  asked: () => 'the lot holds',
  notes: (context) => [rounding(context)],
  // Rejected lots are sorted only where what is counted is bad.
  Panels: ({ answer: { design } }) =>
    design.plan.theta0 < design.plan.theta1 ? <Inspection plan={design.plan} /> : null,
} satisfies PageFacet;
