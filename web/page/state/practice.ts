/** What the answer comes to in the visitor's own units and circumstances. */

import { computed, effect, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import { formatNumber } from '../../formats/format.ts';
import { coreOf } from '../../models/index.ts';
import type { Context, Price } from '../../models/page-facet.ts';
import type { Design } from '../../solver/types.ts';
import { whenTheta } from '../../words/theta.ts';
import { costUnits } from '../../words/words.ts';
import { looksOnce } from '../model/aim.ts';
import { isModified } from '../words/proof.ts';
import { isFixedDuration } from '../words/sentences.ts';
import { caller, viewWorker } from '../worker/use-solver.ts';
import { answerNames, answerOrDraft, answerWords } from './answer.ts';
import { pageOf } from './uses.ts';

interface Practice {
  design: Design;
  /** The one that the visitor pays in comes first. */
  prices: Price[];
  notes: string[];
}

export const context: ReadonlySignal<Context | undefined> = computed(() => {
  const answer = answerOrDraft.value;
  return answer && { answer, words: answerWords.value, names: answerNames.value };
});

/** It stays until that of the next answer is known. */
export const practice: Signal<Practice | undefined> = signal<Practice | undefined>(undefined);

/** The cost in the plan's own unit. */
function ownPrice({ answer, words }: Context): Price {
  const { plan, asn, worstAsn, theta, maxTime, maxSamples } = answer.design;
  const units = costUnits(plan.model, words);
  const longest = (coreOf(plan.model).cost.atLooks ? maxSamples : maxTime) ?? undefined;
  if (longest && (looksOnce(plan) || isFixedDuration(answer))) {
    return { units, average: longest, measure: 'in one fixed test' };
  }
  const shared = { units, fixed: answer.fixedSize, longest };
  const { original } = answer;
  if (original) {
    const measure = `on average ${whenTheta(plan.theta0, plan, words)}`;
    return {
      ...shared,
      average: answer.design.asn0,
      measure,
      fixed: original.asn0,
      rival: 'your plan',
    };
  }
  return isModified(answer)
    ? { ...shared, average: asn, measure: `on average ${whenTheta(theta, plan, words)}` }
    : { ...shared, average: worstAsn, measure: 'on average, at worst' };
}

/** One of a price's figures. */
export function amountOf({ atLeast }: Price, amount: number): string {
  return formatNumber(amount, 3) + (atLeast ? '+' : '');
}

async function work(shown: Context, signal: AbortSignal): Promise<void> {
  const { design } = shown.answer;
  const [facet, call] = [pageOf(design.plan.model), caller(viewWorker, signal)];
  const own = ownPrice(shown);
  const prices = await Promise.resolve(facet.prices?.(shown, own, call) ?? [own]).catch(() => [
    own,
  ]);
  if (signal.aborted) return;
  const sameModel = practice.peek()?.design.plan.model.family === design.plan.model.family;
  practice.value = { design, prices, notes: (sameModel && practice.peek()?.notes) || [] };
  const notes = await Promise.resolve(facet.notes?.(shown, call) ?? []).catch(() => []);
  if (!signal.aborted) practice.value = { design, prices, notes };
}

export function followAnswer(): void {
  effect(() => {
    const controller = new AbortController();
    if (context.value) void work(context.value, controller.signal);
    return (): void => controller.abort();
  });
}
