import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formsOf } from '../../../formats/observations/apply.ts';
import { MAX_DATA_BYTES } from '../../../formats/observations/grid.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { MEGABYTE } from '../../../formats/text.ts';
import { Field } from '../../ui/Field.tsx';
import type { Words } from '../../../words/words.ts';
import { FileButton } from './FileButton.tsx';
import { focusVerdict, IMPORT_ID } from './focus.ts';
import { Review } from './import/Review.tsx';
import './import/import.css';

interface ImportProps {
  run: Run;
  words: Words;
}

function Sources({ run, words }: ImportProps): VNode {
  const { model } = run.plan;
  const [text, setText] = useState('');
  const [file, setFile] = useState<{ name: string; bytes: Uint8Array } | undefined>(undefined);
  const [message, setMessage] = useState<{ text: string; error?: boolean } | undefined>(undefined);
  /** Counts the files, so that nothing of one stays on screen while the next is read. */
  const [edition, setEdition] = useState(0);
  const [cancelled, setCancelled] = useState(false);
  const input = file?.bytes ?? (text.trim() && !cancelled ? text : undefined);

  function show(next: typeof file, note?: typeof message): void {
    if (file ?? next) setEdition((count) => count + 1);
    setFile(next);
    setMessage(note);
    setCancelled(note !== undefined);
  }
  function paste(pasted: string): void {
    setText(pasted);
    show(undefined);
  }
  function done(note: string): void {
    if (input === text) setText('');
    show(undefined, { text: note });
    focusVerdict();
  }
  const cancel = (): void => show(undefined, { text: 'Cancelled. Nothing was added.' });
  return (
    <>
      <Field
        label="Paste a column, a table or a list"
        hint={formsOf(model).hint}
        control={(control) => (
          <textarea
            {...control}
            rows={4}
            spellcheck={false}
            value={text}
            onInput={(event) => paste(event.currentTarget.value)}
          />
        )}
      />
      <div class="row">
        <FileButton
          label="Read a data file"
          accept=".csv,.tsv,.txt,.xlsx,text/csv,text/plain"
          limit={MAX_DATA_BYTES}
          onFile={(bytes, name) => show({ name, bytes })}
          onError={(problem) => show(undefined, { text: problem, error: true })}
        />
        <span class="hint">
          {file?.name ?? `CSV, TSV or .xlsx, up to ${MAX_DATA_BYTES / MEGABYTE} MB`}
        </span>
      </div>
      <p class={message?.error ? 'error' : 'hint'} aria-live="polite">
        {message?.text}
      </p>
      {input !== undefined && (
        <Review
          key={edition}
          name={file?.name ?? ''}
          {...{ input, run, words }}
          onDone={done}
          onCancel={cancel}
        />
      )}
    </>
  );
}

/** Observations from a paste or a file. */
export function ImportPanel(props: ImportProps): VNode {
  const [used, setUsed] = useState(false);
  return (
    <details id={IMPORT_ID} class="import no-print" onToggle={() => setUsed(true)}>
      <summary>Paste observations, or read a file</summary>
      {used && <Sources {...props} />}
    </details>
  );
}
