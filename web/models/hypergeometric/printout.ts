import type { Printout, Solved } from '../../cli/figures.ts';
import { formatExact, formatPercent } from '../../formats/format.ts';
import { writeTheta } from '../../formats/theta.ts';

/** The hypotheses as items, and how the shares that were asked for were rounded to them. */
function notes({ call, design: { plan } }: Solved): string[] {
  const items = (theta: number): string => writeTheta(theta, 'items', plan.model, formatExact);
  const asked = [call.request.theta0, call.request.theta1].map(items);
  const used = [plan.theta0, plan.theta1].map(items);
  return [
    `In the lot, that is ${used.join(' against ')}.`,
    ...(asked.join() === used.join()
      ? []
      : [`The shares were rounded outward, from ${asked.join(' and ')}.`]),
  ];
}

export default {
  notes,
  figures: ({ solver, design: { plan } }) => ({
    'Outgoing quality':
      plan.theta0 < plan.theta1 &&
      `at most ${formatPercent(solver.inspection(plan, [plan.theta0]).aoql, 3)} on average, if rejected lots are sorted in full`,
  }),
} satisfies Printout;
