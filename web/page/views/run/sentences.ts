/** What the Run view and its report say about the plan and the verdict. */
import { formatExact, formatPercent, formatRisk } from '../../../formats/format.ts';
import { brokenPromises } from '../../../report/pinned.ts';
import { toCall } from '../../../formats/request.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { formatLimit, formatTotal } from '../../../formats/table.ts';
import type { Design, Plan, Verdict } from '../../../solver/index.ts';
import { firstFrom } from '../../model/outline.ts';
import { families } from '../../model/families.ts';
import { counted, type Words } from '../../words/words.ts';

export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** "Counts (Poisson): mean count 0.5 against 0.7". */
export function describeQuestion({ model, theta0, theta1 }: Plan): string {
  const { label, theta, constant } = families[model.family];
  const value = Object.values(model).find((each) => typeof each === 'number');
  const known = constant && value ? `, ${constant.symbol} = ${formatExact(value)}` : '';
  return `${label}${known}: ${theta.toLowerCase()} θ\u00a0=\u00a0${formatExact(theta0)} against ${formatExact(theta1)}`;
}

/** The ways in which the run's plan fails what its question states. */
export function planFlags({ question }: Run, design: Design): string[] {
  const stated = toCall(question);
  return stated.ok ? brokenPromises(stated.call, design) : [];
}

export function describeRisks({ question }: Run, design: Design, words: Words): string {
  const stated = toCall(question);
  const limits = stated.ok && stated.call.kind === 'design' ? stated.call.request : undefined;
  const [theta0, theta1] = [design.plan.theta0, design.plan.theta1].map(formatExact);
  const undecided =
    Math.max(design.undecided0, design.undecided1) > 1e-12
      ? ` It ends with no decision in ${formatPercent(design.undecided0)} and ${formatPercent(design.undecided1)} of runs.`
      : '';
  return `Its risks are α = ${formatRisk(design.alpha, limits?.alpha)} of “${words.reject}” when θ is ${theta0}, and β = ${formatRisk(design.beta, limits?.beta)} of “${words.accept}” when θ is ${theta1}.${undecided}`;
}

export function headline({ status, n }: Verdict, words: Words): string {
  if (status === 'continue') return n === 0 ? 'Ready to start' : 'Go on';
  return status === 'undecided' ? 'Stop: no decision' : `Stop: ${words[status]}`;
}

export function describePosition({ n, sum }: Verdict, words: Words): string {
  if (n === 0) return `Enter the first ${words.unit}.`;
  return `After ${counted(n, words)} the total is ${formatTotal(sum)}.`;
}

/** Why the run has ended, or that it has not. */
export function describeReason(plan: Plan, { status, n, sum }: Verdict, words: Words): string {
  if (status === 'continue') {
    return 'The run is not over, so there is no decision and no valid estimate yet.';
  }
  if (status === 'undecided') {
    return 'That was the plan’s last look, and the total reached neither limit.';
  }
  const look = firstFrom(plan.n, n);
  const [ruledOut, kept] = (
    status === 'reject' ? [plan.theta0, plan.theta1] : [plan.theta1, plan.theta0]
  ).map(formatExact);
  const meaning = `The data rule out θ = ${ruledOut} in favour of ${kept}: ${words[status]}.`;
  const high = sum >= (plan.high[look] ?? Infinity);
  const limit = (high ? plan.high : plan.low)[look] ?? null;
  if (limit === null) return meaning;
  // A rounded limit could seem to lie on the other side of the total.
  const rounded = formatLimit(limit, plan);
  const looksRight = Math.sign(sum - Number(rounded.replace('−', '-'))) === Math.sign(sum - limit);
  const crossed = `That is at or ${high ? 'above the upper' : 'below the lower'} limit of ${looksRight ? rounded : formatTotal(limit)}.`;
  const cut = plan.cut?.[look];
  const exception =
    cut !== undefined && high === sum <= cut
      ? ` At this look the side does not settle the decision: it turns on whether the total is at most ${formatLimit(cut, plan)}.`
      : '';
  return `${crossed}${exception} ${meaning}`;
}

export function describeUnused(unused: number, words: Words): string {
  const one = unused === 1;
  return `${counted(unused, words)} came after the stop. ${one ? 'It is' : 'They are'} kept but unused, whichever way ${one ? 'it points' : 'they point'}: the risks and the estimates hold only if the run ends at its first stop.`;
}
