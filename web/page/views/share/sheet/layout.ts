/** What goes where on paper. Lengths are in millimetres, and sheet.css keeps to the same ones. */
import { isContinuous, isTimed } from '../../../../formats/families.ts';
import { fillGaps } from '../../../../formats/gaps.ts';
import { cellsOf, shortTable, skipsSizes, tableByLooks } from '../../../../formats/short-table.ts';
import type { Table } from '../../../../formats/short-table.ts';
import { formatLimit, lookRows, type TableRow } from '../../../../formats/table.ts';
import { coreOf } from '../../../../models/index.ts';
import type { EarlyStop, Plan } from '../../../../solver/index.ts';

/** Inside the margins, as wide as A4 and as tall as Letter, less the usual text above and below. */
const sheet = { width: 182, height: 172 };
/** However long the text is, the table gets this much. */
const leastHeight = 100;
/** The notes that the table ends before the plan does, and that the boxes do. */
const noteHeight = { table: 8, boxes: 3.5 };
const laterSheet = { width: 182, height: 225 };
const mostSheets = 8;
/** A card's panel fits a shirt pocket. The first also has the rule. */
const card = { width: 82, height: 66 };
const laterCard = { width: 82, height: 112 };
const mostPanels = 4;

const stripHeight = 16.8;
const chartHeight = { least: 55, most: 85, lifeTest: 75 };

/** The height of a row and of the headings, the width of a digit in a wide font, and what a cell and a column add. */
const typeSizes = {
  large: { row: 5.6, head: 12, digit: 2.2, cell: 2.3, leastCell: 13, gap: 3 },
  small: { row: 3.6, head: 4, digit: 1.8, cell: 1.9, leastCell: 6, gap: 2 },
  tiny: { row: 2.8, head: 3.5, digit: 1.47, cell: 1, leastCell: 5, gap: 1.2 },
};

type TypeSize = keyof typeof typeSizes;
type Area = typeof sheet;

/** A table cut into pages of columns. */
export interface PrintedTable extends Table {
  size: TypeSize;
  /** The empty boxes in each row: one for the running total, and one before it for the observation. */
  boxes: 0 | 1 | 2;
  pages: TableRow[][][];
  columnsPerPage: number;
  /** The last row that is printed, if the plan goes on past it. */
  endsAt?: TableRow;
}

export interface SheetOptions {
  earlyStop: EarlyStop;
  /** The length by which nearly all runs end. One page is enough if it goes that far. */
  reach: number;
  /** Take as many pages as the table needs. */
  whole?: boolean;
  /** What the text leaves of the first page. */
  height?: number;
}

export interface SheetLayout {
  table: PrintedTable;
  /** Boxes under the table, for the first `count` observations. */
  strips?: { count: number; perStrip: number };
  chartHeight?: number;
}

/** A row's cells. Small type has no room for "7 or more". */
export function printedCells(table: Table, size: TypeSize, row: TableRow, plan: Plan): string[] {
  const [range, ...limits] = cellsOf(table, row, plan);
  return [size === 'large' ? range : range.replace(' or more', '+'), ...limits];
}

/** The characters in the longest total that will be written. */
function totalDigits(plan: Plan): number {
  const ends = [plan.low, plan.high].map((limits) => limits.findLast((limit) => limit !== null));
  return Math.max(...ends.map((limit) => formatLimit(limit ?? 0, plan).length));
}

/** Measurements are written with fewer decimals than their limits have. */
function boxWidth(plan: Plan): number {
  const digits = totalDigits(plan);
  return Math.max(6.7, 2 + 1.9 * (isContinuous(plan.model) && digits > 6 ? digits - 2 : digits));
}

