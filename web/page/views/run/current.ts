/** The run on screen, and what can be done to it. */
import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { entriesProblem, entryProblem, sizeOf, type Entry } from '../../../formats/entries.ts';
import type { NamedPlan } from '../../../formats/plan-file.ts';
import { writeRunFile, type Run } from '../../../formats/saved-run.ts';
import { download } from '../../ui/download.ts';
import { answer, names, stale } from '../../state/index.ts';
import { focusVerdict } from './focus.ts';
import { addRun, changeRun, selected, slots, type Slot } from './shelf.ts';

const MOST_UNDO_STEPS = 100;
const NO_ENTRIES: Entry[] = [];

export const slot: ReadonlySignal<Slot | undefined> = computed(() =>
  slots.value.find(({ id }) => id === selected.value),
);

/** The page's plan, which a new run takes with it. */
export const pagePlan: ReadonlySignal<NamedPlan | undefined> = computed(
  () =>
    answer.value && {
      question: answer.value.question,
      names: names.value,
      plan: answer.value.design.plan,
    },
);

function freeTitle(): string {
  const taken = new Set(slots.value.map(({ run }) => run.title));
  let number = slots.value.length + 1;
  while (taken.has(`Run ${number}`)) number++;
  return `Run ${number}`;
}

/** The selected run, or else an empty one that follows the page's plan until its first entry. */
export const currentRun: ReadonlySignal<Run | undefined> = computed(() => {
  if (slot.value || !pagePlan.value) return slot.value?.run;
  const now = new Date().toISOString();
  return { ...pagePlan.value, title: freeTitle(), started: now, updated: now, entries: NO_ENTRIES };
});

/** A run must not start on the answer to an earlier question. */
export const waiting: ReadonlySignal<boolean> = computed(() => !slot.value && stale.value);

/** Earlier states of the entries. They apply only while the run still has the entries `now`. */
const history = signal<{ now?: Entry[]; earlier: Entry[][] }>({ earlier: [] });
const earlier = computed(() =>
  history.value.now === currentRun.value?.entries ? history.value.earlier : [],
);

export const canUndo: ReadonlySignal<boolean> = computed(
  () => earlier.value.length > 0 || (currentRun.value?.entries.length ?? 0) > 0,
);

export function countOf(entries: readonly Entry[]): number {
  return entries.reduce<number>((n, entry) => n + sizeOf(entry), 0);
}

/** The first change to a new run is what starts and keeps it. */
export function updateRun(change: Partial<Pick<Run, 'title' | 'entries'>>): void {
  const now = new Date().toISOString();
  if (slot.value) changeRun(slot.value.id, change);
  else if (currentRun.value) addRun({ ...currentRun.value, ...change, started: now, updated: now });
}

/** Replaces the entries as one step to undo. If the plan cannot take them, says why instead. */
export function setEntries(entries: Entry[]): string | undefined {
  const run = currentRun.value;
  if (!run || waiting.value) return 'There is no plan to run yet.';
  const problem = entriesProblem(run.plan, entries);
  if (problem) return problem;
  const steps = [...earlier.value, run.entries].slice(-MOST_UNDO_STEPS);
  updateRun({ entries });
  history.value = { now: entries, earlier: steps };
  return undefined;
}

export function addEntry(entry: Entry): string | undefined {
  const run = currentRun.value;
  const problem = run && entryProblem(run.plan, countOf(run.entries), entry);
  return problem ?? setEntries([...(run?.entries ?? []), entry]);
}

/** Takes back the last change. After a reload, when that is not known, it is the last entry. */
export function undo(): void {
  if (!canUndo.value) return;
  const steps = earlier.value;
  const entries = steps.at(-1) ?? currentRun.value?.entries.slice(0, -1) ?? [];
  updateRun({ entries });
  history.value = { now: entries, earlier: steps.slice(0, -1) };
}

/** Shows an empty run on the page's plan. The run shown until now is kept. */
export function newRun(): void {
  selected.value = '';
  focusVerdict();
}

export function exportRun(run: Run): void {
  const name = run.title.match(/[\p{L}\d]+/gu)?.join('-') ?? 'run';
  download(`${name.slice(0, 60)}.run.json`, writeRunFile(run), 'application/json');
}
