import type { VNode } from 'preact';
import { formatExact, formatPercent } from '../../formats/format.ts';
import type { Question } from '../../formats/question.ts';
import { earlyStopOf, fieldOf, NO_CAP } from '../../formats/request.ts';
import { thetaIn } from '../../formats/typed-theta.ts';
import { SolverError } from '../../solver/error.ts';
import { thetaText } from '../model/edits.ts';
import { tidy } from '../model/theta-grid.ts';
import { failure } from '../state/answer.ts';
import { question, reading, setFields, words } from '../state/inputs.ts';
import { showResult } from '../ui/show-result.ts';
import { timed } from '../../words/words.ts';

function offersOf(error: SolverError): [label: string, fields: Partial<Question>][] {
  const { maxSamples, maxTime, groupSize, beta, theta1 } = error;
  const asked = question.value;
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
  if (beta !== undefined) {
    const power = formatPercent(tidy(1 - beta), 6);
    offers.push([
      `Allow β = ${formatPercent(beta, 6)} (power ${power})`,
      { beta: `${tidy(100 * beta)}%` },
    ]);
  }
  if (theta1 !== undefined) {
    const text = thetaText(theta1, thetaIn(asked.theta1, asked)?.form ?? 'plain', asked, 6);
    offers.push([`Detect θ₁ = ${text}`, { theta1: text }]);
  }
  const cap = fieldOf(error);
  if (
    error.code === 'infeasible' &&
    (cap === 'maxSamples' || cap === 'maxTime') &&
    earlyStopOf(asked) === 'both'
  ) {
    offers.push(['Remove the cap', { [cap]: asked.method === 'improve' ? NO_CAP : '' }]);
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
      {offersOf(failure.value).map(([label, fields], i) => (
        <button type="button" class={i ? 'offer' : 'offer primary'} onClick={() => accept(fields)}>
          {label}
        </button>
      ))}
    </>
  );
}
