import type { PageFacet } from '../page-facet.ts';
import { armWords } from '../shared/arms.ts';
import { effectSeen, invariance, lessOrigin, tTests } from '../shared/t-test.ts';

export default {
  uses: [
    {
      topic: 'compare',
      records: 'An amount, in small groups (t-test)',
      rank: 3,
      labels: { origin: 'Difference under H₀' },
      start: {
        question: { theta0: '0', theta1: '0.8', alpha: '5%', beta: '20%' },
        names: armWords,
      },
      examples: [
        {
          title: 'Two-group experiment',
          about: 'Is there an effect of d = 0.5, either way?',
          question: {
            theta0: '0',
            theta1: '0.5',
            theta2: '-0.5',
            alpha: '5%',
            beta: '20%',
            groupSize: '10',
          },
          names: {
            ...{ unit: 'participant', groupA: 'Control', groupB: 'Treatment' },
            ...{ accept: 'report no effect', reject: 'report a gain', reject2: 'report a loss' },
          },
        },
      ],
    },
  ],
  tests: tTests,
  notes: ({ answer }) => (answer.design.lowerBound ? [invariance] : []),
  scale: (context) => effectSeen(context, (n) => n / 2),
  paper: ({ answer: { design }, words }) => ({
    plan: design.plan,
    figure: 't',
    how: `With n ${words.units} in each group, work out t = (mean of “${words.groupB}” − mean of “${words.groupA}”${lessOrigin(design.plan)}) ÷ √((s₁² + s₂²) ÷ n), where s₁ and s₂ are the groups’ standard deviations.`,
  }),
} satisfies PageFacet;
