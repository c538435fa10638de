import { isContinuous } from '../../formats/families.ts';
import { formatExact } from '../../formats/format.ts';
import { decisionsBySide, formatLimit, lookRow } from '../../formats/table.ts';
import type { Plan } from '../../solver/index.ts';
import { firstFrom } from '../model/outline.ts';
import { counted, type Words } from './words.ts';

/** What to do at one look, such as "if the total is 3 or less, leave; …; otherwise go on". */
export function ruleOfLook(plan: Plan, look: number, words: Words): string {
  const { low, high, cut } = lookRow(plan, look);
  const sides = decisionsBySide(plan);
  const [down, up] = [words[sides.low], words[sides.high]];
  const limit = (value: number): string => formatLimit(value, plan);
  const last = look === plan.n.length - 1 && !plan.open;
  const rest = last ? 'the plan ends with no decision' : 'go on';
  if (low === null && high === null) return `${rest}, whatever the total`;
  const closed = low !== null && high !== null && high - low <= (isContinuous(plan.model) ? 0 : 1);
  if (cut !== undefined) {
    const limits = [
      low !== null && `${limit(low)} or less`,
      high !== null && `${limit(high)} or more`,
    ];
    const when = closed ? '' : ` if the total is ${limits.filter(Boolean).join(', or ')}`;
    return `stop${when}. On stopping, if the total is ${limit(cut)} or less, ${down}; if it is more, ${up}`;
  }
  if (closed) return `if the total is ${limit(high)} or more, ${up}; otherwise ${down}`;
  const stops = [
    low !== null && `if the total is ${limit(low)} or less, ${down}`,
    high !== null && `if ${low === null ? 'the total' : 'it'} is ${limit(high)} or more, ${up}`,
  ].filter(Boolean);
  return `${stops.join('; ')}; otherwise ${rest}`;
}

/** The rule after any number of observations, whether or not the plan looks there. */
export function ruleAt(plan: Plan, n: number, words: Words): string {
  const look = firstFrom(plan.n, n);
  const after = `After ${counted(n, words)}`;
  if (plan.n[look] === n) return `${after}: ${ruleOfLook(plan, look, words)}.`;
  if (look < plan.n.length)
    return `${after}: go on. The next look is at ${formatExact(plan.n[look])}.`;
  const end = formatExact(plan.n[look - 1]);
  return plan.open
    ? `${after}: the same two lines go on. They are listed up to ${end}, which almost no run passes.`
    : `${after}: the plan has ended, at ${end}.`;
}
