/** How to read a table, as plain JSON. It means the same for a longer copy of the same sheet. */
import * as v from 'valibot';

export const READING_FORMAT = 'kiefer-weiss-reading';

/** The role of a column that is not read. The other roles are named by each model's forms. */
export const IGNORE = 'ignore';

export const TIME_UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const;

const rowNumber = v.pipe(v.number(), v.integer(), v.minValue(1));
const words = v.array(v.string());
const flag = v.optional(v.boolean());
const gapMeaning = v.optional(v.picklist(['zero', 'skip']));

const columnSchema = v.strictObject({
  /** As it stands in the file, or '' if there is none. */
  heading: v.string(),
  role: v.string(),
  /** In a column of words: those that count 1 (the outcome, a failure, group B), and 0. */
  ones: v.optional(words),
  zeros: v.optional(words),
  /** The value of every other word. Without it, another word stops the reading. */
  others: v.optional(v.picklist([0, 1])),
  /** The unit of its times, which are converted to the plan's. */
  timeUnit: v.optional(v.picklist(TIME_UNITS)),
  /** How a cell is written, if not as a plain number. */
  notation: v.optional(
    v.picklist([
      'tally',
      'x-of-n',
      'n-then-x',
      'percent',
      'share',
      'day-first',
      'month-first',
      'duration',
    ]),
  ),
});

export const readingSchema = v.strictObject({
  format: v.literal(READING_FORMAT),
  version: v.literal(3),
  sheet: v.optional(v.string()),
  /** Text only. `list` makes a row of each item, and `symbols` of each character. */
  separator: v.optional(
    v.picklist(['tab', 'semicolon', 'bar', 'comma', 'space', 'none', 'list', 'symbols']),
  ),
  /** `text` if quotation marks are ditto marks or inches, and enclose nothing. */
  quotes: v.optional(v.picklist(['enclose', 'text'])),
  decimal: v.optional(v.picklist(['.', ','])),
  /** The data run along rows. Rows and columns then change places in every field below. */
  across: flag,
  /** The rows above the first are titles and headings. */
  firstRow: rowNumber,
  /** The row of headings. Those of the columns that are read must stand there. */
  headerRow: v.optional(rowNumber),
  lastRow: v.optional(rowNumber),
  /** The header is one cell short, and starts over the second column. */
  rowNames: flag,
  /** A row that holds one of these labels, such as "Total", is left out. */
  skipLabels: v.optional(words),
  hidden: v.optional(v.picklist(['include', 'skip'])),
  /** Only the rows with one of the given values in each given column are read. Columns count from 1. */
  where: v.optional(v.array(v.strictObject({ column: rowNumber, value: v.string() }))),
  order: v.optional(v.picklist(['oldest-first', 'newest-first'])),
  /** One of the model's forms of data. */
  form: v.string(),
  columns: v.array(columnSchema),
  /** What an empty cell and a dash mean. Without it, either stops the reading. */
  blank: gapMeaning,
  dash: gapMeaning,
  /** The size of every batch. */
  size: v.optional(rowNumber),
  /** The values, or the sizes, are running totals. */
  cumulative: flag,
  cumulativeSizes: flag,
  /** The number of units that started. Those with no row ran to the last time in the file. */
  units: v.optional(rowNumber),
  /** All the rows make one analysis, and not one at each planned look. */
  oneAnalysis: flag,
  /** The doubts that the user has answered. */
  settled: v.optional(words),
});

export type Reading = v.InferOutput<typeof readingSchema>;
export type ColumnReading = Reading['columns'][number];
export type Separator = NonNullable<Reading['separator']>;
export type TimeUnit = (typeof TIME_UNITS)[number];
export type Notation = NonNullable<ColumnReading['notation']>;
