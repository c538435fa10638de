import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { coreOf } from '../../../models/index.ts';
import { busy } from '../../state/index.ts';
import { currentRun, waiting } from './current.ts';
import { HEADING_ID } from './focus.ts';
import { MonitorPanel } from './monitor/MonitorPanel.tsx';
import { RunPanel } from './RunPanel.tsx';
import { RunShelf } from './RunShelf.tsx';
import { openShelf, ready, sitting } from './shelf.ts';
import './run.css';

function NoPlan(): VNode {
  const why = busy.value
    ? 'The plan is being worked out…'
    : 'Complete the question to start a run.';
  return <p class="notice">{why}</p>;
}

/** Carries a plan out on real data. */
export function RunView(): VNode {
  useEffect(openShelf, []);
  const run = currentRun.value;
  const Panel = run && coreOf(run.plan.model).monitored ? MonitorPanel : RunPanel;
  return (
    <section class="run-view" aria-labelledby={HEADING_ID}>
      <h2 id={HEADING_ID} tabIndex={-1}>
        Run the plan
      </h2>
      {ready.value && (
        <>
          {(!run || (waiting.value && !busy.value)) && <NoPlan />}
          {run && <Panel key={sitting.value} run={run} />}
          <RunShelf />
        </>
      )}
    </section>
  );
}
