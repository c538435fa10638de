/** A run that is ended where its data end, and not where its plan does. */
import { formatExact, formatPercent } from '../formats/format.ts';
import type { Question } from '../formats/question.ts';
import { earlyStopOf, toCall } from '../formats/request.ts';
import type { Finish, Solver } from '../solver/index.ts';

export const FINISH_CAVEAT = 'α holds only if the results played no part in ending the run.';

/** The question's α is spent if it states one, and otherwise the plan's own. */
export function finishOptions(question: Question): Parameters<Solver['finish']>[2] {
  const stated = toCall(question);
  const alpha = stated.ok && stated.call.kind === 'design' ? stated.call.request.alpha : undefined;
  return { alpha, earlyStop: earlyStopOf(question) };
}

/** The chance that the run, as it was carried out, detects the alternative that is hardest to. */
export function powerOf({ ended }: Finish): number {
  return ended ? 1 - Math.max(ended.beta, ended.beta2 ?? 0) : 0;
}

/** Nothing unless the last look was moved. */
export function describeFinish(finish: Finish): string {
  if (!finish.moved) return '';
  const { ended } = finish;
  const end = ended?.maxTime ?? finish.n;
  const where = ended ? `, at ${formatExact(Number(end.toPrecision(10)))}` : '';
  const risks = ended
    ? `The run as carried out has α = ${formatPercent(ended.alpha)}, and the power that remains is ${formatPercent(powerOf(finish))}.`
    : 'So early, no result could have rejected: the power that remains is 0%.';
  return `The last look was moved to where the data end${where}. ${risks} ${FINISH_CAVEAT}`;
}
