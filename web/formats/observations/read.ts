/**
 * Reads a file of observations:
 *
 *     bytes → grid → proposal → Reading → apply → entries, an account and doubts
 *
 * Only the proposal guesses. With a Reading that was kept, that step is left out.
 */
import { FormatError } from '../error.ts';
import { accountOf, apply, formOf } from './apply.ts';
import { Unreadable, type Choices, type Doubt } from './choices.ts';
import { columnDoubts, sizeRemedies } from './doubts/columns.ts';
import { seriesDoubts } from './doubts/series.ts';
import { sheetDoubts } from './doubts/sheet.ts';
import type { Data } from './form.ts';
import type { Grid } from './grid.ts';
import { proposeLayout } from './propose/layout.ts';
import { blankReading, guessOf, propose } from './propose/propose.ts';
import { IGNORE, type Reading } from './reading.ts';
import { shapeOf } from './shape.ts';
import { gridOf, type Source } from './source.ts';
import { Table, type Context } from './table.ts';

/** As much as was found before any error. */
export interface Result {
  grid?: Grid;
  reading?: Reading;
  table?: Table;
  data?: Data;
  account?: string;
  doubts: Doubt[];
  error?: Unreadable;
}

/** The words that a file may hold, by which `openSource` tells its code page. */
export function expectedWords({ names }: Context, how: Choices | Reading): string[] {
  return [
    names.yes,
    names.no,
    names.groupA,
    names.groupB,
    ...(JSON.stringify(how).match(/[^"=]+/g) ?? []),
  ];
}

/** A cell that cannot be read may be a heading, or the count in a batch. */
function addRemedies(error: Unreadable, table: Table): void {
  const { place } = error;
  const [first, second] = table.rows;
  if (place?.column === undefined || error.remedies.length > 0) return;
  if (error.message.includes('yes or no')) {
    const { words } = shapeOf(table.rows, place.column, '');
    error.remedies.push(...sizeRemedies(table));
    if (error.remedies.length > 0 || words.length !== 2) return;
    error.message += ' If these are codes, which one means the outcome?';
    error.question = { choice: 'yes', options: words.map((value) => ({ value, label: value })) };
  } else if (place.row === first.number && second && !table.reading.headerRow) {
    error.remedies.push({ when: 'that row is a heading', choices: { firstRow: second.number } });
  }
}

/** Throws nothing that the file is at fault for: that comes back as `error`. */
export function readObservations(
  source: Source,
  context: Context,
  how: Choices | Reading = {},
): Result {
  const result: Result = { doubts: [] };
  try {
    let guessed: Doubt[] = [];
    if ('format' in how) {
      [result.reading, result.grid] = [how, gridOf(source, how)];
    } else {
      const own = typeof source === 'string' ? guessOf(context.model).layout?.(source) : undefined;
      const [grid, layout] = own ? [gridOf(source, own), own] : proposeLayout(source, context, how);
      result.grid = grid;
      result.reading = blankReading(grid, layout, how);
      guessed = propose(grid, result.reading, context, how);
    }
    const table = (result.table = new Table(result.grid, result.reading, context));
    const data = apply(table);
    const ordered = !formOf(table).unordered;
    const { settled = [] } = result.reading;
    const doubts = [
      ...guessed,
      ...(data.doubts ?? []),
      ...sheetDoubts(table),
      ...(table.columns.some(({ role }) => role !== IGNORE) ? columnDoubts(table, ordered) : []),
      ...seriesDoubts(table, data, ordered),
    ];
    const open = doubts.filter(
      ({ kind, about = kind }) => !settled.includes(kind) && !settled.includes(about),
    );
    return { ...result, data, account: accountOf(table, data), doubts: open };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    result.error = error instanceof Unreadable ? error : new Unreadable(error.message);
    if (result.table) addRemedies(result.error, result.table);
    return result;
  }
}
