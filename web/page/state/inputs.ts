import { batch, computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Names, Question, View } from '../../formats/question.ts';
import { toCall, type CallReading } from '../../formats/request.ts';
import { namesWith, questionWith } from '../../formats/scenario.ts';
import type { Plan } from '../../solver/index.ts';
import { wordsFor, type Words } from '../words/words.ts';

/** Change it through `setFields` or `loadScenario`, which look after the pinned plan. */
export const question: Signal<Question> = signal(questionWith());
export const names: Signal<Names> = signal(namesWith());
export const view: Signal<View> = signal<View>('plan');
export const seed: Signal<string> = signal('');
export const truth: Signal<string> = signal('');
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

/** A pinned plan belongs to its question, and goes when the question comes to mean another. */
export function setFields(fields: Partial<Question>): void {
  batch(() => {
    const before = meaning.peek();
    question.value = { ...question.peek(), ...fields };
    if (meaning.peek() === before) return;
    pin.value = undefined;
    if (notices.peek().length > 0) notices.value = [];
  });
}
