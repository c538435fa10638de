/** A plan that comes with no quality levels has them found from its operating characteristic. */

import { batch, computed, effect, type ReadonlySignal } from '@preact/signals';
import type { Question } from '../../formats/question.ts';
import { toCall, withoutIdleOptions } from '../../formats/request.ts';
import type { Plan } from '../../solver/types.ts';
import { thetaText } from '../model/edits.ts';
import { caller, viewWorker, type Call } from '../worker/use-solver.ts';
import { intent, question, setFields } from './inputs.ts';

/** The chances of acceptance at which inspectors quote a plan's two levels. */
const chances = [0.95, 0.1];

/** Whether θ₀ and θ₁ follow the visitor's plan, as they do while none is given. */
export const takesLevels: ReadonlySignal<boolean> = computed(() => {
  const { method, theta0, theta1 } = question.value;
  return method === 'improve' && (intent.value.levels ?? theta0 + theta1 === '');
});

/** What the levels depend on. Any two rates in rising order let the table be read. */
const asked = computed(() => {
  if (!takesLevels.value) return '';
  return JSON.stringify({ ...question.value, theta0: '0.25', theta1: '0.75', method: 'own' });
});

/** The rate at which the plan accepts with this chance, by bisection. */
async function levelAt(call: Call, plan: Plan, chance: number): Promise<number> {
  let [low, high] = [0, 1];
  for (let round = 0; round < 5; round++) {
    const rates = Array.from({ length: 31 }, (_, i) => low + ((high - low) * (i + 1)) / 32);
    const { accept } = await call('curves', plan, rates);
    const last = accept.findLastIndex((each) => each >= chance);
    [low, high] = [rates[last] ?? low, rates[last + 1] ?? high];
  }
  return low;
}

async function setLevels(own: Question, signal: AbortSignal): Promise<void> {
  const read = toCall(withoutIdleOptions(own));
  if (!read.ok || read.call.kind !== 'assess') return;
  const [call, plan] = [caller(viewWorker, signal), read.call.request];
  const levels = await Promise.all(chances.map((chance) => levelAt(call, plan, chance)));
  const [theta0, theta1] = levels.map((level) => thetaText(level, 'percent', own, 3));
  if (signal.aborted) return;
  batch(() => {
    intent.value = { ...intent.peek(), levels: true };
    setFields({ theta0, theta1 });
  });
}

export function followOwnPlan(): void {
  effect(() => {
    const controller = new AbortController();
    // A table that the solver refuses is reported with the answer.
    if (asked.value)
      setLevels(JSON.parse(asked.value) as Question, controller.signal).catch(() => undefined);
    return (): void => controller.abort();
  });
}
