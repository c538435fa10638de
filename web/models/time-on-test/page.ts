import { circumstancesOf } from '../../formats/circumstances.ts';
import { formatExact, formatNumber } from '../../formats/format.ts';
import { converted, type Context, type PageFacet } from '../page-facet.ts';
import { lifeQuestion, lifeTerms, lifeWords } from '../shared/starts.ts';

/** The units that run at once, if there are several. */
function bench({ names }: Context): number | undefined {
  const { unitsOnTest = 1 } = circumstancesOf(names);
  return unitsOnTest > 1 ? unitsOnTest : undefined;
}

const start = { question: lifeQuestion, names: lifeWords };

export default {
  uses: [
    {
      topic: 'life',
      records: 'Failures among units on test',
      rank: 1,
      terms: lifeTerms,
      start,
      examples: [
        {
          title: 'Mean time between failures',
          about: 'Run units together: 2,000 hours, or only 1,000?',
          ...start,
        },
      ],
    },
  ],
  prices(context, own) {
    const onTest = { ...own, units: `${own.units} on test` };
    const running = bench(context);
    if (!running) return [onTest];
    const byClock = converted(own, 1 / running, `${own.units} by the clock`);
    return [{ ...byClock, atLeast: true }, onTest];
  },
  notes(context) {
    const running = bench(context);
    if (!running) return [];
    return [
      `The clock times hold while all ${formatExact(running)} units run. A failed unit is taken to stay out, as in Run, so each failure makes the test longer. If you replace failed units, say so in Run: the times are then exact.`,
    ];
  },
  scale(context) {
    const running = bench(context);
    if (!running) return undefined;
    return {
      name: `${context.words.timeUnits} by the clock, while all ${formatExact(running)} units run`,
      write: (limit) => formatNumber(limit / running),
    };
  },
} satisfies PageFacet;
