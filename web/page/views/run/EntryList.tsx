import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { sizeOf, totalOf, valueProblem, type Entry } from '../../../formats/entries.ts';
import { formatExact } from '../../../formats/format.ts';
import { parseNumber } from '../../../formats/number.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { formatTotal } from '../../../formats/table.ts';
import type { Path } from '../../charts/boundary-spec.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { TextField } from '../../ui/Field.tsx';
import { setEntries } from './current.ts';
import { keypadFor } from './EntryPad.tsx';
import { describeEntry } from './path.ts';

interface CorrectionProps {
  run: Run;
  index: number;
  onClose: () => void;
}

function Correction({ run: { plan, entries }, index, onClose }: CorrectionProps): VNode {
  const size = sizeOf(entries[index]);
  const [text, setText] = useState(String(totalOf(entries[index])));
  const [error, setError] = useState<string | undefined>(undefined);
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const single = plan.model.family === 'bernoulli' && size === 1;
  const title = `Correct entry ${formatExact(index + 1)}`;

  function close(): void {
    dialog.current?.close();
    onClose();
  }
  function replaceWith(...replacement: Entry[]): void {
    const problem = setEntries([
      ...entries.slice(0, index),
      ...replacement,
      ...entries.slice(index + 1),
    ]);
    if (problem) setError(problem);
    else close();
  }
  function submit(event: Event): void {
    event.preventDefault();
    if (single) return replaceWith(1 - totalOf(entries[index]));
    const total = parseNumber(text);
    const problem = total.ok ? valueProblem(plan.model, total.value, size) : total.message;
    if (problem || !total.ok) setError(problem);
    else replaceWith(size === 1 ? total.value : { total: total.value, size });
  }
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <form onSubmit={submit}>
        <h3>{title}</h3>
        {single ? (
          <>
            <p>It is now “{describeEntry(entries[index], plan.model)}”.</p>
            <p class="error" role="alert">
              {error}
            </p>
          </>
        ) : (
          <TextField
            label={size === 1 ? 'Value' : `Total of the batch of ${formatExact(size)}`}
            {...{ error, value: text, onInput: setText, inputMode: keypadFor(plan) }}
          />
        )}
        <div class="row">
          <button type="submit" class="primary">
            {single ? `Change to ${totalOf(entries[index]) ? 'no' : 'yes'}` : 'Save'}
          </button>
          <button type="button" onClick={() => replaceWith()}>
            Remove the entry
          </button>
          <button type="button" onClick={close}>
            Cancel
          </button>
        </div>
      </form>
    </dialog>
  );
}

/** The entries, the latest first. The first `used` of them came before the stop. */
export function EntryList({ run, path, used }: { run: Run; path: Path; used: number }): VNode {
  const { entries, plan } = run;
  // A correction is for the entries it was opened on, and closes if another tab changes them.
  const [editing, setEditing] = useState<{ entries: Entry[]; index: number } | undefined>(
    undefined,
  );
  const row = (place: number): (string | VNode)[] => {
    const index = entries.length - 1 - place;
    return [
      formatExact(path.n[index]),
      describeEntry(entries[index], plan.model),
      index < used ? formatTotal(path.sums[index]) : <em>unused</em>,
      <button type="button" class="link" onClick={() => setEditing({ entries, index })}>
        Correct<span class="visually-hidden"> entry {formatExact(index + 1)}</span>
      </button>,
    ];
  };
  const columns = ['n', 'Entry', 'Total', <span class="visually-hidden">Correction</span>];
  return (
    <>
      <DataTable label="Entries, the latest first" length={entries.length} {...{ columns, row }} />
      {editing?.entries === entries && (
        <Correction run={run} index={editing.index} onClose={() => setEditing(undefined)} />
      )}
    </>
  );
}
