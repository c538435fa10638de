import type { VNode } from 'preact';
import {
  formatExact,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
} from '../../../formats/format.ts';
import { formatDelta, formatTheta, optionsOf, risksOf } from '../../words/sentences.ts';
import { stale, words, type Answer } from '../../state/index.ts';

type Row = [label: string, figure: string];

const digits = 5;

function rowsOf(answer: Answer): Row[] {
  const { design } = answer;
  const { plan, worstTheta } = design;
  const { accept, reject } = words.value;
  const asked = risksOf(answer);
  const { theta, extra, groupSize = 1 } = optionsOf(answer);
  const where = `θ = ${formatTheta(design.theta, plan)}`;
  const worstAt = worstTheta === null ? '' : `, θ = ${formatTheta(worstTheta, plan)}`;
  const bounded = extra?.length
    ? ', on that sum'
    : theta === undefined
      ? ', at worst'
      : `, at ${where}`;
  const fromMultipliers = answer.call.kind === 'fromMultipliers' && !answer.pinned;
  const number = (value: number): string => formatNumber(value, digits);
  const row = (label: string, value: number | false | undefined, format = number): Row[] =>
    typeof value === 'number' ? [[label, format(value)]] : [];
  const precise = (value: number): string => formatNumber(value, 6);
  return [
    [`Risk α of “${reject}” at θ₀`, formatRisk(design.alpha, asked?.alpha, 6)],
    [`Risk β of “${accept}” at θ₁`, formatRisk(design.beta, asked?.beta, 6)],
    ...row('No decision at θ₀', design.undecided0 > 1e-12 && design.undecided0, formatPercent),
    ...row('No decision at θ₁', design.undecided1 > 1e-12 && design.undecided1, formatPercent),
    ...row(`Average at θ₀ = ${formatExact(plan.theta0)}`, design.asn0),
    ...row(`Average at θ₁ = ${formatExact(plan.theta1)}`, design.asn1),
    ...row(`Average at the chosen ${where}`, theta !== undefined && design.asn),
    ...row(`Average at worst${worstAt}`, design.worstAsn),
    ...row('Weighted sum with the extra terms', Boolean(extra?.length) && design.objective),
    ...row(`Lower bound for any test${bounded}`, design.lowerBound, (x) =>
      formatLowerBound(x, digits),
    ),
    ...row(`99% of runs end by, at ${where}`, design.q99),
    ['Longest possible run', design.maxSamples === null ? 'no limit' : number(design.maxSamples)],
    ...row(`Smallest fixed test${groupSize > 1 ? ', without groups' : ''}`, answer.fixedSize),
    ...row('The paper’s fractional size, FSS', design.fractionalSize),
    ...row('Multiplier λ₀', design.lambda0, precise),
    ...row('Multiplier λ₁', design.lambda1, precise),
    ...row('Δ, the worst case less the average at θ', fromMultipliers && 0, () =>
      formatDelta(answer),
    ),
    ...row('Threshold log A', design.logA, precise),
    ...row('Threshold log B', design.logB, precise),
  ];
}

export function KeyFigures({ answer }: { answer: Answer }): VNode {
  return (
    <div class={stale.value ? 'plan-table stale' : 'plan-table'}>
      <h3 id="figures-title">Exact figures</h3>
      <table class="key-figures" aria-labelledby="figures-title">
        <tbody>
          {rowsOf(answer).map(([label, figure]) => (
            <tr>
              <th scope="row">{label}</th>
              <td>{figure}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        θ is the true value. Averages are numbers of {words.value.units}: the average sample number,
        or ASN. All are computed from the plan, not simulated.
      </p>
    </div>
  );
}
