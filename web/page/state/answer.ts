import { batch, computed, effect, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Names } from '../../formats/question.ts';
import { fieldOf, fieldsInUse, type FieldErrors } from '../../formats/request.ts';
import { SolverError } from '../../solver/error.ts';
import type { Design, Plan } from '../../solver/index.ts';
import { explain } from '../words/refusal.ts';
import type { Words } from '../../words/words.ts';
import { SolverWorker, StartError } from '../worker/bridge.ts';
import { Latest, patienceMs } from '../worker/latest.ts';
import { asError, caller } from '../worker/use-solver.ts';
import {
  atDoor,
  intent,
  meaning,
  names,
  pin,
  question,
  reading,
  setFields,
  words,
} from './inputs.ts';
import { minimaxCap } from '../worker/minimax.ts';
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

/** Keystrokes in one box that come this soon after each other make one edit. */
const typingMs = 1000;

export const worker: SolverWorker = new SolverWorker();
const latest = new Latest();
const task = computed((): Task => ({ meaning: meaning.value, plan: pin.value }));
const result = signal<{ task: Task; answer: Answer } | undefined>(undefined);
const draft = signal<{ task: Task; answer: Answer } | undefined>(undefined);
/** What was on the screen before the present edit began. */
const beforeEdit = signal<{ answer: Answer; words: Words } | undefined>(undefined);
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

/** An edit that ends in an error falls back on this, and not on the answer to half of its keystrokes. */
const fallback = computed(() => (stale.value && !busy.value ? beforeEdit.value : undefined));

/** The last good answer. It stays while the next is computed or the question has an error. */
export const answer: ReadonlySignal<Answer | undefined> = computed(() => {
  if (fallback.value) return fallback.value.answer;
  const last = result.value?.answer;
  if (!last || stale.value || last.question === question.value) return last;
  return { ...last, question: question.value };
});

/** For the answer and the Plan view alone, since nothing may be shared or run from a draft. */
export const answerOrDraft: ReadonlySignal<Answer | undefined> = computed(() =>
  stale.value && draft.value && (busy.value || !outdated.value) ? draft.value.answer : answer.value,
);
/** Whether `answerOrDraft` is missing, or is that of an earlier question. */
export const outdated: ReadonlySignal<boolean> = computed(
  () => stale.value && draft.value?.task !== task.value,
);

let lastWords: Words | undefined;
/** The words for `answerOrDraft`. An outdated answer keeps those of its own question. */
export const answerWords: ReadonlySignal<Words> = computed(() =>
  outdated.value && lastWords ? (fallback.value?.words ?? lastWords) : (lastWords = words.value),
);

let lastNames: Names | undefined;

/** The circumstances for `answerOrDraft`. Those of another model's question mean nothing to it. */
export const answerNames: ReadonlySignal<Names> = computed(() =>
  outdated.value && lastNames ? lastNames : (lastNames = names.value),
);

/** Why the solver cannot be used in this browser at all. */
export const unusable: ReadonlySignal<Error | undefined> = computed(() => {
  const error = outcome.value?.error;
  return error instanceof StartError && error.wrongAnswer ? error : undefined;
});

export const errors: ReadonlySignal<FieldErrors> = computed(() => {
  if (!reading.value.ok) return reading.value.errors;
  const error = failure.value;
  if (!(error instanceof SolverError)) return {};
  const field = fieldOf(error);
  return field && fieldsInUse(question.value).includes(field)
    ? { [field]: explain(error, question.value) }
    : {};
});

/** Solves the question on screen, also after it was cancelled or the worker failed. */
export function retry(): void {
  if (unusable.peek()) return;
  const [current, read, asked] = [task.peek(), reading.peek(), question.peek()];
  outcome.value = undefined;
  if (!read.ok) return latest.cancel();
  const show = (solution: Solution): void => {
    batch(() => {
      result.value = { task: current, answer: { ...solution, question: asked } };
      draft.value = undefined;
    });
  };
  latest.submit(async (signal) => {
    progress.value = undefined;
    let begun: Omit<Solution, 'design'> | undefined;
    const showDraft = (design: Design): void => {
      if (begun)
        draft.value = { task: current, answer: { ...begun, design, question: asked, draft: true } };
    };
    const call = caller(worker, signal, (fraction) => (progress.value = fraction), showDraft);
    let assessed: Solution | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      const cap = intent.peek().minimax && !current.plan && (await minimaxCap(call, read.call));
      if (cap && String(cap) !== asked.maxSamples) {
        if (task.peek() === current) setFields({ maxSamples: String(cap) }, true);
        return;
      }
      if (current.plan) {
        const pinned = (assessed = await assessPinned(call, read.call, current.plan));
        // A pinned plan does not wait long for its bound.
        timer = setTimeout(() => show(pinned), patienceMs);
      }
      const solution = await (assessed
        ? completePinned(call, assessed)
        : solve(call, read.call, (rest) => (begun = rest)));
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
  let [box, typedAt]: [Element | null, number] = [null, -Infinity];
  effect(() => {
    void task.value;
    if (atDoor.value) return;
    const goesOn = box === document.activeElement && performance.now() - typedAt < typingMs;
    [box, typedAt] = [document.activeElement, performance.now()];
    const shown = result.peek()?.answer;
    if (!goesOn && shown !== beforeEdit.peek()?.answer && shown && lastWords) {
      beforeEdit.value = { answer: shown, words: lastWords };
    }
    retry();
  });
}

/** Resolves a moment after the page has drawn an answer or refused, or has worked for a while. */
export async function firstAnswer(): Promise<void> {
  let stop: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    stop = busy.subscribe((working) => working || resolve());
    setTimeout(resolve, 3000);
  });
  stop?.();
  await new Promise((resolve) => setTimeout(resolve, 200));
}
