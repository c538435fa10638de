import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatExact } from '../../../formats/format.ts';
import { BadRow, Unclear, type Choices, type Option } from '../../../formats/observations/grid.ts';
import {
  MAX_DATA_BYTES,
  openSource,
  readObservations,
  type Reading,
  type Source,
} from '../../../formats/observations/read.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { formatTotal } from '../../../formats/table.ts';
import { MEGABYTE } from '../../../formats/text.ts';
import { Field } from '../../ui/Field.tsx';
import { counted, type Words } from '../../words/words.ts';
import { countOf, setEntries, waiting } from './current.ts';
import { FileButton } from './FileButton.tsx';
import { focusVerdict } from './focus.ts';

const PREVIEW_ROWS = 6;
const PREVIEW_VALUES = 12;

/** The choices in the order in which they are needed. Changing one reopens those after it. */
const LABELS = {
  sheet: 'Sheet',
  decimal: 'Read it as',
  column: 'Column',
  yes: 'Counts as yes',
} satisfies Record<Unclear['choice'], string>;

type Asked = Partial<Record<Unclear['choice'], Option[]>>;

/** The first rows as they were split into cells, with the row at fault if it comes later. */
function Preview({ reading: { rows, columns, column, error } }: { reading: Reading }): VNode {
  const shown = rows.filter(
    (row, i) => i < PREVIEW_ROWS || (error instanceof BadRow && row.number === error.row),
  );
  const real = columns.filter(({ value }) => /^\d+$/.test(value));
  const mark = (value: string): string | undefined =>
    column === value || column === 'all' ? 'chosen' : undefined;
  return (
    <div class="scroll run-preview" role="group" aria-label="Preview" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {real.map(({ value, label }) => (
              <th scope="col" class={mark(value)}>
                {label.slice(0, 40)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ number, cells }) => (
            <tr>
              <th scope="row">{number}</th>
              {real.map(({ value }, i) => (
                <td class={mark(value)}>{String(cells[i] ?? '').slice(0, 40)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface ReviewProps {
  source: Source;
  run: Run;
  words: Words;
  onDone: (message: string) => void;
}

/** Asks what is unclear, shows what was read, and adds it only when told to. */
function Review({ source, run, words, onDone }: ReviewProps): VNode {
  const { model } = run.plan;
  const [choices, setChoices] = useState<Choices>({});
  const [asked, setAsked] = useState<Asked>({});
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const reading = useMemo(() => readObservations(source, model, choices), [source, model, choices]);
  const { values, error, notes, rows, columns } = reading;
  const questions: Asked = {
    ...asked,
    column: columns.length > 1 ? columns : undefined,
    ...(error instanceof Unclear && { [error.choice]: error.options }),
  };

  function choose(choice: Unclear['choice'], value: string): void {
    const reopened = { sheet: Object.keys(LABELS), column: ['yes'], decimal: [], yes: [] }[choice];
    const kept = (all: object): object =>
      Object.fromEntries(
        Object.entries(all).filter(([key]) => key === choice || !reopened.some((k) => k === key)),
      );
    setAsked(kept(questions));
    setChoices({ ...kept(choices), [choice]: value });
  }
  function take(before: Run['entries'], added: number[]): void {
    const problem = setEntries([...before, ...added]);
    setRefusal(problem);
    if (!problem) onDone(`${counted(added.length, words)} added. Undo takes them back.`);
  }
  const pickers = (Object.keys(LABELS) as Unclear['choice'][]).map((choice) => {
    const options = questions[choice];
    const value = (choice === 'column' ? reading.column : choices[choice]) ?? '';
    const select = (control: object): VNode => (
      <select {...control} value={value} onChange={(e) => choose(choice, e.currentTarget.value)}>
        <option value="" disabled>
          Choose…
        </option>
        {options?.map((option) => (
          <option value={option.value}>{option.label.slice(0, 60)}</option>
        ))}
      </select>
    );
    return options && <Field key={choice} label={LABELS[choice]} control={select} />;
  });
  const firstRowIsBad = error instanceof BadRow && error.row === rows[0]?.number && rows.length > 1;
  const first = values?.slice(0, PREVIEW_VALUES).map(formatTotal).join('; ');

  return (
    <div class="run-review">
      <div aria-live="polite">
        {error instanceof Unclear && <p class="notice">{error.message}</p>}
        {error && !(error instanceof Unclear) && (
          <p class="error">{error.message} Nothing was added.</p>
        )}
        {refusal && <p class="error">{refusal}</p>}
      </div>
      {firstRowIsBad && (
        <button type="button" onClick={() => setChoices({ ...choices, firstRow: rows[1].number })}>
          Row {error.row} is a heading
        </button>
      )}
      <div class="run-pickers">{pickers}</div>
      {rows.length > 0 && <Preview reading={reading} />}
      {notes.length > 0 && <p class="hint">{notes.join(' ')}</p>}
      {values && (
        <>
          <p class="run-read">
            Read {counted(values.length, words)}: {first}
            {values.length > PREVIEW_VALUES && '; …'}
          </p>
          <div class="row">
            <button
              type="button"
              class="primary"
              disabled={waiting.value}
              onClick={() => take(run.entries, values)}
            >
              Add {counted(values.length, words)}
            </button>
            {run.entries.length > 0 && (
              <button type="button" onClick={() => take([], values)}>
                Replace the {formatExact(countOf(run.entries))} entered so far
              </button>
            )}
          </div>
        </>
      )}
    </div>
  );
}

/** Observations from a paste or a file. */
export function ImportPanel({ run, words }: { run: Run; words: Words }): VNode {
  const [text, setText] = useState('');
  const [file, setFile] = useState<{ name: string; source: Source } | undefined>(undefined);
  const [message, setMessage] = useState<{ text: string; error?: boolean } | undefined>(undefined);
  /** Counts the sources, since choices made for one must not carry over to the next. */
  const [edition, setEdition] = useState(0);
  const source = file?.source ?? (text.trim() ? text : undefined);

  function show(next: typeof file, note?: typeof message): void {
    setFile(next);
    setMessage(note);
    setEdition((count) => count + 1);
  }
  function paste(pasted: string): void {
    setText(pasted);
    show(undefined);
  }
  function done(note: string): void {
    if (!file) setText('');
    show(undefined, { text: note });
    focusVerdict();
  }
  return (
    <details class="run-section no-print">
      <summary>Paste observations, or read a file</summary>
      <Field
        label="Paste a column, a table or a list"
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
          onFile={async (bytes, name) => show({ name, source: await openSource(bytes) })}
          onError={(problem) => show(undefined, { text: problem, error: true })}
        />
        <span class="hint">
          {file?.name ?? `CSV, TSV or .xlsx, up to ${MAX_DATA_BYTES / MEGABYTE} MB`}
        </span>
      </div>
      <p class={message?.error ? 'error' : 'hint'} aria-live="polite">
        {message?.text}
      </p>
      {source !== undefined && <Review key={edition} {...{ source, run, words }} onDone={done} />}
    </details>
  );
}
