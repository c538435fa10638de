import type { VNode } from 'preact';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { Design } from '../../../solver/index.ts';
import type { Axis, Point, Series } from '../../charts/spec.ts';
import { looksOnce } from '../../model/aim.ts';
import { answerWords } from '../../state/answer.ts';
import { setFields } from '../../state/inputs.ts';
import { risksOf } from '../../words/sentences.ts';
import { costUnits, type Words } from '../../../words/words.ts';
import type { Answer } from '../../worker/solve.ts';
import { admissible, capCosts, capField, objectiveOf, sizeTrade } from './studies.ts';
import type { CapCosts, CapPoint } from './studies.ts';
import { averagesAxis, objectiveName } from './study-axes.ts';
import { Study, type Drawing } from './Study.tsx';

type Measure = [label: string, of: (design: Design) => number];

const mostButtons = 5;

function capAxis(title: string, points: CapPoint[], room: number): Axis {
  const [first, last] = [points[0].cap, points[points.length - 1].cap];
  const whole = points.every(({ cap }) => Number.isInteger(cap));
  const margin = Math.max(whole ? 0.5 : 0.01 * last, room * (last - first));
  return { title, whole, min: first - margin, max: last + margin };
}

/** What was minimised, and the worst case if that is another figure and says more than the cap. */
function measures({ request, points }: CapCosts, names: Words): Measure[] {
  const worst: Measure = ['Average at worst', (design) => design.worstAsn];
  const label = objectiveName(request, points[0].design.theta, names);
  if (label === worst[0]) return [worst];
  const aim: Measure = [label, (design) => (request.extra ? objectiveOf(design) : design.asn)];
  return (request.earlyStop ?? 'both') === 'both' ? [worst, aim] : [aim];
}

function drawCosts(costs: CapCosts, cap: number | undefined, names: Words): Drawing | undefined {
  const { request, points, uncapped } = costs;
  if (points.length === 0) return undefined;
  const shown = measures(costs, names);
  const series = shown.map(([label, of], i): Series => ({
    label,
    colour: i ? 'accept' : 'ink',
    dash: i ? [8, 4] : [],
    shape: 'marked',
    points: points.map((point) => ({ x: point.cap, y: of(point.design) })),
  }));
  const free = uncapped ? [shown[0][1](uncapped)] : [];
  const averages = [...series.flatMap((each) => each.points.map(({ y }) => y)), ...free];
  const caps = [...points.map((point) => point.cap), ...free.map(() => undefined)];
  return {
    spec: {
      x: capAxis(`Cap on the number of ${costUnits(request.model, names)}`, points, 0.03),
      y: averagesAxis(averages, request, names),
      series,
      marks: [
        ...free.map((y) => ({ y, label: 'no cap', at: 'start' as const })),
        ...(cap === undefined ? [] : [{ x: cap, label: 'your cap' }]),
      ],
    },
    table: {
      columns: ['Cap', ...shown.map(([label]) => label)],
      length: points.length,
      row: (i) => [
        formatExact(points[i].cap),
        ...series.map((each) => formatNumber(each.points[i].y)),
      ],
    },
    choices: caps.map((each) => ({
      x: each ?? Infinity,
      label: each === undefined ? 'No cap' : formatExact(each),
      chosen: each === cap,
      choose: () => setFields({ [capField(request)]: String(each ?? '') }),
    })),
  };
}

function drawTrade(costs: CapCosts, largest: number, names: Words): Drawing | undefined {
  const { request, points, reachesLeast } = costs;
  if (points.length === 0) return undefined;
  const [first, last] = [points[0], points[points.length - 1]];
  // Until the walk has ended, a later point may yet take another off the hull.
  const hull = reachesLeast ? admissible(points) : [last];
  function kind(point: CapPoint): string {
    const minimax = reachesLeast && point === first;
    if (point === last) return minimax ? 'Minimax and optimal' : 'Optimal';
    return minimax ? 'Minimax' : hull.includes(point) ? 'Admissible' : '';
  }
  const at = ({ cap, design }: CapPoint): Point => ({ x: cap, y: objectiveOf(design) });
  const label = objectiveName(request, last.design.theta, names);
  const stride = Math.ceil(hull.length / mostButtons);
  const ends = [...new Set([first, last])].filter(kind);
  return {
    spec: {
      x: capAxis(`Largest number of ${names.units}`, points, 0.15),
      y: averagesAxis(
        points.map((point) => at(point).y),
        request,
        names,
      ),
      series: [
        { colour: 'kiefer-weiss', shape: 'dots', points: hull.map(at) },
        { colour: 'kiefer-weiss', points: hull.map(at) },
        { label, colour: 'muted', shape: 'marked', width: 0, points: points.map(at) },
      ],
      marks: ends.map((point) => ({
        x: point.cap,
        label: kind(point).toLowerCase(),
        at: point === last ? 'end' : 'start',
      })),
    },
    table: {
      columns: ['Largest size', label, 'Looks at', 'Design'],
      length: points.length,
      row: (i) => [
        formatExact(points[i].cap),
        formatNumber(at(points[i]).y),
        points[i].design.plan.n.join(', '),
        kind(points[i]),
      ],
    },
    choices: hull.map((point, i) => ({
      x: point.cap,
      minor: point !== last && i % stride !== 0,
      label: `${kind(point)}: ${formatNumber(at(point).y, 3)} on average, ${formatExact(point.cap)} at most`,
      chosen: point.cap === largest,
      choose: () =>
        setFields(
          { maxSamples: point === last ? '' : String(point.cap) },
          kind(point) === 'Minimax',
        ),
    })),
  };
}

/** The average against the cap, for tests that are designed from their risks. */
export function CapCost({ answer }: { answer: Answer }): VNode | null {
  const asked = risksOf(answer);
  const { fixedSize, design } = answer;
  if (!asked || fixedSize === undefined || asked.looksAt || asked.timing || asked.looks === 1)
    return null;
  const field = capField(asked);
  const request = { ...asked, [field]: undefined };
  const names = answerWords.value;
  const common = {
    class: 'cap-cost',
    subject: JSON.stringify(request),
    working: 'Designing a plan for each cap…',
    sets: 'Set the cap',
  };
  if (asked.looks !== undefined) {
    return (
      <Study<CapCosts>
        {...common}
        key="trade"
        title="Largest size against average size"
        compute={(call, publish) => sizeTrade(call, request, fixedSize, publish)}
        draw={(costs) => drawTrade(costs, design.plan.n[design.plan.n.length - 1], names)}
      >
        The minimax design has the smallest largest size, and the optimal one the smallest average.
        Each admissible design, on the line between them, is the best for some balance of the two.
        Click the chart or a button to choose.
      </Study>
    );
  }
  if (looksOnce(design.plan)) return null;
  return (
    <Study<CapCosts>
      {...common}
      key="costs"
      title="What does a cap cost?"
      compute={(call, publish) => capCosts(call, request, fixedSize, publish)}
      draw={(costs) => drawCosts(costs, asked[field], names)}
    >
      Each point is the best plan found under that cap, with the same risks. The curve starts at the
      size of the fixed test. Click the chart or a number to set the cap.
    </Study>
  );
}
