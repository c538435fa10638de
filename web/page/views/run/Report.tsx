import type { VNode } from 'preact';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { Outcome } from '../../../report/result.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { formatLimit, formatTotal } from '../../../formats/table.ts';
import type { Design, Verdict } from '../../../solver/index.ts';
import { boundarySpec, openingFrame, type Path } from '../../charts/boundary-spec.ts';
import { chartImage } from '../../charts/image.ts';
import { firstFrom } from '../../model/outline.ts';
import { counted, wordsFor } from '../../words/words.ts';
import { countOf } from './current.ts';
import { Findings } from './Findings.tsx';
import { describeEntry } from './path.ts';
import {
  describePosition,
  describeQuestion,
  describeReason,
  describeRisks,
  describeUnused,
  formatTime,
  headline,
  planFlags,
} from './sentences.ts';

/** About four pages. A longer run prints its start and its end; the export holds all of it. */
const MOST_ROWS = 600;
const ROWS_PER_TABLE = 20;

interface ReportProps {
  run: Run;
  /** The entries up to the stop. */
  path: Path;
  design: Design;
  verdict: Verdict;
  outcome?: Outcome;
}

function DataTables({ run: { plan, entries }, path }: Pick<ReportProps, 'run' | 'path'>): VNode {
  const used = path.n.length;
  const omitted = Math.max(0, used - MOST_ROWS);
  const indices = Array.from({ length: used - omitted }, (_, i) =>
    i < MOST_ROWS / 2 ? i : i + omitted,
  );
  const tables = Array.from({ length: Math.ceil(indices.length / ROWS_PER_TABLE) }, (_, i) =>
    indices.slice(i * ROWS_PER_TABLE, (i + 1) * ROWS_PER_TABLE),
  );
  const row = (index: number): VNode => {
    const look = firstFrom(plan.n, path.n[index]);
    const limit = (limits: (number | null)[]): string =>
      formatLimit(plan.n[look] === path.n[index] ? limits[look] : null, plan);
    return (
      <tr>
        <th scope="row">{path.n[index]}</th>
        <td>{describeEntry(entries[index], plan.model)}</td>
        <td>{limit(plan.low)}</td>
        <td>
          <strong>{formatTotal(path.sums[index])}</strong>
        </td>
        <td>{limit(plan.high)}</td>
      </tr>
    );
  };
  return (
    <>
      {omitted > 0 && (
        <p>
          {formatExact(omitted)} entries in the middle are left out here. The exported run holds
          them all.
        </p>
      )}
      <div class="report-data">
        {tables.map((rows) => (
          <table>
            <thead>
              <tr>
                {['n', 'Entry', 'Lower', 'Total', 'Upper'].map((heading) => (
                  <th scope="col">{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>{rows.map(row)}</tbody>
          </table>
        ))}
      </div>
    </>
  );
}

/** The whole run on paper: the plan, the path, the decision and the estimates. */
export function Report({ run, path, design, verdict, outcome }: ReportProps): VNode {
  const { plan } = run;
  const words = wordsFor(run.names);
  const unused = countOf(run.entries) - verdict.n;
  const frame = openingFrame(plan, Math.min(design.q99, 2 * verdict.n + 10), [path]);
  const longest =
    design.maxSamples === null
      ? 'has no upper limit'
      : `never takes more than ${formatExact(design.maxSamples)}`;
  return (
    <article class="run-report on-paper">
      <h1>Sequential test report: {run.title}</h1>
      <p class="hint">
        Started {formatTime(run.started)}; last changed {formatTime(run.updated)}. Made with
        Kiefer-Weiss.
      </p>
      <h2>{verdict.status === 'continue' ? 'No decision yet' : headline(verdict, words)}</h2>
      <p>
        {verdict.n > 0 && describePosition(verdict, words)} {describeReason(plan, verdict, words)}{' '}
        {unused > 0 && describeUnused(unused, words)}
      </p>
      <h2>The plan</h2>
      <p>
        {describeQuestion(plan)}. The run stops at the first look where its total reaches a limit.{' '}
        {describeRisks(run, design, words)} It takes {counted(formatNumber(design.worstAsn), words)}{' '}
        on average at worst, and {longest}. All figures assume independent {words.units} from one
        distribution of this kind. {planFlags(run, design).join(' ')}
      </p>
      <img
        src={chartImage(boundarySpec([{ plan }], words, frame, [path]), '', 900, 340)}
        alt="The running total between the plan’s limits"
      />
      {outcome && (
        <>
          <h2>Estimates</h2>
          <Findings outcome={outcome} />
        </>
      )}
      <h2>The data, with the limits at each look</h2>
      <DataTables {...{ run, path }} />
    </article>
  );
}
