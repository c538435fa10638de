import type { VNode } from 'preact';
import { formatExact } from '../../formats/format.ts';
import { SolverError } from '../../solver/error.ts';
import { failure } from '../state/answer.ts';
import { setFields } from '../state/inputs.ts';

/** One click to the cap that the solver says would work, when a cap is what it lacks. */
export function CapOffer(): VNode | null {
  const cap = failure.value instanceof SolverError ? failure.value.maxSamples : undefined;
  if (cap === undefined) return null;
  function accept(): void {
    setFields({ maxSamples: String(cap) });
    // This button is about to go, and would take the keyboard's place on the page with it.
    document.getElementById('result')?.focus();
  }
  return (
    <button type="button" class="primary" onClick={accept}>
      Use a cap of {formatExact(cap)}
    </button>
  );
}
