/** A life test's time on the clock, for units that started together. */
import { circumstancesOf } from '../../../formats/circumstances.ts';
import { sizeOf, totalOf } from '../../../formats/entries.ts';
import type { Run } from '../../../formats/saved-run.ts';

export interface Clock {
  /** The units still running. Total time on test grows this many times faster than the clock. */
  running: number;
  /** The time since the start, if the entries tell it. */
  elapsed?: number;
}

/** Nothing unless the number of units is given. */
export function clockOf({ names, entries, replaced }: Run): Clock | undefined {
  let running = circumstancesOf(names).unitsOnTest;
  if (running === undefined) return undefined;
  let elapsed = 0;
  let known = true;
  for (const entry of entries) {
    // A batch does not say when each of its units dropped out.
    if (running === 0 || (sizeOf(entry) > 1 && !replaced)) known = false;
    else elapsed += totalOf(entry) / running;
    if (!replaced) running = Math.max(0, running - sizeOf(entry));
  }
  return { running, elapsed: known ? elapsed : undefined };
}
