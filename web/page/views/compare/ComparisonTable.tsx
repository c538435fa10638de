import type { ComponentChildren, VNode } from 'preact';
import { formatNumber, formatPercent, formatRisk } from '../../../formats/format.ts';
import type { Design } from '../../../solver/index.ts';
import { efficiencies, longestRun } from '../../comparison/comparison.ts';
import type { Comparison, Efficiencies, Entry } from '../../comparison/comparison.ts';
import { aimsAtTheta, canDesignFor, realRisks } from '../../comparison/contenders.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import { question, words } from '../../state/index.ts';
import { formatAverage, withDecimals } from '../../words/figures.ts';
import { explain } from '../../words/refusal.ts';
import { formatTheta } from '../../../words/theta.ts';
import { costUnits } from '../../../words/words.ts';
import { UseButton } from './UseButton.tsx';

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

function riskGroup({ entries, terms, asked }: Comparison): Group {
  const risk = (label: string, which: 'alpha' | 'beta' | 'beta2', at: 0 | 1 | 2): Row[] => {
    const limit = asked ? terms[at === 0 ? 'alpha' : 'beta'] : undefined;
    const undecided = (design?: Design): number => design?.[`undecided${at}`] ?? 0;
    const rows: Row[] = [
      { label, value: (design) => realRisks(design)[which], format: (v) => formatRisk(v, limit) },
      { label: '… of which undecided', value: undecided, format: formatPercent },
    ];
    const some = entries.some(({ id, design }) => id === 'own' && undecided(design) > 0);
    return rows.slice(0, some ? 2 : 1);
  };
  return {
    heading: 'Real risks',
    rows: [
      ...risk('α, at θ₀', 'alpha', 0),
      ...risk('β, at θ₁', 'beta', 1),
      ...(terms.theta2 === undefined ? [] : risk('β, at θ₂', 'beta2', 2)),
    ],
  };
}

/** The figure that the optimal plan was made for comes first. */
function averageGroup({ entries, terms, theta }: Comparison): Group {
  const plan = entries.find(({ design }) => design)?.design?.plan ?? terms;
  const average = (label: string, value: Row['value']): Row => {
    return { label, value, format: formatAverage, least: true };
  };
  const named = (value: number): string =>
    (value === theta ? 'θ* = ' : '') + formatTheta(value, plan, words.value);
  const given = hypothesised(plan);
  const atGiven = given.map((value, i) =>
    average(`At θ${'₀₁₂'[i]} = ${named(value)}`, ({ asn0, asn1, asn2 }) => [asn0, asn1, asn2][i]),
  );
  const there =
    theta === undefined
      ? undefined
      : (atGiven[given.indexOf(theta)] ?? average(`At ${named(theta)}`, (_, { at }) => at?.asn));
  const worst = average('At worst', (design) => design.worstAsn);
  const first = aimsAtTheta(terms) ? [there] : [worst, there];
  return {
    heading: `Average number of ${costUnits(plan.model, words.value)}`,
    rows: [...new Set([...first, ...atGiven, worst])].filter((row) => row !== undefined),
  };
}

function efficiencyGroup(size: number): Group {
  const efficiency = (label: string, key: keyof Efficiencies): Row => ({
    label,
    value: (design, { at }) => at && efficiencies(size, design, at)[key],
    format: (ratio) => (ratio < 0.1 ? formatNumber(ratio, 2) : withDecimals(ratio, 2)),
  });
  return {
    heading: `Efficiency, FSS = ${formatAverage(size)}`,
    rows: [
      efficiency('R, at θ*', 'R'),
      efficiency('R₀, at θ₀', 'R0'),
      efficiency('R₁, at θ₁', 'R1'),
      efficiency('QR, for 99% of runs', 'QR'),
    ],
  };
}

function groupsOf(comparison: Comparison): Group[] {
  const { fractionalSize } = comparison;
  const format = (length: number): string =>
    length < Infinity ? formatNumber(length) : 'no limit';
  return [
    riskGroup(comparison),
    averageGroup(comparison),
    {
      heading: 'Long runs',
      rows: [
        { label: '99% end by, at θ*', value: (_, { at }) => at?.q99, format, least: true },
        { label: 'The most it can take', value: longestRun, format, least: true },
      ],
    },
    ...(fractionalSize === undefined ? [] : [efficiencyGroup(fractionalSize)]),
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
              <strong>{label}: no plan.</strong>{' '}
              {canDesignFor(comparison.terms)
                ? explain(refusal, question.value)
                : 'A test needs two risks that are above 0 and add up to less than 100%.'}
            </p>
          ),
      )}
    </>
  );
}
