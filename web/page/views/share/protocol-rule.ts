/** The stopping rule of a protocol, with the limits themselves where they are few. */
import { listOf } from '../../../formats/error.ts';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { fillGaps } from '../../../formats/gaps.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import { shortTable } from '../../../formats/short-table.ts';
import { formatLimit, lookRow, type LimitColumn, type TableRow } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import type { Scale } from '../../../models/page-facet.ts';
import type { NominalLimits, Plan } from '../../../solver/index.ts';
import { capitalised, costUnits } from '../../../words/words.ts';
import { looksOnce } from '../../model/aim.ts';
import { statisticName } from '../../model/families.ts';
import type { Answer } from '../../state/index.ts';
import { withDecimals } from '../../words/figures.ts';
import { ruleOfLook } from '../../words/rule.ts';
import { counted, namesBySide, timed, type Words } from '../../../words/words.ts';
import { lookSentence } from './description.ts';

/** Up to this many looks, or limits on one side, are written out. */
const mostWritten = 12;

export function hasFewLooks(plan: Plan): boolean {
  return plan.n.length <= mostWritten && !plan.open && !isTimed(plan.model);
}

function nominalSentence(nominal: NominalLimits | undefined, look: number, plan: Plan): string {
  const columns = nominal ? [nominal.low, nominal.innerLow, nominal.innerHigh, nominal.high] : [];
  const sides = plan.theta2 === undefined ? 'one' : 'two';
  const limits = columns
    .flatMap((column) => column?.[look] ?? [])
    .map(
      ({ z, p }) => `z = ${withDecimals(z, 3)} (nominal ${sides}-sided p = ${formatNumber(p, 3)})`,
    );
  const distinct = [...new Set(limits)];
  if (distinct.length === 0) return '';
  return ` In standard units the ${distinct.length > 1 ? 'limits are' : 'limit is'} ${listOf(distinct, 'and')}.`;
}

function stageLines(plan: Plan, nominal: NominalLimits | undefined, words: Words): string[] {
  return plan.n.map((n, look) => {
    const more = counted(n - (plan.n[look - 1] ?? 0), words);
    const take = look === 0 ? `after ${more}` : `after a further ${more}, ${formatExact(n)} in all`;
    const stage = looksOnce(plan) ? 'Once,' : `Stage ${look + 1},`;
    return `${stage} ${take}: ${ruleOfLook(plan, look, words)}.${nominalSentence(nominal, look, plan)}`;
  });
}

interface Stretch {
  from: number;
  to: number;
  limit: number;
}

/** The rows that have a limit on this side, joined where it is the same. */
function stretches(rows: TableRow[], side: 'low' | 'high'): Stretch[] {
  const joined: Stretch[] = [];
  for (const { from, to, [side]: limit } of rows) {
    const last = joined.at(-1);
    if (last?.limit === limit && last.to + 1 === from) last.to = to;
    else if (limit !== null) joined.push({ from, to, limit });
  }
  return joined;
}

function stopLine(name: string, lead: string, cases: string[]): string[] {
  return cases.length > 0 ? [`Stop with “${name}” ${lead} ${listOf(cases, 'or')}.`] : [];
}

function totalLines(plan: Plan, low: Stretch[], high: Stretch[], words: Words): string[] {
  const names = namesBySide(plan, words);
  const size = (n: number, i: number): string => (i === 0 ? counted(n, words) : formatExact(n));
  const lows = low.map(({ to, limit }, i) => `${formatExact(to)} after ${size(limit, i)}`);
  const highs = high.map(({ from, limit }, i) => {
    return `${formatExact(from)} within ${i === 0 ? 'the first ' : ''}${size(limit, i)}`;
  });
  return [
    ...stopLine(names.low, 'if the total is no more than', lows),
    ...stopLine(names.high, 'if the total reaches', highs),
  ];
}

