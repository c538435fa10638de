import { isContinuous, isTimed } from '../../formats/families.ts';
import { formatExact } from '../../formats/format.ts';
import { formatLimit, lookRow, type TableRow } from '../../formats/table.ts';
import type { Plan } from '../../solver/index.ts';
import { statisticName, totalCanFall } from '../model/families.ts';
import { firstFrom } from '../model/outline.ts';
import { counted, namesBySide, timed, type Words } from '../../words/words.ts';

function otherwise(plan: Plan, look: number): string {
  return look === plan.n.length - 1 && !plan.open ? 'the plan ends with no decision' : 'go on';
}

/** "3 or less", or just "0" where no total is less. */
export function orLess(limit: number, plan: Plan): string {
  const least = limit === 0 && !totalCanFall(plan.model);
  return formatLimit(limit, plan) + (least ? '' : ' or less');
}

function ruleOfTwoSides(plan: Plan, look: number, row: TableRow, words: Words): string {
  const { low, high, innerLow = null, innerHigh = null } = row;
  const [names, total] = [namesBySide(plan, words), statisticName(plan.model)];
  const limit = (value: number | null): string => formatLimit(value, plan);
  const step = isContinuous(plan.model) ? 0 : 1;
  const meet = (under: number | null, over: number | null): boolean =>
    under !== null && over !== null && over - under <= step;
  const closed = meet(low, innerLow) && meet(innerHigh, high);
  const inside = innerLow === innerHigh ? '' : ` to ${limit(innerHigh)}`;
  const stops = [
    low !== null && `${orLess(low, plan)}, ${names.low}`,
    high !== null && `${limit(high)} or more, ${names.high}`,
    innerLow !== null && !closed && `${limit(innerLow)}${inside}, ${words.accept}`,
  ].filter(Boolean);
  const rest = closed ? words.accept : otherwise(plan, look);
  if (stops.length === 0) return `${rest}, whatever the ${statisticName(plan.model)}`;
  return `if the ${total} is ${stops.join('; if it is ')}; otherwise ${rest}`;
}

/** Time on test: the numbers of failures that stop the test at this total time. */
function ruleAtTime(plan: Plan, time: number, words: Words): string {
  const names = namesBySide(plan, words);
  const passes = plan.high.findLastIndex((limit) => limit !== null && limit <= time);
  const fails = plan.low.findIndex((limit) => limit !== null && time <= limit);
  const stops = [
    passes >= 0 && `with ${counted(passes, words)}${passes ? ' or fewer' : ''}, ${names.high}`,
    fails >= 0 && `with ${counted(plan.n[fails], words)} or more, ${names.low}`,
  ].filter(Boolean);
  const at = `At ${timed(time, words)} on test`;
  if (passes === plan.n.length - 1 && fails < 0 && !plan.open) return `${at}: the test has ended.`;
  return `${at}: ${stops.length ? `${stops.join('; ')}; otherwise go on` : 'go on'}.`;
}

/** What to do at one look, such as "if the total is 3 or less, leave; …; otherwise go on". */
export function ruleOfLook(
  plan: Plan,
  look: number,
  words: Words,
  figure: string = `the ${statisticName(plan.model)}`,
): string {
  const row = lookRow(plan, look);
  if (plan.theta2 !== undefined) return ruleOfTwoSides(plan, look, row, words);
  const { low, high, cut } = row;
  const { low: down, high: up } = namesBySide(plan, words);
  const limit = (value: number): string => formatLimit(value, plan);
  const rest = otherwise(plan, look);
  if (low === null && high === null) return `${rest}, whatever ${figure}`;
  const closed = low !== null && high !== null && high - low <= (isContinuous(plan.model) ? 0 : 1);
  if (cut !== undefined) {
    const limits = [low !== null && orLess(low, plan), high !== null && `${limit(high)} or more`];
    const when = closed ? '' : ` if ${figure} is ${limits.filter(Boolean).join(', or ')}`;
    return `stop${when}. On stopping, if ${figure} is ${orLess(cut, plan)}, ${down}; if it is more, ${up}`;
  }
  if (closed) return `if ${figure} is ${limit(high)} or more, ${up}; otherwise ${down}`;
  const stops = [
    low !== null && `if ${figure} is ${orLess(low, plan)}, ${down}`,
    high !== null && `if ${low === null ? figure : 'it'} is ${limit(high)} or more, ${up}`,
  ].filter(Boolean);
  return `${stops.join('; ')}; otherwise ${rest}`;
}

/** The rule after any number of observations, or any time on test, whether or not the plan looks there. */
export function ruleAt(plan: Plan, n: number, words: Words): string {
  if (isTimed(plan.model)) return ruleAtTime(plan, n, words);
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

/** Whether the risks allow going on past a stop. */
export function bindingNote({ futility }: Plan, { accept }: Words): string {
  return futility === 'non-binding'
    ? `The early stops to “${accept}” are non-binding futility stops: α holds even if you overrule them. The power and the averages assume that you follow them.`
    : 'Every stop is binding: going on past one changes the risks.';
}
