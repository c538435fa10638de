import type { DesignRequest } from '../../../solver/index.ts';
import type { Axis } from '../../charts/spec.ts';
import { exactTheta } from '../../../words/theta.ts';
import { costUnits, type Words } from '../../../words/words.ts';

/** The name of what a request minimises. `theta` is the point that its design was made for. */
export function objectiveName(request: DesignRequest, theta: number, words: Words): string {
  if (request.extra?.length) return 'Weighted sum';
  const atOnePoint = request.theta !== undefined || (request.earlyStop ?? 'both') !== 'both';
  return atOnePoint
    ? `Average at θ = ${exactTheta(theta, request.model, words)}`
    : 'Average at worst';
}

/** An upright axis that holds these averages, with room for labels. */
export function averagesAxis(averages: number[], request: DesignRequest, words: Words): Axis {
  const [least, most] = [Math.min(...averages), Math.max(...averages)];
  const room = Math.max(0.15 * (most - least), 0.01 * most);
  const title = `Average number of ${costUnits(request.model, words)}`;
  return { title, min: least - room, max: most + room };
}
