import { batch } from '@preact/signals';
import type { Scenario } from '../../formats/question.ts';
import { answer, stale } from './answer.ts';
import { atDoor, intent, meaning, names, notices, pin, question } from './inputs.ts';
import { seed, truth, view, type Intent } from './inputs.ts';
import { samePlan } from '../worker/solve.ts';

/** Everything on the page, with the plan pinned once it is known. */
export function currentScenario(): Scenario {
  return {
    question: question.value,
    names: names.value,
    view: view.value,
    seed: seed.value,
    truth: truth.value,
    plan: pin.value ?? (stale.value ? undefined : answer.value?.design.plan),
  };
}

/** Replaces everything on the page, and shows what was amiss in the link or file. */
export function loadScenario(
  scenario: Scenario,
  problems: (string | { message: string })[] = [],
  intended: Intent = {},
): void {
  const [before, shown] = [meaning.peek(), currentScenario().plan];
  batch(() => {
    atDoor.value = false;
    intent.value = intended;
    question.value = scenario.question;
    names.value = scenario.names;
    view.value = scenario.view;
    seed.value = scenario.seed;
    truth.value = scenario.truth;
    notices.value = problems.map((each) => (typeof each === 'string' ? each : each.message));
    // Going back to another view of the same plan need not solve it again.
    const { plan } = scenario;
    if (!(meaning.peek() === before && plan && shown && samePlan(plan, shown))) pin.value = plan;
  });
}
