import type { VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import { firstFrom } from '../../model/outline.ts';
import { formatAverage } from '../../words/figures.ts';
import { costUnits, decisionName, type Words } from '../../../words/words.ts';
import { amountOf, endingsOf, isWrong } from './endings.ts';
import { meanLength, type Tally } from './tally.ts';

interface ResultsProps {
  tally: Tally;
  words: Words;
}

/** A label, then the simulated figure, the exact one and the standard error, as text. */
type Line = [label: string, simulated: string, exact: string, error: string];

function linesOf(tally: Tally, words: Words): Line[] {
  const { plan, exact, profile, stopping } = tally;
  const runs = tally.runs || 1;
  const share = (label: string, count: number, chance: number): Line => [
    label,
    formatPercent(count / runs),
    formatPercent(chance),
    formatPercent(Math.sqrt(Math.max(0, chance * (1 - chance)) / runs), 2),
  ];
  const long = firstFrom(plan.n, profile.q99 + 1);
  const past = (amounts: number[]): number => amounts.slice(long).reduce((a, b) => a + b, 0);
  const hasTail = !isTimed(plan.model) && past(exact.stopping) > 0;
  return [
    ...endingsOf(plan, exact).map((ending) =>
      share(
        ending.status === 'undecided'
          ? 'Ends undecided'
          : `Ends with “${decisionName(ending, plan, words)}”`,
        amountOf(ending, tally),
        amountOf(ending, exact),
      ),
    ),
    [
      `Average number of ${costUnits(plan.model, words)}`,
      formatAverage(meanLength({ ...tally, runs })),
      formatAverage(exact.asn),
      // What rounding leaves in the spread of a plan with one look is not sampling error.
      exact.sd < 1e-7 * exact.asn ? '0' : formatNumber(exact.sd / Math.sqrt(runs), 2),
    ],
    ...(hasTail
      ? [share(`Takes more than ${formatExact(profile.q99)}`, past(stopping), past(exact.stopping))]
      : []),
  ];
}

/** The count of each decision and the average length, in figures that a room can read. */
export function Scoreboard({ tally, words }: ResultsProps): VNode {
  const { plan, exact, theta, runs } = tally;
  return (
    <dl class="scoreboard">
      {endingsOf(plan, exact).map((ending) => (
        <div class={`score-${ending.status}`}>
          <dt>
            {decisionName(ending, plan, words)}
            {isWrong(ending, plan, theta) && <b> ✕ wrong</b>}
          </dt>
          <dd>
            <strong>{formatExact(amountOf(ending, tally))}</strong>{' '}
            <span>
              {runs > 0
                ? `expected ${formatNumber(runs * amountOf(ending, exact), 2)}`
                : `chance ${formatPercent(amountOf(ending, exact), 2)}`}
            </span>
          </dd>
        </div>
      ))}
      <div>
        <dt>{costUnits(plan.model, words)} on average</dt>
        <dd>
          <strong>{runs > 0 ? formatNumber(meanLength(tally), 3) : '–'}</strong>{' '}
          <span>expected {formatNumber(exact.asn, 3)}</span>
        </dd>
      </div>
    </dl>
  );
}

/** The simulated figures beside the exact ones. */
export function Results({ tally, words }: ResultsProps): VNode {
  const some = tally.runs > 0;
  return (
    <>
      <table class="simulated" aria-label="Simulated and exact figures">
        <thead>
          <tr>
            <th scope="col">Of {tally.runs === 1 ? '1 run' : `${formatExact(tally.runs)} runs`}</th>
            <th scope="col">Simulated</th>
            <th scope="col">Exact</th>
            <th scope="col">Standard error</th>
          </tr>
        </thead>
        <tbody>
          {linesOf(tally, words).map(([label, simulated, exact, error]) => (
            <tr>
              <th scope="row">{label}</th>
              <td>{some ? simulated : '–'}</td>
              <td>{exact}</td>
              <td>{some ? error : '–'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="hint">
        With many runs, a simulated figure is within two standard errors of the exact one about 19
        times in 20. A hundred times the runs make that error ten times smaller.
      </p>
    </>
  );
}
