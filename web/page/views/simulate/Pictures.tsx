import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { decisionsBySide } from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';
import { capitalised } from '../../../words/words.ts';
import type { Path } from '../../charts/boundary-spec.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { Figure } from '../../charts/Figure.tsx';
import { statisticName } from '../../model/families.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { decisionName, type Words } from '../../../words/words.ts';
import { endingsOf, isWrong } from './endings.ts';
import { beyondChart, histogramSpec, histogramTable } from './histogram.ts';
import { mostPaths, type Tally } from './tally.ts';
import type { Progress } from './use-simulation.ts';

interface PictureProps {
  tally: Tally;
  words: Words;
  stale: boolean;
}

/** The observations at each of a run's totals. A life test that stops high does so between failures. */
export function sizesOf({ sums, status }: NonNullable<Progress['run']>, plan: Plan): number[] {
  const n = plan.n.slice(0, sums.length);
  if (isTimed(plan.model) && status === decisionsBySide(plan).high) n[n.length - 1]--;
  return n;
}

function runsTable({ plan, theta, paths }: Tally, words: Words): TableData {
  const total = isTimed(plan.model)
    ? `Total ${words.timeUnits}`
    : capitalised(statisticName(plan.model));
  return {
    columns: ['Run', `Number of ${words.units}`, total, 'Ended with'],
    length: paths.length,
    row(i): string[] {
      const run = paths[i];
      const last = run.sums.length - 1;
      return [
        formatExact(run.number),
        formatExact(sizesOf(run, plan)[last]),
        formatNumber(run.sums[last], 6),
        decisionName(run, plan, words) + (isWrong(run, plan, theta) ? ' (wrong)' : ''),
      ];
    },
  };
}

function caption({ plan, theta, exact, paths, runs }: Tally): string {
  const drawn =
    runs > mostPaths ? `${paths.length} runs are drawn, each decision in its true share.` : '';
  if (!endingsOf(plan, exact).some((ending) => isWrong(ending, plan, theta))) {
    return `${drawn} Between the hypotheses neither decision is wrong.`;
  }
  const wrong = paths.filter((path) => isWrong(path, plan, theta)).length;
  return `${drawn} A cross marks a wrong decision: ${wrong || 'none'} of the ${paths.length} drawn.`;
}

export function RunsChart(props: PictureProps & Pick<Progress, 'run'>): VNode {
  const { tally, run, words, stale } = props;
  const { plan, theta, exact, profile } = tally;
  const plans = useMemo(() => [{ plan }], [plan]);
  const paths = useMemo(
    (): Path[] => [
      ...tally.paths.map((path) => {
        return { ...path, n: sizesOf(path, plan), faint: true, wrong: isWrong(path, plan, theta) };
      }),
      ...(run ? [{ ...run, n: sizesOf(run, plan) }] : []),
    ],
    // Once the drawn runs are all there, later parts leave this chart alone.
    [exact, tally.paths.map(({ number }) => number).join(), run],
  );
  return (
    <BoundaryChart
      title="Runs across the plan"
      reach={profile.q99}
      table={() => runsTable(tally, words)}
      bare
      {...{ plans, paths, words, stale }}
    >
      <p class="hint">{tally.runs > 0 && caption(tally)}</p>
    </BoundaryChart>
  );
}

export function LengthsChart({ tally, words, stale }: PictureProps): VNode {
  const spec = useMemo(() => histogramSpec(tally, words), [tally, words]);
  const beyond = beyondChart(tally);
  return (
    <Figure
      title="How long the runs took"
      table={() => histogramTable(tally, words)}
      {...{ spec, stale }}
    >
      {beyond.runs > 0 && (
        <p class="hint">
          {formatExact(beyond.runs)} of the runs went past {formatExact(beyond.n)}, off the chart.
        </p>
      )}
    </Figure>
  );
}
