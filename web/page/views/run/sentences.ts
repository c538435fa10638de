/** What the Run view and its report say about the verdict. */
import { listOf } from '../../../formats/error.ts';
import { isTimed, countsByGroup } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { describeMoments, sampleWarnings } from '../../../formats/samples.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { decisionsBySide, formatLimit, formatTotal } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import { chosenValue } from '../../../report/outcome.ts';
import type { Judgement, Misfit, Plan, Position } from '../../../solver/index.ts';
import { firstFrom } from '../../model/outline.ts';
import { formatTheta } from '../../../words/theta.ts';
import { costed, counted, decisionName, timed, type Words } from '../../../words/words.ts';
import { alternatives } from './about-plan.ts';
import { looksInGroups } from './looks/move.ts';
import { endOfPath, isYesNo, pathOf } from './path.ts';

export function bindingOf({ futility }: Plan): string {
  return futility === 'non-binding'
    ? 'A stop to reject is binding. A stop to accept may be overruled, and α still holds.'
    : 'Every stop is binding: the risks hold only if you stop when the plan says so.';
}

export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

export function capitalised(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

export function headline(verdict: Judgement, plan: Plan, words: Words): string {
  if (verdict.beyond) return 'No verdict';
  if (verdict.status !== 'continue') return `Stop: ${decisionName(verdict, plan, words)}`;
  return verdict.used === 0 ? 'Ready to start' : 'Go on';
}

export function describePosition({ n, sum }: Position, { model }: Plan, words: Words): string {
  if (isTimed(model)) {
    return `After ${timed(formatNumber(sum, 6), words)} on test the count is ${counted(n, words)}.`;
  }
  if (n === 0) return `Enter the first ${words.unit}.`;
  const { statistic } = coreOf(model);
  const after = `After ${costed(n, model, words)} the`;
  if (n < (statistic.from ?? 0)) return `${after} ${statistic.noun} has no value yet.`;
  if (!statistic.sum) return `${after} ${statistic.noun} is ${formatNumber(sum, 4)}.`;
  if (countsByGroup(model)) {
    return `${after} count is ${formatExact(n - sum)} in “${words.groupA}” and ${formatExact(sum)} in “${words.groupB}”.`;
  }
  return isYesNo(model)
    ? `${after} count of “${words.yes}” is ${formatExact(sum)}.`
    : `${after} total is ${formatTotal(sum)}.`;
}

/** A rounded limit could seem to lie on the other side of the total. */
function limitBeside(limit: number, sum: number, plan: Plan): string {
  const rounded = formatLimit(limit, plan, 'low');
  const looksRight = Math.sign(sum - Number(rounded.replace('−', '-'))) === Math.sign(sum - limit);
  return looksRight ? rounded : formatTotal(limit);
}

/** The limit that the run met, if it stopped at one of the plan's own. */
function describeCrossing(plan: Plan, { status, n, sum }: Judgement, words: Words): string {
  if (isTimed(plan.model) && decisionsBySide(plan).high === status) {
    return 'That is as long as the plan asks for with this count.';
  }
  const look = firstFrom(plan.n, n);
  if (plan.n[look] !== n) return '';
  const [from, to] = [plan.innerLow?.[look], plan.innerHigh?.[look]];
  const that = countsByGroup(plan.model) ? `The count in “${words.groupB}”` : 'That';
  if (status === 'accept' && from != null && to != null) {
    return `${that} is within the inner limits of ${limitBeside(from, sum, plan)} and ${limitBeside(to, sum, plan)}.`;
  }
  const high = !isTimed(plan.model) && sum >= (plan.high[look] ?? Infinity);
  const limit = (high ? plan.high : plan.low)[look] ?? null;
  if (limit === null || (!high && sum > limit)) return '';
  const shown = limitBeside(limit, sum, plan);
  if (isTimed(plan.model)) return `The last came by the limit of ${timed(shown, words)}.`;
  const cut = plan.cut?.[look];
  const exception =
    cut !== undefined && high === sum <= cut
      ? ` At this look the side does not settle the decision: it turns on whether the total is at most ${formatLimit(cut, plan)}.`
      : '';
  return `${that} is at or ${high ? 'above the upper' : 'below the lower'} limit of ${shown}.${exception}`;
}

/** Why the run has ended, or that it has not. */
export function describeReason(plan: Plan, verdict: Judgement, words: Words): string {
  const { status, side, beyond } = verdict;
  if (status === 'continue') {
    return 'The run is not over, so there is no decision and no valid estimate yet.';
  }
  if (beyond) {
    return `That is beyond the plan’s last look, at ${formatExact(plan.n[plan.n.length - 1])}, where the total is not known.`;
  }
  if (status === 'undecided') {
    return coreOf(plan.model).statistic.sum
      ? 'That was the plan’s last look, and the total reached neither limit.'
      : 'The data end here with no decision. If all are equal, there is no t.';
  }
  const value = (theta: number): string => {
    const text = formatTheta(theta, plan, words);
    // Without its quotation marks, "rule out no change" says the opposite.
    return /\d/.test(text) ? text : `“${text}”`;
  };
  const ruledOut = (status === 'accept' ? alternatives(plan) : [plan.theta0]).map(value);
  const meaning = `At the plan’s risks, the data rule out ${listOf(ruledOut, 'and')} in favour of ${value(chosenValue(plan, status, side))}: ${decisionName(verdict, plan, words)}.`;
  return `${describeCrossing(plan, verdict, words)} ${meaning}`.trim();
}

/** What came after the stop, and what is made of it; '' if nothing did. */
export function describeLate(run: Run, verdict: Judgement, words: Words): string {
  if (verdict.status === 'continue' || run.entries.length === 0) return '';
  const end = endOfPath(pathOf(run.entries));
  const why = 'the risks and the estimates hold only if the run ends at its first stop';
  if (isTimed(run.plan.model)) {
    const [stop, last] = [verdict, end].map(
      ({ n, sum }) => `${timed(formatNumber(sum, 6), words)}, with ${counted(n, words)}`,
    );
    return stop === last
      ? ''
      : `The test ended at ${stop}. The entries go on to ${last}. That later part is kept but unused: ${why}.`;
  }
  const late = end.n - verdict.n;
  if (late === 0) return '';
  const came = `${counted(late, words)} came after the stop.`;
  return run.overrun
    ? `${came} The estimates take in this over-run, and are also given without it. The decision stands.`
    : `${came} ${late === 1 ? 'It is' : 'They are'} kept but unused: ${why}.`;
}

export function describeSkipped({ skipped, beyond }: Judgement, plan: Plan): string {
  const [looks, were] = skipped === 1 ? ['1', 'was'] : [formatExact(skipped), 'were'];
  const fact = `${looks} of the plan’s looks fell inside a batch, and ${were} not judged.`;
  if (beyond) {
    const slip = countsByGroup(plan.model) ? ' Count only the events, and not every subject.' : '';
    return `${fact} A batch that ends beyond the last look gets no verdict. To get one, enter the data as they stood at n = ${formatExact(plan.n[plan.n.length - 1])}, or say that no more data will come.${slip}`;
  }
  const advice = looksInGroups(plan)
    ? ''
    : ' If you see the totals only now and then, plan the next run in groups, under “When can you look?”.';
  return `${fact} The plan might have stopped there, so the verdict, the risks and the estimates are approximate.${isTimed(plan.model) ? '' : advice}`;
}

export function describeMisfit({ reason, ratio }: Misfit): string {
  const times = `${formatNumber(ratio, 2)} times what the model allows`;
  return {
    clumped: `The counts are far more clumped than the plan assumes: their variance is ${times}. The real risks may be much larger than stated. Design a plan for clumped counts, with a dispersion that fits.`,
    'spread-high': `The data are far more spread out than the plan assumes: their variance is ${times}. The real risks may be much larger than stated. Check the entries, and the spread given in the question.`,
    'spread-low': `The data are far less spread out than the plan assumes: their variance is ${times}. The stated risks may not be the real ones. Check the entries, and the spread given in the question.`,
  }[reason];
}

/** The plain means and standard deviations of the data used, where the statistic is t. */
export function describeSample({ plan, entries }: Run, { used }: Judgement, words: Words): string {
  if (coreOf(plan.model).statistic.sum || used === 0 || entries.length === 0) return '';
  return `The data have ${describeMoments(entries.slice(0, used), [words.groupA, words.groupB])}.`;
}

export function sampleNotes({ plan, entries }: Run, words: Words): string[] {
  const warnings = coreOf(plan.model).statistic.sum
    ? []
    : sampleWarnings(entries, [words.groupA, words.groupB]);
  return warnings.map(({ message }) => message);
}
