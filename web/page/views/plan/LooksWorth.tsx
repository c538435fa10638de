import type { VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import type { DesignRequest } from '../../../solver/index.ts';
import { answerWords } from '../../state/answer.ts';
import { setFields } from '../../state/inputs.ts';
import { risksOf } from '../../words/sentences.ts';
import type { Words } from '../../../words/words.ts';
import type { Answer } from '../../worker/solve.ts';
import { looksWorth, objectiveOf, type LooksPoint } from './studies.ts';
import { averagesAxis, objectiveName } from './study-axes.ts';
import { Study, type Drawing } from './Study.tsx';

/** Where "each" stands along the chart, after 1 to 5. */
const each = 6;

function draw(points: LooksPoint[], asked: DesignRequest, names: Words): Drawing | undefined {
  if (points.length === 0) return undefined;
  const label = objectiveName(asked, points[0].design.theta, names);
  const every = `After each ${(asked.groupSize ?? 1) > 1 ? 'group' : names.unit}`;
  const name = ({ looks }: LooksPoint): string =>
    looks === undefined ? every : `${looks} ${looks === 1 ? 'look' : 'looks'}`;
  const line = points.map(({ looks = each, design }) => ({ x: looks, y: objectiveOf(design) }));
  return {
    spec: {
      x: {
        title: 'Number of looks, at most',
        ...{ min: 0.5, max: each + 0.5, whole: true },
        format: (x) => (x === each ? 'each' : String(x)),
      },
      y: averagesAxis(
        line.map(({ y }) => y),
        asked,
        names,
      ),
      series: [{ label, colour: 'ink', shape: 'marked', points: line }],
    },
    table: {
      columns: ['Looks', label, 'Largest size'],
      length: points.length,
      row: (i) => [
        name(points[i]),
        formatNumber(line[i].y),
        formatExact(points[i].design.maxSamples ?? Infinity),
      ],
    },
    choices: points.map((point) => ({
      x: point.looks ?? each,
      label: name(point),
      chosen: !asked.looksAt && !asked.timing && asked.looks === point.looks,
      choose: () =>
        setFields({
          looks: String(point.looks ?? ''),
          looksAt: '',
          timing: '',
          ...(Array.isArray(asked.earlyStop) && { earlyStop: '' }),
          ...(point.cap && { maxSamples: String(point.cap) }),
        }),
    })),
  };
}

/** Looking all the time needs a cap with one early stop, and with an aim that may never end. */
function needsCap(request: DesignRequest): boolean {
  const { theta, earlyStop = 'both', maxSamples } = request;
  const { theta0, theta1, theta2 } = request;
  const endless =
    theta !== undefined && (theta2 !== undefined || (theta - theta0) * (theta - theta1) >= 0);
  return maxSamples === undefined && (earlyStop !== 'both' || endless);
}

/** The least average for each number of looks, for Kiefer-Weiss plans designed from their risks. */
export function LooksWorth({ answer }: { answer: Answer }): VNode | null {
  const asked = risksOf(answer);
  if (asked?.method !== 'kiefer-weiss' || asked.past || isTimed(asked.model)) return null;
  const { looks, looksAt, timing, ...options } = asked;
  const request = Array.isArray(options.earlyStop) ? { ...options, earlyStop: undefined } : options;
  const largest = needsCap(request) ? answer.design.plan.n.at(-1) : undefined;
  const names = answerWords.value;
  return (
    <Study<LooksPoint[]>
      title="What are looks worth?"
      class="looks-worth"
      subject={JSON.stringify([request, largest])}
      compute={(call, publish) => looksWorth(call, request, largest, publish)}
      draw={(points) => draw(points, asked, names)}
      working="Designing a plan for each number of looks…"
      sets="Set the number of looks"
    >
      Each point is the best plan found with that many looks, at the same risks.
      {largest !== undefined &&
        ` The last keeps your largest size, ${formatExact(largest)}, as its cap.`}{' '}
      Click the chart or a button to choose.
    </Study>
  );
}
