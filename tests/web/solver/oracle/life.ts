// A life test as a Poisson process in the total time on test. It shares no code with the solver.
import { poissonMasses, total } from './counts.ts';

/**
 * The exact behaviour of a plan whose high limits never fall. Between two neighbouring limits the
 * same failures stop the test, so a Poisson count carries the chances from one to the next.
 */
export function followLife({ low, high }, theta) {
  const times = [...new Set([...low, ...high])].filter((t) => t > 0).sort((a, b) => a - b);
  const found = { low: 0, high: 0, time: 0 };
  let row = low.map((_, failures) => (failures === 0 ? 1 : 0));
  times.forEach((end, i) => {
    const masses = poissonMasses((end - (times[i - 1] ?? 0)) / theta);
    const next = row.map(() => 0);
    row.forEach((chance, failures) => {
      if (chance === 0) return;
      let more = 1;
      for (let k = failures; ; k++) {
        const exactly = masses[k - failures] ?? 0;
        next[k] += chance * exactly;
        more -= exactly;
        // The expected time spent with k failures is theta times the chance of another.
        found.time += chance * theta * more;
        if (k === low.length - 1 || low[k] >= end) break;
      }
      found.low += chance * more;
    });
    const passes = (k) => high[k] !== null && high[k] <= end;
    found.high += total(next.filter((_, k) => passes(k)));
    row = next.map((chance, k) => (passes(k) ? 0 : chance));
  });
  return found;
}

/** One run on the gaps that `nextGap` gives. */
export function runLife({ low, high }, nextGap) {
  let time = 0;
  for (let k = 0; k < low.length; k++) {
    time += nextGap();
    if (high[k] !== null && time >= high[k]) return { side: 'high', n: k, sum: high[k] };
    if (low[k] !== null && time <= low[k]) return { side: 'low', n: k + 1, sum: time };
  }
  return { side: undefined, n: low.length, sum: time };
}
