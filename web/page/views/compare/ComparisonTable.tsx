import type { ComponentChildren, VNode } from 'preact';
import { formatExact, formatNumber, formatPercent, formatRisk } from '../../../formats/format.ts';
import { hypothesesOf, toCall } from '../../../formats/request.ts';
import type { Design } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { meaning, setFields } from '../../state/inputs.ts';
import { words } from '../../state/index.ts';
import {
  efficiencies,
  type Comparison,
  type Efficiencies,
  type Entry,
} from '../../comparison/comparison.ts';
import { realRisks, type Risks } from '../../comparison/contenders.ts';
import { formatAverage, withDecimals } from '../../words/figures.ts';

interface Row {
  label: ComponentChildren;
  value(design: Design, entry: Entry): number | undefined;
  format(value: number): string;
  /** Whether the smallest figure is the best, and is to stand out. */
  least?: boolean;
}

interface Group {
  heading: string;
  rows: Row[];
}

function riskGroup({ entries, risks, asked }: Comparison): Group {
  const risk = (label: string, which: keyof Risks): Row => ({
    label,
    value: (design) => realRisks(design)[which],
    format: (value) => formatRisk(value, asked ? risks[which] : undefined),
  });
  const undecided = (which: 'undecided0' | 'undecided1'): Row[] =>
    entries.some(({ id, design }) => id === 'own' && design && design[which] > 0)
      ? [{ label: '… of which undecided', value: (design) => design[which], format: formatPercent }]
      : [];
  return {
    heading: 'Real risks',
    rows: [
      risk('α, at θ₀', 'alpha'),
      ...undecided('undecided0'),
      risk('β, at θ₁', 'beta'),
      ...undecided('undecided1'),
    ],
  };
}

function groupsOf(comparison: Comparison): Group[] {
  const { entries, question, theta, fractionalSize } = comparison;
  const plan = entries.find(({ design }) => design)?.design?.plan;
  const { theta0 = NaN, theta1 = NaN } = hypothesesOf(question) ?? {};
  const there = plan && theta !== undefined ? `θ* = ${formatTheta(theta, plan)}` : 'θ*';
  const named = (value: number): string => (value === theta ? 'θ* = ' : '') + formatExact(value);
  const average = (label: string, value: Row['value']): Row => {
    return { label, value, format: formatAverage, least: true };
  };
  const size = (label: string, value: Row['value']): Row => {
    const format = (n: number): string => (n === Infinity ? 'no limit' : formatExact(n));
    return { label, value, format, least: true };
  };
  const efficiency = (label: string, key: keyof Efficiencies): Row => ({
    label,
    value: (design, { at }) =>
      at && fractionalSize !== undefined
        ? efficiencies(fractionalSize, design, at)[key]
        : undefined,
    format: (ratio) => (ratio < 0.1 ? formatNumber(ratio, 2) : withDecimals(ratio, 2)),
  });
  const { units } = words.value;
  const fss = fractionalSize === undefined ? '' : `, FSS = ${formatAverage(fractionalSize)}`;
  return [
    riskGroup(comparison),
    {
      heading: `Average number of ${units}`,
      rows: [
        average('At worst', (design) => design.worstAsn),
        ...(theta === theta0 || theta === theta1
          ? []
          : [average(`At ${there}`, (_, { at }) => at?.asn)]),
        average(`At θ₀ = ${named(theta0)}`, (design) => design.asn0),
        average(`At θ₁ = ${named(theta1)}`, (design) => design.asn1),
      ],
    },
    {
      heading: 'Long runs',
      rows: [
        size('99% end by, at θ*', (_, { at }) => at?.q99),
        size('The most it can take', (design) => design.maxSamples ?? Infinity),
      ],
    },
    {
      heading: `Efficiency${fss}`,
      rows: [
        efficiency('R, at θ*', 'R'),
        efficiency('R₀, at θ₀', 'R0'),
        efficiency('R₁, at θ₁', 'R1'),
        efficiency('QR, for 99% of runs', 'QR'),
      ],
    },
  ];
}

function FigureRow({ row, entries }: { row: Row; entries: Entry[] }): VNode {
  const values = entries.map((entry) => entry.design && row.value(entry.design, entry));
  const known = values.filter((value) => value !== undefined);
  const best = row.least && known.length > 1 ? row.format(Math.min(...known)) : undefined;
  const tied = known.every((value) => row.format(value) === best);
  return (
    <tr>
      <th scope="row">{row.label}</th>
      {values.map((value, i) => {
        if (value === undefined)
          return <td>{entries[i].design || entries[i].refusal ? '–' : '…'}</td>;
        const text = row.format(value);
        return <td>{text === best && !tied ? <strong>{text}</strong> : text}</td>;
      })}
    </tr>
  );
}

function UseButton({ entry, stale }: { entry: Entry; stale: boolean }): VNode {
  const { method, alpha, beta, errors, theta, extra, maxSamples, minSamples, groupSize } =
    entry.question;
  const current = JSON.stringify(toCall(entry.question)) === meaning.value;
  const text = current ? 'In use' : 'Use';
  const options = { alpha, beta, errors, theta, extra, maxSamples, minSamples, groupSize };
  return (
    <button
      type="button"
      aria-label={`${text}: ${entry.label}`}
      aria-pressed={current}
      aria-disabled={stale && !current}
      onClick={() => stale || setFields({ method, ...(method !== 'own' && options) })}
    >
      {text}
    </button>
  );
}

interface ComparisonTableProps {
  label: string;
  comparison: Comparison;
  stale: boolean;
}

/** A column for each test, with the reason under the table for any that has no plan. */
export function ComparisonTable({ label, comparison, stale }: ComparisonTableProps): VNode {
  const { entries } = comparison;
  return (
    <>
      <table class="comparison" aria-label={label} hidden={entries.every(({ refusal }) => refusal)}>
        <thead>
          <tr>
            <td />
            {entries.map(({ label, colour }) => (
              <th scope="col" style={{ color: `var(--${colour})` }}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        {groupsOf(comparison).map(({ heading, rows }) => (
          <tbody>
            <tr>
              <th scope="rowgroup" colSpan={entries.length + 1}>
                {heading}
              </th>
            </tr>
            {rows.map((row) => (
              <FigureRow {...{ row, entries }} />
            ))}
          </tbody>
        ))}
        <tfoot class="no-print">
          <tr>
            <th scope="row">Plan for the other views</th>
            {entries.map((entry) => (
              <td>{entry.design && <UseButton {...{ entry, stale }} />}</td>
            ))}
          </tr>
        </tfoot>
      </table>
      {entries.map(
        ({ label, refusal }) =>
          refusal !== undefined && (
            <p class="notice">
              <strong>{label}: no plan.</strong> {refusal}
            </p>
          ),
      )}
    </>
  );
}
