import type { VNode } from 'preact';
import { caveats, findings, type Outcome } from '../../../report/result.ts';

/** The estimates after a stop, and the reason for any that seems at odds with the decision. */
export function Findings({ outcome }: { outcome: Outcome }): VNode {
  const reasons = caveats(outcome);
  return (
    <>
      <dl class="run-findings">
        {findings(outcome).map(({ label, value, meaning }) => (
          <div>
            <dt>{label}</dt>
            <dd class="figure-value">{value}</dd>
            <dd class="meaning">{meaning}</dd>
          </div>
        ))}
      </dl>
      {reasons.length > 0 && (
        <div class="run-caveats">
          <p>
            <strong>Reading these beside the decision</strong>
          </p>
          {reasons.map((reason) => (
            <p>{reason}</p>
          ))}
        </div>
      )}
    </>
  );
}
