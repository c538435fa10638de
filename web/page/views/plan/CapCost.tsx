import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { DesignRequest } from '../../../solver/index.ts';
import { risksOf } from '../../words/sentences.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { setFields, stale, words, type Answer } from '../../state/index.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { useOnScreen } from '../../ui/use-on-screen.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { useSolver } from '../../worker/use-solver.ts';
import { capCosts, type CapCosts, type CapPoint } from './cap-costs.ts';

const title = 'What does a cap cost?';
/** A dozen designs would hold up the other charts. */
const worker = new SolverWorker();

/** The averages that are drawn: the worst case, and for a modified problem the one minimised. */
function measures({ request: { theta } }: CapCosts): { label: string; key: keyof CapPoint }[] {
  const worst = { label: 'Average at worst', key: 'worstAsn' as const };
  return theta === undefined
    ? [worst]
    : [worst, { label: `Average at θ = ${formatExact(theta)}`, key: 'asn' }];
}

function chart(costs: CapCosts, cap: number | undefined, units: string): ChartSpec {
  const { points, uncapped } = costs;
  const series = measures(costs).map(({ label, key }, i): Series => ({
    label,
    colour: i ? 'accept' : 'ink',
    dash: i ? [8, 4] : [],
    shape: 'marked',
    points: points.map((point) => ({ x: point.cap, y: point[key] })),
  }));
  const averages = [
    ...series.flatMap((each) => each.points.map(({ y }) => y)),
    uncapped ?? [],
  ].flat();
  const [least, most] = [Math.min(...averages), Math.max(...averages)];
  const room = Math.max(0.12 * (most - least), 0.01 * most);
  const [first, last] = [points[0].cap, points[points.length - 1].cap];
  const margin = Math.max(0.5, 0.03 * (last - first));
  return {
    x: {
      title: `Cap on the number of ${units}`,
      whole: true,
      min: first - margin,
      max: last + margin,
    },
    y: { title: `Average number of ${units}`, min: least - room, max: most + room },
    series,
    marks: [
      ...(uncapped === undefined ? [] : [{ y: uncapped, label: 'no cap', at: 'start' as const }]),
      ...(cap === undefined ? [] : [{ x: cap, label: 'your cap' }]),
    ],
  };
}

function table(costs: CapCosts): TableData {
  const { points } = costs;
  const shown = measures(costs);
  return {
    columns: ['Cap', ...shown.map(({ label }) => label)],
    length: points.length,
    row: (i) => [
      formatExact(points[i].cap),
      ...shown.map(({ key }) => formatNumber(points[i][key])),
    ],
  };
}

function setCap(cap: number | undefined): void {
  setFields({ maxSamples: String(cap ?? '') });
}

function CapButtons({ costs, cap }: { costs: CapCosts; cap: number | undefined }): VNode {
  const caps = [...costs.points.map((point) => point.cap), ...(costs.uncapped ? [undefined] : [])];
  return (
    <div class="chips cap-buttons no-print" role="group" aria-label="Set the cap">
      {caps.map((each) => (
        <button key={each} type="button" aria-pressed={each === cap} onClick={() => setCap(each)}>
          {each === undefined ? 'No cap' : formatExact(each)}
        </button>
      ))}
    </div>
  );
}

function Costs({ asked, fixedSize }: { asked: DesignRequest; fixedSize: number }): VNode {
  const { maxSamples: cap, ...request } = asked;
  const key = JSON.stringify(request);
  const holder = useRef<HTMLDivElement>(null);
  const onScreen = useOnScreen(holder);
  // The work starts when the chart is first seen for this question, and then goes on unseen.
  const seen = useRef('');
  if (onScreen) seen.current = key;
  const [stopped, setStopped] = useState('');
  const wanted = seen.current === key && stopped !== key;
  const { value, busy, error } = useSolver<CapCosts>(
    wanted ? (call, publish) => capCosts(call, request, fixedSize, publish) : undefined,
    [key, wanted],
    worker,
  );
  useEffect(() => (): void => worker.dispose(), []);

  const costs = value?.points.length ? value : undefined;
  const current = costs !== undefined && JSON.stringify(costs.request) === key;
  const { units } = words.value;
  const spec = useMemo(() => costs && chart(costs, cap, units), [costs, cap, units]);
  const work = (busy || stopped === key) && (
    <p class="hint row no-print">
      {busy ? 'Designing a plan for each cap…' : 'Stopped.'}
      <button type="button" class="link" onClick={() => setStopped(busy ? key : '')}>
        {busy ? 'Stop' : 'Start again'}
      </button>
    </p>
  );
  const pick = (x: number): void => setCap(Math.max(costs?.points[0].cap ?? 1, Math.round(x)));
  return (
    <div ref={holder} class="cap-cost">
      {costs && spec ? (
        <Figure
          {...{ title, spec }}
          stale={!current || stale.value}
          table={() => table(costs)}
          onPick={pick}
        >
          <p class="hint">
            Each point is the best plan found under that cap, with the same risks. The curve starts
            at the size of the fixed test. Click the chart or a number to set the cap.
          </p>
          {current && <CapButtons {...{ costs, cap }} />}
          {work}
        </Figure>
      ) : (
        <div class="placeholder no-print">
          <div class="figure-title">{title}</div>
          {work || (
            <p class="hint">{error?.message ?? (value && 'No plan was found under these caps.')}</p>
          )}
        </div>
      )}
    </div>
  );
}

/** The average sample number against the cap, for tests that are designed from their risks. */
export function CapCost({ answer }: { answer: Answer }): VNode | null {
  const asked = risksOf(answer);
  const { fixedSize, design } = answer;
  if (!asked || fixedSize === undefined || design.plan.n.length === 1) return null;
  return <Costs {...{ asked, fixedSize }} />;
}
