import { circumstancesOf } from '../../formats/circumstances.ts';
import { listOf } from '../../formats/error.ts';
import { formatExact, formatNumber } from '../../formats/format.ts';
import type { Names } from '../../formats/question.ts';
import { unlessRefused } from '../../page/worker/calls.ts';
import type { Call } from '../../page/worker/use-solver.ts';
import type { Calendar } from '../../solver/analyses.ts';
import type { Plan } from '../../solver/types.ts';
import { whenTheta } from '../../words/theta.ts';
import { capitalised } from '../../words/words.ts';
import type { PageFacet } from '../page-facet.ts';
import { effectScale, monitored, trialWords } from '../shared/arms.ts';

function calendarOf(
  call: Call,
  plan: Plan,
  names: Names,
): Promise<Calendar | undefined> | undefined {
  const { median, accrual, followUp, dropout } = circumstancesOf(names);
  if (!median || !accrual || followUp === undefined) return undefined;
  return unlessRefused(call('calendar', plan, { median, accrual, followUp, dropout }));
}

const start = {
  question: { theta0: '1', theta1: '0.7', alpha: '2.5%', beta: '10%', ...monitored(3) },
  names: { ...trialWords, median: '12', accrual: '18', followUp: '12' },
};

export default {
  uses: [
    {
      topic: 'compare',
      records: 'Time to an event (log-rank)',
      rank: 4,
      start,
      examples: [
        { title: 'Survival trial', about: 'Does the treatment cut the hazard by 30%?', ...start },
      ],
    },
  ],
  asked: () => 'the hazard ratio is',
  // The calendar is that of θ₁, so all these averages are too.
  async prices({ answer, names, words }, own, call) {
    const { plan, asn1, alpha, beta } = answer.design;
    const calendar = await calendarOf(call, plan, names);
    if (!calendar) return [own];
    const { stopping } = await call('evaluate', plan, plan.theta1);
    const mean = (values: number[]): number =>
      values.reduce((sum, each, i) => sum + each * stopping[i], 0);
    const { model, theta0, theta1, theta2 } = plan;
    const request = { model, theta0, theta1, theta2, alpha, beta, method: 'fixed' as const };
    const once = own.fixed ? await unlessRefused(call('design', request)) : undefined;
    const fixed = once && (await calendarOf(call, once.plan, names));
    const measure = `on average ${whenTheta(theta1, plan, words)}`;
    const { times, entered, subjects } = calendar;
    return [
      {
        units: words.timeUnits,
        measure,
        average: mean(times),
        fixed: fixed?.times[0],
        longest: times.at(-1),
      },
      {
        units: 'patients',
        measure,
        average: mean(entered),
        fixed: fixed?.subjects,
        longest: subjects,
      },
      { ...own, average: asn1 },
    ];
  },
  async notes({ answer, names, words }, call) {
    const { plan } = answer.design;
    const calendar = await calendarOf(call, plan, names);
    if (!calendar) return [];
    const { subjects, a, b, times } = calendar;
    const shown = (times.length > 10 ? times.slice(-1) : times).map((time) =>
      formatNumber(time, 3),
    );
    return [
      `Enrol ${formatExact(subjects)} patients: ${formatExact(a)} in “${words.groupA}” and ${formatExact(b)} in “${words.groupB}”. ${capitalised(whenTheta(plan.theta1, plan, words))}, ${shown.length > 1 ? 'the looks are' : 'the last look is'} expected ${listOf(shown, 'and')} ${words.timeUnits} after the first entry.`,
    ];
  },
  scale: effectScale,
} satisfies PageFacet;
