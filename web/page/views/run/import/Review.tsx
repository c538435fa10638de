import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { circumstancesOf } from '../../../../formats/circumstances.ts';
import { hidesLooks } from '../../../../formats/entries.ts';
import { families, isTwoGroups } from '../../../../formats/families.ts';
import type { Choices, Doubt } from '../../../../formats/observations/choices.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Entry } from '../../../../solver/index.ts';
import type { Words } from '../../../words/words.ts';
import { record, waiting } from '../current.ts';
import { amountOf, describeEntries } from './describe.ts';
import { Pickers, type Questions } from './Pickers.tsx';
import { Preview } from './Preview.tsx';
import { useReading, type Input } from './use-reading.ts';

interface ReviewProps {
  input: Input;
  run: Run;
  words: Words;
  onDone: (message: string) => void;
  onCancel: () => void;
}

/** The answers so far. They hold for one input only. */
interface Answers {
  input: Input;
  choices: Choices;
  questions: Questions;
}

const NO_CHOICES: Choices = {};

/** The answers that no longer hold once another has changed. */
function reopenedBy(change: Choices, { plan }: Run): (key: string) => boolean {
  if ('sheet' in change) return (key) => key !== 'sheet';
  const lifetimes = families[plan.model.family].values === 'lifetime';
  const summing = isTwoGroups(plan.model) ? [] : ['sizeColumn', 'cumulative'];
  const ofWords = lifetimes ? ['statusColumn'] : ['column', 'groupColumn', ...summing];
  const otherWords = ofWords.some((choice) => choice in change);
  const otherAnswer = ['yes', 'onlyYes', 'onlyNo'].some((choice) => choice in change);
  return (key) =>
    (key === 'yes' && (otherWords || (otherAnswer && !('yes' in change)))) ||
    (key.startsWith('only') && (otherWords || otherAnswer)) ||
    (key === 'restColumn' && 'groupColumn' in change) ||
    (key === 'groupB' && 'groupColumn' in change);
}

function Remark(props: { doubt: Doubt; kind: string; onChoose: (change: Choices) => void }): VNode {
  const { doubt, kind, onChoose } = props;
  return (
    <div class={`import-remark ${kind}`}>
      <p>{doubt.message}</p>
      {doubt.remedies.map(({ label, choices }) => (
        <button type="button" onClick={() => onChoose(choices)}>
          {label}
        </button>
      ))}
    </div>
  );
}

interface TakeProps extends Pick<ReviewProps, 'run' | 'words' | 'onDone'> {
  entries: Entry[];
  /** The entries tell the run from its start, so that adding them would count its past twice. */
  whole: boolean;
  /** The number of units, where there was a row for each. */
  units?: number;
  busy: boolean;
}

function Take({ entries, whole, units, busy, run, words, onDone }: TakeProps): VNode {
  const { plan } = run;
  const [refusal, setRefusal] = useState<{ of: Entry[]; text?: string } | undefined>(undefined);
  const amount = amountOf(entries, plan.model, words);
  const planned = circumstancesOf(run.names).unitsOnTest;
  const replaces = whole && run.entries.length > 0;
  const passes = useMemo(
    () =>
      hidesLooks(plan, entries) ||
      (!whole && hidesLooks(plan, [...run.entries, ...entries]) && !hidesLooks(plan, run.entries)),
    [plan, run.entries, entries, whole],
  );
  function take(before: Run['log']): void {
    const problem = record('the import', { log: [...before, ...entries] });
    setRefusal({ of: entries, text: problem });
    if (problem) return;
    onDone(`${amount} added. Undo takes them back.`);
  }
  const disabled = busy || waiting.value || entries.length === 0;
  return (
    <>
      <p class="import-read">{describeEntries(entries, plan.model, words)}</p>
      {passes && (
        <p class="hint">
          Some batches pass over looks. The plan will be judged as each batch ends, and the result
          marked as approximate.
        </p>
      )}
      {units && planned && units !== planned && (
        <p class="notice">
          The file is read as {units} {units === 1 ? 'unit' : 'units'}, but this test has {planned}.
          A unit that is left out loses its time on test.
        </p>
      )}
      {replaces && <p class="hint">These data tell the whole run from its start.</p>}
      <div class="row">
        <button
          type="button"
          class={replaces ? undefined : 'primary'}
          disabled={disabled}
          onClick={() => take(run.log)}
        >
          Add {amount}
        </button>
        {run.entries.length > 0 && (
          <button
            type="button"
            class={replaces ? 'primary' : undefined}
            disabled={disabled}
            onClick={() => take([])}
          >
            Replace the {amountOf(run.entries, plan.model, words)} entered so far
          </button>
        )}
      </div>
      <p class="error" aria-live="polite">
        {refusal?.of === entries && refusal.text}
      </p>
    </>
  );
}

/** Asks what is unclear, shows what was read, and adds it only when told to. */
export function Review({ input, run, words, onDone, onCancel }: ReviewProps): VNode {
  const { model } = run.plan;
  const { yes, no, groupA, groupB } = run.names;
  const [answers, setAnswers] = useState<Answers | undefined>(undefined);
  const { choices = NO_CHOICES, questions: asked } = answers?.input === input ? answers : {};
  const request = useMemo(
    () => ({ model, choices, own: { yes, no, groupA, groupB } }),
    [JSON.stringify(model), choices, yes, no, groupA, groupB],
  );
  const { summary, busy, progress } = useReading(input, request);
  const error = summary?.error;
  const questions = { ...asked, ...(error?.choice && { [error.choice]: error.options }) };

  function onChoose(change: Choices): void {
    const reopened = reopenedBy(change, run);
    const kept = (all: object): object =>
      Object.fromEntries(Object.entries(all).filter(([key]) => !reopened(key)));
    setAnswers({ input, choices: { ...kept(choices), ...change }, questions: kept(questions) });
  }
  return (
    <div class="import-review" aria-busy={busy}>
      <div class="import-progress">
        {busy && (
          <div class="row">
            <span class="hint">Reading…</span>
            <progress aria-label="Reading the data" value={progress} />
            <button type="button" class="link" onClick={onCancel}>
              Cancel
            </button>
          </div>
        )}
      </div>
      <div aria-live="polite">
        {error?.choice && <Remark doubt={error} kind="notice" {...{ onChoose }} />}
        {error && !error.choice && (
          <Remark
            doubt={{ ...error, message: `${error.message} Nothing was added.` }}
            kind="error"
            {...{ onChoose }}
          />
        )}
        {!error &&
          summary?.doubts.map((doubt) => <Remark kind="notice" {...{ doubt, onChoose }} />)}
      </div>
      {summary && <Pickers {...{ model, summary, questions, choices, onChoose }} />}
      {summary && summary.rows.length > 0 && <Preview summary={summary} />}
      <p class="hint">
        {summary?.notes.join(' ')}{' '}
        {choices !== NO_CHOICES && (
          <button type="button" class="link" onClick={() => setAnswers(undefined)}>
            Clear my choices
          </button>
        )}
      </p>
      {summary?.entries && (
        <Take
          entries={summary.entries}
          units={summary.units}
          whole={summary.times === 'units' || choices.cumulative === true}
          {...{ busy, run, words, onDone }}
        />
      )}
    </div>
  );
}
