/** The run on screen, and what can be done to it. */
import { computed, signal, type ReadonlySignal } from '@preact/signals';
import { entriesProblem, sizeOf, type Entry } from '../../../formats/entries.ts';
import type { NamedPlan } from '../../../formats/plan-file.ts';
import { writeRunFile, type Run } from '../../../formats/saved-run.ts';
import type { Plan } from '../../../solver/index.ts';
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

/** The part of a run that Undo takes back. */
type Step = Pick<Run, 'entries' | 'plan' | 'moves' | 'overrun'>;

/** Earlier steps. They apply only while the run still has the entries and the plan of `now`. */
const history = signal<{ now?: Step; earlier: Step[] }>({ earlier: [] });
const earlier = computed(() => {
  const [{ now }, run] = [history.value, currentRun.value];
  return now?.entries === run?.entries && now?.plan === run?.plan ? history.value.earlier : [];
});

export const canUndo: ReadonlySignal<boolean> = computed(
  () => earlier.value.length > 0 || (currentRun.value?.entries.length ?? 0) > 0,
);

export function countOf(entries: readonly Entry[]): number {
  return entries.reduce<number>((n, entry) => n + sizeOf(entry), 0);
}

/** The first change to a new run is what starts and keeps it. */
export function updateRun(change: Partial<Run>): void {
  const now = new Date().toISOString();
  if (slot.value) changeRun(slot.value.id, change);
  else if (currentRun.value && !waiting.value) {
    addRun({ ...currentRun.value, ...change, started: now, updated: now });
  }
}

function stepOf({ entries, plan, moves, overrun }: Step): Step {
  return { entries, plan, moves, overrun };
}

function takeStep(change: Partial<Step>): void {
  const run = currentRun.value;
  if (!run) return;
  const steps = [...earlier.value, stepOf(run)].slice(-MOST_UNDO_STEPS);
  updateRun(change);
  history.value = { now: stepOf({ ...run, ...change }), earlier: steps };
}

/** Replaces the entries as one step to undo. If the plan cannot take them, says why instead. */
export function setEntries(entries: Entry[]): string | undefined {
  const run = currentRun.value;
  if (!run || waiting.value) return 'There is no plan to run yet.';
  const problem = entriesProblem(run.plan, entries);
  if (!problem) takeStep({ entries });
  return problem;
}

export function setOverrun(overrun: boolean): void {
  takeStep({ overrun });
}

/** Puts a new plan in force, and keeps the record of the move. */
export function moveLook(from: number, to: number, plan: Plan): void {
  const run = currentRun.value;
  if (!run) return;
  const [time, at] = [new Date().toISOString(), countOf(run.entries)];
  takeStep({ plan, moves: [...(run.moves ?? []), { time, at, from, to, before: run.plan }] });
}

/** Until a run starts, its number of units is the question's. */
export function setUnitsOnTest(unitsOnTest: string): void {
  if (slot.value) updateRun({ names: { ...slot.value.run.names, unitsOnTest } });
  else names.value = { ...names.value, unitsOnTest };
}

/** Takes back the last change. After a reload, when that is not known, it is the last entry. */
export function undo(): void {
  const run = currentRun.value;
  if (!run || !canUndo.value) return;
  const steps = earlier.value;
  const step = steps.at(-1) ?? { ...stepOf(run), entries: run.entries.slice(0, -1) };
  updateRun(step);
  history.value = { now: step, earlier: steps.slice(0, -1) };
}

/** Shows an empty run on the page's plan. The run shown until now is kept. */
export function newRun(): void {
  selected.value = '';
  focusVerdict();
}

/** The run's title, as a file's name without its ending. */
export function fileName({ title }: Run): string {
  return (title.match(/[\p{L}\d]+/gu)?.join('-') ?? 'run').slice(0, 60);
}

export function exportRun(run: Run): void {
  download(`${fileName(run)}.run.json`, writeRunFile(run), 'application/json');
}
