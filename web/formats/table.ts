import { coreOf } from '../models/index.ts';
import type { Hypotheses, Plan } from '../solver/index.ts';
import { writeCsv } from './csv.ts';
import { isTimed } from './families.ts';
import type { Names } from './question.ts';

export type Side = 'low' | 'high';

/** The limits in force at a stretch of looks. Real-valued limits are rounded. */
export interface TableRow {
  /** The number of observations at the first and the last look of the stretch. */
  from: number;
  to: number;
  low: number | null;
  high: number | null;
  /** Two sides: the totals that accept, ends included. */
  innerLow?: number | null;
  innerHigh?: number | null;
  /** Only where a stop does not decide for its own side: totals up to this decide for the smaller θ. */
  cut?: number;
}

export type LimitColumn = Exclude<keyof TableRow, 'from' | 'to'>;

/** The decision for theta0, theta1 or theta2, by the field that holds its name. */
export type Decision = 'accept' | 'reject' | 'reject2';

/** The decision that a stop on each side stands for. With two sides, both reject. */
export function decisionsBySide(plan: Hypotheses): Record<Side, 'accept' | 'reject'> {
  const other = plan.theta2 === undefined ? 'accept' : 'reject';
  return plan.theta0 < plan.theta1
    ? { low: other, high: 'reject' }
    : { low: 'reject', high: other };
}

/** Like decisionsBySide, but it tells the two rejections of a two-sided plan apart. */
export function namedSides(plan: Hypotheses): Record<Side, Decision> {
  const other = plan.theta2 === undefined ? 'accept' : 'reject2';
  return plan.theta0 < plan.theta1
    ? { low: other, high: 'reject' }
    : { low: 'reject', high: other };
}

/** The decisions in plain ASCII, unless the visitor has named them. */
export function decisionNames(names: Names, plan?: Hypotheses): Record<Decision, string> {
  const named = (decision: Decision, theta?: number): string => {
    if (names[decision]?.trim()) return names[decision].trim();
    if (theta === undefined) return decision === 'accept' ? 'accept H0' : 'reject H0';
    return `reject H0 (${plan && theta < plan.theta0 ? 'lower' : 'higher'})`;
  };
  return {
    accept: named('accept'),
    reject: named('reject', plan?.theta2 === undefined ? undefined : plan.theta1),
    reject2: named('reject2', plan?.theta2),
  };
}

const ROUNDING = 1e-15;

/** The decimals that resolve a thousandth of one observation's standard deviation; 0 for counts. */
function limitDecimals({ model, theta0, theta1, theta2 = theta0 }: Hypotheses): number {
  const spread = coreOf(model).observation.spread?.(model, Math.min(theta0, theta1, theta2));
  if (spread === undefined) return 0;
  return Math.min(100, Math.max(0, Math.ceil(3 - Math.log10(spread) - 1e-9)));
}

function decimalsOf(limit: number, plan: Hypotheses): number {
  const decimals = limitDecimals(plan);
  if (coreOf(plan.model).observation.values !== 'lifetime' || limit <= 0) return decimals;
  // Lifetimes can crowd near zero, where a small limit needs digits of its own.
  return Math.min(100, Math.max(decimals, 2 - Math.floor(Math.log10(limit))));
}

/**
 * A life test runs until its limit, so that is rounded outward: a test that stops as it is shown
 * has reached the true one. Other limits are met by chance, and go to the nearest.
 */
export function roundLimit(limit: number, plan: Hypotheses, side?: 'low' | 'high'): number {
  if (Number.isInteger(limit)) return limit;
  const decimals = decimalsOf(limit, plan);
  const nearest = Number(limit.toFixed(decimals));
  const outward = side && isTimed(plan.model) ? { low: -1, high: 1 }[side] : 0;
  const short = outward * (limit - nearest) > ROUNDING * Math.abs(limit);
  return (short ? Number((nearest + outward * 10 ** -decimals).toFixed(decimals)) : nearest) + 0;
}

/** A limit as tables show it: aligned decimals, no grouping, and a dash where there is none. */
export function formatLimit(limit: number | null, plan: Hypotheses, side?: 'low' | 'high'): string {
  if (limit === null) return '–';
  const rounded = roundLimit(limit, plan, side);
  return rounded.toFixed(decimalsOf(rounded, plan)).replace('-', '−');
}

