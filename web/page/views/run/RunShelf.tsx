import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MAX_JSON_BYTES } from '../../../formats/json-file.ts';
import { readRunFile, writeRunFile, type Run } from '../../../formats/saved-run.ts';
import { Field, TextField } from '../../ui/Field.tsx';
import { counted, wordsFor } from '../../../words/words.ts';
import { countOf, exportRun, newRun, slot, updateRun } from './current.ts';
import { FileButton } from './FileButton.tsx';
import { focusVerdict } from './focus.ts';
import { formatTime } from './sentences.ts';
import { addRun, deleteRun, selected, show, slots } from './shelf.ts';

/** An opened run never replaces one on the device; an identical one is only shown. */
function openRun(run: Run): void {
  const namesakes = slots.value.filter((each) => each.run.title === run.title);
  const same = namesakes.find((each) => writeRunFile(each.run) === writeRunFile(run));
  show(same?.id ?? addRun(namesakes.length > 0 ? { ...run, title: `${run.title} (opened)` } : run));
}

function confirmDeletion(id: string, { title, entries, analyses, names, question }: Run): void {
  const size = analyses ? 'analyses' : counted(countOf(entries), wordsFor(names, question));
  if (!confirm(`Delete “${title}” with its ${size}? This cannot be undone.`)) return;
  deleteRun(id);
  focusVerdict();
}

/** The runs on this device: choosing, naming, exporting, opening and deleting them. */
export function RunShelf(): VNode {
  const [error, setError] = useState('');
  const current = slot.value;
  const runs = [...slots.value].sort((a, b) => b.run.started.localeCompare(a.run.started));
  const chooser = (control: object): VNode => (
    <select
      {...control}
      value={selected.value}
      onChange={(event) => show(event.currentTarget.value)}
    >
      {!current && <option value="">A new run</option>}
      {runs.map(({ id, run }) => (
        <option key={id} value={id}>
          {run.title.slice(0, 60) || 'Unnamed'} ({formatTime(run.started)})
        </option>
      ))}
    </select>
  );
  return (
    <section class="run-shelf no-print" aria-labelledby="run-shelf">
      <h3 id="run-shelf" class="run-part">
        Your runs
      </h3>
      <div class="run-pickers">
        {runs.length > 0 && <Field label="Run shown" control={chooser} />}
        {current && (
          <TextField
            label="Name of this run"
            value={current.run.title}
            maxLength={120}
            onInput={(title) => updateRun({ title })}
          />
        )}
      </div>
      <div class="row">
        {current && (
          <>
            <button type="button" onClick={newRun}>
              Start another run
            </button>
            <button type="button" onClick={() => exportRun(current.run)}>
              Export this run
            </button>
          </>
        )}
        <FileButton
          label="Open an exported run"
          accept=".json,application/json"
          limit={MAX_JSON_BYTES}
          onFile={(bytes) => {
            openRun(readRunFile(bytes));
            setError('');
            focusVerdict();
          }}
          onError={setError}
        />
        {current && (
          <button type="button" onClick={() => confirmDeletion(current.id, current.run)}>
            Delete this run
          </button>
        )}
      </div>
      <p class="error" aria-live="polite">
        {error}
      </p>
      <p class="hint">
        Runs are kept in this browser only, each with its own plan. Clearing the browser’s data
        removes them, so export any that matter.
      </p>
    </section>
  );
}
