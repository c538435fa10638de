import type { VNode } from 'preact';
import { formatExact } from '../../formats/format.ts';
import type { Question } from '../../formats/question.ts';
import { SolverError } from '../../solver/error.ts';
import { failure } from '../state/answer.ts';
import { reading, setFields, words } from '../state/inputs.ts';
import { showResult } from '../ui/show-result.ts';
import { timed } from '../words/words.ts';

function offersOf(error: SolverError): [label: string, fields: Partial<Question>][] {
  const { maxSamples, maxTime, groupSize } = error;
  const call = reading.value.ok ? reading.value.call : undefined;
  const sizes = call?.kind === 'assess' ? undefined : call?.request.looksAt;
  const offers: [string, Partial<Question>][] = [];
  if (maxSamples !== undefined && sizes) {
    const looksAt = [...sizes.slice(0, -1).filter((size) => size < maxSamples), maxSamples];
    offers.push([`End at ${formatExact(maxSamples)}`, { looksAt: looksAt.join('; ') }]);
  } else if (maxSamples !== undefined) {
    offers.push([`Use a cap of ${formatExact(maxSamples)}`, { maxSamples: String(maxSamples) }]);
  }
  if (maxTime !== undefined) {
    offers.push([`Use a cap of ${timed(maxTime, words.value)}`, { maxTime: String(maxTime) }]);
  }
  if (groupSize !== undefined) {
    offers.push([`Look in groups of ${formatExact(groupSize)}`, { groupSize: String(groupSize) }]);
  }
  return offers;
}

/** One tap to each setting that the solver says would work in place of the one it refused. */
export function Offers(): VNode | null {
  if (!(failure.value instanceof SolverError)) return null;
  function accept(fields: Partial<Question>): void {
    setFields(fields);
    // The button is about to go, and would take the keyboard's place on the page with it.
    showResult();
  }
  return (
    <>
      {offersOf(failure.value).map(([label, fields]) => (
        <button type="button" class="primary" onClick={() => accept(fields)}>
          {label}
        </button>
      ))}
    </>
  );
}
