/** R's write.table puts a name before each row, and no heading over those names. */
import { quote } from '../error.ts';
import { isNumber, mostly } from './cells.ts';
import { Unclear } from './choices.ts';
import type { Choices } from './choices.ts';
import { widthOf } from './grid.ts';
import type { Grid, Row } from './grid.ts';
import { suggests } from './headings.ts';
import type { Layout } from './layout.ts';

/** Such a header could also leave the last column unnamed, and then every heading is in place. */
function hasRowNames(header: Row, data: Row[], { separator, quoted }: Grid): boolean {
  const names = data.map(({ cells }) => cells[0]);
  if (names.includes('') || new Set(names).size < names.length) return false;
  if (quoted) return true;
  // A lone cell is a title. With commas, one cell too many is more often a decimal comma.
  if (header.cells.length === 1 || separator === ',') return false;
  const numbered = names.every((name, i) => Number(name) === Number(names[0]) + i);
  const endsInNumbers = mostly(data, ({ cells }) => isNumber(cells[header.cells.length]));
  const first = String(header.cells[0]);
  if (numbered && endsInNumbers && !suggests({ names: [first] }, 'index')) return true;
  throw new Unclear(
    `Row ${header.number} has one heading fewer than there are columns. Does the first column hold row names, with no heading?`,
    'rowNames',
    [
      { value: 'yes', label: `Row names: ${quote(first)} heads the second column` },
      { value: 'no', label: `Data: ${quote(first)} heads the first column` },
    ],
  );
}

/** Moves a header that is one cell short to the right, if the first column holds row names. */
export function alignHeader(layout: Layout, grid: Grid, { rowNames }: Choices): void {
  const { headings, data, notes } = layout;
  const header = headings.at(-1);
  if (!header || rowNames === 'no') return;
  if (rowNames === undefined) {
    const width = grid.separator === ' ' ? widthOf(header) : header.cells.length;
    const short =
      grid.separator !== undefined &&
      data.every((row) => row.cells.length > width && widthOf(row) <= width + 1) &&
      mostly(data, (row) => widthOf(row) > width);
    if (!short || !hasRowNames(header, data, grid)) return;
  }
  headings[headings.length - 1] = { ...header, cells: ['row name', ...header.cells] };
  notes.push('The first column is read as row names, so the headings start at the second.');
}
