import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { words } from '../../state/index.ts';
import { useSolver } from '../../worker/use-solver.ts';
import type { Comparison } from '../../comparison/comparison.ts';
import { ComparisonTable } from './ComparisonTable.tsx';
import { findings, whereSprtWins } from './findings.ts';
import { overlay } from '../../comparison/overlay.ts';
import {
  AveragesOverlaid,
  BoundariesOverlaid,
  TailsOverlaid,
} from '../../comparison/OverlayCharts.tsx';
import { termsSentence } from './terms.ts';
import { OwnPlan } from './OwnPlan.tsx';
import { currentSubject, designWorker, useStandardTests, useOwnPlan } from './use-comparisons.ts';
import { Working } from '../../parts/Working.tsx';
import './compare.css';

function StandardTests({ comparison, stale }: { comparison: Comparison; stale: boolean }): VNode {
  const { entries, fractionalSize } = comparison;
  return (
    <>
      <p>{termsSentence(comparison, words.value)}</p>
      <ul class="findings">
        {findings(comparison, words.value).map((sentence) => (
          <li>{sentence}</li>
        ))}
      </ul>
      <ComparisonTable label="The standard tests" {...{ comparison, stale }} />
      <p class="hint" hidden={comparison.theta === undefined}>
        Bold marks the least in a row. θ* is the value that{' '}
        {entries[0].design ? 'the Kiefer-Weiss plan' : 'the first test with a plan'} is designed
        for.
        {fractionalSize !== undefined &&
          ' An efficiency is FSS divided by the figure above, so 2 means half the observations of a fixed test. FSS, the paper’s fixed sample size, is that of an ideal test that may take a fraction of an observation, so a real fixed test comes out at 1 or under.'}
        {(fractionalSize ?? 1) < 1 &&
          ' Here FSS is less than the one observation that every real test takes.'}
      </p>
    </>
  );
}

function Charts(props: { standard?: Comparison; own?: Comparison; stale: boolean }): VNode | null {
  const { standard, own } = props;
  const theta = standard?.theta ?? own?.theta;
  const entries = [...(standard?.entries ?? []), ...(own?.entries.slice(0, 2) ?? [])];
  const job = useSolver(
    theta === undefined || props.stale ? undefined : (call) => overlay(call, entries, theta),
    [standard, own, props.stale],
  );
  if (job.error) return <p class="notice">The charts cannot be drawn. {job.error.message}</p>;
  if (!job.value && job.busy)
    return (
      <p class="hint" aria-busy>
        Drawing the charts…
      </p>
    );
  if (!job.value || (theta === undefined && !props.stale)) return null;
  const shared = { curves: job.value, words: words.value, stale: props.stale || job.busy };
  return (
    <div class="compare-charts">
      <AveragesOverlaid {...shared}>
        <p class="hint">Lower is better. {whereSprtWins(job.value, words.value)}</p>
      </AveragesOverlaid>
      {!isTimed(job.value.hypotheses.model) && (
        <TailsOverlaid {...shared}>
          <p class="hint">A line that falls sooner leaves less chance of a run that drags on.</p>
        </TailsOverlaid>
      )}
      <BoundariesOverlaid {...shared}>
        <p class="hint">
          Each test goes on until the run crosses one of its lines. A dot marks a single look.
        </p>
      </BoundariesOverlaid>
    </div>
  );
}

export function CompareView(): VNode {
  const subject = currentSubject();
  const standard = useStandardTests(subject);
  const own = useOwnPlan(subject);
  useEffect(() => (): void => designWorker.dispose(), []);
  const stale = standard.busy || standard.stopped || (subject?.stale ?? true);
  const entries = standard.value?.entries ?? [];
  const designed = entries.filter(({ design, refusal }) => design ?? refusal).length;
  return (
    <div class="compare">
      <h2>The standard tests at the same risks</h2>
      {!subject && <p>The comparison appears once the question has an answer.</p>}
      {subject && standard.value && (
        <div class={stale ? 'stale' : undefined} aria-busy={standard.busy}>
          <StandardTests comparison={standard.value} stale={stale} />
        </div>
      )}
      <Working
        job={standard}
        label="Designing the tests"
        done={designed < entries.length ? designed / entries.length : undefined}
      />
      <OwnPlan subject={subject} job={own} />
      {subject && (
        <Charts
          standard={standard.value}
          own={own.stopped ? undefined : own.value}
          stale={stale || own.busy}
        />
      )}
    </div>
  );
}
