/** Short questions about a model's traits. None asks which model it is. */
import { coreOf } from '../models/index.ts';
import type { Model } from '../solver/index.ts';

export function isContinuous(model: Model): boolean {
  return !coreOf(model).statistic.whole;
}

/** A run can stop between two observations, and its cost is the time that has gone by. */
export function isTimed(model: Model): boolean {
  return !coreOf(model).cost.atLooks;
}

/** An observation only says which group an event came from. */
export function countsByGroup(model: Model): boolean {
  return coreOf(model).observation.namesGroup === true;
}

export function largestValue(model: Model): number {
  return coreOf(model).observation.largest?.(model) ?? Infinity;
}

/** How many observations there are to draw, if there is a limit. */
export function populationOf(model: Model): number | undefined {
  return coreOf(model).observation.population?.(model);
}
