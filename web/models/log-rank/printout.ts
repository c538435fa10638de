import type { Printout } from '../../cli/figures.ts';
import { circumstancesOf } from '../../formats/circumstances.ts';
import { formatExact, formatNumber } from '../../formats/format.ts';

export default {
  figures({ solver, design: { plan }, names }): Record<string, string> {
    const { median, accrual, followUp, dropout } = circumstancesOf(names);
    if (median === undefined || accrual === undefined || followUp === undefined) {
      return { Subjects: 'give --median, --accrual and --follow-up' };
    }
    const { subjects, a, b, times } = solver.calendar(plan, { median, accrual, followUp, dropout });
    return {
      Subjects: `${formatExact(subjects)}: ${formatExact(a)} in A, ${formatExact(b)} in B`,
      'Looks expected at':
        times
          .slice(0, 10)
          .map((time) => formatNumber(time, 3))
          .join(', ') + (times.length > 10 ? ', …' : ''),
    };
  },
} satisfies Printout;
