/** What the Run view and its report say about the plan and the verdict. */
import { listOf } from '../../../formats/error.ts';
import { isTimed, parameterOf } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatPercent, formatRisk } from '../../../formats/format.ts';
import { toCall } from '../../../formats/request.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { decisionsBySide, formatLimit, formatTotal } from '../../../formats/table.ts';
import { chosenValue } from '../../../report/outcome.ts';
import { brokenPromises } from '../../../report/pinned.ts';
import type { Design, Judgement, Misfit, Plan, Position } from '../../../solver/index.ts';
import { families } from '../../model/families.ts';
import { firstFrom } from '../../model/outline.ts';
import { formatTheta, whenTheta } from '../../words/theta.ts';
import { counted, decisionName, timed, type Words } from '../../words/words.ts';

export const BINDING =
  'Every stop is binding: the risks hold only if you stop when the plan says so.';

export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

export function capitalised(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

function alternatives({ theta1, theta2 }: Plan): number[] {
  return theta2 === undefined ? [theta1] : [theta1, theta2].sort((a, b) => a - b);
}

function listValues(thetas: number[], plan: Plan, words: Words, by: 'and' | 'or'): string {
  return listOf(
    thetas.map((theta) => formatTheta(theta, plan, words)),
    by,
  );
}

/** "Mean count θ: 2 against 4. Dispersion 1.5." */
export function describeQuestion({ plan, question }: Run, words: Words): string {
  const { theta, constant } = families[plan.model.family];
  const value = constant && question[constant.field].trim() ? parameterOf(plan.model) : undefined;
  const known = value === undefined ? '' : ` ${constant?.label} ${formatExact(value)}.`;
  const others = listValues(alternatives(plan), plan, words, 'or');
  return `${theta} θ: ${formatTheta(plan.theta0, plan, words)} against ${others}.${known}`;
}

/** The ways in which the run's plan fails what its question states. */
export function planFlags({ question, moves }: Run, design: Design): string[] {
  const stated = toCall(question);
  return stated.ok ? brokenPromises(stated.call, design, Boolean(moves?.length)) : [];
}

export function describeRisks({ question }: Run, design: Design, words: Words): string {
  const { plan } = design;
  const stated = toCall(question);
  const limits = stated.ok && stated.call.kind === 'design' ? stated.call.request : undefined;
  const when = (theta: number): string => whenTheta(theta, plan, words);
  const [alpha, beta] = [
    formatRisk(design.alpha, limits?.alpha),
    formatRisk(design.beta, limits?.beta),
  ];
  const risks =
    plan.theta2 === undefined
      ? `α = ${alpha} of “${words.reject}” ${when(plan.theta0)}, and β = ${beta} of “${words.accept}” ${when(plan.theta1)}`
      : `α = ${alpha} of missing “${words.accept}” ${when(plan.theta0)}, β = ${beta} of missing “${words.reject}” ${when(plan.theta1)}, and ${formatRisk(design.beta2 ?? 0, limits?.beta)} of missing “${words.reject2}” ${when(plan.theta2)}`;
  const undecided =
    Math.max(design.undecided0, design.undecided1) > 1e-12
      ? ` It ends with no decision in ${formatPercent(design.undecided0)} and ${formatPercent(design.undecided1)} of runs.`
      : '';
  return `Its risks are ${risks}.${undecided}`;
}

export function headline(verdict: Judgement, plan: Plan, words: Words): string {
  if (verdict.beyond) return 'No verdict';
  if (verdict.status !== 'continue') return `Stop: ${decisionName(verdict, plan, words)}`;
  return verdict.used === 0 ? 'Ready to start' : 'Go on';
}

export function describePosition({ n, sum }: Position, plan: Plan, words: Words): string {
  const total = formatTotal(sum);
  if (isTimed(plan.model)) {
    return `After ${timed(formatNumber(sum, 6), words)} on test the count is ${counted(n, words)}.`;
  }
  return n === 0
    ? `Enter the first ${words.unit}.`
    : `After ${counted(n, words)} the total is ${total}.`;
}

/** A rounded limit could seem to lie on the other side of the total. */
function limitBeside(limit: number, sum: number, plan: Plan): string {
  const rounded = formatLimit(limit, plan);
  const looksRight = Math.sign(sum - Number(rounded.replace('−', '-'))) === Math.sign(sum - limit);
  return looksRight ? rounded : formatTotal(limit);
}

/** The limit that the run met, if it stopped at one of the plan's own. */
function describeCrossing(plan: Plan, { status, n, sum }: Judgement, words: Words): string {
  if (isTimed(plan.model) && decisionsBySide(plan).high === status) {
    return 'That is the time which the plan asks for with this count.';
  }
  const look = firstFrom(plan.n, n);
  if (plan.n[look] !== n) return '';
  const [from, to] = [plan.innerLow?.[look], plan.innerHigh?.[look]];
  if (status === 'accept' && from != null && to != null) {
    return `That is within the inner limits of ${limitBeside(from, sum, plan)} and ${limitBeside(to, sum, plan)}.`;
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
  return `That is at or ${high ? 'above the upper' : 'below the lower'} limit of ${shown}.${exception}`;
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
    return 'That was the plan’s last look, and the total reached neither limit.';
  }
  const ruledOut = status === 'accept' ? alternatives(plan) : [plan.theta0];
  const kept = formatTheta(chosenValue(plan, status, side), plan, words);
  const meaning = `The data rule out ${listValues(ruledOut, plan, words, 'and')} in favour of ${kept}: ${decisionName(verdict, plan, words)}.`;
  return `${describeCrossing(plan, verdict, words)} ${meaning}`.trim();
}

/** What came after the stop, and what is made of it. */
export function describeLate(late: number, overrun: boolean, words: Words): string {
  const came = `${counted(late, words)} came after the stop.`;
  const one = late === 1;
  return overrun
    ? `${came} The estimates take in this over-run, and are also given without it. The decision stands.`
    : `${came} ${one ? 'It is' : 'They are'} kept but unused, whichever way ${one ? 'it points' : 'they point'}: the risks and the estimates hold only if the run ends at its first stop.`;
}

export function describeSkipped({ skipped, beyond }: Judgement): string {
  const looks = skipped === 1 ? '1 look' : `${formatExact(skipped)} looks`;
  const fact = `${looks} fell inside a batch, and ${skipped === 1 ? 'was' : 'were'} not judged.`;
  return beyond
    ? `${fact} A batch that ends beyond the last look gets no verdict.`
    : `${fact} The plan might have stopped there, so the verdict, the risks and the estimates are approximate.`;
}

export function describeMisfit({ reason, ratio }: Misfit): string {
  const times = `${formatNumber(ratio, 2)} times what the model allows`;
  return {
    clumped: `The counts are far more clumped than the plan assumes: their variance is ${times}. The real risks may be much larger than stated. Design a plan for clumped counts, with a dispersion that fits.`,
    'spread-high': `The data are far more spread out than the plan assumes: their variance is ${times}. The real risks may be much larger than stated. Check the entries, and the spread given in the question.`,
    'spread-low': `The data are far less spread out than the plan assumes: their variance is ${times}. The stated risks may not be the real ones. Check the entries, and the spread given in the question.`,
  }[reason];
}
