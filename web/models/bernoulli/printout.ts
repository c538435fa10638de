import type { Printout } from '../../cli/figures.ts';
import { formatNumber, formatPercent } from '../../formats/format.ts';
import { parametersOf } from '../index.ts';

export default {
  notes({ solver, design: { plan, beta, worstAsn } }) {
    const { differing } = parametersOf(plan.model) as { differing?: number };
    if (differing === undefined) return [];
    const diluted = solver.evaluate(plan, 0.5 + (plan.theta1 - 0.5) / 2).reject;
    return [
      `An observation is a case on which A and B differ, and counts 1 if B passed. That takes ${formatNumber(worstAsn / differing, 3)} cases on average at worst.`,
      `α is exact whatever share differs. If twice as many differ, with the same gain, the power falls from ${formatPercent(1 - beta, 2)} to ${formatPercent(diluted, 2)}.`,
    ];
  },
} satisfies Printout;
