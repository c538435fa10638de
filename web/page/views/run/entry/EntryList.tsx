import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sizeOf, totalOf, valueProblem, type Entry } from '../../../../formats/entries.ts';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../../formats/format.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { formatTotal } from '../../../../formats/table.ts';
import type { Judgement } from '../../../../solver/index.ts';
import type { Path } from '../../../charts/boundary-spec.ts';
import { DataTable } from '../../../ui/DataTable.tsx';
import { TextField } from '../../../ui/Field.tsx';
import type { Words } from '../../../words/words.ts';
import { setEntries } from '../current.ts';
import { Modal } from '../Modal.tsx';
import { describeEntry, entryHeadings, formatSum, isYesNo } from '../path.ts';
import { keypadFor } from './totals.ts';

interface CorrectionProps {
  run: Run;
  index: number;
  words: Words;
  onClose: () => void;
}

function Correction({ run: { plan, entries }, index, words, onClose }: CorrectionProps): VNode {
  const { model } = plan;
  const [total, size] = [totalOf(entries[index]), sizeOf(entries[index])];
  const [text, setText] = useState(formatTotal(total));
  const [error, setError] = useState<string | undefined>(undefined);
  const single = isYesNo(model) && size === 1;
  const one = isTimed(model) ? `Total ${words.timeUnits} since the entry before` : 'Value';

  function replaceWith(...replacement: Entry[]): void {
    setError(setEntries([...entries.slice(0, index), ...replacement, ...entries.slice(index + 1)]));
  }
  function submit(): void {
    if (single) return replaceWith(1 - total);
    const typed = parseNumber(text);
    const problem = typed.ok ? valueProblem(model, typed.value, size) : typed.message;
    if (problem || !typed.ok) setError(problem);
    else replaceWith(size === 1 ? typed.value : { total: typed.value, size });
  }
  return (
    <Modal title={`Correct entry ${formatExact(index + 1)}`} onSubmit={submit} onClose={onClose}>
      {single ? (
        <>
          <p>It is now “{total ? words.yes : words.no}”.</p>
          <p class="error" role="alert">
            {error}
          </p>
        </>
      ) : (
        <TextField
          label={size > 1 ? `Total of the batch of ${formatExact(size)}` : one}
          {...{ error, value: text, onInput: setText, inputMode: keypadFor(plan) }}
        />
      )}
      <div class="row">
        <button type="submit" class="primary">
          {single ? `Change to “${total ? words.no : words.yes}”` : 'Save'}
        </button>
        <button type="button" onClick={() => replaceWith()}>
          Remove the entry
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Modal>
  );
}

interface EntryListProps {
  run: Run;
  path: Path;
  /** The verdict, if the run is over. */
  stop?: Judgement;
  words: Words;
}

/** The entries, the latest first. */
export function EntryList({ run, path, stop, words }: EntryListProps): VNode {
  const { entries, plan } = run;
  // A correction is for the entries it was opened on, and closes when anything changes them.
  const [editing, setEditing] = useState<{ entries: Entry[]; index: number } | undefined>(
    undefined,
  );
  const close = (): void => setEditing(undefined);
  // Undo can bring those very entries back.
  if (editing && editing.entries !== entries) close();
  function totalAt(index: number): string | VNode {
    const total = formatSum(path.sums[index], plan.model);
    if (!stop || index < stop.used - 1) return total;
    if (index >= stop.used) return <em>{run.overrun ? `${total} (over-run)` : 'unused'}</em>;
    // A life test can end part of the way through an entry.
    const reached = formatNumber(stop.sum, 6);
    const within = isTimed(plan.model) && reached !== formatNumber(path.sums[index], 6);
    return within ? <em>ended at {reached}</em> : total;
  }
  const row = (place: number): (string | VNode)[] => {
    const index = entries.length - 1 - place;
    return [
      formatExact(path.n[index]),
      describeEntry(entries[index], plan.model, words),
      totalAt(index),
      <button type="button" class="link" onClick={() => setEditing({ entries, index })}>
        Correct<span class="visually-hidden"> entry {formatExact(index + 1)}</span>
      </button>,
    ];
  };
  const columns = [
    ...entryHeadings(plan.model, words),
    <span class="visually-hidden">Correction</span>,
  ];
  return (
    <>
      <DataTable label="Entries, the latest first" length={entries.length} {...{ columns, row }} />
      {editing?.entries === entries && (
        <Correction {...{ run, words }} index={editing.index} onClose={close} />
      )}
    </>
  );
}