function lifeTestLines(plan: Plan, low: Stretch[], high: Stretch[], words: Words): string[] {
  const names = namesBySide(plan, words);
  const time = (limit: number, i: number): string =>
    i === 0 ? timed(formatLimit(limit, plan), words) : formatLimit(limit, plan);
  const range = ({ from, to }: Stretch): string => (from === to ? `${to}` : `${from} to ${to}`);
  const lows = low.map((each, i) => {
    return `${i === 0 ? `${words.unit} ` : ''}number ${range(each)} comes by ${i === 0 ? 'a total of ' : ''}${time(each.limit, i)}`;
  });
  const highs = high.map((each, i) => {
    return `${time(each.limit, i)} with ${i === 0 ? counted(range(each), words) : range(each)}`;
  });
  return [
    ...stopLine(names.high, 'as soon as the total time reaches', highs),
    ...stopLine(names.low, 'if', lows),
  ];
}

/** Longer tables are attached as a file. */
const mostTabled = 100;

function isTabled({ design: { plan }, question }: Answer): boolean {
  const { cost, statistic } = coreOf(plan.model);
  const written =
    statistic.whole && !hasFewLooks(plan) && shortTable(plan, earlyStopOf(question)).by === 'total';
  return (
    cost.atLooks &&
    !written &&
    !plan.open &&
    !plan.cut &&
    plan.n.length > 1 &&
    plan.n.length <= mostTabled
  );
}

/** The limits at each look, as lines of cells with tabs between them, and a note on the scale. */
export function limitsTable(answer: Answer, scale: Scale | undefined, words: Words): string[] {
  if (!isTabled(answer)) return [];
  const plan = fillGaps(answer.design.plan, earlyStopOf(answer.question));
  const { arms } = answer.design;
  const { low, high } = namesBySide(plan, words);
  const inner: [LimitColumn, string][] = [
    ['innerLow', `${words.accept} from`],
    ['innerHigh', `${words.accept} up to`],
  ];
  const columns: [LimitColumn, string][] = [
    ['low', `${low} up to`],
    ...(plan.theta2 === undefined ? [] : inner),
    ['high', `${high} from`],
  ];
  const groups = arms ? [words.groupA, words.groupB] : [];
  const heading = [
    'Look',
    costUnits(plan.model, words),
    ...groups,
    ...columns.map(([, name]) => name),
  ];
  const rows = plan.n.map((n, look) => [
    ...[look + 1, n, ...(arms ? [arms.a[look], arms.b[look]] : [])].map(formatExact),
    ...columns.map(([key]) => {
      const limit = lookRow(plan, look)[key] ?? null;
      const scaled = limit === null ? '' : scale?.write(limit, n);
      return formatLimit(limit, plan) + (scaled ? ` (${scaled})` : '');
    }),
  ]);
  return [
    `Table of limits on the ${statisticName(plan.model)}.${scale ? ` In brackets: ${scale.name}.` : ''}`,
    ...[heading.map(capitalised), ...rows].map((cells) => cells.join('\t')),
  ];
}

export function ruleLines(
  answer: Answer,
  nominal: NominalLimits | undefined,
  words: Words,
): string[] {
  const {
    design: { plan },
    question,
  } = answer;
  const earlyStop = earlyStopOf(question);
  if (hasFewLooks(plan)) return stageLines(fillGaps(plan, earlyStop), nominal, words);
  const { by, rows } = shortTable(plan, earlyStop);
  const when = by === 'failures' ? [] : [lookSentence(plan, words)];
  const [low, high] = [stretches(rows, 'low'), stretches(rows, 'high')];
  if (by === 'looks' || plan.open || Math.max(low.length, high.length) > mostWritten) {
    const stop = isTabled(answer)
      ? 'Stop when a limit in the table is reached.'
      : 'Stop when a limit in the plan’s decision table is reached. That table is attached.';
    return [[...when, stop].join(' ')];
  }
  return [...when, ...(by === 'total' ? totalLines : lifeTestLines)(plan, low, high, words)];
}
