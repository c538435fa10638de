/** A life test's time on the clock, for units that started together. */
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { isOnClock, pool, type ClockEvent, type Pooled } from '../../../formats/log.ts';
import { rigOf, type Run } from '../../../formats/saved-run.ts';
import { timed, type Words } from '../../../words/words.ts';

export function clockOf(run: Run): Pooled {
  return pool(run.log, rigOf(run));
}

export function describeState(state: ClockEvent['state'], { unit }: Words): string {
  return {
    failed: `a ${unit}`,
    repaired: `a ${unit}, repaired`,
    suspended: 'a unit suspended',
    running: `no ${unit}`,
  }[state];
}

/** "At 150 on the clock, a failure". */
export function describeEvent({ time, state }: ClockEvent, words: Words): string {
  return `At ${formatNumber(time, 10)} on the clock, ${describeState(state, words)}`;
}

/** The units, and what became of them. Nothing unless their number is given. */
export function describeUnits(run: Run, words: Words): string {
  const { units, replaced } = rigOf(run);
  if (units === undefined) return '';
  const { running = 0, elapsed } = clockOf(run);
  const repaired = run.log.some((fact) => isOnClock(fact) && fact.state === 'repaired');
  const fate = repaired ? 'repaired' : replaced ? 'replaced' : 'not replaced';
  const clock = elapsed ? `, at ${timed(formatNumber(elapsed, 10), words)} on the clock` : '';
  return `Units started together: ${formatExact(units)}. Failed units were ${fate}. Still running${clock}: ${formatExact(running)}.`;
}
