import { formatExact } from '../../../../formats/format.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Design, Plan } from '../../../../solver/index.ts';
import { firstFrom } from '../../../model/outline.ts';
import { ruleOfLook } from '../../../words/rule.ts';
import { counted, type Words } from '../../../../words/words.ts';
import { describeRisks } from '../about-plan.ts';
import { formatTime } from '../sentences.ts';

/** The limits of more looks than this are left to the chart and the exported run. */
const MOST_LOOKS = 5;

function rulesFrom(plan: Plan, n: number, words: Words): string {
  const looks = plan.n.map((_, look) => look).slice(firstFrom(plan.n, n));
  if (looks.length > MOST_LOOKS) return '';
  return looks
    .map((look) => ` At ${formatExact(plan.n[look])}: ${ruleOfLook(plan, look, words)}.`)
    .join('');
}

/** The limits from `n` on, and the risks of the whole run. */
export function describeComing(run: Run, design: Design, n: number, words: Words): string {
  return `${rulesFrom(design.plan, n, words)} ${describeRisks(run, design, words)}`.trim();
}

/** A few sentences for each look that was moved, the oldest first. */
export function describeMoves({ plan, moves = [] }: Run, words: Words): string[] {
  return moves.map(({ time, at, from, to, before }, index) => {
    const after = moves[index + 1]?.before ?? plan;
    const [oldEnd, newEnd] = [before, after].map(({ n }) => n[n.length - 1]);
    const end =
      oldEnd === newEnd || newEnd === to
        ? ''
        : ` and the last from ${formatExact(oldEnd)} to ${formatExact(newEnd)}`;
    return `${formatTime(time)}, with ${counted(at, words)} entered: the look at ${formatExact(from)} was moved to ${formatExact(to)}${end}, and the coming limits were designed again.${rulesFrom(after, Math.min(at + 1, to), words)}`;
  });
}
