import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { sameHypotheses } from '../../../formats/theta.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { currentScenario, loadScenario, stale } from '../../state/index.ts';
import { samePlan } from '../../worker/solve.ts';
import { exportRun, newRun, pagePlan, slot } from './current.ts';
import { news, rescued, slots, storageFault, type Slot } from './shelf.ts';

const FAULTS = {
  full: 'This device’s storage is full, so the latest entries are not saved.',
  blocked: 'This browser does not let the page store anything, so runs are not saved.',
};

export function SavingNote(): VNode {
  const unsaved = storageFault.value ? 'Not saved.' : 'Saving…';
  const started = slot.value?.saved ? 'Saved on this device.' : unsaved;
  return (
    <p class="hint run-aside no-print">
      {slot.value ? started : 'The run is saved on this device from its first entry.'}
    </p>
  );
}

function Exports({ of }: { of: Slot[] }): VNode {
  return (
    <>
      {of.map(({ id, run }) => (
        <button key={id} type="button" onClick={() => exportRun(run)}>
          Export “{run.title}”
        </button>
      ))}
    </>
  );
}

/** Says that runs are not being saved, or were nearly lost, and offers each as a file. */
export function StorageNotice(): VNode {
  const fault = storageFault.value;
  return (
    <div class="no-print" aria-live="assertive">
      {fault && (
        <div class="notice">
          <p>
            {FAULTS[fault]} You can go on, but export the run before you close or reload this tab.
          </p>
          <div class="row">
            <Exports of={slots.value.filter(({ saved }) => !saved)} />
          </div>
        </div>
      )}
      {rescued.value && !fault && (
        <div class="notice">
          <p>
            The browser cleared this page’s storage. This tab still held your runs, and has saved
            them again. It may happen again, so export any that matter.
          </p>
          <div class="row">
            <Exports of={slots.value} />
            <button type="button" class="link" onClick={() => (rescued.value = false)}>
              Dismiss
            </button>
          </div>
        </div>
      )}
      {news.value && (
        <p class="notice">
          {news.value}{' '}
          <button type="button" class="link" onClick={() => (news.value = '')}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}

/** Says when the question on the page has come to mean another plan than the run's. */
export function OtherPlanNotice({ run }: { run: Run }): VNode | null {
  const { names, moves, plan } = run;
  const first = moves?.[0]?.before ?? plan;
  const moved = {
    looksAt: plan.n.join('; '),
    looks: '',
    timing: '',
    groupSize: '',
    minSamples: '',
    maxSamples: '',
  };
  const question = moves?.length ? { ...run.question, ...moved } : run.question;
  const shown = pagePlan.value?.plan;
  const differs = useMemo(
    () =>
      shown !== undefined &&
      !(sameHypotheses(shown, plan) && (samePlan(shown, plan) || samePlan(shown, first))),
    [shown, plan, first],
  );
  if (!differs) return null;
  return (
    <div class="notice no-print">
      <p>
        This run keeps the plan that it started with. The question on the page now asks for another.
      </p>
      <div class="row">
        <button type="button" disabled={stale.value} onClick={newRun}>
          Start a new run with the page’s plan
        </button>
        <button
          type="button"
          onClick={() => loadScenario({ ...currentScenario(), question, names, plan })}
        >
          Put this run’s plan on the page
        </button>
      </div>
    </div>
  );
}
