/** What the forms for two groups share. */
import { parametersOf } from '../../models/index.ts';
import { formatExact, formatPercent } from '../format.ts';
import type { Doubt } from './choices.ts';
import type { Context } from './table.ts';

/** A random split is this many standard deviations off its plan once in 2,000 runs. */
const CONTRADICTS = 3.5;

export function groupNames({ names }: Pick<Context, 'names'>): [string, string] {
  return [names.groupA || 'A', names.groupB || 'B'];
}

/** Whether groups of these sizes contradict the plan's allocation. */
export function splitDoubts(
  context: Pick<Context, 'model' | 'names'>,
  [inA, inB]: number[],
  consequence: string,
): Doubt[] {
  const ratio = Number(parametersOf(context.model).allocation ?? 1);
  const [share, n] = [ratio / (1 + ratio), inA + inB];
  if (!(Math.abs(inB - n * share) > CONTRADICTS * Math.sqrt(n * share * (1 - share)))) return [];
  const [a, b] = groupNames(context);
  const message = `The split contradicts the plan: ${formatExact(inA)} in ${a} and ${formatExact(inB)} in ${b}, which is ${formatPercent(inB / n)} where ${formatPercent(share)} was planned. ${consequence}`;
  return [{ kind: 'split', message, remedies: [] }];
}
