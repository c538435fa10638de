import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Run } from '../../../formats/saved-run.ts';
import { describeMisfit, describeSkipped, planFlags } from './sentences.ts';
import type { Standing } from './use-standing.ts';

interface WarningsProps {
  run: Run;
  standing: Standing;
  /** The ways to have skipped looks judged after all. */
  children: ComponentChildren;
}

/** Whatever makes the stated risks untrue for this run. */
export function Warnings({ run, standing, children }: WarningsProps): VNode {
  const { design, verdict, misfit, error } = standing;
  const flags = useMemo(() => (design ? planFlags(run, design) : []), [design]);
  return (
    <div aria-live="polite">
      {verdict && verdict.skipped > 0 && (
        <div class="notice">
          <p>{describeSkipped(verdict)}</p>
          <div class="row no-print">{children}</div>
        </div>
      )}
      {[...(misfit ? [describeMisfit(misfit)] : []), ...flags].map((text) => (
        <p class="notice">{text}</p>
      ))}
      {error && <p class="error">{error.message}</p>}
    </div>
  );
}
