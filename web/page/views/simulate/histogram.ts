import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatPercent } from '../../../formats/format.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { barOutline, binned, type Bin } from '../../model/distribution.ts';
import { firstFrom } from '../../model/outline.ts';
import { roundStep, tidy } from '../../model/theta-grid.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { costUnits, type Words } from '../../../words/words.ts';
import type { Tally } from './tally.ts';

const mostBins = 50;
/** The chart goes this many times as far as 99% of runs do. */
const extent = 1.25;

interface Histogram {
  counts: Bin[];
  /** The exact chances of the same bins. For a time the solver gives only quantiles. */
  exact?: Bin[];
  /** What a bar adds to the stretch of its bin. */
  width: number;
}

function byTime({ profile, times = [] }: Tally): Histogram {
  const step = roundStep((extent * profile.q99) / (mostBins / 2.5));
  const counts = Array<number>(Math.ceil((extent * profile.q99) / step)).fill(0);
  for (const time of times) if (time / step < counts.length) counts[Math.floor(time / step)]++;
  const starts = counts.map((_, i) => tidy(i * step));
  const bins = binned(starts, counts, counts.length - 1, counts.length);
  return { counts: bins.map((bin) => ({ ...bin, to: tidy(bin.from + step) })), width: 0 };
}

function histogramOf(tally: Tally): Histogram {
  const { plan, exact, profile, stopping } = tally;
  if (isTimed(plan.model)) return byTime(tally);
  const { n } = plan;
  const last = firstFrom(n, extent * profile.q99 + 1) - 1;
  return {
    counts: binned(n, stopping, last, mostBins),
    exact: binned(n, exact.stopping, last, mostBins),
    width: n.length > 1 ? Math.min(n[1] - n[0], n[n.length - 1] - n[n.length - 2]) : 1,
  };
}

/** The runs that went on past the last bin, and where that is. */
export function beyondChart(tally: Tally): { runs: number; n: number } {
  const last = histogramOf(tally).counts.at(-1);
  return { runs: tally.runs - (last?.cumulative ?? 0), n: last?.to ?? 0 };
}

export function histogramSpec(tally: Tally, words: Words): ChartSpec {
  const { exact, counts, width } = histogramOf(tally);
  const shares = counts.map((bin) => ({ ...bin, chance: bin.chance / (tally.runs || 1) }));
  const tallest = Math.max(0.01, ...[...(exact ?? []), ...shares].map(({ chance }) => chance));
  // Without the drops to zero between its bars, the exact histogram is one outline.
  const outline = barOutline(exact ?? [], width).filter(
    ({ x, y }, i, all) => y > 0 || !(all[i - 1]?.x === x && all[i + 1]?.x === x),
  );
  const title = `Number of ${costUnits(tally.plan.model, words)} taken`;
  const quantiles = [
    { x: tally.profile.q50, label: 'Exact median' },
    { x: tally.profile.q99, label: '99% end by' },
  ];
  return {
    x: { title, min: 0, max: counts[counts.length - 1].to + width, whole: width > 0 },
    y: { title: 'Share of runs', percent: true, min: 0, max: Math.min(1.02, 1.15 * tallest) },
    series: [
      ...(exact ? [{ label: 'Exact', colour: 'ink' as const, points: outline }] : []),
      {
        label: 'Simulated',
        colour: 'kiefer-weiss',
        shape: 'bars',
        points: barOutline(shares, width),
      },
    ],
    marks: exact ? [] : quantiles,
    tooltips: false,
  };
}

export function histogramTable(tally: Tally, words: Words): TableData {
  const { exact, counts } = histogramOf(tally);
  const length = `Number of ${costUnits(tally.plan.model, words)}`;
  return {
    columns: [length, 'Runs', 'Share of runs', ...(exact ? ['Exact chance'] : [])],
    length: counts.length,
    row(i): string[] {
      const { from, to, chance: runs } = counts[i];
      return [
        from === to ? formatExact(from) : `${formatExact(from)}–${formatExact(to)}`,
        formatExact(runs),
        tally.runs > 0 ? formatPercent(runs / tally.runs, 3) : '–',
        ...(exact ? [formatPercent(exact[i].chance, 3)] : []),
      ];
    },
  };
}
