/** How far a run is from each boundary, in words. */
import { lookAfter } from '../../../formats/entries.ts';
import { largestValue } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import { decisionsBySide, formatLimit } from '../../../formats/table.ts';
import type { Plan, Position } from '../../../solver/index.ts';
import { counted, type Words } from '../../words/words.ts';

type Side = 'low' | 'high';

interface Distance {
  /** Missing where the side does not settle the decision. */
  decision?: 'accept' | 'reject';
  heading: string;
  /** What it would take to stop on this side. */
  needed: string;
  /** Where the next limit on this side is. */
  limit: string;
}

/** The first look from this one on at which the most extreme data would cross the limit. */
function soonestLook(plan: Plan, side: Side, { n, sum }: Position, from: number): number {
  const extreme =
    side === 'high' ? largestValue(plan.model) : plan.model.family === 'normal' ? -Infinity : 0;
  return plan[side].findIndex((limit, look) => {
    if (look < from || limit === null) return false;
    const total = sum + (plan.n[look] - n) * extreme;
    return side === 'low' ? total <= limit : total >= limit;
  });
}

function needed(plan: Plan, side: Side, position: Position, words: Words): string {
  const next = lookAfter(plan, position.n);
  const look = soonestLook(plan, side, position, next);
  if (look < 0) return plan.open ? 'Far off' : 'Out of reach now';
  const more = plan.n[look] - position.n;
  if (look > next) return `After ${formatExact(more)} more at the soonest`;
  const gap = (plan[side][look] ?? 0) - position.sum;
  const most = more * largestValue(plan.model);
  if (plan.model.family !== 'normal' && (side === 'high' ? gap <= 0 : gap >= most)) {
    return `Certain at the next look, after ${formatExact(more)} more`;
  }
  if (most === 1) return `If the next ${words.unit} is a ${side === 'low' ? 'no' : 'yes'}`;
  const subject = more === 1 ? `${words.unit} adds` : `${counted(more, words)} add`;
  if (gap === 0 && plan.model.family !== 'normal') return `If the next ${subject} nothing`;
  return `If the next ${subject} ${formatLimit(gap, plan)} or ${side === 'low' ? 'less' : 'more'}`;
}

/** The limit at the next look, or if there is none on this side, at the first that can be crossed. */
function nearestLimit(plan: Plan, side: Side, position: Position, name: string): string {
  const next = lookAfter(plan, position.n);
  const look = plan[side][next] === null ? soonestLook(plan, side, position, next) : next;
  const limit = plan[side][look] ?? null;
  if (limit === null) return `There is no ${name} limit at the next look.`;
  const place = `At n = ${formatExact(plan.n[look])} the ${name} limit is ${formatLimit(limit, plan)}`;
  // Where the next look can be the stop, the distance is already said as what it would take.
  if (soonestLook(plan, side, position, next) === next) return `${place}.`;
  const gap = limit - position.sum;
  const distance = `${formatLimit(Math.abs(gap), plan)} ${gap > 0 ? 'above' : 'below'}`;
  return `${place}, which is ${gap === 0 ? 'equal to' : distance} the total.`;
}

/** The lower boundary and the upper; none past the last listed look of an open plan. */
export function distances(plan: Plan, position: Position, words: Words): Distance[] {
  const next = lookAfter(plan, position.n);
  if (next === plan.n.length) return [];
  return (['low', 'high'] as const).map((side) => {
    const decision = plan.cut ? undefined : decisionsBySide(plan)[side];
    const name = side === 'low' ? 'lower' : 'upper';
    return {
      decision,
      heading: decision ? `To “${words[decision]}”` : `To the ${name} limit`,
      needed: needed(plan, side, position, words),
      limit: nearestLimit(plan, side, position, name),
    };
  });
}
