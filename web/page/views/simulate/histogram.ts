import { formatExact, formatPercent } from '../../../formats/format.ts';
import { barOutline, binned, quantileLook, type Bin } from '../../model/distribution.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import type { Words } from '../../words/words.ts';
import type { Tally } from './tally.ts';

const mostBins = 50;

/** The exact chances and the counts of runs in the same bins, as far as 99.9% of runs go. */
function binsOf({ plan, exact, stopping }: Tally): { exact: Bin[]; counts: Bin[] } {
  const last = quantileLook(exact.stopping, 0.999);
  return {
    exact: binned(plan.n, exact.stopping, last, mostBins),
    counts: binned(plan.n, stopping, last, mostBins),
  };
}

/** The runs that went on past the last bin, and where that is. */
export function beyondChart(tally: Tally): { runs: number; n: number } {
  const last = binsOf(tally).counts.at(-1);
  return { runs: tally.runs - (last?.cumulative ?? 0), n: last?.to ?? 0 };
}

export function histogramSpec(tally: Tally, words: Words): ChartSpec {
  const { exact, counts } = binsOf(tally);
  const { n } = tally.plan;
  const width = n.length > 1 ? Math.min(n[1] - n[0], n[n.length - 1] - n[n.length - 2]) : 1;
  const shares = counts.map((bin) => ({ ...bin, chance: bin.chance / (tally.runs || 1) }));
  const tallest = Math.max(...[...exact, ...shares].map(({ chance }) => chance));
  const end = exact[exact.length - 1].to + width;
  // Without the drops to zero between its bars, the exact histogram is one outline.
  const outline = barOutline(exact, width).filter(
    ({ x, y }, i, all) => y > 0 || !(all[i - 1]?.x === x && all[i + 1]?.x === x),
  );
  return {
    x: { title: `Number of ${words.units} taken`, min: 0, max: end, whole: true },
    y: { title: 'Share of runs', percent: true, min: 0, max: Math.min(1.02, 1.15 * tallest) },
    series: [
      { label: 'Exact', colour: 'ink', points: outline },
      {
        label: 'Simulated',
        colour: 'kiefer-weiss',
        shape: 'bars',
        points: barOutline(shares, width),
      },
    ],
    tooltips: false,
  };
}

export function histogramTable(tally: Tally, words: Words): TableData {
  const { exact, counts } = binsOf(tally);
  return {
    columns: [`Number of ${words.units}`, 'Runs', 'Share of runs', 'Exact chance'],
    length: exact.length,
    row(i): string[] {
      const { from, to, chance: runs } = counts[i];
      return [
        from === to ? formatExact(from) : `${formatExact(from)}–${formatExact(to)}`,
        formatExact(runs),
        tally.runs > 0 ? formatPercent(runs / tally.runs, 3) : '–',
        formatPercent(exact[i].chance, 3),
      ];
    },
  };
}
