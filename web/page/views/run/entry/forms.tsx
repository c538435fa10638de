/** The ways of entering observations. Each hands its entries to `add`, which may refuse them. */
import type { VNode } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { countsByGroup } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import type { Fact } from '../../../../formats/log.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Plan, Position } from '../../../../solver/index.ts';
import { TextField } from '../../../ui/Field.tsx';
import { namesBySide, type Words } from '../../../../words/words.ts';
import { capitalised } from '../sentences.ts';
import { readOutcomes, shorthand } from './outcomes.ts';
import type { NumberForm, Problem } from './totals.ts';

export interface EntryProps {
  plan: Plan;
  /** Where the entries so far end. */
  at: Position;
  words: Words;
  stopped: boolean;
  /** Nothing can be entered: the run has stopped, or its plan is not ready. */
  paused: boolean;
  add(facts: Fact[]): string | undefined;
}

interface NumbersProps<Made> {
  form: NumberForm<Made>;
  paused: boolean;
  /** Says why not, at once or when the solver has checked. */
  add(made: Made[]): string | undefined | Promise<string | undefined>;
}

export function Numbers<Made>({ form, paused, add }: NumbersProps<Made>): VNode {
  const [typed, setTyped] = useState<Record<number, string>>({});
  const [problem, setProblem] = useState<Problem | undefined>(undefined);
  const element = useRef<HTMLFormElement>(null);
  const texts = form.fields.map(({ preset = '' }, field) => typed[field] ?? preset);

  async function enter(): Promise<Problem | undefined> {
    const numbers: number[] = [];
    for (const [field, text] of texts.entries()) {
      const grouped = form.fields[field].thousands && /^\s*[1-9]\d*,\d{3}\s*$/.test(text);
      const reading = parseNumber(text, grouped ? '.' : undefined);
      if (!reading.ok) return { field, message: reading.message };
      numbers.push(reading.value);
    }
    const read = form.read(numbers);
    if ('message' in read) return read;
    const message = await add([read.entry]);
    return message ? { field: 0, message } : undefined;
  }
  function submit(event: Event): void {
    event.preventDefault();
    void enter().then((found) => {
      setProblem(found);
      if (!found) setTyped({});
      element.current?.querySelectorAll('input')[found?.field ?? 0].focus();
    });
  }
  return (
    <form
      ref={element}
      class={['run-form', 'run-form pair'][texts.length - 1] ?? 'run-many'}
      style={{ '--across': texts.length % 3 === 0 ? 3 : 2 }}
      onSubmit={submit}
    >
      {form.fields.map(({ label, keypad }, field) => (
        <TextField
          {...{ label, value: texts[field], inputMode: keypad }}
          error={problem?.field === field ? problem.message : undefined}
          onInput={(text) => setTyped((all) => ({ ...all, [field]: text }))}
        />
      ))}
      <button type="submit" class="primary" aria-disabled={paused}>
        {form.button}
      </button>
    </form>
  );
}

/** Several outcomes in a row, typed or pasted. */
export function Sequence({ words, paused, add }: EntryProps): VNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string | undefined>(undefined);
  const [no, yes] = shorthand(words);
  useEffect(() => setError(undefined), [words.no, words.yes]);
  function submit(event: Event): void {
    event.preventDefault();
    const read = readOutcomes(text, words);
    const problem = typeof read === 'string' ? read : add(read);
    setError(problem);
    if (!problem) setText('');
  }
  return (
    <form class="run-form" onSubmit={submit}>
      <TextField
        label={`Several in order, such as ${yes}${no}${yes}${yes}${no}`}
        {...{ error, value: text, onInput: setText }}
      />
      <button type="submit" class="primary" aria-disabled={paused}>
        Add
      </button>
    </form>
  );
}

/** A button for each outcome, under the question that they answer. */
export function OutcomeButtons({ plan, at, words, stopped, paused, add }: EntryProps): VNode {
  const [error, setError] = useState<string | undefined>(undefined);
  const id = useId();
  const which = `${words.unit} ${formatExact(at.n + 1)}`;
  const asks = countsByGroup(plan.model)
    ? `Which group is ${which} in?`
    : `${capitalised(which)}: ${words.no} or ${words.yes}?`;
  const { low, high } = namesBySide(plan, words);
  return (
    <div role="group" aria-labelledby={id}>
      <p class="run-asks" id={id}>
        {stopped ? 'The run has stopped.' : asks}
      </p>
      <div class="run-outcomes">
        {[words.no, words.yes].map((name, value) => (
          <button
            type="button"
            aria-disabled={paused}
            onClick={() => paused || setError(add([value]))}
          >
            {name}
          </button>
        ))}
      </div>
      {plan.theta2 === undefined && (
        <p class="hint run-aside">
          “{words.no}” counts toward “{low}”, and “{words.yes}” toward “{high}”.
        </p>
      )}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}
