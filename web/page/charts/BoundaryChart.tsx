import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isTimed } from '../../formats/families.ts';
import { formatExact } from '../../formats/format.ts';
import { lookRow, formatLimit } from '../../formats/table.ts';
import { coreOf } from '../../models/index.ts';
import type { Plan } from '../../solver/index.ts';
import { statisticName } from '../model/families.ts';
import { ruleAt } from '../words/rule.ts';
import type { TableData } from '../ui/DataTable.tsx';
import type { Words } from '../../words/words.ts';
import { boundarySpec, endOf, openingFrame, type DrawnPlan, type Path } from './boundary-spec.ts';
import { Figure } from './Figure.tsx';
import { driftOf, firstFrom, hasGates } from '../model/outline.ts';

interface BoundaryChartProps {
  title: string;
  plans: DrawnPlan[];
  /** The sample number, or the time on test, by which 99% of runs end. The chart opens on that part. */
  reach: number;
  words: Words;
  paths?: Path[];
  /** By default the limits at each look; null where the numbers stand elsewhere. */
  table?: (() => TableData) | null;
  stale?: boolean;
  /** Puts the controls under the plot. */
  compact?: boolean;
  /** Leaves out the controls and the readout. */
  bare?: boolean;
  children?: ComponentChildren;
}

/** So few looks need no zoom. */
const fewLooks = 3;

type Extent = 'likely' | 'whole' | [from: number, to: number];

function limitsTable(plans: DrawnPlan[], words: Words): TableData {
  const looks = [...new Set(plans.flatMap(({ plan }) => plan.n))].sort((a, b) => a - b);
  const limits = (plan: Plan, n: number): string[] => {
    const look = firstFrom(plan.n, n);
    const row = lookRow(plan, look);
    const columns = (['low', 'high', 'innerLow', 'innerHigh'] as const).filter((key) => plan[key]);
    return columns.map((key) => (plan.n[look] === n ? formatLimit(row[key] ?? null, plan) : ''));
  };
  const headings = ({ plan, label }: DrawnPlan): string[] =>
    ['at most', 'at least', ...(plan.innerLow ? ['inside, from', 'inside, up to'] : [])].map(
      (side) => `${label ? `${label}: stop` : 'Stop'} if ${side}`,
    );
  return {
    columns: [`Number of ${words.units}`, ...plans.flatMap(headings)],
    length: looks.length,
    row: (i) => [formatExact(looks[i]), ...plans.flatMap(({ plan }) => limits(plan, looks[i]))],
  };
}

/** The rule at the step that is pointed at or typed. */
function Readout(props: {
  plans: DrawnPlan[];
  words: Words;
  step: string;
  onStep: (text: string) => void;
}): VNode {
  const { plans, words, step, onStep } = props;
  const n = Number(step);
  const timed = isTimed(plans[0].plan.model);
  const rules = (timed ? n > 0 : Number.isInteger(n) && n >= 1)
    ? plans.map(
        ({ plan, label }) => (plans.length > 1 ? `${label}. ` : '') + ruleAt(plan, n, words),
      )
    : [
        `Point at the chart, tap it, or type a ${timed ? 'time' : 'whole number'} to read the rule there.`,
      ];
  return (
    <div class="readout no-print">
      <label>
        {timed ? 'Rule at time' : 'Rule at n ='}{' '}
        <input
          type="number"
          min={timed ? 0 : 1}
          step={timed ? 'any' : 1}
          value={step}
          onInput={(e) => onStep(e.currentTarget.value)}
        />
      </label>
      <output>
        {rules.map((rule) => (
          <span>{rule} </span>
        ))}
      </output>
    </div>
  );
}

