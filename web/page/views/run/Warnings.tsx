import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Run } from '../../../formats/saved-run.ts';
import type { Words } from '../../words/words.ts';
import { planFlags } from './about-plan.ts';
import { describeLate, describeMisfit, describeSkipped } from './sentences.ts';
import type { Standing } from './use-standing.ts';

interface WarningsProps {
  run: Run;
  standing: Standing;
  words: Words;
  /** The ways to have skipped looks judged after all. */
  children: ComponentChildren;
}

/** Whatever makes the stated risks untrue for this run, and entries that the verdict leaves out. */
export function Warnings({ run, standing, words, children }: WarningsProps): VNode {
  const { design, verdict, current, misfit, error } = standing;
  const flags = useMemo(() => (design ? planFlags(run, design) : []), [design]);
  const late = useMemo(
    () => (verdict && current ? describeLate(run, verdict, words) : ''),
    [run, verdict, current, words],
  );
  const notes = [late, misfit && describeMisfit(misfit), ...flags].filter(Boolean);
  return (
    <div aria-live="polite">
      {verdict && verdict.skipped > 0 && (
        <div class="notice">
          <p>{describeSkipped(verdict, run.plan)}</p>
          <div class="row no-print">{children}</div>
        </div>
      )}
      {notes.map((text) => (
        <p class="notice">{text}</p>
      ))}
      {error && <p class="error">{error.message}</p>}
    </div>
  );
}
