import { batch, computed, effect, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import { fieldOf, fieldsInUse, type FieldErrors } from '../../formats/request.ts';
import { SolverError } from '../../solver/error.ts';
import type { Plan } from '../../solver/index.ts';
import { inPageWords } from '../words/refusal.ts';
import { SolverWorker } from '../worker/bridge.ts';
import { Latest, patienceMs } from '../worker/latest.ts';
import { asError, caller } from '../worker/use-solver.ts';
import { meaning, pin, question, reading } from './inputs.ts';
import {
  assessPinned,
  completePinned,
  solve,
  type Answer,
  type Solution,
} from '../worker/solve.ts';

/** What is to be solved. Its identity tells an up-to-date result from an old one. */
interface Task {
  meaning: string;
  plan: Plan | undefined;
}

/** How the work on a task ended. */
interface Outcome {
  task: Task;
  error?: Error;
  cancelled?: boolean;
}

const worker = new SolverWorker();
const latest = new Latest();
const task = computed((): Task => ({ meaning: meaning.value, plan: pin.value }));
const result = signal<{ task: Task; answer: Answer } | undefined>(undefined);
const outcome = signal<Outcome | undefined>(undefined);
const ending = computed(() => (outcome.value?.task === task.value ? outcome.value : undefined));

/** The share of a long design that is done, when the solver has said. */
export const progress: Signal<number | undefined> = signal<number | undefined>(undefined);
/** Whether `answer` is missing, or is that of an earlier question. */
export const stale: ReadonlySignal<boolean> = computed(() => result.value?.task !== task.value);
export const busy: ReadonlySignal<boolean> = computed(() => reading.value.ok && !ending.value);
export const cancelled: ReadonlySignal<boolean> = computed(() => ending.value?.cancelled ?? false);
/** Why the solver gave no answer to the question on screen. */
export const failure: ReadonlySignal<Error | undefined> = computed(() => ending.value?.error);

/** The last good answer. It stays while the next is computed or the question has an error. */
export const answer: ReadonlySignal<Answer | undefined> = computed(() => {
  const last = result.value?.answer;
  if (!last || stale.value || last.question === question.value) return last;
  return { ...last, question: question.value };
});

export const errors: ReadonlySignal<FieldErrors> = computed(() => {
  if (!reading.value.ok) return reading.value.errors;
  const error = failure.value;
  if (!(error instanceof SolverError)) return {};
  const field = fieldOf(error);
  return field && fieldsInUse(question.value).includes(field)
    ? { [field]: inPageWords(error.message) }
    : {};
});

/** Solves the question on screen, also after it was cancelled or the worker failed. */
export function retry(): void {
  const [current, read, asked] = [task.peek(), reading.peek(), question.peek()];
  outcome.value = undefined;
  if (!read.ok) return latest.cancel();
  const show = (solution: Solution): void => {
    result.value = { task: current, answer: { ...solution, question: asked } };
  };
  latest.submit(async (signal) => {
    progress.value = undefined;
    const call = caller(worker, signal, (fraction) => (progress.value = fraction));
    let assessed: Solution | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      if (current.plan) {
        const pinned = (assessed = await assessPinned(call, read.call, current.plan));
        // A pinned plan does not wait long for its bound.
        timer = setTimeout(() => show(pinned), patienceMs);
      }
      const solution = await (assessed ? completePinned(call, assessed) : solve(call, read.call));
      batch(() => {
        show(solution);
        outcome.value = { task: current };
      });
    } catch (thrown) {
      if (assessed && task.peek() === current) show(assessed);
      if (!signal.aborted) outcome.value = { task: current, error: asError(thrown) };
    } finally {
      clearTimeout(timer);
    }
  });
}

export function cancel(): void {
  latest.cancel();
  outcome.value = { task: task.peek(), cancelled: true };
}

/** From now on the answer follows the question. */
export function followQuestion(): void {
  worker.warm();
  effect(() => {
    void task.value;
    retry();
  });
}
