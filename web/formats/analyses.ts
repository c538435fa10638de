/** Analyses, each of all the data so far, as a run keeps them. */
import * as v from 'valibot';
import type { Analysis, Plan } from '../solver/index.ts';
import { untilNextLook } from './entries.ts';
import { finite } from './plan.ts';

const arm = v.union([
  v.array(v.object({ time: finite, event: v.union([v.boolean(), finite]) })),
  v.object({ n: finite, events: finite }),
  v.object({ n: finite, mean: finite, sd: finite }),
]);
const overrule = { overrule: v.optional(v.boolean()) };

/** The solver checks what they say. */
export const analysisSchema = v.union([
  v.object({ n: finite, z: finite, ...overrule }),
  v.object({ counts: v.array(finite), ...overrule }),
  v.object({ a: arm, b: arm, ...overrule }),
]) as v.GenericSchema<unknown, Analysis>;

export interface Analysed {
  analyses: Analysis[];
  /** All the data, if they go on past the last analysis and have reached no further look. */
  latest?: Analysis;
}

/** In the units of the plan's sizes: subjects, events or pairs. */
export function sizeOfAnalysis(analysis: Analysis): number {
  if ('z' in analysis) return analysis.n;
  if ('counts' in analysis) return analysis.counts.reduce((sum, count) => sum + count, 0);
  const [a, b] = [analysis.a, analysis.b].map((each) =>
    Array.isArray(each) ? each.filter(({ event }) => event).length : each.n,
  );
  return a + b;
}

/** Tells, of rising sizes, the first that is at or past each planned look. */
export function lookWatcher(plan: Pick<Plan, 'n' | 'open'>): (n: number) => boolean {
  let next = plan.n[0];
  return (n) => {
    if (!(n >= next)) return false;
    next = n + untilNextLook(plan, n);
    return true;
  };
}

/** The analyses to judge. If no more data will come, the planned last look moves to where they end. */
export function toJudge(
  plan: Plan,
  { analyses, latest }: Analysed,
  final: boolean | undefined,
): Analysis[] {
  const last = latest ?? analyses.at(-1);
  if (!final || !last) return analyses;
  const end = plan.open ? Infinity : plan.n[plan.n.length - 1];
  return [
    ...analyses.filter((each) => each !== last && sizeOfAnalysis(each) < end),
    { ...last, final: true },
  ];
}
