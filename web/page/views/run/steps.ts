/** What Undo takes back. The steps are kept on the device beside the run, and never exported. */
import type { Fact } from '../../../formats/log.ts';
import { withEntries, type Run } from '../../../formats/saved-run.ts';

/** What a change may alter. */
export type Change = Partial<
  Pick<
    Run,
    | 'log'
    | 'analyses'
    | 'latest'
    | 'plan'
    | 'moves'
    | 'imports'
    | 'overrun'
    | 'final'
    | 'replaced'
    | 'onClock'
    | 'names'
  >
>;

/** The way back from one change. The log was its first `kept` facts, and then `dropped`. */
export interface Step {
  /** As it follows "Undo takes back". */
  label: string;
  kept: number;
  dropped: Fact[];
  /** Whatever else was changed, as it was. */
  was: Omit<Change, 'log'>;
}

export const LAST_ENTRY = 'the last entry';

export function stepBack(run: Run, { log = run.log, ...rest }: Change, label: string): Step {
  const differs = run.log.findIndex((fact, index) => fact !== log[index]);
  const kept = differs < 0 ? run.log.length : differs;
  const was = Object.fromEntries(Object.keys(rest).map((key) => [key, run[key as keyof Change]]));
  return { label, kept, dropped: run.log.slice(kept), was };
}

export function undone(run: Run, { kept, dropped, was }: Step): Run {
  return withEntries({ ...run, ...was, log: run.log.slice(0, kept).concat(dropped) });
}

/** For a run that came without its steps, the last one that its record shows. */
export function evidentStep(run: Run, count: number): Step | undefined {
  const { log, moves = [], final } = run;
  if (final) return stepBack({ ...run, final: false }, { final }, 'the end of the run');
  const move = moves.at(-1);
  if (move && move.at >= count) {
    const was = { plan: move.before, moves: moves.slice(0, -1) };
    return { label: 'the move of a look', kept: log.length, dropped: [], was };
  }
  if (run.analyses?.length) {
    return {
      label: LAST_ENTRY,
      kept: 0,
      dropped: [],
      was: { analyses: run.analyses.slice(0, -1), latest: undefined },
    };
  }
  if (log.length === 0) return undefined;
  return { label: LAST_ENTRY, kept: log.length - 1, dropped: [], was: {} };
}
