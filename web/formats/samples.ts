/** Measurements whose spread is unknown: their moments, their t, and what is odd about them. */
import { parametersOf } from '../models/index.ts';
import type { Model } from '../solver/index.ts';
import { sizeOf, type Entry, type Spread } from './entries.ts';
import { formatExact, formatNumber } from './format.ts';

/** The rules below need this many values. Chance then breaks each about once in 300 runs. */
const ENOUGH = 10;
const UNEQUAL = 3;
const OUTLYING = 6;

/** A running mean and sum of squares about it, which lose no digits far from 0 (Chan et al., 1979). */
export class Moments {
  n: number = 0;
  squares: number = 0;
  private first: number = 0;
  private offset: number = 0;

  get mean(): number {
    return this.first + this.offset;
  }

  get sd(): number {
    return this.n > 1 ? Math.sqrt(this.squares / (this.n - 1)) : 0;
  }

  add(size: number, { mean, sd }: Spread): void {
    if (this.n === 0) this.first = mean;
    const step = mean - this.first - this.offset;
    this.n += size;
    this.offset += (step * size) / this.n;
    this.squares += (size - 1) * sd ** 2 + (step ** 2 * size * (this.n - size)) / this.n;
  }
}

function spreadsOf(entry: Entry): Spread[] {
  if (typeof entry === 'number') return [{ mean: entry, sd: 0 }];
  if (Array.isArray(entry)) return entry.map((mean) => ({ mean, sd: 0 }));
  return 'total' in entry ? [] : 'mean' in entry ? [entry] : [entry.a, entry.b];
}

/** One for each group. `each` hears them after every entry. */
export function momentsOf(
  entries: readonly Entry[],
  each?: (groups: Moments[]) => void,
): Moments[] {
  const groups: Moments[] = [];
  for (const entry of entries) {
    for (const [i, spread] of spreadsOf(entry).entries())
      (groups[i] ??= new Moments()).add(sizeOf(entry), spread);
    each?.(groups);
  }
  return groups;
}

/** The entries as one batch. */
export function pooled(entries: readonly Entry[]): Entry {
  const groups = momentsOf(entries);
  const [a, b] = groups.map(({ mean, sd }) => ({ mean, sd }));
  return groups.length > 1 ? { size: groups[0].n, a, b } : { size: groups[0].n, ...a };
}

/** Student's t after each entry, for the chart. It is 0 while all the data are equal. */
export function tAlong(entries: readonly Entry[], model: Model): number[] {
  const origin = Number(parametersOf(model).origin);
  const path: number[] = [];
  momentsOf(entries, ([a, b]: (Moments | undefined)[]) => {
    const effect = (b ? b.mean - (a?.mean ?? 0) : (a?.mean ?? 0)) - origin;
    const error = Math.hypot(a?.sd ?? 0, b?.sd ?? 0) / Math.sqrt(a?.n ?? 1);
    path.push(error > 0 ? effect / error : 0);
  });
  return path;
}

/** "a mean of 12.3 and a standard deviation of 1.4", for each group. */
export function describeMoments(entries: readonly Entry[], names: string[]): string {
  const groups = momentsOf(entries);
  const text = groups.map(({ mean, sd }, i) => {
    const digits =
      sd > 0 ? Math.min(15, 4 + Math.max(0, Math.floor(Math.log10(Math.abs(mean) / sd)))) : 15;
    const where = groups.length > 1 ? ` in ${names[i]}` : '';
    return `a mean of ${formatExact(Number(mean.toPrecision(digits)))} and a standard deviation of ${formatNumber(sd)}${where}`;
  });
  return text.join(', and ');
}

/** Plainly unequal spreads, and gross outliers, each with the rule that found it. */
export function sampleWarnings(
  entries: readonly Entry[],
  names: string[],
): { kind: string; message: string }[] {
  const groups = momentsOf(entries);
  if (!(groups[0]?.n >= ENOUGH)) return [];
  const [least, most] = [
    Math.min(...groups.map(({ sd }) => sd)),
    Math.max(...groups.map(({ sd }) => sd)),
  ];
  const unequal = `One group’s standard deviation is over ${UNEQUAL} times the other’s (${formatNumber(most, 3)} against ${formatNumber(least, 3)}). The test assumes that they are equal, so its risks may not hold.`;
  const outliers = groups.flatMap(({ n, mean, squares }, group) => {
    const singles = entries
      .filter((entry) => sizeOf(entry) === 1)
      .map((entry) => spreadsOf(entry)[group].mean);
    const value = singles.reduce(
      (far, each) => (Math.abs(each - mean) > Math.abs(far - mean) ? each : far),
      mean,
    );
    const distance = (Math.abs(value - mean) * n) / (n - 1);
    const others = Math.sqrt(Math.max(0, squares - (distance ** 2 * (n - 1)) / n) / (n - 2));
    if (!(distance > OUTLYING * others)) return [];
    const where = groups.length > 1 ? ` in ${names[group]}` : '';
    const message = `The value ${formatExact(value)}${where} lies over ${OUTLYING} standard deviations from the mean of the others. Check it: the test assumes normal data.`;
    return [{ kind: 'outlier', message }];
  });
  return [...(most > UNEQUAL * least ? [{ kind: 'spread', message: unequal }] : []), ...outliers];
}
