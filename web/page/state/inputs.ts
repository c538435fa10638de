import { batch, computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Names, Question, QuestionField, View } from '../../formats/question.ts';
import { toCall, type CallReading } from '../../formats/request.ts';
import { namesWith, questionWith } from '../../formats/scenario.ts';
import type { Plan } from '../../solver/index.ts';
import { thetaIn } from '../../formats/typed-theta.ts';
import { wordsFor, type Words } from '../../words/words.ts';

/** What the page knows of a question beyond its link. The browser's history keeps it. */
export interface Intent {
  /** The id of the use that was chosen, where a model has several. */
  use?: string;
  /** The cap is the smallest that works, and follows the rest of the question. */
  minimax?: boolean;
  /** θ₀ and θ₁ are the quality levels of the visitor's own plan, and follow it. */
  levels?: boolean;
  /** The schedule that each kind of test, and each way of looking, was left with. */
  left?: Record<string, Partial<Question>>;
}

export const scheduleFields: QuestionField[] = [
  'groupSize',
  'looks',
  'looksAt',
  'minSamples',
  'maxSamples',
  'maxTime',
  'earlyStop',
  'timing',
  'futility',
];

/** Change it through `setFields` or `loadScenario`, which look after the pinned plan. */
export const question: Signal<Question> = signal(questionWith());
export const names: Signal<Names> = signal(namesWith());
export const view: Signal<View> = signal<View>('plan');
export const seed: Signal<string> = signal('');
export const truth: Signal<string> = signal('');
export const intent: Signal<Intent> = signal<Intent>({});
/** The front door is shown in place of the question. */
export const atDoor: Signal<boolean> = signal(false);
/** A plan from a link or a file, used in place of whatever the solver would choose. */
export const pin: Signal<Plan | undefined> = signal<Plan | undefined>(undefined);
/** Messages about what was last opened. */
export const notices: Signal<string[]> = signal<string[]>([]);

/** Through text, so that the charts are not redrawn for an edit that leaves the words alone. */
const wordsText = computed(() => JSON.stringify(wordsFor(names.value, question.value)));
export const words: ReadonlySignal<Words> = computed(() => JSON.parse(wordsText.value) as Words);
export const reading: ReadonlySignal<CallReading> = computed(() => toCall(question.value));
/** Equal for questions that mean the same, such as 5% and 0.05. */
export const meaning: ReadonlySignal<string> = computed(() => JSON.stringify(reading.value));

/** 1 if θ₁ lies above θ₀, −1 if below, and 0 while that cannot be told. */
function sideOf(asked: Question): number {
  const [at0, at1] = [asked.theta0, asked.theta1].map((text) => thetaIn(text, asked)?.value);
  return Math.sign((at1 ?? NaN) - (at0 ?? NaN)) || 0;
}

/** For a question that is half typed, the side on which θ₁ last lay. */
const lastSides = new WeakMap<Question, number>();

/** Advice such as "turn it down" belongs to a side, so it changes places when θ₁ crosses θ₀. */
function followSide(before: Question, after: Question): void {
  const [was, is] = [sideOf(before) || (lastSides.get(before) ?? 0), sideOf(after)];
  lastSides.set(after, was);
  const { reject, reject2 } = names.peek();
  if (was * is < 0 && reject && reject2) setNames({ reject: reject2, reject2: reject });
}

/** Keeps the present schedule under this name, for a return to it. */
export function leave(name: string): void {
  const schedule = Object.fromEntries(
    scheduleFields.map((field) => [field, question.peek()[field]]),
  );
  intent.value = { ...intent.peek(), left: { ...intent.peek().left, [name]: schedule } };
}

export function setNames(given: Partial<Names>): void {
  names.value = { ...names.peek(), ...given };
}

/**
 * A pinned plan belongs to its question, and goes when the question comes to mean another. A cap
 * that is set is no longer the minimax one, unless `minimax` says so.
 */
export function setFields(fields: Partial<Question>, minimax?: boolean): void {
  batch(() => {
    const [before, meant] = [question.peek(), meaning.peek()];
    if ((fields.method ?? before.method) !== before.method) leave(`method ${before.method}`);
    const after = (question.value = { ...before, ...fields });
    followSide(before, after);
    const follows = minimax ?? (after.maxSamples === before.maxSamples && intent.peek().minimax);
    if (!follows !== !intent.peek().minimax) intent.value = { ...intent.peek(), minimax: follows };
    if (meaning.peek() === meant) return;
    pin.value = undefined;
    if (notices.peek().length > 0) notices.value = [];
  });
}
