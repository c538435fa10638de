import type { Printout } from '../../cli/figures.ts';
import { formatPercent } from '../../formats/format.ts';
import { parametersOf } from '../index.ts';

/** The solver enumerates up to this many subjects. */
const MOST_SUBJECTS = 2000;

export default {
  figures({ solver, design: { plan, maxSamples } }): Record<string, string> {
    if ((maxSamples ?? Infinity) > MOST_SUBJECTS)
      return { 'Exact risks': 'not enumerated; at this size the approximation is close' };
    const baseline = Number(parametersOf(plan.model).baseline);
    const shifts = [0, plan.theta0, plan.theta1, plan.theta2 ?? 0];
    const swing = Math.min(baseline, 1 - baseline) / 2;
    const rates = [baseline - swing, baseline, baseline + swing].filter((rate) =>
      shifts.every((shift) => rate + shift > 0 && rate + shift < 1),
    );
    const { alpha, beta } = solver.exactRisks(plan, rates);
    return Object.fromEntries(
      rates.map((rate, i) => [
        `Exact, if A is ${formatPercent(rate)}`,
        `α ${formatPercent(alpha[i])}, β ${formatPercent(beta[i])}`,
      ]),
    );
  },
} satisfies Printout;
