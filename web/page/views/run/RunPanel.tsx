import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { endOf } from '../../charts/boundary-spec.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { families } from '../../model/families.ts';
import { usePrintable } from '../../ui/print.tsx';
import { wordsFor } from '../../../words/words.ts';
import { describeQuestion, titleOf } from './about-plan.ts';
import { analysesOf } from './analyses.ts';
import { newRun, record, slot, updateRun } from './current.ts';
import { EntryList } from './entry/EntryList.tsx';
import { EntryPad, PAD_ID, usualWay, type Way } from './entry/EntryPad.tsx';
import { Estimates } from './Estimates.tsx';
import { Accounts } from './import/Accounts.tsx';
import { ImportPanel } from './ImportPanel.tsx';
import { useOffSchedule } from './looks/OffSchedule.tsx';
import { OtherPlanNotice, SavingNote, StorageNotice } from './Notices.tsx';
import { endOfPath, isYesNo, pathOf, usedPart } from './path.ts';
import { Progress } from './Progress.tsx';
import { reportCsv } from './report/csv.ts';
import { DataTables } from './report/DataTables.tsx';
import { Report } from './report/Report.tsx';
import { PrintButton, ReportTools } from './report/ReportTools.tsx';
import { bindingOf, describePosition, describeReason, describeSample } from './sentences.ts';
import { levelOf, useStanding } from './use-standing.ts';
import { Tally, VerdictBanner } from './Verdict.tsx';
import { Warnings } from './Warnings.tsx';

function OverrunChoice({ run, units }: { run: Run; units: string }): VNode {
  return (
    <label class="run-overrun no-print">
      <input
        type="checkbox"
        checked={run.overrun ?? false}
        onChange={(event) => record('the over-run', { overrun: event.currentTarget.checked })}
      />
      <span>Count an over-run: {units} that were already under way at the stop</span>
    </label>
  );
}

/** One run: the verdict, the entry pad and the chart together, and under them all the rest. */
export function RunPanel({ run }: { run: Run }): VNode {
  const { entries, names, question } = run;
  const [way, setWay] = useState<Way | undefined>(undefined);
  const standing = useStanding(run);
  const { design, verdict, finish, current, busy, misfit } = standing;
  const plan = finish?.ended?.plan ?? run.plan;
  const words = useMemo(() => wordsFor(names, question), [names, question]);
  const plans = useMemo(() => [{ plan }], [plan]);
  const whole = useMemo(() => pathOf(entries, plan.model), [entries]);
  const paths = useMemo(() => [usedPart(whole, verdict)], [whole, verdict]);
  const end = endOfPath(whole);

  const over = verdict !== undefined && verdict.status !== 'continue';
  const decided = over && verdict.status !== 'undecided';
  const analyses = analysesOf(run, standing, words);
  const facts =
    design && verdict && current && !busy
      ? { run, plan, words, design, verdict, finish, analyses, misfit, path: paths[0] }
      : undefined;
  const report = facts && (
    <Report {...facts}>
      <DataTables {...facts} />
    </Report>
  );
  usePrintable(entries.length > 0 && report);
  const { overshot, remedies, section } = useOffSchedule(run, standing, words);
  const dim = current ? '' : 'stale';

  function enterOneByOne(): void {
    record('the removal of a batch', { log: run.log.slice(0, -1) });
    setWay(isYesNo(plan.model) ? 'sequence' : 'none');
    document.querySelector<HTMLElement>(`#${PAD_ID} :is(input, button)`)?.focus();
  }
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
            <button type="button" onClick={newRun}>
              New run
            </button>
          </VerdictBanner>
          <Tally {...{ plan, words }} at={over && !run.overrun ? verdict : end} />
          <EntryPad
            {...{ run, words, at: end, way: way ?? usualWay(run.plan), onWay: setWay }}
            stopped={over && !(decided && run.overrun)}
          />
          {decided && !run.final && !isTimed(plan.model) && (
            <OverrunChoice run={run} units={words.units} />
          )}
          <SavingNote />
        </div>
        <div class="run-warnings">
          <StorageNotice />
          <Accounts run={run} />
          <Warnings {...{ run, standing, words }}>
            {overshot && !isTimed(plan.model) && (
              <button type="button" onClick={enterOneByOne}>
                Take it back and enter it one by one
              </button>
            )}
            {remedies}
          </Warnings>
        </div>
        <div class={`run-detail ${dim}`}>
          {verdict && !over && <Progress {...{ run, verdict, standing, words }} />}
          {over && (
            <p>
              {describePosition(verdict, plan, words)} {describeReason(plan, verdict, words)}{' '}
              {decided && bindingOf(plan)} {describeSample(run, verdict, words)}
            </p>
          )}
          {decided && (
            <Estimates
              {...{ analyses, words, busy, level: levelOf(run) }}
              onLevel={(level) => updateRun({ level })}
              approximate={verdict.approximate}
            />
          )}
          <p class="hint run-aside">{families[plan.model.family].assumes(words)}</p>
        </div>
        <div class="run-chart">
          <BoundaryChart
            title="The run so far"
            reach={design?.q99 ?? (isTimed(plan.model) ? endOf(plan) : plan.n[0])}
            {...{ plans, words, paths }}
            compact
          />
        </div>
      </div>
      {section}
      <ImportPanel {...{ run, words }} />
      {entries.length > 0 && (
        <>
          <ReportTools {...{ run, report }} csv={facts && ((): string => reportCsv(facts))} />
          <h3>Entries</h3>
          <EntryList {...{ run, words }} path={whole} stop={over ? verdict : undefined} />
        </>
      )}
    </>
  );
}
