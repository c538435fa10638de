import type { VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import {
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
} from '../../../formats/format.ts';
import type { Profile } from '../../../solver/index.ts';
import { answerWords } from '../../state/answer.ts';
import { isModified } from '../../words/proof.ts';
import { formatDelta, risksOf } from '../../words/sentences.ts';
import { formatTheta, whenTheta } from '../../../words/theta.ts';
import { costUnits, type Words } from '../../../words/words.ts';
import { optionsOf, type Answer } from '../../worker/solve.ts';
import { useSolver } from '../../worker/use-solver.ts';

type Row = [label: string, figure: string];

const digits = 5;
const number = (value: number): string => formatNumber(value, digits);
const precise = (value: number): string => formatNumber(value, 6);
const roundedDown = (value: number): string => formatLowerBound(value, digits);

/** A row, if there is such a figure. */
function row(label: string, value: number | false | undefined, format = number): Row[] {
  return typeof value === 'number' ? [[label, format(value)]] : [];
}

function riskRows(answer: Answer, { accept, reject }: Words): Row[] {
  const { alpha, beta, beta2, undecided0, undecided1 } = answer.design;
  const asked = risksOf(answer);
  const [first, second] =
    beta2 === undefined ? [`“${reject}”`, `“${accept}”`] : ['a false alarm', 'a miss'];
  const asBeta = (risk: number): string => formatRisk(risk, asked?.beta, 6);
  return [
    [`Risk α of ${first} at θ₀`, formatRisk(alpha, asked?.alpha, 6)],
    [`Risk β of ${second} at θ₁`, asBeta(beta)],
    ...row('Risk β of a miss at θ₂', beta2, asBeta),
    ...row('No decision at θ₀', undecided0 > 1e-12 && undecided0, formatPercent),
    ...row('No decision at θ₁', undecided1 > 1e-12 && undecided1, formatPercent),
  ];
}

function averageRows(answer: Answer, names: Words): Row[] {
  const { design } = answer;
  const { plan, worstTheta } = design;
  const { theta, extra, groupSize = 1 } = optionsOf(answer);
  const at = (value: number): string => formatTheta(value, plan, names);
  const where = `θ = ${at(design.theta)}`;
  const worstAt = worstTheta === null ? '' : `, θ = ${at(worstTheta)}`;
  const bounded = extra?.length ? 'on that sum' : isModified(answer) ? `at ${where}` : 'at worst';
  return [
    ...row(`Average at θ₀ = ${at(plan.theta0)}`, design.asn0),
    ...row(`Average at θ₁ = ${at(plan.theta1)}`, design.asn1),
    ...row(`Average at θ₂ = ${at(plan.theta2 ?? plan.theta1)}`, design.asn2),
    ...row(`Average at the chosen ${where}`, theta !== undefined && design.asn),
    ...row(`Average at worst${worstAt}`, design.worstAsn),
    ...row('Weighted sum with the extra terms', Boolean(extra?.length) && design.objective),
    ...row(`Lower bound for any table of limits, ${bounded}`, design.planBound, roundedDown),
    ...row(
      `Lower bound for any test, even a randomised one, ${bounded}`,
      design.lowerBound,
      roundedDown,
    ),
    ...row(`Smallest fixed test${groupSize > 1 ? ', without groups' : ''}`, answer.fixedSize),
    ...row('The paper’s fractional size, FSS', design.fractionalSize),
  ];
}

function lengthRows({ design }: Answer, names: Words, profile: Profile | undefined): Row[] {
  const { plan, maxSamples, maxTime } = design;
  const timed = isTimed(plan.model);
  const most = (value: number | null = null): string =>
    value === null ? 'no limit' : number(value);
  const by = (share: string, quantile: number | undefined): Row => [
    `${share} of runs end by`,
    quantile === undefined ? '…' : number(quantile),
  ];
  return [
    by('Half', profile?.q50),
    by('80%', profile?.q80),
    by('90%', profile?.q90),
    by('99%', design.q99),
    ['Longest possible run', most(timed ? maxTime : maxSamples)],
    ...(timed ? [[`Most ${names.units} in a run`, most(maxSamples)] satisfies Row] : []),
  ];
}

function constantRows(answer: Answer): Row[] {
  const { design } = answer;
  const fromMultipliers = answer.call.kind === 'fromMultipliers' && !answer.pinned;
  const delta: Row = ['Δ, the worst case less the average at θ', formatDelta(answer)];
  return [
    ...row('Multiplier λ₀', design.lambda0, precise),
    ...row('Multiplier λ₁', design.lambda1, precise),
    ...row('Multiplier λ₂', design.lambda2, precise),
    ...(fromMultipliers ? [delta] : []),
    ...row('Threshold log A', design.logA, precise),
    ...row('Threshold log B', design.logB, precise),
  ];
}

function Figures({ title, rows }: { title: string; rows: Row[] }): VNode | null {
  if (rows.length === 0) return null;
  return (
    <table class="key-figures">
      <caption>{title}</caption>
      <tbody>
        {rows.map(([label, figure]) => (
          <tr>
            <th scope="row">{label}</th>
            <td>{figure}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function KeyFigures({ answer }: { answer: Answer }): VNode {
  const { plan, theta } = answer.design;
  const names = answerWords.value;
  const { value, busy } = useSolver((call) => call('profile', plan, theta), [plan, theta]);
  return (
    <div class="plan-table" aria-busy={busy}>
      <h3>Exact figures</h3>
      <div class="columns">
        <div>
          <Figures title="Risks" rows={riskRows(answer, names)} />
          <Figures
            title={`Average number of ${costUnits(plan.model, names)}`}
            rows={averageRows(answer, names)}
          />
        </div>
        <div>
          <Figures
            title={`A single run, ${whenTheta(theta, plan, names)}`}
            rows={lengthRows(answer, names, busy ? undefined : value)}
          />
          <Figures title="Constants of the design" rows={constantRows(answer)} />
        </div>
      </div>
      <p class="hint">
        θ is the true value.{' '}
        {!isTimed(plan.model) && 'An average is also called the average sample number, or ASN. '}
        Every figure is computed from the plan, not simulated.
      </p>
    </div>
  );
}
