/** The tables that `design` prints. Each is a list of lines, and is empty where it does not apply. */
import { families } from '../formats/families.ts';
import { formatNumber, formatPercent } from '../formats/format.ts';
import { cellsOf, shortTable, tableByLooks } from '../formats/short-table.ts';
import type { Table } from '../formats/short-table.ts';
import {
  columnsOf,
  decisionNames,
  lookRows,
  mergeRows,
  namedSides,
  tableHeadings,
} from '../formats/table.ts';
import type { EarlyStop, Nominal } from '../solver/index.ts';
import { hasFewLooks, hypothesesIn } from './figures.ts';
import type { Solved } from './figures.ts';
import { align, wrap } from './terminal.ts';

const FAILURES_RULE =
  'A failure stops the test if it comes by the first time in its row. With that many failures, the test also stops when the total time reaches the second.';

function earlyStopIn({ call }: Solved): EarlyStop | undefined {
  return call.kind === 'assess' ? undefined : call.request.earlyStop;
}

function lines(headings: string[], table: Table, { design }: Solved): string[] {
  const rows = table.rows.map((row) => cellsOf(table, row, design.plan));
  return align([headings, ...rows], 'padStart');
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
  if (!hasFewLooks(plan) || families[plan.model.family].values !== 'measurement') return [];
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

/** The rule by total, if that is shorter than by looks. */
export function totalsTable(solved: Solved): string[] {
  const { plan } = solved.design;
  const table = shortTable(plan, earlyStopIn(solved));
  if (table.by !== 'total') return [];
  const words = decisionNames(solved.names, plan);
  const { low, high } = namedSides(plan);
  const headings = [
    'Total',
    `Observations at least: ${words[low]}`,
    `Observations at most: ${words[high]}`,
  ];
  const start = plan.n[0] > 1 ? `, from observation ${plan.n[0]} on` : '';
  return [`The rule in short, by total${start}:`, ...lines(headings, table, solved)];
}

/** The table by looks. A long plan in groups has equal rows merged, and says where its looks are. */
export function limitsTable(solved: Solved): string[] {
  const { plan } = solved.design;
  const table = tableByLooks(plan, earlyStopIn(solved));
  const merges = table.by === 'looks' && !hasFewLooks(plan);
  const rows = merges ? mergeRows(table.rows) : table.rows;
  const grouped = rows.some(({ from, to }) => from !== to) && plan.n.at(-1) !== plan.n.length;
  const looks = plan.n.slice(0, 4).join(', ') + (plan.n.length > 4 ? ', …' : '');
  return [
    ...(table.by === 'failures' ? wrap(FAILURES_RULE) : []),
    ...(grouped ? [`Look only after ${looks} observations.`] : []),
    ...lines(tableHeadings(plan, solved.names, columnsOf(rows)), { ...table, rows }, solved),
    ...(plan.open ? ['The two lines go on without end.'] : []),
  ];
}
