// Which rows of a plan go on paper, and how they are laid out in columns and pages.
import { decisionTable, formatLimit, formatLooks, lookRow } from '../../../formats/table.ts';
import type { TableRow } from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';

/** Up to this many looks get a row each, to write the total in. */
const MOST_SINGLE_ROWS = 480;
/** The rows that fit under a table's headings on a Letter page, which is shorter than A4. */
const ROWS_PER_COLUMN = 40;
const MOST_PAGES = 8;
/** The characters that fit across an A4 page, which is narrower than Letter. */
const PAGE_WIDTH = 104;

export interface SheetTable {
  /** Each page's columns, each column's rows. */
  pages: TableRow[][][];
  columnsPerPage: number;
  /** Whether some rows stand for a stretch of looks. */
  merged: boolean;
  /** The last number of observations on the sheet, if the plan goes on past it. */
  endsAt?: number;
}

/** A row for each look that runs commonly reach, if they are few enough; then equal rows merged. */
function rowsOf(plan: Plan, reach: number): TableRow[] {
  const common = plan.n.filter((n) => n <= reach).length;
  const fitting = [plan.n.length, common].find((looks) => looks <= MOST_SINGLE_ROWS) ?? 0;
  const { n, low, high, cut } = plan;
  const rest = { n: n.slice(fitting), low: low.slice(fitting), high: high.slice(fitting) };
  return [
    ...n.slice(0, fitting).map((_, look) => lookRow(plan, look)),
    ...decisionTable({ ...plan, ...rest, cut: cut?.slice(fitting) }),
  ];
}

function columnsThatFit(plan: Plan, rows: TableRow[]): number {
  const widest = (text: (row: TableRow) => string, least: number): number =>
    rows.reduce((most, row) => Math.max(most, text(row).length), least) + 2;
  const side = (name: 'low' | 'high'): number => widest((row) => formatLimit(row[name], plan), 6);
  const limit = Math.max(side('low'), side('high'));
  // Two limits, perhaps a cut, and handwriting, which is wider than print.
  const cells = rows.some((row) => row.cut !== undefined) ? 4.2 : 3.2;
  const width = widest(formatLooks, 3) + cells * limit;
  return Math.max(1, Math.floor(PAGE_WIDTH / width));
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** `reach` is the number of observations within which nearly all runs end. */
export function sheetTable(plan: Plan, reach: number): SheetTable {
  const all = rowsOf(plan, reach);
  const columnsPerPage = Math.min(columnsThatFit(plan, all), Math.ceil(all.length / 6));
  const perPage = columnsPerPage * ROWS_PER_COLUMN;
  const rows = all.slice(0, MOST_PAGES * perPage);
  return {
    pages: chunks(rows, perPage).map((page) =>
      chunks(page, Math.ceil(page.length / columnsPerPage)),
    ),
    columnsPerPage,
    merged: rows.some((row) => row.from < row.to),
    endsAt: rows.length < all.length || plan.open ? rows[rows.length - 1].to : undefined,
  };
}
