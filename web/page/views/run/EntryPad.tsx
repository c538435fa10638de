import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { untilNextLook } from '../../../formats/entries.ts';
import { families } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import { parseNumber } from '../../../formats/number.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { decisionsBySide } from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';
import { TextField } from '../../ui/Field.tsx';
import type { Words } from '../../words/words.ts';
import { addEntry, canUndo, countOf, undo, waiting } from './current.ts';
import { describeEntry } from './path.ts';

/** A phone's number pad has no minus sign, so measurements that may need one get the keyboard. */
export function keypadFor({ model, theta0, theta1 }: Plan): 'numeric' | 'decimal' | 'text' {
  if (model.family === 'normal' && Math.min(theta0, theta1) < 8 * model.sd) return 'text';
  return ['yes-no', 'count'].includes(families[model.family].values) ? 'numeric' : 'decimal';
}

interface NumberFormProps {
  plan: Plan;
  label: string;
  /** For a batch: the label of its size, and the size that reaches the next look. */
  batch?: { label: string; size: number };
}

function NumberForm({ plan, label, batch }: NumberFormProps): VNode {
  const [text, setText] = useState('');
  const [typedSize, setSize] = useState<string | undefined>(undefined);
  const [error, setError] = useState<string | undefined>(undefined);
  const form = useRef<HTMLFormElement>(null);
  const sizeText = typedSize ?? String(batch?.size ?? 1);

  function enter(): string | undefined {
    const [total, size] = [parseNumber(text), parseNumber(sizeText)];
    if (!total.ok) return total.message;
    if (!size.ok) return `${batch?.label}: ${size.message}`;
    return addEntry(size.value === 1 ? total.value : { total: total.value, size: size.value });
  }
  function submit(event: Event): void {
    event.preventDefault();
    const problem = enter();
    setError(problem);
    if (!problem) {
      setText('');
      setSize(undefined);
    }
    form.current?.querySelector('input')?.focus();
  }
  return (
    <form ref={form} class={batch ? 'run-form batch' : 'run-form'} onSubmit={submit}>
      <TextField {...{ label, error }} value={text} onInput={setText} inputMode={keypadFor(plan)} />
      {batch && (
        <TextField label={batch.label} value={sizeText} onInput={setSize} inputMode="numeric" />
      )}
      <button type="submit" class="primary" disabled={waiting.value}>
        {batch ? 'Add batch' : 'Add'}
      </button>
    </form>
  );
}

function YesNo({ plan, words }: { plan: Plan; words: Words }): VNode {
  const { low, high } = decisionsBySide(plan);
  const [error, setError] = useState<string | undefined>(undefined);
  const button = (label: string, value: number): VNode => (
    <button type="button" disabled={waiting.value} onClick={() => setError(addEntry(value))}>
      {label}
    </button>
  );
  return (
    <>
      <div class="run-yes-no">
        {button('No', 0)}
        {button('Yes', 1)}
      </div>
      <p class="hint">
        A no counts toward “{words[low]}”, a yes toward “{words[high]}”.
      </p>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}

/** Where observations go in: one by one, or a batch at once where the plan looks in groups. */
export function EntryPad({ run, words }: { run: Run; words: Words }): VNode {
  const { plan, entries } = run;
  const { model } = plan;
  const n = countOf(entries);
  const room = untilNextLook(plan, n);
  const inGroups = plan.n.at(-1) !== plan.n.length;
  const yesNo = model.family === 'bernoulli';
  const what =
    model.family === 'binomial'
      ? `Successes out of ${formatExact(model.trials)}`
      : { 'yes-no': '', count: 'Count', measurement: 'Measurement', lifetime: 'Time' }[
          families[model.family].values
        ];
  const last = entries.at(-1);
  return (
    <div class="run-pad no-print" role="group" aria-label="Enter observations">
      {yesNo ? (
        <YesNo plan={plan} words={words} />
      ) : (
        <NumberForm plan={plan} label={`${what} for ${words.unit} ${formatExact(n + 1)}`} />
      )}
      {inGroups && (
        <NumberForm
          plan={plan}
          label={yesNo ? 'Yeses in a batch' : 'Total of a batch'}
          batch={{ label: 'Batch size', size: Number.isFinite(room) ? room : 1 }}
        />
      )}
      <div class="row">
        <button type="button" aria-disabled={!canUndo.value} onClick={undo}>
          Undo
        </button>
        {last !== undefined && <span class="hint">Last entry: {describeEntry(last, model)}</span>}
      </div>
    </div>
  );
}
