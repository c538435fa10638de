/** What was observed, in order, and the entries that follow from it. */
import * as v from 'valibot';
import { sizeOf, totalOf, type Entry } from './entries.ts';
import { FormatError } from './error.ts';
import { formatExact, formatNumber } from './format.ts';
import { finite } from './plan.ts';

/**
 * What was seen at a time on the clock, among units that started together. A repaired unit failed
 * and ran on. `running` says only that nothing else has happened.
 */
export const clockEventSchema = v.object({
  time: v.pipe(finite, v.minValue(0)),
  state: v.picklist(['failed', 'repaired', 'suspended', 'running']),
});

export type ClockEvent = v.InferOutput<typeof clockEventSchema>;
export type Fact = Entry | ClockEvent;

/** How many units started, if that is known, and whether one that fails is replaced. */
export interface Rig {
  units?: number;
  replaced?: boolean;
}

export interface Pooled {
  /** One for each fact. */
  entries: Entry[];
  /** The units still running. Total time on test grows this many times faster than the clock. */
  running?: number;
  /** The time on the clock, if the facts tell it. */
  elapsed?: number;
}

/** Sums of times differ from the same time typed again by about this share. */
const ROUNDING = 1e-12;

export function isOnClock(fact: Fact): fact is ClockEvent {
  return typeof fact === 'object' && 'time' in fact;
}

/** The time from `since` to `time`, in which rounding counts for nothing. */
export function timeBetween(since: number, time: number): number {
  return Math.abs(time - since) <= ROUNDING * since ? 0 : time - since;
}

/** Turns times on the clock into total time on test. Throws FormatError if they cannot be true. */
export function pool(log: readonly Fact[], { units, replaced }: Rig): Pooled {
  let running = units;
  let elapsed = units === undefined ? undefined : 0;
  const leave = (count: number): void => void (running &&= Math.max(0, running - count));

  function fromTotal(entry: Entry): Entry {
    // A batch does not say when each of its units dropped out.
    const hidden = sizeOf(entry) > 1 && !replaced;
    elapsed =
      elapsed === undefined || !running || hidden ? undefined : elapsed + totalOf(entry) / running;
    if (!replaced) leave(sizeOf(entry));
    return entry;
  }

  function fromClock({ time, state }: ClockEvent): Entry {
    if (units === undefined) throw new FormatError('The clock needs the number of units.');
    if (running === undefined || elapsed === undefined) {
      throw new FormatError('The entries before do not tell the time on the clock.');
    }
    if (running === 0) {
      const why = `None of the ${formatExact(units)} units is left running`;
      throw new FormatError(`${why} at ${formatNumber(time, 10)} on the clock.`);
    }
    const total = timeBetween(elapsed, time) * running;
    if (total < 0) throw new FormatError(`The clock already read ${formatNumber(elapsed, 10)}.`);
    elapsed = time;
    if (state === 'suspended' || (state === 'failed' && !replaced)) leave(1);
    return state === 'failed' || state === 'repaired' ? total : { total, size: 0 };
  }

  const entries = log.map((fact) => (isOnClock(fact) ? fromClock(fact) : fromTotal(fact)));
  return { entries, running, elapsed };
}

/**
 * The log with one fact corrected, or with none in its place. Times on the clock keep their order.
 * If the entries are times, the later totals stay as they were observed.
 */
export function corrected(
  log: Fact[],
  index: number,
  fact: Fact | undefined,
  timed: boolean,
): Fact[] {
  const mended = log.toSpliced(index, 1, ...(fact === undefined ? [] : [fact]));
  if (mended.every(isOnClock)) return mended.sort((a, b) => a.time - b.time);
  const [old, next] = [log[index], log.at(index + 1)];
  if (!timed || next === undefined || isOnClock(old) || isOnClock(next)) return mended;
  const kept = fact === undefined || isOnClock(fact) ? 0 : totalOf(fact);
  const total = timeBetween(kept, totalOf(old) + totalOf(next));
  if (total < 0) throw new FormatError('That is later than the next entry.');
  const size = sizeOf(next);
  return mended.with(fact === undefined ? index : index + 1, size === 1 ? total : { total, size });
}
