import type { VNode } from 'preact';
import { formatExact, formatPercent, formatRisk } from '../../../formats/format.ts';
import { withDecimals } from '../../words/figures.ts';
import { Working } from '../../parts/Working.tsx';
import type { SolverWorker } from '../../worker/bridge.ts';
import { paperDesigns, type PaperDesign } from './paper-tables.ts';
import { checkedFigures, disagreements, recompute } from './recompute.ts';
import type { Derived, Given, Recomputed } from './recompute.ts';
import { useSeries, type Series } from './use-series.ts';

const series: Series<PaperDesign, Recomputed> = {
  cases: paperDesigns,
  compute: recompute,
  results: [],
};

const titles = [
  'Poisson, 0.5 against 0.7',
  'Geometric, 1 against 2',
  'Binomial with 3 trials, 0.05 against 0.08',
  'All three, with α = 0.1 and β = 0.0005',
];

type Row =
  | { label: string; given: Given }
  | { label: string; derived: Derived; format(value: number): string }
  | { label: string; risk: 'alpha' | 'beta' };

const twoDecimals = (value: number): string => withDecimals(value, 2);
const tiny = (value: number): string =>
  Math.abs(value) < 1e-10 ? '0' : value.toExponential(0).replaceAll('-', '−');

function derived(label: string, key: Derived, format = twoDecimals): Row {
  return { label, derived: key, format };
}

const groups: Record<string, Row[]> = {
  'Kiefer-Weiss test': [
    { label: 'λ₀', given: 'lambda0' },
    { label: 'λ₁', given: 'lambda1' },
    { label: 'θ', given: 'theta' },
    derived('H', 'H', formatExact),
    derived('N(θ)', 'asn'),
    derived('N(θ₀)', 'asn0'),
    derived('N(θ₁)', 'asn1'),
    derived('Q.99', 'q99', formatExact),
    derived('Δ', 'delta', tiny),
    { label: 'Real α', risk: 'alpha' },
    { label: 'Real β', risk: 'beta' },
  ],
  SPRT: [
    { label: 'log A', given: 'logA' },
    { label: 'log B', given: 'logB' },
    derived('N(θ)', 'sprtAsn'),
    derived('N(θ₀)', 'sprtAsn0'),
    derived('N(θ₁)', 'sprtAsn1'),
    derived('Q.99', 'sprtQ99', formatExact),
  ],
  'Fixed test': [derived('FSS', 'fss')],
  'Kiefer-Weiss efficiency': [
    derived('R', 'R'),
    derived('R₀', 'R0'),
    derived('R₁', 'R1'),
    derived('QR', 'QR'),
  ],
  'SPRT efficiency': [
    derived('R', 'sprtR'),
    derived('R₀', 'sprtR0'),
    derived('R₁', 'sprtR1'),
    derived('QR', 'sprtQR'),
  ],
};

interface Column {
  design: PaperDesign;
  found: Recomputed | undefined;
}

function Cell({ row, design, found }: Column & { row: Row }): VNode {
  if ('given' in row) return <td class="printed">{formatExact(design.printed[row.given])}</td>;
  if ('risk' in row) return <td>{found ? formatRisk(found[row.risk], design[row.risk]) : '…'}</td>;
  const differs = found && disagreements(design.printed, found).includes(row.derived);
  return (
    <td>
      <span class={differs ? 'error' : undefined}>
        {differs && '≠ '}
        {found ? row.format(found[row.derived]) : '…'}
      </span>{' '}
      <span class="printed">({row.format(design.printed[row.derived])})</span>
    </td>
  );
}

function heading({ table, model, alpha }: PaperDesign): string {
  if (table !== 4) return `α = β = ${formatPercent(alpha)}`;
  return model.family.charAt(0).toUpperCase() + model.family.slice(1);
}

