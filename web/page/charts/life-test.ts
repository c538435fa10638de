/** The reliability engineers' chart: failures upward, and total time on test along. */
import type { Plan } from '../../solver/index.ts';
import type { Frame, Point } from '../model/outline.ts';

/**
 * The two staircases. Each runs halfway between two numbers of failures, so a run moves right into
 * the region below `high`, or jumps up into the region above `low`.
 */
export function lifeTestEdges(plan: Plan, frame: Frame): Record<'low' | 'high', Point[]> {
  const [low, high]: Point[][] = [[], []];
  plan.n.forEach((failure, i) => {
    const [until, from] = [plan.low[i], plan.high[i]];
    const y = failure - 0.5;
    const reached = low.at(-1)?.x ?? 0;
    if (until !== null && until > reached && reached <= frame.to) {
      low.push({ x: reached, y }, { x: until, y });
    }
    if (from !== null && from <= frame.to) {
      const x = Math.max(from, high.at(-1)?.x ?? 0);
      high.push({ x, y: high.at(-1)?.y ?? -0.5 }, { x, y });
    }
  });
  for (const edge of [low, high]) {
    const last = edge.at(-1);
    if (last && last.x < frame.to) edge.push({ x: frame.to, y: last.y });
  }
  return { low, high };
}

/** A run as a staircase: time passes along, and each failure is a step up. */
export function lifeTestPath(failures: number[], times: number[]): Point[] {
  const steps = times.flatMap((x, i) => [
    { x, y: failures[i - 1] ?? 0 },
    { x, y: failures[i] },
  ]);
  return [{ x: 0, y: 0 }, ...steps];
}

/** The longest total time for which the plan has a limit. */
export function longestTime({ low, high }: Plan): number {
  return [...low, ...high].reduce<number>((most, time) => Math.max(most, time ?? 0), 0);
}