function chunks<Item>(items: Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** As much of the table as fits these pages, in as few columns as leave it short. */
function fit(
  plan: Plan,
  table: Table,
  size: TypeSize,
  areas: Area[],
  boxes: 0 | 1 | 2 = 0,
): PrintedTable {
  const type = typeSizes[size];
  // No set of pages holds more rows than this.
  const cells = table.rows.slice(0, 10_000).map((row) => printedCells(table, size, row, plan));
  const widths = cells[0].map((_, i) => {
    const digits = cells.reduce((most, row) => Math.max(most, row[i].length), 0);
    return Math.max(
      i === 0 ? Math.min(type.leastCell, 10) : type.leastCell,
      digits * type.digit + type.cell,
    );
  });
  const width = widths.reduce((a, b) => a + b) + boxes * Math.max(10, boxWidth(plan)) + type.gap;
  const fitting = Math.max(1, Math.floor((areas[0].width + type.gap) / width));
  const columnsPerPage = Math.min(fitting, Math.ceil(table.rows.length / 10));
  const pages: TableRow[][][] = [];
  let printed = 0;
  for (const { height } of areas) {
    const room = columnsPerPage * Math.floor((height - type.head) / type.row);
    const rows = table.rows.slice(printed, printed + room);
    if (rows.length > 0) pages.push(chunks(rows, Math.ceil(rows.length / columnsPerPage)));
    printed += rows.length;
  }
  const endsAt = printed < table.rows.length || plan.open ? table.rows[printed - 1] : undefined;
  return { ...table, size, boxes, pages, columnsPerPage, endsAt };
}

function heightOf({ size, pages }: PrintedTable): number {
  return typeSizes[size].head + typeSizes[size].row * pages[0][0].length;
}

function isWhole({ rows, endsAt }: PrintedTable): boolean {
  return endsAt === undefined || endsAt === rows.at(-1);
}

/** Whether every run of this length or less is decided by the rows printed. */
export function covers(table: PrintedTable, length: number): boolean {
  const { by, endsAt } = table;
  if (!endsAt) return true;
  return ({ looks: endsAt.to, total: endsAt.high, failures: endsAt.low }[by] ?? 0) >= length;
}

/** A row for each observation from the first, with no limits before the first look. */
function rowForEach(plan: Plan, earlyStop: EarlyStop): Table {
  const before = Array.from({ length: plan.n[0] - 1 }, (_, i) => {
    return { from: i + 1, to: i + 1, low: null, high: null };
  });
  const rows = [...before, ...lookRows(fillGaps(plan, earlyStop))];
  return { ...tableByLooks(plan, earlyStop), rows };
}

function withChart(layout: SheetLayout, room: number): SheetLayout {
  return room < chartHeight.least
    ? layout
    : { ...layout, chartHeight: Math.min(room, chartHeight.most) };
}

function pagesAfter(first: Area, later: Area, most: number): Area[] {
  return [first, ...Array<Area>(most - 1).fill(later)];
}

function lifeTestSheet(plan: Plan, table: Table, options: Required<SheetOptions>): SheetLayout {
  const { reach, whole, height } = options;
  const first = { ...sheet, height: height - chartHeight.lifeTest };
  const onePage = fit(plan, table, 'large', [first], 1);
  if (whole || !covers(onePage, reach)) {
    const pages = pagesAfter(first, laterSheet, mostSheets);
    return { table: fit(plan, table, 'large', pages, 1), chartHeight: chartHeight.lifeTest };
  }
  return { table: onePage, chartHeight: Math.min(120, height - heightOf(onePage)) };
}

/** The table in the largest type that leaves room for boxes, or else as far as nearly all runs go. */
function tableAbove(plan: Plan, table: Table, options: Required<SheetOptions>): PrintedTable {
  const { reach, whole, height } = options;
  const leaving = (strips: number): Area => ({
    ...sheet,
    height: height - strips * stripHeight - noteHeight.boxes,
  });
  const tries: [TypeSize, number][] = [
    ['large', 5],
    ['small', 3],
    ['small', 2],
  ];
  if (!whole) tries.push(['tiny', 2], ['tiny', 1]);
  const fitted = tries.map(([size, strips]) => fit(plan, table, size, [leaving(strips)]));
  return (
    fitted.find(isWhole) ??
    fitted.find((printed) => !whole && covers(printed, reach)) ??
    fit(plan, table, 'small', pagesAfter(leaving(3), laterSheet, mostSheets))
  );
}

/** Boxes for every observation if they fit, and else as many strips as do. */
function stripsIn(plan: Plan, room: number): { count: number; perStrip: number } {
  const longest = plan.n[plan.n.length - 1];
  const fitting = Math.max(1, Math.floor((sheet.width - 12) / boxWidth(plan)));
  const perStrip = fitting < 15 ? fitting : fitting - (fitting % 5);
  if (Math.ceil(longest / perStrip) * stripHeight <= room) return { count: longest, perStrip };
  return { count: perStrip * Math.floor((room - noteHeight.boxes) / stripHeight), perStrip };
}

function layoutWithin(plan: Plan, options: Required<SheetOptions>): SheetLayout {
  const { earlyStop, height } = options;
  const short = shortTable(plan, earlyStop);
  if (isTimed(plan.model)) return lifeTestSheet(plan, short, options);

  // Arms are analysed from their totals, so each look has one box, for its z.
  if (coreOf(plan.model).monitored) {
    const large = fit(plan, short, 'large', [{ ...sheet, height }], 1);
    if (isWhole(large)) return withChart({ table: large }, height - heightOf(large));
    return {
      table: fit(plan, short, 'small', pagesAfter({ ...sheet, height }, laterSheet, mostSheets)),
    };
  }

  // Boxes beside the limits are the easiest to use, unless the table by total is far shorter.
  const everyOne = plan.n.length > 1 && !skipsSizes(plan);
  if (everyOne && plan.n[plan.n.length - 1] <= 3 * short.rows.length) {
    const table = fit(plan, rowForEach(plan, earlyStop), 'large', [{ ...sheet, height }], 2);
    if (isWhole(table)) return withChart({ table }, height - heightOf(table));
  }

  const table = tableAbove(plan, short, options);
  const room = height - heightOf(table);
  const strips = stripsIn(plan, room);
  const left = room - Math.ceil(strips.count / strips.perStrip) * stripHeight;
  return everyOne ? withChart({ table, strips }, left) : { table, strips };
}

export function sheetLayout(plan: Plan, options: SheetOptions): SheetLayout {
  const height = Math.max(leastHeight, options.height ?? sheet.height);
  const layout = layoutWithin(plan, { whole: false, ...options, height });
  if (!layout.table.endsAt && layout.table.pages.length === 1) return layout;
  return layoutWithin(plan, { whole: false, ...options, height: height - noteHeight.table });
}

/** One panel if the table fits it, and else up to four, to be folded. */
export function cardTable(plan: Plan, earlyStop: EarlyStop): PrintedTable {
  const table = shortTable(plan, earlyStop);
  const panels = pagesAfter(card, laterCard, mostPanels);
  const large = fit(plan, table, 'large', [card]);
  if (isWhole(large)) return large;
  const small = fit(plan, table, 'small', panels);
  return isWhole(small) ? small : fit(plan, table, 'tiny', panels);
}
