/** The run on screen, and what can be done to it. */
import { computed, type ReadonlySignal } from '@preact/signals';
import { sizeOf, type Entry } from '../../../formats/entries.ts';
import { FormatError } from '../../../formats/error.ts';
import type { NamedPlan } from '../../../formats/plan-file.ts';
import { withEntries, writeRunFile, type Run } from '../../../formats/saved-run.ts';
import type { Plan } from '../../../solver/index.ts';
import { download } from '../../ui/download.ts';
import { answer, names, stale } from '../../state/index.ts';
import { focusVerdict } from './focus.ts';
import { addRun, changeRun, selected, show, slots, type Slot } from './shelf.ts';
import { evidentStep, stepBack, undone, type Change, type Step } from './steps.ts';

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
  const empty = { log: NO_ENTRIES, entries: NO_ENTRIES };
  return { ...pagePlan.value, ...empty, title: freeTitle(), started: now, updated: now };
});

/** A run must not start on the answer to an earlier question. */
export const waiting: ReadonlySignal<boolean> = computed(() => !slot.value && stale.value);

export function countOf(entries: readonly Entry[]): number {
  return entries.reduce<number>((n, entry) => n + sizeOf(entry), 0);
}

/** The first change to a new run is what starts and keeps it. */
function keep(change: Partial<Run>, steps?: Step[]): void {
  const now = new Date().toISOString();
  if (slot.value) changeRun(slot.value.id, change, steps);
  else if (currentRun.value && !waiting.value) {
    addRun({ ...currentRun.value, ...change, started: now, updated: now }, steps);
  }
}

/** Changes what is said about the run, which has no effect on its verdict. */
export function updateRun(
  change: Partial<Pick<Run, 'title' | 'site' | 'person' | 'onClock' | 'level'>>,
): void {
  keep(change);
}

/** Makes a change as one step to undo. If the run cannot take it, says why instead. */
export function record(label: string, change: Change | ((run: Run) => Change)): string | undefined {
  const run = currentRun.value;
  if (!run || waiting.value) return 'There is no plan to run yet.';
  try {
    const made = typeof change === 'function' ? change(run) : change;
    const steps = [...(slot.value?.steps ?? []), stepBack(run, made, label)];
    keep(withEntries({ ...run, ...made }), steps.slice(-MOST_UNDO_STEPS));
    return undefined;
  } catch (error) {
    if (error instanceof FormatError) return error.message;
    throw error;
  }
}

/** Puts a new plan in force, and keeps the record of the move. */
export function moveLook(from: number, to: number, plan: Plan): void {
  record('the move of a look', (run) => {
    const [time, at] = [new Date().toISOString(), countOf(run.entries)];
    const moves = [...(run.moves ?? []), { time, at, from, to, before: run.plan }];
    return { plan, moves, overrun: false };
  });
}

/** Until a run starts, its number of units is the question's. */
export function setUnitsOnTest(unitsOnTest: string): string | undefined {
  if (slot.value) {
    return record('the number of units', (run) => ({ names: { ...run.names, unitsOnTest } }));
  }
  names.value = { ...names.value, unitsOnTest };
  return undefined;
}

export const lastStep: ReadonlySignal<Step | undefined> = computed(() => {
  if (!slot.value) return undefined;
  const { run, steps } = slot.value;
  return steps.at(-1) ?? evidentStep(run, countOf(run.entries));
});

export function undo(): void {
  const step = lastStep.value;
  if (!slot.value || !step) return;
  const { run, steps, foreign } = slot.value;
  if (foreign && !confirm(`The last change was made in another tab. Undo ${step.label}?`)) return;
  keep(undone(run, step), steps.slice(0, -1));
}

/** Shows an empty run on the page's plan. The run shown until now is kept. */
export function newRun(): void {
  show('');
  focusVerdict();
}

/** The run's title, as a file's name without its ending. */
export function fileName({ title }: Run): string {
  return (title.match(/[\p{L}\d]+/gu)?.join('-') ?? 'run').slice(0, 60);
}

export function exportRun(run: Run): void {
  download(`${fileName(run)}.run.json`, writeRunFile(run), 'application/json');
}
