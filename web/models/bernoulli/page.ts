import { formatPercent } from '../../formats/format.ts';
import type { Plan } from '../../solver/types.ts';
import { parametersOf } from '../index.ts';
import { converted, type PageFacet } from '../page-facet.ts';
import { armWords } from '../shared/arms.ts';
import { lotTerms, lotWords, rateWords, usualRisks } from '../shared/starts.ts';

const unpaired = { without: ['differing'], forms: ['percent', 'plain'] };

const singleSample = {
  question: {
    method: 'improve',
    own: 'n = 125, Ac = 3',
    maxSamples: 'none',
    theta0: '1.1%',
    theta1: '5.27%',
  },
  names: lotWords,
};

const paired = {
  question: {
    differing: '15%',
    theta0: '+0 points',
    theta1: '+5 points',
    alpha: '5%',
    beta: '20%',
  },
  names: { unit: 'differing case', yes: 'Only B passed', no: 'Only A passed', ...armWords },
};

function differingIn({ model }: Plan): number | undefined {
  return parametersOf(model).differing as number | undefined;
}

export default {
  uses: [
    {
      ...unpaired,
      topic: 'rate',
      records: 'Yes or no, for each one',
      rank: 1,
      start: { question: { theta0: '5%', theta1: '15%', ...usualRisks }, names: rateWords },
      examples: [
        {
          title: 'Is the coin biased?',
          about: 'Fair, or 75% toward either side.',
          question: { theta0: '50%', theta1: '75%', theta2: '25%', ...usualRisks },
          names: {
            unit: 'toss',
            yes: 'Heads',
            no: 'Tails',
            accept: 'call it fair',
            reject: 'call it biased to heads',
            reject2: 'call it biased to tails',
          },
        },
        {
          title: 'Phase II trial',
          about: 'Simon’s two stages: stop early only for futility.',
          question: {
            ...{ theta0: '20%', theta1: '40%', alpha: '5%', beta: '20%' },
            ...{ looks: '2', earlyStop: 'accept' },
          },
          names: {
            unit: 'patient',
            yes: 'Response',
            no: 'No response',
            accept: 'drop the drug',
            reject: 'study it further',
          },
        },
        {
          title: 'Toxicity boundary',
          about: 'With 30 patients, when is 20% plainly exceeded?',
          question: {
            ...{ theta0: '20%', theta1: '45%', alpha: '5%', beta: '20%' },
            ...{ maxSamples: '30', earlyStop: 'reject' },
          },
          names: {
            unit: 'patient',
            yes: 'Toxicity',
            no: 'None',
            accept: 'finish the trial',
            reject: 'halt the trial',
          },
        },
        {
          title: 'Vaccination coverage',
          about: 'Are 80% of children covered, or only 50%?',
          question: { theta0: '80%', theta1: '50%', alpha: '10%', beta: '10%' },
          names: {
            unit: 'child/children',
            yes: 'Vaccinated',
            no: 'Not vaccinated',
            accept: 'pass the area',
            reject: 'revisit the area',
          },
        },
      ],
    },
    {
      ...unpaired,
      topic: 'lot',
      records: 'Defectives, in a very large lot',
      rank: 2,
      terms: lotTerms,
      start: { question: { theta0: '1%', theta1: '5%', ...usualRisks }, names: lotWords },
      examples: [
        {
          title: 'Double sampling',
          about: 'One sample, and a second only if in doubt.',
          question: { theta0: '1%', theta1: '8%', ...usualRisks, looks: '2' },
          names: lotWords,
        },
      ],
    },
    {
      ...unpaired,
      topic: 'improve',
      oneSided: true,
      records: 'Yes or no, for each one',
      rank: 1,
      terms: lotTerms,
      fits: ({ method }) => method === 'own' || method === 'improve',
      start: singleSample,
      examples: [
        {
          title: 'n = 125, Ac = 3',
          about: 'The same protection as a single sampling plan.',
          ...singleSample,
        },
      ],
    },
    {
      topic: 'compare',
      records: 'Pass or fail, on the same cases',
      rank: 5,
      forms: ['gain'],
      fits: ({ differing }) => differing.trim() !== '',
      start: paired,
      examples: [
        {
          title: 'Two models, one test set',
          about: 'Does the new one pass 5 points more of the cases?',
          ...paired,
        },
      ],
    },
  ],
  prices({ answer }, own) {
    const share = differingIn(answer.design.plan);
    return share ? [converted(own, 1 / share, 'cases'), own] : [own];
  },
  // The same gain over twice the share is half as far from ½.
  async notes({ answer: { design } }, call) {
    const { plan, beta } = design;
    const share = differingIn(plan);
    if (!share || share > 0.5 || plan.theta0 !== 0.5) return [];
    const { reject } = await call('evaluate', plan, (plan.theta1 + 0.5) / 2);
    return [
      `Only cases on which the two differ are counted (McNemar’s test). α holds whatever their share. The power does not: if ${formatPercent(2 * share)} differ and not ${formatPercent(share)}, it falls from ${formatPercent(1 - beta, 2)} to ${formatPercent(reject, 2)}.`,
    ];
  },
} satisfies PageFacet;
