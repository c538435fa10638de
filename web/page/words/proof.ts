/** What is proved of a plan, in plain words. */
import { listOf } from '../../formats/error.ts';
import { formatExact, formatLowerBound, formatNumber } from '../../formats/format.ts';
import { optionsOf, type Answer } from '../worker/solve.ts';
import { whenTheta } from '../../words/theta.ts';
import type { Words } from '../../words/words.ts';

/** A plan this close to its bound, as a share, meets it but for rounding. */
const met = 1e-9;
/** Smaller gaps than this are not told apart. */
const finest = 1e-5;

/** Whether the plan was made for one theta. For an SPRT or a fixed test it is only reported. */
export function isModified(answer: Answer): boolean {
  const { call } = answer;
  const method = call.kind === 'design' ? call.request.method : undefined;
  const optimises =
    call.kind !== 'fromThresholds' && !['sprt', 'fixed', 'spending'].includes(method ?? '');
  const { theta, earlyStop = 'both' } = optionsOf(answer);
  return optimises && (theta !== undefined || earlyStop === 'accept' || earlyStop === 'reject');
}

function conditions(answer: Answer): string {
  const { maxSamples, maxTime, minSamples, ...options } = optionsOf(answer);
  // Where no group size is asked for, the solver may have chosen one.
  const { n } = answer.design.plan;
  const { groupSize = n.length > 2 ? n[n.length - 2] - n[n.length - 3] : 1 } = options;
  const { looks, looksAt, timing, past, earlyStop = 'both' } = options;
  const risks = answer.flags.length ? 'the stated risks' : 'these risks';
  const schedule =
    looks || looksAt || timing
      ? ['these looks']
      : [
          maxSamples !== undefined && `a cap of ${formatExact(maxSamples)}`,
          maxTime !== undefined && `a time cap of ${formatExact(maxTime)}`,
          minSamples !== undefined && `a first look at ${formatExact(minSamples)}`,
          groupSize > 1 && `groups of ${formatExact(groupSize)}`,
        ];
  const stops =
    earlyStop !== 'both' &&
    (Array.isArray(earlyStop) ? 'these early stops' : 'only this early stop');
  const all = [risks, ...schedule, stops, past && 'the looks already made'];
  return listOf(
    all.filter((each) => typeof each === 'string'),
    'and',
  );
}

/** Rounded up, so that the claim is never stronger than the proof. */
function percentAbove(share: number): string {
  const unit = 10 ** (Math.floor(Math.log10(100 * share)) - 1);
  return `${formatNumber(Math.ceil((100 * share) / unit - met) * unit, 2)}%`;
}

/** The bound on plans like this one where there is one, and else the bound on all tests. */
export function bound(
  answer: Answer,
  words?: Pick<Words, 'form'>,
  subject: string = 'This plan',
): string {
  const { lowerBound, planBound, objective, theta, plan } = answer.design;
  const least = planBound ?? lowerBound;
  if (least === undefined) return '';
  const binding = plan.futility === 'non-binding' ? ', even with binding stops,' : '';
  const rival = `${conditions(answer)}, no ${planBound === undefined ? 'test' : 'table of limits'}${binding}`;
  const figure = formatLowerBound(least);
  const claim = !isModified(answer)
    ? `has a worst case under ${figure}`
    : optionsOf(answer).extra?.length
      ? `gets the weighted sum, here ${formatNumber(objective ?? 0)}, under ${figure}`
      : `averages under ${figure} ${whenTheta(theta, plan, words ?? { form: 'plain' })}`;
  const gap = (objective ?? NaN) / least - 1;
  if (answer.flags.length > 0 || !(gap > -met && gap < 1)) return `With ${rival} ${claim}.`;
  const best = planBound === undefined ? 'the best possible' : 'the best of its kind';
  if (gap <= met) return `${subject} is proved ${best}: with ${rival} does better.`;
  if (gap <= finest)
    return `${subject} is proved ${best}, to within 0.001%: with ${rival} ${claim}.`;
  return `${subject} is proved to be within ${percentAbove(gap)} of ${best}: with ${rival} ${claim}.`;
}
