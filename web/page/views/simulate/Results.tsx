import type { VNode } from 'preact';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import { quantileLook } from '../../model/distribution.ts';
import { formatAverage } from '../../words/figures.ts';
import type { Words } from '../../words/words.ts';
import { averageOf, shareOf, type Estimate, type Tally } from './tally.ts';

/** A label, then the simulated figure, the exact one and the standard error, as text. */
type Line = [label: string, simulated: string, exact: string, error: string];

function shareLine(label: string, { simulated, exact, error }: Estimate): Line {
  return [label, formatPercent(simulated), formatPercent(exact), formatPercent(error, 2)];
}

function linesOf(tally: Tally, words: Words): Line[] {
  const { plan, exact, stopping } = tally;
  const runs = tally.runs || 1;
  const ending = (label: string, status: 'accept' | 'reject' | 'undecided'): Line =>
    shareLine(label, shareOf(tally[status], exact[status], runs));
  const average = averageOf({ ...tally, runs });
  const long = quantileLook(exact.stopping, 0.99);
  const past = (chances: number[]): number => chances.slice(long + 1).reduce((a, b) => a + b, 0);
  const tail = shareOf(past(stopping), past(exact.stopping), runs);
  return [
    ending(`Ends with “${words.accept}”`, 'accept'),
    ending(`Ends with “${words.reject}”`, 'reject'),
    ...(exact.undecided > 0 && !plan.open ? [ending('Ends undecided', 'undecided')] : []),
    [
      `Average number of ${words.units}`,
      formatAverage(average.simulated),
      formatAverage(average.exact),
      // What rounding leaves in the spread of a plan with one look is not sampling error.
      average.error < 1e-9 * average.exact ? '0' : formatNumber(average.error, 2),
    ],
    ...(tail.exact > 0 ? [shareLine(`Takes more than ${formatExact(plan.n[long])}`, tail)] : []),
  ];
}

/** The simulated figures beside the exact ones. */
export function Results({ tally, words }: { tally: Tally; words: Words }): VNode {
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
