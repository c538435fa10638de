/** A plan that comes with no quality levels has them found from its operating characteristic. */

import { batch, computed, effect, type ReadonlySignal } from '@preact/signals';
import type { Question } from '../../formats/question.ts';
import { toCall, withoutIdleOptions } from '../../formats/request.ts';
import { typedModel } from '../../formats/typed-theta.ts';
import { coreOf } from '../../models/index.ts';
import { provisionalLevels, qualityLevels } from '../../report/improvement.ts';
import { thetaText } from '../model/edits.ts';
import { caller, viewWorker } from '../worker/use-solver.ts';
import { intent, question, setFields } from './inputs.ts';

/** Whether θ₀ and θ₁ follow the visitor's plan, as they do while none is given. */
export const takesLevels: ReadonlySignal<boolean> = computed(() => {
  const { method, theta0, theta1 } = question.value;
  return method === 'improve' && (intent.value.levels ?? theta0 + theta1 === '');
});

/** What the levels depend on: the visitor's table, under hypotheses that let it be read. */
const asked = computed(() => {
  const model = takesLevels.value && typedModel(question.value);
  const [theta0, theta1] = (model && provisionalLevels(model)?.map(String)) || [];
  return theta0 ? JSON.stringify({ ...question.value, theta0, theta1, method: 'own' }) : '';
});

async function setLevels(own: Question, signal: AbortSignal): Promise<void> {
  const read = toCall(withoutIdleOptions(own));
  if (!read.ok || read.call.kind !== 'assess') return;
  const [call, plan] = [caller(viewWorker, signal), read.call.request];
  const levels = await qualityLevels(
    plan,
    async (...args) => (await call('curves', ...args)).accept,
  );
  const [form] = Object.keys(coreOf(plan.model).theta.forms);
  const [theta0, theta1] = levels.map((level) => thetaText(level, form, own));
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
