/** The tables that `design` prints. Each is a list of lines, and is empty where it does not apply. */
import { isDeepStrictEqual } from 'node:util';
import { writeTheta } from '../formats/theta.ts';
import { coreOf } from '../models/index.ts';
import { wordsFor } from '../words/words.ts';
import { isTimed } from '../formats/families.ts';
import { formatNumber, formatPercent } from '../formats/format.ts';
import { shortTable } from '../formats/short-table.ts';
import {
  columnsOf,
  decisionNames,
  decisionTable,
  formatLimit,
  formatLooks,
  lookRows,
  mergeRows,
  namedSides,
  tableHeadings,
} from '../formats/table.ts';
import type { TableRow } from '../formats/table.ts';
import type { Nominal, Plan } from '../solver/index.ts';
import { hasFewLooks, hypothesesIn } from './figures.ts';
import type { Solved } from './figures.ts';
import { align, wrap } from './terminal.ts';

const FAILURES_RULE =
  'A failure stops the test if it comes by the first time in its row. With that many failures, the test also stops when the total time reaches the second.';

const TOTAL_RULE =
  'Find the row of your total so far. Stop if the observations number at least its first figure, or at most its second.';

const GAPS =
  'Below, a dash also stands where no run can reach the limit. With --short there is one table, without those gaps.';

function lines(headings: string[], rows: TableRow[], plan: Plan): string[] {
  const columns = columnsOf(rows);
  const cells = rows.map((row) => [
    formatLooks(row),
    ...columns.map((key) => formatLimit(row[key] ?? null, plan)),
  ]);
  return align([headings, ...cells], 'padStart');
}

/** The chance of each decision at each look, under each hypothesis. */
export function stoppingTable({ solver, design: { plan }, names }: Solved): string[] {
  if (!hasFewLooks(plan) || plan.n.length === 1) return [];
  const words = decisionNames(names, plan);
  const sides = namedSides(plan);
  const decisions =
    plan.theta2 === undefined
      ? (['accept', 'reject'] as const)
      : [sides.low, 'accept' as const, sides.high];
  const rows = hypothesesIn(plan).flatMap(([name, theta]) => {
    const { accept, reject, rejectLow, rejectHigh } = solver.profile(plan, theta);
    const chances = rejectLow && rejectHigh ? [rejectLow, accept, rejectHigh] : [accept, reject];
    return plan.n.map((n, look) => [
      name,
      String(n),
      ...chances.map((column) => formatPercent(column[look])),
    ]);
  });
  const headings = ['Under', 'Look at', ...decisions.map((decision) => words[decision])];
  return ['The chance of stopping at each look:', ...align([headings, ...rows], 'padStart')];
}

/** The limits on normal data as z values against θ0, each with its nominal p-value. */
export function nominalTable({ solver, design: { plan } }: Solved): string[] {
  if (!hasFewLooks(plan) || !coreOf(plan.model).nominal) return [];
  const nominal = solver.nominal(plan);
  const labels = { low: 'Low', innerLow: 'Inner low', innerHigh: 'Inner high', high: 'High' };
  const columns = columnsOf(lookRows(plan)).filter((column) => column !== 'cut');
  const cells = (limit?: Nominal | null): string[] =>
    limit ? [limit.z.toFixed(3).replace('-', '−'), formatNumber(limit.p, 3)] : ['–', '–'];
  const rows = plan.n.map((n, look) => [
    String(n),
    ...columns.flatMap((column) => cells(nominal[column]?.[look])),
  ]);
  const headings = ['Look at', ...columns.flatMap((column) => [`${labels[column]} z`, 'p'])];
  return [
    `The limits as z values, with ${plan.theta2 === undefined ? 'one' : 'two'}-sided nominal p-values:`,
    ...align([headings, ...rows], 'padStart'),
  ];
}

/** The sizes of the arms, and the limits as the estimates that lie on them. */
export function effectTable({
  design: { plan, arms, effects },
  names,
  question,
}: Solved): string[] {
  if (!effects || !hasFewLooks(plan)) return [];
  const { form, groupA, groupB } = wordsFor(names, question);
  const columns = columnsOf(lookRows(plan)).filter((column) => column !== 'cut');
  const labels = { low: 'Low', innerLow: 'Inner low', innerHigh: 'Inner high', high: 'High' };
  const shown = (theta?: number | null): string =>
    theta == null ? '–' : writeTheta(theta, form, plan.model, (value) => formatNumber(value, 3));
  const rows = plan.n.map((n, look) => [
    ...[n, ...(arms ? [arms.a[look], arms.b[look]] : [])].map(String),
    ...columns.map((column) => shown(effects[column]?.[look])),
  ]);
  const headings = [
    'Look at',
    ...(arms ? [groupA, groupB] : []),
    ...columns.map((column) => labels[column]),
  ];
  return [
    `The limits as the ${coreOf(plan.model).theta.noun} that is seen:`,
    ...align([headings, ...rows], 'padStart'),
  ];
}

function byTotal({ design: { plan }, names }: Solved, rows: TableRow[]): string[] {
  const words = decisionNames(names, plan);
  const { low, high } = namedSides(plan);
  const headings = [
    'Total',
    `Observations at least: ${words[low]}`,
    `Observations at most: ${words[high]}`,
  ];
  const start = plan.n[0] > 1 ? `, from observation ${plan.n[0]} on` : '';
  return [...wrap(TOTAL_RULE), `The rule by total${start}:`, ...lines(headings, rows, plan)];
}

/** By looks or by failures. Where merged rows hide the looks, it says where they are. */
function byLooks({ design: { plan }, names }: Solved, rows: TableRow[]): string[] {
  const grouped = rows.some(({ from, to }) => from !== to) && plan.n.at(-1) !== plan.n.length;
  const looks = plan.n.slice(0, 4).join(', ') + (plan.n.length > 4 ? ', …' : '');
  return [
    ...(isTimed(plan.model) ? wrap(FAILURES_RULE) : []),
    ...(grouped ? [`Look only after ${looks} observations.`] : []),
    ...lines(tableHeadings(plan, names, columnsOf(rows)), rows, plan),
    ...(plan.open ? ['The two lines go on without end.'] : []),
  ];
}

/**
 * The short table. Scripts read the first release's table, which has the plan's limits as they are.
 * With `listed` that one comes last, and the short one is printed only if it goes by total.
 */
export function decisionTables(solved: Solved, listed: boolean): string[][] {
  const { call, design } = solved;
  const earlyStop = call.kind === 'assess' ? undefined : call.request.earlyStop;
  const { by, rows } = shortTable(design.plan, Array.isArray(earlyStop) ? 'both' : earlyStop);
  if (!listed) return [(by === 'total' ? byTotal : byLooks)(solved, rows)];
  const asListed = decisionTable(design.plan);
  const hasGaps = by === 'total' || !isDeepStrictEqual(mergeRows(rows), asListed);
  return [
    by === 'total' ? byTotal(solved, rows) : [],
    [...(hasGaps ? wrap(GAPS) : []), ...byLooks(solved, asListed)],
  ];
}