/** Boundaries and runs, with zoom, a view without the drift, and the rule at any step. */
export function BoundaryChart(props: BoundaryChartProps): VNode {
  const { title, plans, reach, words, paths, table, stale, compact, bare, children } = props;
  const { plan } = plans[0];
  const timed = isTimed(plan.model);
  const [extent, setExtent] = useState<Extent>('likely');
  const [level, setLevel] = useState<boolean | undefined>(undefined);
  const [step, setStep] = useState('');

  const allInSight = !timed && plans.length === 1 && plan.n.length <= fewLooks && !plan.open;
  const opening = openingFrame(plan, allInSight ? Math.max(reach, endOf(plan)) : reach, paths);
  const longest = Math.max(...plans.map((drawn) => endOf(drawn.plan)));
  const end = Math.max(opening.to, openingFrame(plan, longest).to);
  const narrowest = timed ? end / 100 : 6;
  // A zoom made on an earlier, longer plan may lie beyond this one.
  const shown = typeof extent !== 'string' && extent[1] > end ? 'likely' : extent;
  const [from, to] = shown === 'likely' ? [0, opening.to] : shown === 'whole' ? [0, end] : shown;
  // With the drift in, several long plans lie on top of each other.
  const crowded = plans.length > 1 && plan.n.length > 20;
  const slope = !timed && (level ?? (crowded || opening.slope !== 0)) ? driftOf(plan) : 0;

  const drawing = useMemo(
    () => boundarySpec(plans, words, { from, to, slope }, paths),
    [plans, words, from, to, slope, paths],
  );
  const spec = useMemo(
    () => (Number(step) > 0 ? { ...drawing, marks: [{ x: Number(step) }] } : drawing),
    [drawing, step],
  );

  function frameAt(start: number, width: number): void {
    const span = Math.min(end, Math.max(narrowest, width));
    const left = Math.max(0, Math.min(start, end - span));
    setExtent(span === end ? 'whole' : [left, Math.min(end, left + span)]);
  }
  function zoom(factor: number): void {
    const n = Number(step);
    const centre = n > 0 && n >= from && n <= to ? n : (from + to) / 2;
    frameAt(centre - ((to - from) * factor) / 2, (to - from) * factor);
  }
  const pan = (share: number): void => frameAt(from + share * (to - from), to - from);
  const tool = (label: string, symbol: string, onClick: () => void): VNode => (
    <button type="button" class="tool" aria-label={label} title={label} onClick={onClick}>
      {symbol}
    </button>
  );
  const choice = (label: string, value: Extent): VNode => (
    <button type="button" aria-pressed={shown === value} onClick={() => setExtent(value)}>
      {label}
    </button>
  );

  // A view that was changed on an earlier plan keeps the means to change it back.
  const controls = (!allInSight || shown !== 'likely' || slope !== 0 || level === false) && (
    <div class="row chart-controls no-print">
      <div class="joined" role="group" aria-label="Part shown">
        {choice('99% of runs', 'likely')}
        {choice('Whole plan', 'whole')}
      </div>
      <div class="joined" role="group" aria-label="Zoom">
        {tool('Move left', '←', () => pan(-0.5))}
        {tool('Zoom out', '−', () => zoom(2))}
        {tool('Zoom in', '+', () => zoom(0.5))}
        {tool('Move right', '→', () => pan(0.5))}
      </div>
      {!timed && coreOf(plan.model).statistic.sum && (
        <label>
          <input type="checkbox" checked={slope !== 0} onChange={() => setLevel(slope === 0)} />
          Take out the drift
        </label>
      )}
    </div>
  );
  return (
    <Figure
      {...{ title, spec, stale }}
      controls={!compact && !bare && controls}
      tall
      table={table === null ? undefined : (table ?? (() => limitsTable(plans, words)))}
      onPoint={(x) =>
        bare || setStep(String(timed ? Number(x.toPrecision(3)) : nearestLook(plans, x)))
      }
      zoom={
        bare
          ? undefined
          : { min: 0, max: end, minRange: narrowest, onRange: (a, b) => frameAt(a, b - a) }
      }
    >
      {compact && !bare && controls}
      {!bare && <Readout {...{ plans, words, step }} onStep={setStep} />}
      {!bare && !paths && !timed && plans.length === 1 && hasGates(plan, { from, to, slope }) && (
        <p class="hint">
          Each upright bar is a look. Stop there if the {statisticName(plan.model)} falls on the
          bar.
        </p>
      )}
      {slope !== 0 && (
        <p class="hint">
          The drift is taken out so that the band’s shape can be seen. The rule is for the plain
          total.
        </p>
      )}
      {children}
    </Figure>
  );
}

function nearestLook(plans: DrawnPlan[], x: number): number {
  const near = plans.flatMap(({ plan: { n } }) => {
    const look = firstFrom(n, x);
    return n.slice(Math.max(0, look - 1), look + 1);
  });
  return near.reduce((best, n) => (Math.abs(n - x) < Math.abs(best - x) ? n : best));
}