function PaperTable({ number, columns }: { number: number; columns: Column[] }): VNode {
  const title = `Table ${number}. ${titles[number - 1]}`;
  return (
    <details open={number === 1}>
      <summary>{title}</summary>
      {columns.length > 3 && <p class="hint swipe">Swipe the table for more columns.</p>}
      <div class="scroll" role="group" aria-label={title} tabIndex={0}>
        <table class="paper-table" aria-label={title}>
          <thead>
            <tr>
              <th scope="col">Figure</th>
              {columns.map(({ design }) => (
                <th scope="col">{heading(design)}</th>
              ))}
            </tr>
          </thead>
          {Object.entries(groups).map(([name, rows]) => (
            <tbody>
              <tr>
                <th scope="rowgroup" colSpan={columns.length + 1}>
                  <span>{name}</span>
                </th>
              </tr>
              {rows.map((row) => (
                <tr>
                  <th scope="row">{row.label}</th>
                  {columns.map((column) => (
                    <Cell row={row} {...column} />
                  ))}
                </tr>
              ))}
            </tbody>
          ))}
        </table>
      </div>
    </details>
  );
}

function verdict(results: Recomputed[]): string {
  if (results.length < paperDesigns.length) return '';
  const total = results.length * checkedFigures.length;
  const off = results.flatMap((found, i) => disagreements(paperDesigns[i].printed, found)).length;
  const over = results.filter(
    (found, i) => found.alpha > paperDesigns[i].alpha || found.beta > paperDesigns[i].beta,
  ).length;
  const agreement =
    off === 0
      ? `All ${total} figures agree with the printed ones, to within what the paper’s rounding explains.`
      : `${off} of ${total} figures, marked ≠, differ from the printed ones by more than rounding explains.`;
  return `${agreement} ${over} of the ${results.length} printed plans exceed a risk slightly.`;
}

/** The paper's four tables, recomputed beside the printed figures. */
export function PaperTables({ worker }: { worker: SolverWorker }): VNode {
  const { job, results, done } = useSeries(series, worker);
  const columns = paperDesigns.map((design, i): Column => ({ design, found: results[i] }));
  return (
    <>
      <p>
        This calculator follows a paper by Novikov and Farkhshatov. Your browser is given only their
        θ, multipliers and thresholds, and works out the rest of their four tables. Each recomputed
        figure has the printed one after it, <span class="printed">(in brackets)</span>.
      </p>
      <p role="status">
        <strong>{verdict(results)}</strong>
      </p>
      <Working job={job} label="Recomputing the tables" done={done} />
      {titles.map((_, i) => (
        <PaperTable
          number={i + 1}
          columns={columns.filter(({ design }) => design.table === i + 1)}
        />
      ))}
      <p class="hint">
        H is the most observations that the test takes, N the average number, and Q.99 the number by
        which 99% of runs end at θ. Δ is the worst case less N(θ); it is next to nothing, and its
        digits depend on how θ was rounded, so it is not counted above. FSS is the size of the
        randomised fixed test, interpolated between two whole sizes. R, R₀, R₁ and QR are FSS
        divided by N(θ), N(θ₀), N(θ₁) and Q.99. The paper does not print the real risks.
      </p>
      <h3>Misprints, and things to watch for</h3>
      <ul>
        <li>
          log A and log B are in base 10 in the Poisson and geometric columns, and natural in the
          binomial ones. This calculator’s own fields take natural logarithms: multiply a base-10
          figure by 2.302585.
        </li>
        <li>Table 3 labels two of the SPRT’s rows N(θ₀). The second is N(θ₁), as shown here.</li>
        <li>
          The inequalities displayed in section 3.3 leave λ₀ and λ₁ out of the minimum. They belong
          there, as they do in section 3.1.
        </li>
        <li>A Δ below zero is numerical noise: a worst case cannot be less than N(θ).</li>
        <li>
          The paper fits its plans to the closest risks, which may be a little over the limits. This
          calculator keeps both limits unless you ask for the closest fit, so its plans differ
          slightly from these.
        </li>
      </ul>
    </>
  );
}
