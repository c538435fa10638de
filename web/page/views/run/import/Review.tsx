import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Choices, Remedy } from '../../../../formats/observations/choices.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Words } from '../../../../words/words.ts';
import { TakeAnalyses } from '../monitor/TakeAnalyses.tsx';
import { capitalised } from '../sentences.ts';
import { changed } from './edits.ts';
import type { Summary } from './reader-thread.ts';
import { Settings } from './Settings.tsx';
import { Sheet, WordButtons } from './Sheet.tsx';
import { Take } from './Take.tsx';
import { useReading, type Input } from './use-reading.ts';

interface ReviewProps {
  input: Input;
  /** The file's name, or '' for a paste. */
  name: string;
  run: Run;
  words: Words;
  onDone: (message: string) => void;
  onCancel: () => void;
}

interface RemarkProps {
  kind: 'notice' | 'error';
  message: string;
  remedies: Remedy[];
  onChoose: (change: Choices) => void;
}

const NO_CHOICES: Choices = {};

function Remark({ kind, message, remedies, onChoose }: RemarkProps): VNode {
  return (
    <div class={`import-remark ${kind}`}>
      <p>{message}</p>
      {remedies.map(({ when, choices }) => (
        <button type="button" onClick={() => onChoose(choices)}>
          {capitalised(when)}
        </button>
      ))}
    </div>
  );
}

/** A question's options are buttons, like any other way to read the file. */
function remarkOn({
  message,
  remedies,
  question,
}: NonNullable<Summary['error']>): Omit<RemarkProps, 'onChoose'> {
  if (!question) return { kind: 'error', message: `${message} Nothing was added.`, remedies };
  const answers = question.options.map(({ value, label }) => ({
    when: label,
    choices: { [question.choice]: question.choice === 'onlyYes' ? [value] : value },
  }));
  return { kind: 'notice', message, remedies: [...answers, ...remedies] };
}

/** Shows the sheet and how it is read, lets every guess be changed, and adds it only when told to. */
export function Review({ input, name, run, words, onDone, onCancel }: ReviewProps): VNode {
  const { model, theta0, theta1, theta2, n, open } = run.plan;
  /** The answers hold for one input only. */
  const [answers, setAnswers] = useState<{ input: Input; choices: Choices } | undefined>(undefined);
  const choices = answers?.input === input ? answers.choices : NO_CHOICES;
  const names = {
    ...run.names,
    timeUnit: run.names.timeUnit || (coreOf(model).words.timeUnit ?? ''),
  };
  const context = { model, theta0, theta1, theta2, names };
  const kept = run.imports?.at(-1)?.reading;
  const request = useMemo(
    () => ({ context: { ...context, n, open }, how: choices, kept }),
    [JSON.stringify(context), n, choices, kept],
  );
  const { summary, busy, progress } = useReading(input, request);
  const { reading, data, account = '', doubts = [], error } = summary ?? {};
  const onChoices = (next: Choices): void => setAnswers({ input, choices: next });
  const onChoose = (change: Choices): void => onChoices(changed(choices, change));
  const sheet = summary && reading && { summary, reading, model, words, choices, onChoices };
  const Taker = data?.analyses ? TakeAnalyses : Take;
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
      {sheet && <Sheet {...sheet} />}
      {sheet && <WordButtons {...sheet} />}
      <div aria-live="polite">
        {data && <p class="import-read">{account}</p>}
        {error && <Remark {...remarkOn(error)} onChoose={onChoose} />}
        {doubts.map(({ kind, message, remedies }) => (
          <Remark
            {...{ message, onChoose }}
            kind="notice"
            remedies={[
              ...remedies,
              { when: 'I have checked: read it as it is', choices: { settle: [kind] } },
            ]}
          />
        ))}
      </div>
      {sheet && <Settings {...sheet} />}
      {choices !== NO_CHOICES && (
        <button type="button" class="link" onClick={() => setAnswers(undefined)}>
          Clear my choices
        </button>
      )}
      {data && reading && (
        <Taker
          source={{
            name,
            reading,
            account,
            doubts: doubts.map(({ kind, message }) => ({ kind, message })),
          }}
          {...{ data, busy, run, words, onDone }}
        />
      )}
    </div>
  );
}