/** A running total, without the noise that adding decimal fractions leaves in its last digits. */
export function formatTotal(total: number): string {
  const clean = Number.isInteger(total) ? total : Number(total.toPrecision(13));
  return String(clean).replace(/^-/, '−');
}

/** "12", "12–15" or "12 or more". */
export function formatLooks({ from, to }: TableRow): string {
  if (to === Infinity) return `${from} or more`;
  return from === to ? String(from) : `${from}–${to}`;
}

export function lookRow(plan: Plan, look: number): TableRow {
  const n = plan.n[look] ?? 0;
  const low = plan.low[look] ?? null;
  const high = plan.high[look] ?? null;
  const rounded = (limit: number | null, side?: 'low' | 'high'): number | null =>
    limit && roundLimit(limit, plan, side);
  const row: TableRow = {
    from: n,
    to: n,
    low: rounded(low, low === high ? 'high' : 'low'),
    high: rounded(high, 'high'),
    ...(plan.theta2 !== undefined && {
      innerLow: rounded(plan.innerLow?.[look] ?? null),
      innerHigh: rounded(plan.innerHigh?.[look] ?? null),
    }),
  };
  const cut = plan.cut?.[look];
  if (cut === undefined) return row;
  const meet = low === high && cut === low;
  if (!meet && (cut < (low ?? -Infinity) || cut >= (high ?? Infinity))) {
    row.cut = roundLimit(cut, plan);
  }
  return row;
}

/** One row for each look. */
export function lookRows(plan: Plan): TableRow[] {
  return plan.n.map((_, look) => lookRow(plan, look));
}

/**
 * Time on test, as the handbooks lay it out: a row for each number of failures from 0. That failure
 * stops low if it comes by the time `low`. With that many, the test stops high at the time `high`.
 */
export function failureRows(plan: Plan): TableRow[] {
  const looks = lookRows(plan);
  return Array.from({ length: looks.length + (plan.open ? 0 : 1) }, (_, failures) => ({
    from: failures,
    to: failures,
    low: looks[failures - 1]?.low ?? null,
    high: looks[failures]?.high ?? null,
  }));
}

const COLUMNS: LimitColumn[] = ['low', 'innerLow', 'innerHigh', 'high', 'cut'];

/** The columns that these rows have. */
export function columnsOf(rows: TableRow[]): LimitColumn[] {
  return COLUMNS.filter((column) => rows.some((row) => row[column] !== undefined));
}

/** Merges neighbouring rows that have the same limits. */
export function mergeRows(rows: TableRow[]): TableRow[] {
  const merged: TableRow[] = [];
  for (const row of rows) {
    const last = merged.at(-1);
    if (last && COLUMNS.every((column) => last[column] === row[column])) last.to = row.to;
    else merged.push({ ...row });
  }
  return merged;
}

/** The plan's limits as they are, with equal neighbouring rows merged. */
export function decisionTable(plan: Plan): TableRow[] {
  return mergeRows(lookRows(plan));
}

/** The plain-text headings of the first column and of these. None starts with a visitor's text. */
export function tableHeadings(plan: Plan, names: Names, columns: LimitColumn[]): string[] {
  const words = decisionNames(names, plan);
  const sides = namedSides(plan);
  const [low, high] = [words[sides.low], words[sides.high]];
  const timed = isTimed(plan.model);
  const { noun, sum } = coreOf(plan.model).statistic;
  const total = sum ? noun[0].toUpperCase() + noun.slice(1) : noun.split(' ')[0];
  const headings: Record<LimitColumn, string> = {
    low: `${total} at most: ${low}`,
    high: `${total} at least: ${high}`,
    innerLow: `${total} from: ${words.accept}`,
    innerHigh: `${total} to: ${words.accept}`,
    cut: `Exception: on stopping, ${low} if the total is at most this, else ${high}`,
  };
  const looks = names.unit ? `Observations (${names.unit.replace(/\/.*/s, '')})` : 'Observations';
  return [timed ? 'Failures' : looks, ...columns.map((column) => headings[column])];
}

/** One row for each look or number of failures, with an empty cell where the plan has no limit. */
export function tableCsv(plan: Plan, names: Names): string {
  const rows = isTimed(plan.model) ? failureRows(plan) : lookRows(plan);
  const columns = columnsOf(rows);
  const data = rows.map((row) => [row.from, ...columns.map((column) => row[column])]);
  return writeCsv([tableHeadings(plan, names, columns), ...data]);
}
