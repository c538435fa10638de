import type { Point } from './outline.ts';

/** The chance of stopping at any look from one sample number to another. */
export interface Bin {
  from: number;
  to: number;
  chance: number;
  /** The chance of having stopped by the end of the bin. */
  cumulative: number;
}

/** Gathers the looks up to `lastLook` into at most `most` bins of equally many looks. */
export function binned(n: number[], stopping: number[], lastLook: number, most: number): Bin[] {
  const size = Math.max(1, Math.ceil((lastLook + 1) / most));
  const bins: Bin[] = [];
  let cumulative = 0;
  for (let first = 0; first <= lastLook; first += size) {
    const chances = stopping.slice(first, first + size);
    const chance = chances.reduce((sum, part) => sum + part, 0);
    cumulative += chance;
    bins.push({ from: n[first], to: n[first + chances.length - 1], chance, cumulative });
  }
  return bins;
}

/** The outline of a histogram with one bar to a bin, each at least `width` wide. */
export function barOutline(bins: Bin[], width: number): Point[] {
  return bins.flatMap(({ from, to, chance }) => [
    { x: from - width / 2, y: 0 },
    { x: from - width / 2, y: chance },
    { x: to + width / 2, y: chance },
    { x: to + width / 2, y: 0 },
  ]);
}
