import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Words } from '../../../../words/words.ts';
import { countOf } from '../current.ts';
import type { Standing } from '../use-standing.ts';
import { FinishDialog } from './FinishDialog.tsx';
import { movableLooks, startOfSkip } from './move.ts';
import { MoveDialog } from './MoveDialog.tsx';
import { describeMoves } from './record.ts';

/** The ways to leave the plan's schedule, laid out for two places on the page. */
interface OffSchedule {
  /** The verdict rests on a last entry that passed a look, which can still be taken otherwise. */
  overshot: boolean;
  /** Buttons for data that have already passed a look. */
  remedies: VNode;
  section: VNode;
}

export function useOffSchedule(run: Run, standing: Standing, words: Words): OffSchedule {
  const { plan, entries } = run;
  const { design, verdict, current } = standing;
  /** Any change to the run closes the dialog. */
  const [open, setOpen] = useState<{ on: Run; dialog: 'move' | 'finish' } | undefined>(undefined);
  const entered = useMemo(() => countOf(entries), [entries]);
  const decided = verdict?.status === 'accept' || verdict?.status === 'reject';
  const stoppedAt = decided && verdict.n < entered ? verdict.n : undefined;
  const overshot = useMemo(
    () => current && verdict?.used === entries.length && startOfSkip(run) !== undefined,
    [current, verdict, run],
  );
  const movable = useMemo(() => movableLooks(run, stoppedAt), [run, stoppedAt]);
  const free = current && design !== undefined && !run.final;
  const going = verdict?.status === 'continue';
  const canMove = free && (going || overshot || stoppedAt !== undefined) && movable.length > 0;
  const pastEnd = stoppedAt === plan.n.at(-1) && !plan.open && !isTimed(plan.model);
  const canFinish = free && entries.length > 0 && (!decided || pastEnd);
  const moves = describeMoves(run, words);

  const opener = (dialog: 'move' | 'finish', label: string): VNode => (
    <button type="button" onClick={() => setOpen({ on: run, dialog })}>
      {label}
    </button>
  );
  const dialog = open?.on === run && open.dialog;
  const onClose = (): void => setOpen(undefined);
  const here = formatExact(entered);
  const passed = canMove && plan.n[movable[0]] < entered && !pastEnd;
  const remedies = (
    <>
      {passed &&
        opener('move', overshot ? `Move the look to ${here}…` : `The look really came at ${here}…`)}
      {canFinish && !going && opener('finish', `No more data will come: decide at ${here}…`)}
    </>
  );
  const section = (
    <>
      {((going && (canMove || canFinish)) || moves.length > 0) && (
        <section aria-labelledby="run-looks">
          <h3 id="run-looks" class="run-part">
            Off schedule?
          </h3>
          {moves.map((move) => (
            <p>{move}</p>
          ))}
          <div class="row no-print">
            {going && canMove && opener('move', 'Move a coming look…')}
            {going && canFinish && opener('finish', 'No more data will come: decide now…')}
          </div>
        </section>
      )}
      {design && dialog === 'move' && <MoveDialog {...{ run, design, movable, words, onClose }} />}
      {dialog === 'finish' && <FinishDialog {...{ words, onClose }} />}
    </>
  );
  return { overshot, remedies, section };
}
