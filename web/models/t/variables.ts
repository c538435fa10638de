/** Inspection by variables with σ unknown: the limits on t as the acceptance constant k. */

import { formatExact, formatNumber } from '../../formats/format.ts';
import { unlessRefused } from '../../page/worker/calls.ts';
import type { Call } from '../../page/worker/use-solver.ts';
import type { Plan } from '../../solver/types.ts';
import { counted, type Words } from '../../words/words.ts';
import { parametersOf } from '../index.ts';
import type { Context } from '../page-facet.ts';
import { normalCdf } from '../shared/normal.ts';

/** 1 for a lower specification limit, −1 for an upper one, and 0 if the question has neither. */
export function sideOf({ form }: Words): number {
  return form === 'below' ? 1 : form === 'above' ? -1 : 0;
}

export function formulaOfK({ model }: Plan, words: Words): string {
  const limit = formatExact(Number(parametersOf(model).origin)).replace(/^−.*/, '($&)');
  return sideOf(words) < 0 ? `(${limit} − mean) ÷ s` : `(mean − ${limit}) ÷ s`;
}

/** The same test with its limits on k = ±t ÷ √n. For an upper limit the sides change places. */
export function onK(plan: Plan, side: number): Plan {
  const [low, high] = [plan.low, plan.high].map((limits) =>
    limits.map((t, look) => (t === null ? null : (side * t) / Math.sqrt(plan.n[look]))),
  );
  if (side > 0) return { ...plan, low, high };
  return { ...plan, theta0: -plan.theta0, theta1: -plan.theta1, low: high, high: low };
}

/** What counting the items beyond the limit would cost, at the same risks. */
export async function savingOverCounting(
  { answer, words }: Context,
  call: Call,
): Promise<string[]> {
  const { plan, alpha, beta, worstAsn } = answer.design;
  const [theta0, theta1] = [plan.theta0, plan.theta1].map((theta) =>
    normalCdf(-sideOf(words) * theta),
  );
  const request = { model: { family: 'bernoulli' as const }, theta0, theta1, alpha, beta };
  const fixed = await unlessRefused(call('design', { ...request, method: 'fixed' }));
  const counting = fixed && (await unlessRefused(call('design', request)));
  if (!fixed || !counting) return [];
  return [
    `Counting defectives at the same risks takes ${counted(fixed.plan.n[0], words)} in one sample, or ${formatNumber(counting.worstAsn, 3)} on average at worst item by item. This plan takes ${formatNumber(worstAsn, 3)}, but needs the measurements to be normal.`,
  ];
}
