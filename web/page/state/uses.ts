/** The uses that the models offer, and the question that the visitor last had in each. */
import { computed, effect, type ReadonlySignal } from '@preact/signals';
import type { Scenario } from '../../formats/question.ts';
import { scenarioWith } from '../../formats/scenario.ts';
import { facet } from '../../models/facet.ts';
import { cores, type Family } from '../../models/index.ts';
import type { Example, PageFacet, Start, Topic, Use } from '../../models/page-facet.ts';
import { atDoor, intent, names, pin, question, view, type Intent } from './inputs.ts';
import { loadScenario } from './scenario.ts';

export const pageOf: (model: { family: string }) => PageFacet = facet<PageFacet>(
  import.meta.glob('../../models/*/page.{ts,tsx}', { eager: true }),
  { uses: [] },
);

/** Each question of the front door, and who asks it. */
export const topics: Record<Topic, [question: string, who: string]> = {
  rate: ['Is this rate too high?', 'Defects, pests, responses, flaky tests'],
  compare: ['Does B beat A?', 'A/B tests, trials, engine matches'],
  mean: ['Is the mean off?', 'Weights, scores, before and after'],
  life: ['Will it last?', 'Life tests and MTBF'],
  lot: ['Shall I accept this lot?', 'Inspection by attributes or variables'],
  improve: ['Can I improve the plan that I have?', 'The same protection, with less sampling'],
};

export interface ListedUse extends Use {
  id: string;
  family: Family;
}

export const uses: ListedUse[] = cores
  .flatMap(({ family }) =>
    pageOf({ family }).uses.map((use, i) => ({ ...use, family, id: `${family}/${i}` })),
  )
  .sort((a, b) => a.rank - b.rank);

export function usesIn(topic: Topic): ListedUse[] {
  return uses.filter((use) => use.topic === topic);
}

/** Nothing for a link whose family is unknown. */
export const currentUse: ReadonlySignal<ListedUse | undefined> = computed(() => {
  const own = uses.filter(({ family }) => family === question.value.family);
  return (
    own.find(({ id }) => id === intent.value.use) ??
    own.find(({ fits }) => fits?.(question.value, names.value)) ??
    own.filter(({ fits }) => !fits).sort((a, b) => a.id.localeCompare(b.id))[0]
  );
});

/** An example with words of its own is also their title. */
function scenarioOf({ family }: ListedUse, start: Start | Example): Scenario {
  const title = 'title' in start && start.names ? start.title : '';
  return scenarioWith({ family, ...start.question }, { title, ...start.names });
}

const kept = new Map<string, [Scenario, Intent]>();
/** The question that nobody has asked, behind the front door of a first visit. */
let unasked = true;

/** From now on, each use keeps the question that it was left with. */
export function keepQuestions(): void {
  effect(() => {
    const [use, scenario] = [currentUse.value, scenarioWith(question.value, names.value)];
    unasked &&= atDoor.value;
    if (use && !unasked) kept.set(use.id, [{ ...scenario, plan: pin.value }, intent.value]);
  });
}

function open(use: ListedUse, scenario: Scenario, intended?: Intent): void {
  const shown = atDoor.peek() ? 'plan' : view.peek();
  loadScenario({ ...scenario, view: shown }, [], {
    levels: use.topic === 'improve' || undefined,
    ...intended,
    use: use.id,
  });
}

export function chooseUse(use: ListedUse): void {
  const [scenario, intended] = kept.get(use.id) ?? [scenarioOf(use, use.start)];
  // A Map lists its keys in the order in which they were added.
  kept.delete(use.id);
  open(use, scenario, intended);
}

/** Returns to the use of this topic that was last chosen, or else opens its first. */
export function chooseTopic(topic: Topic): void {
  const own = usesIn(topic);
  const last = [...kept.keys()].findLast((id) => own.some((use) => use.id === id));
  chooseUse(own.find(({ id }) => id === last) ?? own[0]);
}

export function chooseExample(use: ListedUse, example: Example): void {
  open(use, scenarioOf(use, example));
}
