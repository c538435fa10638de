import { withDecimals } from '../../page/words/figures.ts';
import type { PageFacet } from '../page-facet.ts';
import { lotTerms, meanWords, usualRisks } from '../shared/starts.ts';
import { effectSeen, invariance, lessOrigin, tTests } from '../shared/t-test.ts';
import { formulaOfK, onK, savingOverCounting, sideOf } from './variables.ts';

const measured = { topic: 'mean' as const, forms: ['difference', 'plain'] };

const byVariables = {
  question: { origin: '10', theta0: '1% above', theta1: '6% above', ...usualRisks, looks: '3' },
  names: { unit: 'item', accept: 'accept the lot', reject: 'return the lot' },
};

export default {
  uses: [
    {
      ...measured,
      records: 'Measurements, σ unknown (t-test)',
      rank: 1,
      labels: { origin: 'Target, or null value' },
      start: {
        question: {
          origin: '100',
          roughSd: '10',
          theta0: '0 units',
          theta1: '5 units',
          ...usualRisks,
        },
        names: meanWords,
      },
      examples: [
        {
          title: 'Does it read high?',
          about: 'A gauge against a 50 g standard, spread unknown.',
          question: {
            origin: '50',
            roughSd: '0.4',
            theta0: '0 units',
            theta1: '0.2 units',
            ...usualRisks,
          },
          names: { unit: 'reading', accept: 'keep using it', reject: 'recalibrate' },
        },
      ],
    },
    {
      ...measured,
      records: 'Before and after (paired t-test)',
      rank: 2,
      labels: { origin: 'Difference under H₀', roughSd: 'Rough σ of the differences' },
      fits: (_, { unit }) => unit === 'pair',
      start: {
        question: { theta0: '0', theta1: '0.5', alpha: '5%', beta: '20%' },
        names: {
          unit: 'pair',
          accept: 'report no gain',
          reject: 'report a gain',
          reject2: 'report a loss',
        },
      },
      examples: [
        {
          title: 'Before and after',
          about: 'Does training raise scores by d = 0.5?',
          question: { theta0: '0', theta1: '0.5', alpha: '5%', beta: '20%', minSamples: '5' },
          names: { unit: 'pair', accept: 'report no gain', reject: 'report a gain' },
        },
      ],
    },
    {
      topic: 'lot',
      records: 'Measurements (by variables)',
      rank: 3,
      terms: lotTerms,
      asked: 'the share beyond the limit is',
      forms: ['above', 'below'],
      oneSided: true,
      without: ['roughSd'],
      labels: { origin: 'Specification limit' },
      fits: ({ theta0, theta1 }) => /above|below/i.test(theta0 + theta1),
      start: byVariables,
      examples: [
        {
          title: 'Inspection by variables',
          about: 'Are 1% or 6% over the limit? Measure, and use k.',
          ...byVariables,
        },
      ],
    },
  ],
  tests: tTests,
  async notes(context, call) {
    const saving = sideOf(context.words) ? await savingOverCounting(context, call) : [];
    return context.answer.design.lowerBound ? [...saving, invariance] : saving;
  },
  scale(context) {
    const { answer, words } = context;
    if (!sideOf(words)) return effectSeen(context, (n) => n);
    return {
      name: `the same limits on k = ${formulaOfK(answer.design.plan, words)}`,
      write: (t, n) => `k = ${withDecimals((sideOf(words) * t) / Math.sqrt(n), 3)}`,
    };
  },
  paper({
    answer: {
      design: { plan },
    },
    words,
  }) {
    const how = `Measure each ${words.unit}. From the mean and the standard deviation s of all n so far, work out`;
    return sideOf(words) && plan.theta2 === undefined
      ? {
          plan: onK(plan, sideOf(words)),
          figure: 'k',
          how: `${how} k = ${formulaOfK(plan, words)}.`,
        }
      : { plan, figure: 't', how: `${how} t = (mean${lessOrigin(plan)}) × √n ÷ s.` };
  },
} satisfies PageFacet;
