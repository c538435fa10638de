import type { VNode } from 'preact';
import { SolverError } from '../../../solver/error.ts';
import { Offers } from '../../parts/Offers.tsx';
import {
  answerOrDraft,
  busy,
  cancel,
  cancelled,
  errors,
  failure,
  outdated,
  progress,
  retry,
  stale,
} from '../../state/answer.ts';
import { question } from '../../state/inputs.ts';
import { useSteady } from '../../ui/use-steady.ts';
import { explain } from '../../words/refusal.ts';
import './answer.css';

function Working(): VNode {
  const task = outdated.value ? 'Finding the plan…' : 'Looking for a better plan…';
  return (
    <div class="working row">
      <span id="working-label">{stale.value ? task : 'Finding the lower bound…'}</span>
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

function reasonFor(error: Error | undefined): string {
  if (cancelled.value) return 'Cancelled.';
  if (error instanceof SolverError) return explain(error, question.value);
  if (error) return `The solver stopped unexpectedly (${error.message}).`;
  return 'Something in the question needs correcting.';
}

/** Why the answer is not that of the question, and the way on. */
function Trouble(): VNode | null {
  const error = failure.value;
  const atField = Object.keys(errors.value).length > 0;
  if (!error && !atField && !cancelled.value) return null;
  return (
    <div class="notice">
      <p>
        {reasonFor(error)}{' '}
        {answerOrDraft.value && outdated.value && 'The faded answer is for your last question.'}
      </p>
      <div class="row">
        <Offers />
        {atField && (
          <button type="button" onClick={showFault}>
            Go to the field
          </button>
        )}
        {!atField && !(error instanceof SolverError) && (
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
