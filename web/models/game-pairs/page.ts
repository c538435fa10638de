import { formatExact, formatPercent } from '../../formats/format.ts';
import { unlessRefused } from '../../page/worker/calls.ts';
import { counted } from '../../words/words.ts';
import { converted, type PageFacet } from '../page-facet.ts';
import { effectScale } from '../shared/arms.ts';

const start = {
  question: { theta0: '0', theta1: '5', alpha: '5%', beta: '5%' },
  names: { groupA: 'Base', groupB: 'Patch', accept: 'drop the patch', reject: 'merge the patch' },
};

export default {
  uses: [
    {
      topic: 'compare',
      records: 'Pairs of games (normalised Elo)',
      rank: 6,
      terms: { theta0: 'elo0', theta1: 'elo1' },
      start,
      examples: [
        {
          title: 'Engine match',
          about: 'Does the patch gain 5 Elo? A test with an end.',
          ...start,
        },
      ],
    },
  ],
  prices: (_, own) => [converted(own, 2, 'games'), own],
  // Engine testers know the SPRT, so the answer says what this plan gains and loses against it.
  async notes({ answer: { call: asked, design }, words }, call) {
    if (asked.kind !== 'design' || (asked.request.method ?? 'kiefer-weiss') !== 'kiefer-weiss')
      return [];
    const { model, theta0, theta1, theta2, n } = design.plan;
    const { alpha, beta } = asked.request;
    const request = { model, theta0, theta1, theta2, alpha, beta, groupSize: n[1] - n[0] };
    const sprt =
      n.length > 10 && (await unlessRefused(call('design', { ...request, method: 'sprt' })));
    if (!sprt) return [];
    const more = (design.asn0 + design.asn1) / (sprt.asn0 + sprt.asn1) - 1;
    return [
      `At worst, 99% of runs end by ${counted(design.q99, words)}, against ${formatExact(sprt.q99)} for the SPRT. When a hypothesis is exactly true, this plan takes ${formatPercent(Math.abs(more), 2)} ${more < 0 ? 'fewer' : 'more'} on average.`,
    ];
  },
  scale: effectScale,
} satisfies PageFacet;
