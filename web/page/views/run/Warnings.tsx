import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Run } from '../../../formats/saved-run.ts';
import { describeFinish } from '../../../report/finish.ts';
import type { Words } from '../../../words/words.ts';
import { planFlags } from './about-plan.ts';
import { describeLate, describeMisfit, describeSkipped, sampleNotes } from './sentences.ts';
import type { Standing } from './use-standing.ts';

interface WarningsProps {
  run: Run;
  standing: Standing;
  words: Words;
  /** The ways to have the data judged otherwise, where they have left the plan's schedule. */
  children: ComponentChildren;
}

/** Whatever makes the stated risks untrue for this run, and entries that the verdict leaves out. */
export function Warnings({ run, standing, words, children }: WarningsProps): VNode {
  const { design, verdict, finish, current, misfit, error } = standing;
  const flags = useMemo(() => (design ? planFlags(run, design) : []), [design]);
  const late = useMemo(
    () => (verdict && current ? describeLate(run, verdict, words) : ''),
    [run, verdict, current, words],
  );
  const odd = useMemo(() => sampleNotes(run, words), [run.entries, words]);
  const skipped = verdict && verdict.skipped > 0 ? describeSkipped(verdict, run.plan) : '';
  const departures = [skipped, late].filter(Boolean);
  const notes = [
    finish && describeFinish(finish),
    misfit && describeMisfit(misfit),
    ...odd,
    ...flags,
  ];
  return (
    <div aria-live="polite">
      {(departures.length > 0 || verdict?.status === 'undecided') && (
        <div class="notice">
          {departures.map((text) => (
            <p>{text}</p>
          ))}
          <div class="row no-print">{children}</div>
        </div>
      )}
      {notes.map((text) => text && <p class="notice">{text}</p>)}
      {error && <p class="error">{error.message}</p>}
    </div>
  );
}
