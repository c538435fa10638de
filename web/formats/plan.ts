import * as v from 'valibot';
import { cores } from '../models/index.ts';
import { spendingSchema } from '../models/shared/analyses.ts';
import type { Plan } from '../solver/index.ts';
import { FormatError } from './error.ts';
import { isContinuous } from './families.ts';
import { formatExact } from './format.ts';

/** The most looks that the solver takes in one plan. */
export const MAX_LOOKS = 1_000_000;

export const finite = v.pipe(v.number(), v.finite());

const modelSchema = v.variant(
  'family',
  cores.map(({ family, parameters = {} }) => {
    const own = Object.entries(parameters).map(([name, field]) => {
      const schema = v.custom((value) => !field.fault(value));
      return [name, field.optional ? v.optional(schema) : schema] as const;
    });
    return v.object({ family: v.literal(family), ...Object.fromEntries(own) });
  }),
);

/** A list whose length is checked before its items are. */
export function listUpTo<Item extends v.GenericSchema>(
  item: Item,
  most: number,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  const short = (list: unknown): boolean => !Array.isArray(list) || list.length <= most;
  const message = `it is too large, with more than ${formatExact(most)} items`;
  return v.pipe(v.unknown(), v.check(short, message), v.array(item));
}

const limits = listUpTo(v.nullable(finite), MAX_LOOKS);

/** A plan's own columns. */
export const looksSchema = v.object({
  n: listUpTo(finite, MAX_LOOKS),
  low: limits,
  high: limits,
  cut: v.optional(listUpTo(finite, MAX_LOOKS)),
  innerLow: v.optional(limits),
  innerHigh: v.optional(limits),
});

/** What a plan on z carries beside its limits. */
export const termsSchema = v.object({
  futility: v.optional(v.picklist(['binding', 'non-binding'])),
  spending: v.optional(v.object({ alpha: spendingSchema, beta: v.optional(spendingSchema) })),
  information: v.optional(finite),
});

/** The shape of a plan in JSON; checkPlan checks what it says. */
export const planSchema = v.object({
  model: modelSchema,
  theta0: finite,
  theta1: finite,
  theta2: v.optional(finite),
  ...looksSchema.entries,
  open: v.optional(v.boolean()),
  ...termsSchema.entries,
}) as v.GenericSchema<unknown, Plan>;

/** What is wrong with look i, if anything. */
export function lookProblem(plan: Plan, i: number): string | undefined {
  const n = plan.n[i] ?? NaN;
  const before = plan.n[i - 1] ?? 0;
  const low = plan.low[i] ?? null;
  const high = plan.high[i] ?? null;
  if (!Number.isSafeInteger(n) || n < 1) {
    return `the number of observations must be a whole number from 1 up, not ${n}`;
  }
  if (n <= before) {
    return `the looks must be in order, but ${n} follows ${before}. Give the total number of observations so far, not the size of each sample`;
  }
  const continuous = isContinuous(plan.model);
  const innerLow = plan.innerLow?.[i] ?? null;
  const innerHigh = plan.innerHigh?.[i] ?? null;
  for (const limit of [low, high, innerLow, innerHigh]) {
    if (limit !== null && !(continuous ? Number.isFinite(limit) : Number.isInteger(limit))) {
      return `a limit must be a ${continuous ? 'finite' : 'whole'} number for these data, not ${limit}`;
    }
  }
  if (low !== null && high !== null && (continuous ? low > high : low >= high)) {
    return `the low limit (${low}) must be below the high limit (${high})`;
  }
  if (innerLow === null && innerHigh === null) return undefined;
  if (plan.theta2 === undefined) return 'only a two-sided plan has inner limits';
  if (innerLow === null || innerHigh === null) return 'give both inner limits, or neither';
  const gap = continuous ? 0 : 1;
  const ends = [(low ?? -Infinity) + gap, innerLow, innerHigh, (high ?? Infinity) - gap];
  if (ends.some((end, k) => end < ends[k - 1])) {
    return `the inner limits (${innerLow} and ${innerHigh}) must be in order, and between the low and the high limit`;
  }
  return undefined;
}

/** Throws unless the plan is a well-formed table of looks and limits. */
export function checkPlan(plan: Plan): void {
  const looks = plan.n.length;
  if (looks === 0) throw new FormatError('The plan has no looks.');
  const columns = [plan.low, plan.high, plan.cut, plan.innerLow, plan.innerHigh];
  if (columns.some((column) => column && column.length !== looks)) {
    throw new FormatError(`The plan has ${looks} looks, but another number of limits.`);
  }
  for (let i = 0; i < looks; i++) {
    const problem = lookProblem(plan, i);
    if (problem) throw new FormatError(`Look ${i + 1} of the plan: ${problem}.`);
  }
}
