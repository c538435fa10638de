import type { Printout } from '../../cli/figures.ts';
import { formatNumber } from '../../formats/format.ts';

export default {
  figures({ solver, call, design }): Record<string, string> {
    if (
      call.kind !== 'design' ||
      call.request.method !== 'kiefer-weiss' ||
      design.plan.theta2 !== undefined ||
      design.plan.n.length < 11
    )
      return {};
    const { model, theta0, theta1, alpha, beta } = call.request;
    const groupSize = design.plan.n[1] - design.plan.n[0];
    const sprt = solver.design({ model, theta0, theta1, alpha, beta, groupSize, method: 'sprt' });
    return {
      'The SPRT': `99% of runs end by ${formatNumber(sprt.q99, 3)}, and it has no end. This plan takes ${formatNumber(100 * (design.asn0 / sprt.asn0 - 1), 2)}% more under H0`,
    };
  },
} satisfies Printout;
