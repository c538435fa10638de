/** Moving a look: which can move, and the request that designs the coming limits again. */
import { lookAfter, passesLook, sizeOf, untilNextLook } from '../../../../formats/entries.ts';
import { isTimed, populationOf } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { toCall } from '../../../../formats/request.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Design, DesignRequest, Looks, Plan } from '../../../../solver/index.ts';
import { earlyStopsIn } from '../../../model/aim.ts';
import { endOfPath, pathOf } from '../path.ts';

type Going = Pick<Run, 'plan' | 'entries'>;

/** A look, by its index in the plan, and its new size. `end` is a new size for the last look. */
export interface Change {
  look: number;
  to: number;
  end?: number;
}

export function looksInGroups({ n }: Plan): boolean {
  return n.length === 1 || n.some((size, look) => look > 0 && size - n[look - 1] > 1);
}

/** The number of observations before the last entry, if that is a batch which passes a look. */
export function startOfSkip({ plan, entries }: Going): number | undefined {
  const last = entries.at(-1);
  if (last === undefined) return undefined;
  const before = endOfPath(pathOf(entries)).n - sizeOf(last);
  return passesLook(plan, before, last) ? before : undefined;
}

/**
 * The indices of the looks still to come, and of those that the last batch overshot. If the run
 * went on past a stop at `stoppedAt`, that look may really have come later.
 */
export function movableLooks(run: Going, stoppedAt?: number): number[] {
  const { plan, entries } = run;
  if (plan.open || isTimed(plan.model) || !looksInGroups(plan)) return [];
  const { n } = endOfPath(pathOf(entries));
  const atLook = n > 0 && untilNextLook(plan, n - 1) === 1;
  const overrun = stoppedAt !== undefined && stoppedAt < n;
  const first = lookAfter(plan, overrun ? stoppedAt - 1 : atLook ? n : (startOfSkip(run) ?? n));
  return plan.n.map((_, look) => look).slice(first);
}

/** How many of the plan's looks stay as they are. */
function pastCount({ plan, entries }: Going, look: number): number {
  return Math.min(look, lookAfter(plan, endOfPath(pathOf(entries)).n));
}

/** Why the look cannot go there, if it cannot. */
export function moveProblem(run: Going, { look, to }: Change): string | undefined {
  const { plan, entries } = run;
  const made = plan.n[pastCount(run, look) - 1] ?? 0;
  const least = Math.max(made + 1, endOfPath(pathOf(entries)).n);
  const most = populationOf(plan.model) ?? Infinity;
  if (!Number.isInteger(to) || to < least || to > most) {
    const upTo = most === Infinity ? 'up' : `to ${formatExact(most)}`;
    return `Enter a whole number from ${formatExact(least)} ${upTo}, not ${formatExact(to)}.`;
  }
  return to === plan.n[look] ? 'The look is already there.' : undefined;
}

function firstLooks({ n, low, high, cut, innerLow, innerHigh }: Plan, count: number): Looks {
  const columns = Object.entries({ n, low, high, cut, innerLow, innerHigh });
  const first = columns.flatMap(([name, column]) =>
    column ? [[name, column.slice(0, count)]] : [],
  );
  return Object.fromEntries(first) as Looks;
}

/** The question's risks and aim. Where it states no risks, those of the plan in force. */
function aimOf(
  { question, plan }: Run,
  design: Design,
): Omit<DesignRequest, 'model' | 'theta0' | 'theta1'> {
  const risks = { alpha: design.alpha, beta: Math.max(design.beta, design.beta2 ?? 0) };
  const stated = toCall(question);
  if (!stated.ok || stated.call.kind === 'assess')
    return { ...risks, earlyStop: earlyStopsIn(plan) };
  const { theta, extra, earlyStop } = stated.call.request;
  const { alpha, beta } = stated.call.kind === 'design' ? stated.call.request : risks;
  return { alpha, beta, theta, extra, earlyStop };
}

/** Keeps the looks already made. Any coming look that the moved one passes or meets is dropped. */
export function moveRequest(run: Run, design: Design, { look, to, end }: Change): DesignRequest {
  const { model, theta0, theta1, theta2, n } = run.plan;
  const made = pastCount(run, look);
  const coming = n.slice(made);
  const looksAt = [
    ...n.slice(0, made),
    ...coming.filter((size) => size < Math.min(n[look], to)),
    to,
    ...coming.filter((size) => size > Math.max(n[look], to)),
  ];
  if (end !== undefined) looksAt[looksAt.length - 1] = end;
  return {
    ...{ model, theta0, theta1, theta2, looksAt },
    ...aimOf(run, design),
    past: made > 0 ? firstLooks(run.plan, made) : undefined,
  };
}
