import { circumstancesOf } from '../../formats/circumstances.ts';
import { listOf } from '../../formats/error.ts';
import { formatExact, formatPercent } from '../../formats/format.ts';
import type { Names } from '../../formats/question.ts';
import { hypothesised, thetaGrid } from '../../page/model/theta-grid.ts';
import { isModified } from '../../page/words/proof.ts';
import { exactTheta, whenTheta } from '../../words/theta.ts';
import { unlessRefused } from '../../page/worker/calls.ts';
import type { Hypotheses } from '../../solver/index.ts';
import type { PageFacet } from '../page-facet.ts';
import { CommonEvents } from './CommonEvents.tsx';

/** A's rate, unless it is not given or would take B's past 100%. */
function baselineOf(hypotheses: Hypotheses, names: Names): number | undefined {
  const { baseline } = circumstancesOf(names);
  return baseline && baseline * Math.max(...hypothesised(hypotheses)) <= 1 ? baseline : undefined;
}

const rounded = (count: number): number => Math.round(Number(count.toPrecision(3)));

export default {
  uses: [
    {
      topic: 'compare',
      records: 'Rare events in two groups',
      rank: 8,
      terms: { theta1: 'minimum detectable effect' },
      start: {
        question: { theta0: '+0%', theta1: '+50%', alpha: '5%', beta: '20%' },
        names: { accept: 'call them alike', reject: 'call B higher', reject2: 'call B lower' },
      },
      examples: [
        {
          title: 'Vaccine trial',
          about: 'Does it prevent 70% of cases, or only 30%?',
          question: {
            ...{ theta0: '30% fewer', theta1: '70% fewer', alpha: '2.5%', beta: '10%' },
            groupSize: '20',
          },
          names: {
            unit: 'case',
            groupA: 'Placebo',
            groupB: 'Vaccine',
            accept: 'abandon the trial',
            reject: 'declare efficacy',
            baseline: '1%',
          },
        },
      ],
    },
  ],
  asked: ({ groupB }) => `the true rate in “${groupB}” is`,
  conflicts(hypotheses, names) {
    const { baseline } = circumstancesOf(names);
    if (!baseline || baselineOf(hypotheses, names)) return {};
    const highest = formatPercent(baseline * Math.max(...hypothesised(hypotheses)));
    return { baseline: `The other group’s rate would then be ${highest}. Lower this, or θ.` };
  },
  async prices({ answer, names }, own, call) {
    const { plan, theta } = answer.design;
    const baseline = baselineOf(plan, names);
    if (!baseline) return [own];
    // Events come faster as θ rises, so the most subjects are not where the most events are.
    const thetas = isModified(answer)
      ? [theta]
      : thetaGrid(plan, [theta]).filter((each) => each * baseline <= 1);
    const subjects = await unlessRefused(call('subjects', plan, baseline, thetas));
    if (!subjects) return [own];
    const most = Math.max(...subjects);
    const { asn } = await call('evaluate', plan, thetas[subjects.indexOf(most)]);
    const fixed = own.fixed && rounded((own.fixed * most) / asn);
    return [{ units: 'subjects', measure: own.measure, average: rounded(most), fixed }, own];
  },
  async notes({ answer, names, words }, call) {
    const { plan } = answer.design;
    const [baseline, thetas] = [baselineOf(plan, names), hypothesised(plan)];
    const subjects = baseline && (await unlessRefused(call('subjects', plan, baseline, thetas)));
    if (!baseline || !subjects) return [];
    const cases = subjects.map(
      (count, i) => `${formatExact(rounded(count))} ${whenTheta(thetas[i], plan, words)}`,
    );
    return [
      `At a rate of ${formatPercent(baseline)} in “${words.groupA}”, the expected number of subjects in both groups together is ${listOf(cases, 'and')}.`,
    ];
  },
  Advice: CommonEvents,
  scale({ answer, words }) {
    const { model } = answer.design.plan;
    const { allocation = 1 } = model as { allocation?: number };
    const digits = (value: number): string => formatExact(Number(value.toPrecision(3)));
    return {
      name: 'the effect seen at that limit',
      write: (inB, n) =>
        inB < n ? exactTheta(inB / (n - inB) / allocation, model, words, digits) : '',
    };
  },
} satisfies PageFacet;
