/** Nobody should add up weights near 500 with a pencil. On paper they count from θ0. */
import { coreOf } from '../../../../models/index.ts';
import type { Plan } from '../../../../solver/index.ts';
import { totalCanFall } from '../../../model/families.ts';

/** An origin this many times the difference between the hypotheses is worth taking off. */
const far = 10;

/** The same test, for observations from each of which `origin` has been subtracted. */
export function fromOrigin(plan: Plan): { plan: Plan; origin: number } {
  const { model, theta0: origin, theta1, theta2, n } = plan;
  if (
    !coreOf(model).statistic.sum ||
    !totalCanFall(model) ||
    Math.abs(origin) < far * Math.abs(theta1 - origin)
  ) {
    return { plan, origin: 0 };
  }
  const moved = { ...plan, theta0: 0, theta1: theta1 - origin };
  if (theta2 !== undefined) moved.theta2 = theta2 - origin;
  for (const key of ['low', 'high', 'innerLow', 'innerHigh'] as const) {
    const limits = plan[key]?.map((limit, i) => (limit === null ? null : limit - n[i] * origin));
    if (limits) moved[key] = limits;
  }
  if (plan.cut) moved.cut = plan.cut.map((cut, i) => cut - n[i] * origin);
  return { plan: moved, origin };
}
