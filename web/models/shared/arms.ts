/** What the page says of the tests on z that compare two arms. */

import { circumstancesOf } from '../../formats/circumstances.ts';
import { listOf } from '../../formats/error.ts';
import { formatExact } from '../../formats/format.ts';
import type { Question } from '../../formats/question.ts';
import { firstFrom } from '../../page/model/outline.ts';
import { exactTheta, thetaNoun } from '../../words/theta.ts';
import { counted } from '../../words/words.ts';
import { converted, type Context, type Price, type Scale } from '../page-facet.ts';

/** A few evenly spaced looks, with futility stops that a committee may overrule. */
export const monitored = (looks: 3 | 4 | 5): Partial<Question> => ({
  timing: { 3: '0.5; 0.75; 1', 4: '0.25; 0.5; 0.75; 1', 5: '0.2; 0.4; 0.6; 0.8; 1' }[looks],
  futility: 'non-binding',
});

export const armWords = { accept: 'keep A', reject: 'switch to B', reject2: 'call B worse' };
export const trialWords = {
  ...{ groupA: 'Control', groupB: 'Treatment' },
  ...{ accept: 'stop for futility', reject: 'declare efficacy', reject2: 'declare harm' },
};
export const detectable = { theta1: 'minimum detectable effect' };

const sides = ['low', 'high', 'innerLow', 'innerHigh'] as const;

/** Up to this many looks are listed in a sentence. */
const mostListed = 10;

/** With the daily traffic, the cost is also in days. */
export function withDays({ names }: Context, own: Price): Price[] {
  const { traffic } = circumstancesOf(names);
  return traffic ? [own, converted(own, 1 / traffic, 'days')] : [own];
}

function dateIn(days: number): string {
  const date = new Date();
  date.setDate(date.getDate() + days);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year });
}

/** The size of each arm, and with the daily traffic, the dates of the looks. */
export function armNotes({ answer: { design }, names, words }: Context): string[] {
  const { n, open } = design.plan;
  const [a, b] = [design.arms?.a.at(-1), design.arms?.b.at(-1)];
  const { traffic } = circumstancesOf(names);
  const notes: string[] = [];
  if (a && b && !open) {
    notes.push(
      `The last look has ${counted(a, words)} in “${words.groupA}” and ${formatExact(b)} in “${words.groupB}”.`,
    );
  }
  if (traffic && !open && n[n.length - 1] / traffic < 36_500) {
    const listed = n.length <= mostListed;
    const days = (listed ? n : n.slice(-1)).map((size) => Math.ceil(size / traffic));
    const which = days.length > 1 ? 'the looks come' : 'the last look comes';
    notes.push(
      `At ${counted(traffic, words)} a day, ${which} after ${listOf(days.map(formatExact), 'and')} days: from today, on ${listOf(days.map(dateIn), 'and')}.`,
    );
  }
  return notes;
}

/** Each limit on z as the estimate of θ that would lie on it. */
export function effectScale({ answer: { design }, words }: Context): Scale | undefined {
  const { plan, effects } = design;
  if (!effects) return undefined;
  const digits = (value: number): string => formatExact(Number(value.toPrecision(3)));
  return {
    name: `${thetaNoun(plan.model, words)} seen at that limit`,
    write(limit, n): string {
      const look = firstFrom(plan.n, n);
      const off = (key: keyof typeof effects): number =>
        Math.abs((plan[key]?.[look] ?? Infinity) - limit);
      const [key] = [...sides].sort((x, y) => off(x) - off(y) || 0);
      const effect = effects[key]?.[look];
      return typeof effect === 'number' ? exactTheta(effect, plan.model, words, digits) : '';
    },
  };
}
