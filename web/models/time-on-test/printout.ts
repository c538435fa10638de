import type { Printout } from '../../cli/figures.ts';
import { circumstancesOf } from '../../formats/circumstances.ts';
import { formatExact, formatNumber } from '../../formats/format.ts';

export default {
  notes: ({ names: { timeUnit } }) => [
    `θ is the mean time between failures. Averages and limits are total times over all units${timeUnit ? `, and the unit of time is the ${timeUnit.split('/')[0]}` : ''}. The failure rate is assumed constant: wear-out breaks the risks.`,
  ],
  figures({ design: { worstAsn, maxTime }, names }) {
    const { unitsOnTest = 0 } = circumstancesOf(names);
    const longest = maxTime ? `, ${formatNumber(maxTime / (unitsOnTest || 1))} at most` : '';
    return {
      'Calendar time':
        unitsOnTest > 0 &&
        `${formatNumber(worstAsn / unitsOnTest)} on average at worst${longest}, with ${formatExact(unitsOnTest)} always running`,
    };
  },
} satisfies Printout;
