import type { VNode } from 'preact';
import { formatExact, formatPercent } from '../../../formats/format.ts';
import { formatAverage, withDecimals } from '../../words/figures.ts';
import { Working } from '../../parts/Working.tsx';
import type { SolverWorker } from '../../worker/bridge.ts';
import { problems, riskPairs, study, studyCases, type Finding } from './two-sprt-study.ts';
import { useSeries, type Series } from './use-series.ts';

const series: Series<(typeof studyCases)[number], Finding> = {
  cases: studyCases,
  compute: study,
  results: [],
};

const label = 'Efficiency of the 2-SPRT';

function percent(efficiency: number): string {
  return `${withDecimals(100 * efficiency, 1)}%`;
}

function conclusion(results: Finding[]): string {
  if (results.length < studyCases.length) return '';
  const range = (symmetric: boolean): string => {
    const found = results
      .filter((_, i) => (studyCases[i].alpha === studyCases[i].beta) === symmetric)
      .map(({ efficiency }) => efficiency);
    return `${percent(Math.min(...found))} to ${percent(Math.max(...found))}`;
  };
  return `In these ${results.length} cases the 2-SPRT’s efficiency is ${range(true)} with equal risks, and ${range(false)} with lopsided ones.`;
}

function Cell({ finding }: { finding: Finding | undefined }): VNode {
  if (!finding) return <td>…</td>;
  return (
    <td>
      {percent(finding.efficiency)}{' '}
      <span class="printed">
        {formatAverage(finding.optimal)} / {formatAverage(finding.twoSprt)}
      </span>
    </td>
  );
}

/** The 2-SPRT's worst case against the optimal one, over families and risks. */
export function TwoSprtStudy({ worker }: { worker: SolverWorker }): VNode {
  const { job, results, done } = useSeries(series, worker);
  return (
    <>
      <p>
        Lorden’s 2-SPRT closes its band with two straight lines, so it needs no backward induction.
        It was known to be nearly optimal for normal data with equal risks. The paper asks whether
        that holds for lopsided risks and other data, and leaves the question open.
      </p>
      <p>
        Here your browser designs both tests to keep the same risks. The efficiency is the
        Kiefer-Weiss plan’s worst-case average over the 2-SPRT’s, and both stand beneath it.
      </p>
      <p role="status">
        <strong>{conclusion(results)}</strong>
      </p>
      <Working job={job} label="Designing both tests" done={done} />
      <p class="hint swipe">Swipe the table for more columns.</p>
      <div class="scroll" role="group" aria-label={label} tabIndex={0}>
        <table class="study-table" aria-label={label}>
          <thead>
            <tr>
              <th scope="col">Data</th>
              {riskPairs.map(({ alpha, beta }) => (
                <th scope="col">
                  <div>α = {formatPercent(alpha)}</div> <div>β = {formatPercent(beta)}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {problems.map((problem, row) => (
              <tr>
                <th scope="row">
                  {problem.label}{' '}
                  <span class="printed">
                    {formatExact(problem.theta0)} against {formatExact(problem.theta1)}
                  </span>
                </th>
                {riskPairs.map((_, column) => (
                  <Cell finding={results[row * riskPairs.length + column]} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        The 2-SPRT’s two thresholds and its θ are fitted exactly, not taken from an asymptotic
        formula. To try a problem of your own, ask it and open Compare.
      </p>
    </>
  );
}
