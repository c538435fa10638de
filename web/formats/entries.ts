import { coreOf } from '../models/index.ts';
import type { Entry as SumEntry, Model, Plan } from '../solver/index.ts';
import { isContinuous, isTimed, largestValue, populationOf } from './families.ts';
import { formatExact } from './format.ts';

/** The most observations in one run, and the most rows in one file. */
export const MAX_OBSERVATIONS = 1_000_000;
/** Far above any real datum, and low enough that totals of counts stay exact. */
const LARGEST_COUNT = 1e9;
const LARGEST_MEASUREMENT = 1e100;

/** The mean and the sample standard deviation of some measurements. */
export interface Spread {
  mean: number;
  sd: number;
}

/** Where σ is unknown, a batch needs its spread too. With two groups, an observation is [a, b]. */
export type Sampled =
  [a: number, b: number] | ({ size: number } & (Spread | { a: Spread; b: Spread }));
export type Entry = SumEntry | Sampled;

export function isSampled(entry: Entry): entry is Sampled {
  return typeof entry === 'object' && !('total' in entry);
}

export function sizeOf(entry: Entry): number {
  return typeof entry === 'number' || Array.isArray(entry) ? 1 : entry.size;
}

/** With two groups, B's total less A's. */
export function totalOf(entry: Entry): number {
  if (typeof entry === 'number') return entry;
  if (Array.isArray(entry)) return entry[1] - entry[0];
  if ('total' in entry) return entry.total;
  return entry.size * ('mean' in entry ? entry.mean : entry.b.mean - entry.a.mean);
}

/** Why `size` observations of this family cannot add up to `total`, if they cannot. */
export function valueProblem(model: Model, total: number, size: number = 1): string | undefined {
  const { values } = coreOf(model).observation;
  const most = largestValue(model) * Math.max(size, 1);
  const refuse = (rule: string): string => `${rule}, not ${formatExact(total)}.`;
  if (values === 'yes-no' && size === 1 && total !== 0 && total !== 1) {
    return refuse('An observation must be yes or no (1 or 0)');
  }
  if (values === 'lifetime' && total < 0) return refuse('A time must be 0 or more');
  if (!isContinuous(model) && !(Number.isInteger(total) && total >= 0)) {
    return refuse('A count must be a whole number from 0 up');
  }
  if (total > most) return refuse(`A count can be at most the ${formatExact(most)} trials`);
  const largest = isContinuous(model) ? LARGEST_MEASUREMENT : LARGEST_COUNT;
  if (Math.abs(total) <= largest) return undefined;
  return refuse(`A value can be at most ${formatExact(largest)} in size`);
}

/** The index of the first look after n observations; the number of looks if there is none. */
export function lookAfter(plan: Pick<Plan, 'n'>, n: number): number {
  let [first, last] = [0, plan.n.length];
  while (first < last) {
    const middle = (first + last) >>> 1;
    if ((plan.n[middle] ?? Infinity) > n) last = middle;
    else first = middle + 1;
  }
  return first;
}

/** How many more observations come before the plan looks again; Infinity after its last look. */
export function untilNextLook(plan: Pick<Plan, 'n' | 'open'>, n: number): number {
  const next = plan.n[lookAfter(plan, n)];
  if (next !== undefined) return next - n;
  if (!plan.open) return Infinity;
  const last = plan.n.at(-1) ?? 1;
  const group = last - (plan.n.at(-2) ?? 0);
  return group - ((n - last) % group);
}

/** Whether this entry, after n observations, is a batch that hides the total at a look. */
export function passesLook(plan: Plan, n: number, entry: Entry): boolean {
  return sizeOf(entry) > 1 && sizeOf(entry) > untilNextLook(plan, n);
}

/** Whether any of a run's entries passes a look. */
export function hidesLooks(plan: Plan, entries: readonly Entry[]): boolean {
  let n = 0;
  return entries.some((entry) => {
    const passes = passesLook(plan, n, entry);
    n += sizeOf(entry);
    return passes;
  });
}

function formProblem(model: Model, entry: Entry): string | undefined {
  const { statistic, observation } = coreOf(model);
  if (statistic.sum)
    return isSampled(entry) ? 'This plan takes single values and totals.' : undefined;
  if (typeof entry === 'object' && 'total' in entry)
    return 'A batch needs its mean and its standard deviation.';
  const paired = Array.isArray(entry) || (typeof entry === 'object' && 'a' in entry);
  if (paired !== (observation.groups === 2))
    return `This plan takes ${paired ? 'one value' : 'a value from each group'} at a time.`;
  const spreads =
    typeof entry === 'number' || Array.isArray(entry)
      ? []
      : 'sd' in entry
        ? [entry]
        : [entry.a, entry.b];
  return spreads.some(({ sd }) => sd < 0) ? 'A standard deviation cannot be negative.' : undefined;
}

/** Why this entry cannot follow n observations. On test, size 0 is time with no failure. */
export function entryProblem(
  { model }: Pick<Plan, 'model'>,
  n: number,
  entry: Entry,
): string | undefined {
  const size = sizeOf(entry);
  const least = isTimed(model) ? 0 : 1;
  if (!Number.isInteger(size) || size < least) {
    return `The size of a batch must be a whole number from ${least} up, not ${formatExact(size)}.`;
  }
  const lot = populationOf(model) ?? Infinity;
  if (n + size > lot) {
    return `The lot holds ${formatExact(lot)} items, and this would make ${formatExact(n + size)}.`;
  }
  if (n + size > MAX_OBSERVATIONS) {
    return `A run can hold at most ${formatExact(MAX_OBSERVATIONS)} observations.`;
  }
  return formProblem(model, entry) ?? valueProblem(model, totalOf(entry), size);
}

/** The first entry that the plan cannot take, with its number. */
export function entriesProblem(plan: Plan, entries: readonly Entry[]): string | undefined {
  let n = 0;
  for (const [index, entry] of entries.entries()) {
    const problem = entryProblem(plan, n, entry);
    if (problem) return `Entry ${index + 1}: ${problem}`;
    n += sizeOf(entry);
  }
  return undefined;
}
