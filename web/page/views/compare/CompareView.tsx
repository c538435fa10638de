import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { listOf } from '../../../formats/error.ts';
import { formatPercent } from '../../../formats/format.ts';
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
import { OwnPlan } from './OwnPlan.tsx';
import { currentSubject, designWorker, useFourTests, useOwnPlan } from './use-comparisons.ts';
import { Working } from '../../parts/Working.tsx';
import './compare.css';

/** The risks and the looks that all four tests are held to. */
function terms({ risks, question, asked, entries }: Comparison): string {
  const given = (text: string, phrase: string): string[] =>
    text.trim() === '' ? [] : [`${phrase} ${text.trim()}`];
  const looks = [
    ...given(question.maxSamples, 'a cap of'),
    ...given(question.minSamples, 'a first look at'),
    ...given(question.groupSize, 'groups of'),
  ];
  const closest = question.errors === 'closest';
  const digits = asked ? 15 : 4;
  const source = entries.find((entry) => /^(multipliers|thresholds)$/.test(entry.question.method));
  const unaimed = entries.filter((entry) => entry.question.theta.trim() !== question.theta.trim());
  return [
    `Each is ${closest ? 'fitted' : 'held'} to α = ${formatPercent(risks.alpha, digits)} and β = ${formatPercent(risks.beta, digits)}`,
    asked ? '' : ', the risks that the current plan really has',
    looks.length > 0 ? `, with ${listOf(looks, 'and')}.` : '.',
    closest ? ' The closest fit may go a little over.' : '',
    source ? ` The ${source.label} column is the plan from your ${source.question.method}.` : '',
    ...unaimed.map(
      ({ label }) =>
        ` The ${label} column minimises its worst case: here it cannot be optimised at θ = ${question.theta.trim()}.`,
    ),
  ].join('');
}

function FourTests({ comparison, stale }: { comparison: Comparison; stale: boolean }): VNode {
  const { entries, fractionalSize = 1 } = comparison;
  return (
    <>
      <p>{terms(comparison)}</p>
      <ul class="findings">
        {findings(comparison, words.value).map((sentence) => (
          <li>{sentence}</li>
        ))}
      </ul>
      <ComparisonTable label="The four tests" {...{ comparison, stale }} />
      <p class="hint" hidden={comparison.theta === undefined}>
        Bold marks the fewest observations in a row. θ* is the value that{' '}
        {entries[0].design ? 'the Kiefer-Weiss plan' : 'the first test with a plan'} is designed
        for. An efficiency is FSS divided by the figure above, so 2 means half the observations of a
        fixed test. FSS, the paper’s fixed sample size, is that of an ideal test that may take a
        fraction of an observation, so a real fixed test comes out at 1 or under.
        {fractionalSize < 1 &&
          ' Here FSS is less than the one observation that every real test takes.'}
      </p>
    </>
  );
}

function Charts(props: { four?: Comparison; own?: Comparison; stale: boolean }): VNode | null {
  const { four, own } = props;
  const theta = four?.theta ?? own?.theta;
  const entries = [...(four?.entries ?? []), ...(own?.entries.slice(0, 2) ?? [])];
  const job = useSolver(
    theta === undefined || props.stale ? undefined : (call) => overlay(call, entries, theta),
    [four, own, props.stale],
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
        <p class="hint">Lower is better. {whereSprtWins(job.value)}</p>
      </AveragesOverlaid>
      <TailsOverlaid {...shared}>
        <p class="hint">A line that falls sooner leaves less chance of a run that drags on.</p>
      </TailsOverlaid>
      <BoundariesOverlaid {...shared}>
        <p class="hint">
          Each test goes on while the total is between its two lines. A dot marks a single look.
        </p>
      </BoundariesOverlaid>
    </div>
  );
}

export function CompareView(): VNode {
  const subject = currentSubject();
  const four = useFourTests(subject);
  const own = useOwnPlan(subject);
  useEffect(() => (): void => designWorker.dispose(), []);
  const stale = four.busy || four.stopped || (subject?.stale ?? true);
  const designed = four.value?.entries.filter(({ design, refusal }) => design ?? refusal).length;
  return (
    <div class="compare">
      <h2>Four tests at the same risks</h2>
      {!subject && <p>The comparison appears once the question has an answer.</p>}
      {subject && four.value && (
        <div class={stale ? 'stale' : undefined} aria-busy={four.busy}>
          <FourTests comparison={four.value} stale={stale} />
        </div>
      )}
      <Working
        job={four}
        label="Designing the four tests"
        done={designed === undefined || designed === 4 ? undefined : designed / 4}
      />
      <OwnPlan subject={subject} job={own} />
      {subject && (
        <Charts
          four={four.value}
          own={own.stopped ? undefined : own.value}
          stale={stale || own.busy}
        />
      )}
    </div>
  );
}
