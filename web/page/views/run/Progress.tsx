import type { VNode } from 'preact';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { Plan, Verdict } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { counted, type Words } from '../../words/words.ts';
import { distances } from './distance.ts';
import type { Standing } from './use-standing.ts';

interface ProgressProps {
  plan: Plan;
  verdict: Verdict;
  standing: Standing;
  words: Words;
}

function Outlook({ plan, verdict, standing: { outlook, design }, words }: ProgressProps): VNode {
  if (!outlook || !design) return <dd class="hint">Working it out…</dd>;
  const left = design.maxSamples === null ? undefined : design.maxSamples - verdict.n;
  if (outlook.every(({ more }) => Math.abs(more - (left ?? Infinity)) < 1e-9)) {
    return <dd>Exactly {counted(left ?? 0, words)}</dd>;
  }
  return (
    <>
      {outlook.map(({ theta, more }) => (
        <dd>
          About {formatNumber(more, 2)} if θ is {formatTheta(theta, plan)}{' '}
        </dd>
      ))}
      <dd class="hint">
        {left === undefined ? 'There is no upper limit.' : `Never more than ${formatExact(left)}.`}
      </dd>
    </>
  );
}

/** How far each boundary is, and how many more observations to expect. */
export function Progress(props: ProgressProps): VNode {
  const { plan, verdict, standing, words } = props;
  return (
    <dl class="run-distances">
      {distances(plan, verdict, words).map(({ decision, heading, needed, limit }) => (
        <div class={decision}>
          <dt>{heading}</dt>
          <dd>{needed}</dd>
          <dd class="hint">{limit}</dd>
        </div>
      ))}
      {!standing.error && (
        <div class="run-outlook">
          <dt>More {words.units} to expect</dt>
          <Outlook {...props} />
        </div>
      )}
    </dl>
  );
}
