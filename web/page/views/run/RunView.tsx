import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatPercent } from '../../../formats/format.ts';
import type { Outcome } from '../../../report/result.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { printDocument } from '../../ui/print.tsx';
import { busy } from '../../state/index.ts';
import { wordsFor, type Words } from '../../words/words.ts';
import { currentRun, slot, waiting } from './current.ts';
import { EntryList } from './EntryList.tsx';
import { EntryPad } from './EntryPad.tsx';
import { Findings } from './Findings.tsx';
import { HEADING_ID } from './focus.ts';
import { ImportPanel } from './ImportPanel.tsx';
import { OtherPlanNotice, StorageNotice } from './Notices.tsx';
import { pathOf, usedPart } from './path.ts';
import { Progress } from './Progress.tsx';
import { Report } from './Report.tsx';
import { RunShelf } from './RunShelf.tsx';
import {
  describePosition,
  describeQuestion,
  describeReason,
  describeUnused,
  headline,
  planFlags,
} from './sentences.ts';
import { openShelf, ready, storageFault } from './shelf.ts';
import { useStanding, type Standing } from './use-standing.ts';
import './run.css';

const LEVELS = [0.8, 0.9, 0.95, 0.99];

function NoPlan(): VNode {
  const why = busy.value
    ? 'The plan is being worked out…'
    : 'Complete the question to start a run.';
  return <p class="notice">{why}</p>;
}

function VerdictBanner({ standing, words }: { standing: Standing; words: Words }): VNode {
  const { verdict, lastVerdict: shown } = standing;
  return (
    <div class={`run-verdict ${shown?.status ?? ''}`} role="status" aria-label="Verdict">
      {shown && (
        <div class={verdict ? undefined : 'stale'}>
          <strong>{headline(shown, words)}</strong> <span>{describePosition(shown, words)}</span>
        </div>
      )}
    </div>
  );
}

function savingNote(): string {
  if (!slot.value) return 'The run is saved on this device from its first entry.';
  if (slot.value.saved) return 'Saved on this device.';
  return storageFault.value ? 'Not saved.' : 'Saving…';
}

function RunPanel({ run }: { run: Run }): VNode {
  const { plan, entries, names } = run;
  const [level, setLevel] = useState(0.95);
  const standing = useStanding(run, level);
  const { design, verdict, lastVerdict: shown, inference, error } = standing;
  const words = useMemo(() => wordsFor(names), [names]);
  const plans = useMemo(() => [{ plan }], [plan]);
  const whole = useMemo(() => pathOf(entries), [entries]);
  const paths = useMemo(() => [usedPart(whole, shown)], [whole, shown]);
  const [path] = paths;
  const flags = useMemo(() => (design ? planFlags(run, design) : []), [design]);

  const over = shown && shown.status !== 'continue';
  const unused = over ? (whole.n.at(-1) ?? 0) - shown.n : 0;
  const decision =
    shown?.status === 'accept' || shown?.status === 'reject' ? shown.status : undefined;
  const outcome: Outcome | undefined = design &&
    decision &&
    inference && { design, decision, inference, level, words };
  const report = design &&
    verdict &&
    (outcome || !decision) && { run, path, design, verdict, outcome };

  return (
    <>
      <p class="run-plan">
        <strong>{run.title}.</strong> {describeQuestion(plan)}.
      </p>
      {slot.value && <OtherPlanNotice run={run} />}
      {waiting.value && !busy.value && <NoPlan />}
      <div class="run-top">
        <div>
          <VerdictBanner {...{ standing, words }} />
          <EntryPad {...{ run, words }} />
          <p class="hint run-saving no-print">
            <span>{savingNote()}</span> {over && 'The run is over; further entries will be unused.'}
          </p>
          <StorageNotice />
        </div>
        <div class={verdict ? undefined : 'stale'}>
          {shown && !over && <Progress {...{ plan, verdict: shown, standing, words }} />}
          {over && <p>{describeReason(plan, shown, words)}</p>}
          {unused > 0 && <p class="run-unused">{describeUnused(unused, words)}</p>}
          {error && (
            <p class="error" role="alert">
              {error.message}
            </p>
          )}
          {flags.map((flag) => (
            <p class="notice">{flag}</p>
          ))}
        </div>
      </div>
      <ImportPanel {...{ run, words }} />
      <BoundaryChart
        title="The run so far"
        reach={design?.q99 ?? plan.n[0]}
        {...{ plans, words, paths }}
      />
      {decision && (
        <section aria-labelledby="run-estimates" class={verdict ? undefined : 'stale'}>
          <h3 id="run-estimates">Estimates</h3>
          <label class="no-print">
            Confidence level{' '}
            <select value={level} onChange={(e) => setLevel(Number(e.currentTarget.value))}>
              {LEVELS.map((each) => (
                <option value={each}>{formatPercent(each)}</option>
              ))}
            </select>
          </label>
          {outcome ? <Findings outcome={outcome} /> : !error && <p>Working them out…</p>}
        </section>
      )}
      {entries.length > 0 && (
        <>
          <button
            type="button"
            class={over ? 'primary no-print' : 'no-print'}
            aria-disabled={!report}
            onClick={() => report && printDocument(<Report {...report} />)}
          >
            Print the report
          </button>
          <h3>Entries</h3>
          <EntryList run={run} path={whole} used={path.n.length} />
        </>
      )}
    </>
  );
}

/** Carries a plan out on real data. */
export function RunView(): VNode {
  useEffect(openShelf, []);
  const run = currentRun.value;
  return (
    <section class="run-view" aria-labelledby={HEADING_ID}>
      <h2 id={HEADING_ID} tabIndex={-1}>
        Run the plan
      </h2>
      {ready.value && (
        <>
          {run ? <RunPanel run={run} /> : <NoPlan />}
          <RunShelf />
        </>
      )}
    </section>
  );
}
