import type { VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { Run } from '../../../formats/saved-run.ts';
import type { Verdict } from '../../../solver/index.ts';
import { whenTheta } from '../../../words/theta.ts';
import { costUnits, counted, timed, type Words } from '../../../words/words.ts';
import { formatTimeLeft, prospects } from './ahead.ts';
import { clockOf } from './clock.ts';
import type { Standing } from './use-standing.ts';

interface ProgressProps {
  run: Run;
  verdict: Verdict;
  standing: Standing;
  words: Words;
}

function Expected({ run: { plan }, verdict, standing, words }: ProgressProps): VNode {
  const { expected, design } = standing;
  if (!expected || !design) return <dd class="hint">Working it out…</dd>;
  const onTest = isTimed(plan.model);
  const end = onTest ? design.maxTime : design.maxSamples;
  const left = end == null ? undefined : end - (onTest ? verdict.sum : verdict.n);
  const fixed = expected.every(({ more }) => Math.abs(more - (left ?? Infinity)) < 1e-9);
  if (!onTest && expected.length > 0 && fixed) return <dd>Exactly {counted(left ?? 0, words)}</dd>;
  return (
    <>
      {expected.map(({ theta, more }) => (
        <dd class="run-expected">
          About {formatNumber(more, 2)} {whenTheta(theta, plan, words)}{' '}
        </dd>
      ))}
      <dd class="hint">
        {left === undefined
          ? 'There is no upper limit.'
          : `Never more than ${onTest ? formatNumber(left) : formatExact(left)}.`}
      </dd>
    </>
  );
}

/** The time left in a life test, as it passes on the clock. */
function OnTheClock({ run, standing, words }: ProgressProps): VNode | null {
  const timeLeft = standing.outlook?.timeLeft;
  if (timeLeft == null) return null;
  const { running, elapsed } = clockOf(run);
  if (running === undefined) return null;
  if (running === 0) return <dd>No unit is left running.</dd>;
  return (
    <dd>
      On the clock: {timed(formatTimeLeft(timeLeft / running), words)} more, with{' '}
      {formatExact(running)} {running === 1 ? 'unit' : 'units'} running
      {elapsed ? `, or until it reads ${formatTimeLeft(elapsed + timeLeft / running)}` : ''}{' '}
    </dd>
  );
}

/** What it would take to reach each decision, and how much longer to expect. */
export function Progress(props: ProgressProps): VNode {
  const { run, verdict, standing, words } = props;
  const { plan } = run;
  const ways = standing.outlook ? prospects(plan, verdict, standing.outlook, words) : [];
  return (
    <dl class="run-ahead">
      {ways.map(({ decision, heading, needed, limit }, place) => (
        <div class={decision}>
          <dt>{heading}</dt>
          <dd>{needed} </dd>
          {limit && <dd class="hint">{limit} </dd>}
          {place === 0 && <OnTheClock {...props} />}
        </div>
      ))}
      {!standing.error && (
        <div class="run-outlook">
          <dt>More {costUnits(plan.model, words)} to expect</dt>
          <Expected {...props} />
        </div>
      )}
    </dl>
  );
}
