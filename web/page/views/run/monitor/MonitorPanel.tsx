import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Run } from '../../../../formats/saved-run.ts';
import { coreOf } from '../../../../models/index.ts';
import {
  analysisTable,
  monitoringRemarks,
  NO_ANALYSIS,
  splitWarning,
} from '../../../../report/monitoring.ts';
import type { Monitoring, Plan } from '../../../../solver/index.ts';
import { BoundaryChart } from '../../../charts/BoundaryChart.tsx';
import { DataTable } from '../../../ui/DataTable.tsx';
import { usePrintable } from '../../../ui/print.tsx';
import { wordsFor } from '../../../../words/words.ts';
import { describeQuestion, planFlags, titleOf } from '../about-plan.ts';
import { analysesOf } from '../analyses.ts';
import { newRun, record, slot, updateRun } from '../current.ts';
import { Estimates } from '../Estimates.tsx';
import { Accounts } from '../import/Accounts.tsx';
import { ImportPanel } from '../ImportPanel.tsx';
import { FinishDialog } from '../looks/FinishDialog.tsx';
import { OtherPlanNotice, SavingNote, StorageNotice } from '../Notices.tsx';
import { reportCsv } from '../report/csv.ts';
import { Report } from '../report/Report.tsx';
import { PrintButton, ReportTools } from '../report/ReportTools.tsx';
import { describePosition, describeReason } from '../sentences.ts';
import { levelOf } from '../use-standing.ts';
import { Tally, VerdictBanner } from '../Verdict.tsx';
import { AnalysisPad } from './AnalysisPad.tsx';
import { useMonitoring } from './use-monitoring.ts';

/** The plan as it is carried out: the limits of the analyses made, and of the looks still ahead. */
function asCarriedOut(plan: Plan, { limits, ahead = [] }: Monitoring): Plan {
  const looks = [...limits, ...ahead];
  if (limits.length === 0) return plan;
  const column = (key: 'low' | 'high' | 'innerLow' | 'innerHigh'): (number | null)[] =>
    looks.map((look) => look[key] ?? null);
  const inner = plan.theta2 !== undefined && {
    innerLow: column('innerLow'),
    innerHigh: column('innerHigh'),
  };
  return {
    ...plan,
    open: false,
    n: looks.map(({ n }) => n),
    low: column('low'),
    high: column('high'),
    ...inner,
  };
}

/** A run of analyses at any time, each of all the data so far. */
export function MonitorPanel({ run }: { run: Run }): VNode {
  const { names, question } = run;
  const standing = useMonitoring(run);
  const { design, monitored, verdict, current, error } = standing;
  const [finishing, setFinishing] = useState<Run | undefined>(undefined);
  const words = useMemo(() => wordsFor(names, question), [names, question]);
  const seen = monitored?.verdict ?? NO_ANALYSIS;
  const plans = useMemo(() => [{ plan: asCarriedOut(run.plan, seen) }], [run.plan, seen]);
  const paths = useMemo(
    () => [
      {
        n: seen.analyses.map(({ n }) => n),
        sums: seen.analyses.map(({ z }) => z),
        status: seen.status,
      },
    ],
    [seen],
  );
  const [{ plan }] = plans;
  const over = seen.status !== 'continue';
  const started = (run.analyses?.length ?? 0) > 0 || run.latest !== undefined;
  const remarks = monitored ? monitoringRemarks(monitored, run, words) : [];
  const split = (monitored && splitWarning(monitored, words)) ?? '';
  const [columns, ...rows] = analysisTable(seen, run.plan, words);
  const analyses = analysesOf(run, standing, words);
  const notes = [split, ...(over ? remarks : [])];
  const facts =
    design && verdict && current
      ? { run, plan, words, design, verdict, analyses, notes, path: paths[0] }
      : undefined;
  const table = (
    <DataTable
      label="The analyses"
      columns={columns}
      length={rows.length}
      row={(index) => rows[index]}
    />
  );
  const report = facts && (
    <Report {...facts}>
      <div class="report-data">
        <table>
          {[columns, ...rows].map((cells, place) => (
            <tr>
              {cells.map((cell) => (place === 0 ? <th scope="col">{cell}</th> : <td>{cell}</td>))}
            </tr>
          ))}
        </table>
      </div>
    </Report>
  );
  usePrintable(started && report);
  const mayOverrule =
    seen.status === 'accept' &&
    run.plan.futility === 'non-binding' &&
    !run.final &&
    seen.n < run.plan.n[run.plan.n.length - 1];
  const overrule = (): void =>
    void record('the overruling', {
      analyses: run.analyses?.map((each, index) =>
        index === seen.analyses.length - 1 ? { ...each, overrule: true } : each,
      ),
    });
  return (
    <>
      <p class="run-plan">
        <strong>{titleOf(run, words)}</strong> <span>{describeQuestion(run, words)}</span>
      </p>
      {slot.value && <OtherPlanNotice run={run} />}
      <div class="run-stage">
        <div class="run-desk">
          <VerdictBanner {...{ plan, standing, words }}>
            <PrintButton report={report} primary />
            {mayOverrule && (
              <button type="button" onClick={overrule}>
                Overrule it and go on
              </button>
            )}
            <button type="button" onClick={newRun}>
              New run
            </button>
          </VerdictBanner>
          <Tally {...{ plan, words }} at={seen} />
          <AnalysisPad {...{ run, words }} stopped={over} />
          <SavingNote />
        </div>
        <div class="run-warnings">
          <StorageNotice />
          <Accounts run={run} />
          <div aria-live="polite">
            {[split, ...(design ? planFlags(run, design) : [])].map(
              (text) => text && <p class="notice">{text}</p>,
            )}
            {error && <p class="error">{error.message} Undo takes the last change back.</p>}
          </div>
        </div>
        <div class={`run-detail ${current ? '' : 'stale'}`}>
          {over && verdict && (
            <p>
              {describePosition(verdict, plan, words)} {describeReason(plan, verdict, words)}
            </p>
          )}
          <p class="run-remarks">{remarks.join(' ')}</p>
          {over && (
            <Estimates
              {...{ analyses, words, level: levelOf(run) }}
              approximate={false}
              busy={!current}
              onLevel={(level) => updateRun({ level })}
            />
          )}
          <p class="hint run-aside">
            Analyse whenever you like, so long as the results play no part in choosing when.{' '}
            {coreOf(plan.model).words.assumes(words)}
          </p>
        </div>
        <div class="run-chart">
          <BoundaryChart
            title="The run so far"
            reach={plan.n[plan.n.length - 1]}
            {...{ plans, words, paths }}
            compact
          />
        </div>
      </div>
      {rows.length > 0 && table}
      {started && !over && (
        <p class="no-print run-finish">
          <button type="button" onClick={() => setFinishing(run)}>
            No more data will come: decide now…
          </button>
        </p>
      )}
      {finishing === run && <FinishDialog words={words} onClose={() => setFinishing(undefined)} />}
      <ImportPanel {...{ run, words }} />
      {started && (
        <ReportTools
          {...{ run, report }}
          csv={facts && ((): string => reportCsv(facts, [[], columns, ...rows]))}
        />
      )}
    </>
  );
}
