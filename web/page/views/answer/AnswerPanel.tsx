import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { SolverError } from '../../../solver/error.ts';
import { exampleOf } from '../../state/examples.ts';
import {
  answer,
  busy,
  cancel,
  cancelled,
  errors,
  failure,
  progress,
  retry,
  stale,
} from '../../state/answer.ts';
import { pin, words } from '../../state/inputs.ts';
import type { Answer } from '../../worker/solve.ts';
import { CapOffer } from '../../parts/CapOffer.tsx';
import { explain } from '../../words/refusal.ts';
import { answerParagraphs, headline, testName } from '../../words/sentences.ts';
import './answer.css';

/** Follows a value once it has held still, so that a passing state is neither shown nor spoken. */
function useSteady<T>(value: T, delayMs: number, initial: T): T {
  const [steady, setSteady] = useState(initial);
  useEffect(() => {
    const timer = setTimeout(() => setSteady(value), delayMs);
    return (): void => clearTimeout(timer);
  }, [value]);
  return steady;
}

function Working(): VNode {
  return (
    <div class="working row">
      <span id="working-label">
        {stale.value ? 'Finding the plan…' : 'Finding the lower bound…'}
      </span>
      {progress.value === undefined ? (
        <progress key="unknown" aria-labelledby="working-label" />
      ) : (
        <progress aria-labelledby="working-label" value={progress.value} />
      )}
      <button type="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

function showFault(): void {
  const field = document.querySelector<HTMLElement>('.question [aria-invalid="true"]');
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
}

/** Why the answer is not that of the question, and the way on. */
function Trouble(): VNode | null {
  const error = failure.value;
  const atField = Object.keys(errors.value).length > 0;
  if (!error && !atField && !cancelled.value) return null;
  const refused = error instanceof SolverError;
  const reason = cancelled.value
    ? 'Cancelled.'
    : error && !refused
      ? `The solver stopped unexpectedly (${error.message}).`
      : refused && (error.code !== 'invalid' || error.maxSamples !== undefined || !atField)
        ? explain(error)
        : 'Something in the question needs correcting.';
  return (
    <div class="notice">
      <p>
        {reason} {answer.value && stale.value && 'The faded answer is for your last question.'}
      </p>
      <div class="row">
        <CapOffer />
        {atField && (
          <button type="button" onClick={showFault}>
            Go to the field
          </button>
        )}
        {!atField && !refused && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
      </div>
    </div>
  );
}

/** Progress on long work, or the reason that there is no new answer. */
export function Status(): VNode {
  const slow = useSteady(busy.value, 300, false);
  return (
    <div class="status no-print" role="status">
      {busy.value ? slow && <Working /> : <Trouble />}
    </div>
  );
}

function Pinned({ flags }: Answer): VNode {
  return (
    <div
      class={flags.length ? 'notice flagged' : 'notice'}
      role={flags.length ? 'alert' : undefined}
    >
      {flags.map((flag) => (
        <p>
          <strong>{flag}</strong>
        </p>
      ))}
      <p>
        This plan is pinned by the link or file that you opened, and may differ from the one that
        the solver would choose now. Its figures were computed here, from the plan itself.
      </p>
      <button type="button" class="no-print" onClick={() => (pin.value = undefined)}>
        Design afresh
      </button>
    </div>
  );
}

function Sentences(current: Answer): VNode {
  const lead = headline(current, words.value);
  const emphasised = (sentence: string): VNode | string => {
    const at = /^(You need|Take) /.test(sentence) ? sentence.indexOf(lead) : -1;
    if (at < 0) return `${sentence} `;
    return (
      <>
        {sentence.slice(0, at)}
        <strong>{lead}</strong>
        {sentence.slice(at + lead.length)}{' '}
      </>
    );
  };
  return (
    <div class={stale.value ? 'sentences stale' : 'sentences'}>
      {answerParagraphs(current, words.value).map((sentences) => (
        <p>{sentences.map(emphasised)}</p>
      ))}
    </div>
  );
}

export function AnswerPanel({ children }: { children: ComponentChildren }): VNode {
  const current = answer.value;
  const example = current && exampleOf(current.question);
  const fresh = current && !stale.value ? `${headline(current, words.value)}.` : '';
  const spoken = useSteady(fresh, 700, '');
  return (
    <section class="answer" aria-labelledby="answer-title">
      <h2 id="answer-title">{current ? testName(current) : 'The answer'}</h2>
      <Status />
      {current?.pinned && !stale.value && <Pinned {...current} />}
      {current && <Sentences {...current} />}
      {example && (
        <p class="hint assumes">
          <strong>{example.title}</strong> {example.about}
        </p>
      )}
      {children}
      <div class="visually-hidden" aria-live="polite">
        {spoken && `New answer: ${spoken}`}
      </div>
    </section>
  );
}
