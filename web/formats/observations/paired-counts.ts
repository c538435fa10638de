/** Two columns of counts that add up to each batch: the events in B and in A, or bad parts and good. */
import type { Entry } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { isTwoGroups } from '../families.ts';
import { fold } from '../text.ts';
import { bitOf, saysNothing } from './cells.ts';
import { offering } from './choices.ts';
import type { Remedy } from './choices.ts';
import { askedColumn } from './choose-column.ts';
import {
  ALL,
  askForColumn,
  choiceFor,
  holdsBits,
  holdsCounts,
  holdsNumbers,
  listed,
  namedColumn,
} from './columns.ts';
import type { Column } from './columns.ts';
import { readCounts, toBatches } from './group-counts.ts';
import { usualGroup } from './groups.ts';
import { suggests } from './headings.ts';
import { isLabel, unusedColumns } from './labels.ts';
import { byName } from './outcomes.ts';
import { cellsOf, checkWidths, dropSums } from './table.ts';
import type { Table } from './table.ts';

/** The column that counts 1, and the one that counts 0. */
interface Pair {
  counted: Column;
  rest: Column;
}

/** A table this short may be a summary, whose rows count different things. */
const SUMMARY_ROWS = 4;

/** The group that a heading such as "Conversions B" names, and its other words. */
function sideOf({ label }: Column, { own }: Table): { group?: number; about: string } {
  const groupOf = (word: string): number | undefined =>
    /\p{L}/u.test(word) ? (byName(word, [own.groupA, own.groupB]) ?? usualGroup(word)) : undefined;
  const whole = groupOf(fold(label));
  if (whole !== undefined) return { group: whole, about: '' };
  const words = fold(label).split(/[^\p{L}]+/u);
  const at = words.findIndex((word) => groupOf(word) !== undefined);
  const about = words.filter((word, i) => word !== '' && i !== at).join(' ');
  return { group: at < 0 ? undefined : groupOf(words[at]), about };
}

/** Pairs of columns whose headings differ only in the group, other than the numbers of visitors. */
function headedPairs(table: Table): Pair[] {
  const sides = table.columns
    .filter((c) => c.names.length > 0 && (holdsNumbers(c) || holdsBits(c)))
    .map((column) => ({ column, ...sideOf(column, table) }))
    .filter(({ about }) => !suggests({ names: [about] }, 'people'));
  return sides.flatMap((a) =>
    sides
      .filter((b) => a.group === 0 && b.group === 1 && a.about === b.about)
      .map((b) => ({ counted: b.column, rest: a.column })),
  );
}

function pairRemedy({ counted, rest }: Pair, table: Table): Remedy {
  const [one, zero] = [quote(counted.label), quote(rest.label)];
  const grouped = isTwoGroups(table.model);
  return {
    when: grouped
      ? `${zero} counts the events in A, and ${one} those in B`
      : `${one} counts the yeses, and ${zero} the rest of each batch`,
    label: grouped
      ? `Events in A: ${zero}. In B: ${one}`
      : `Count ${one}, with the rest in ${zero}`,
    choices: {
      column: choiceFor(counted, table.columns),
      restColumn: choiceFor(rest, table.columns),
    },
  };
}

/** The readings of a table with just two columns of counts, of which neither is known to hold sizes. */
function pairRemedies(table: Table): Remedy[] {
  const { columns, choices, reading } = table;
  const counts = columns.filter((column) => holdsCounts(column) && !isLabel(column, table));
  if (counts.length !== 2 || reading.chosen.groupColumn || counts.every(holdsBits)) return [];
  if (counts.some((column) => suggests(column, 'size'))) return [];
  const [first, second] = counts;
  const swapped =
    reading.chosen.column === first.value ||
    (reading.chosen.column === undefined && suggests(second, 'sound'));
  const pair = swapped ? { counted: first, rest: second } : { counted: second, rest: first };
  // As sizes, only a column that is headed like the good parts or like a group is in doubt.
  const telling = suggests(pair.rest, 'sound') || sideOf(pair.rest, table).group === 0;
  return choices.sizeColumn === undefined || telling ? [pairRemedy(pair, table)] : [];
}

/** The pair that was named; or one headed like A and B, if only labels stand beside it. */
function findPair(table: Table): Pair | undefined {
  const { columns, choices } = table;
  const asked = askedColumn(table);
  if (choices.restColumn !== undefined) {
    const rest = namedColumn(columns, choices.restColumn, 'restColumn');
    if (asked && asked !== ALL && asked !== rest) return { counted: asked, rest };
    throw askForColumn(`Which column is counted, beside ${listed([rest])}?`, columns, 'column');
  }
  const told = choices.groupColumn ?? choices.sizeColumn ?? choices.yes;
  const pairs = isTwoGroups(table.model) && told === undefined ? headedPairs(table) : [];
  const [pair] = pairs;
  if (!pair) return undefined;
  const inPair = (column: Column): boolean => column === pair.counted || column === pair.rest;
  if (asked && !pairs.some(({ counted, rest }) => asked === counted || asked === rest)) return;
  if (pairs.length > 1 || !columns.every((column) => inPair(column) || isLabel(column, table))) {
    const message =
      'Each group seems to have a column of its own. If not, which column names the groups?';
    const error = askForColumn(message, columns, 'groupColumn');
    error.remedies.push(...pairs.slice(0, 3).map((each) => pairRemedy(each, table)));
    throw error;
  }
  const swapped = fold(choices.groupB ?? '') === fold(pair.rest.label);
  return swapped ? { counted: pair.rest, rest: pair.counted } : pair;
}

/** "Visitors" above "Conversions" must not be added up. */
function doubtSummary(table: Table): void {
  const { rows, doubts } = table.reading;
  const [labels] = unusedColumns(table);
  if (labels?.index !== 0 || isLabel(labels, table) || suggests(labels, 'index')) return;
  if (!isTwoGroups(table.model) || rows.length < 2 || rows.length > SUMMARY_ROWS) return;
  const remedies = rows.map(({ number, cells }) => ({
    when: `only ${quote(String(cells[0]))} counts events`,
    label: `Read only ${quote(String(cells[0]))}`,
    choices: { firstRow: number, lastRow: number },
  }));
  doubts.push({ message: 'The rows are added up, as if each counted events.', remedies });
}

function readPair(table: Table, { counted, rest }: Pair): Entry[] {
  const { reading } = table;
  if (table.choices.sizeColumn !== undefined) {
    reading.notes.push('The column of sizes is not used: the two counts add up to each batch.');
  }
  dropSums(table, counted);
  checkWidths(table);
  const written = [rest, counted].map((column) => cellsOf(table, column, 'column'));
  reading.chosen.partner = rest.value;
  const data = written.map((cells, side) =>
    cells.map(({ row, cell }) => ({
      row,
      under: [rest, counted][side].label,
      cell: saysNothing(cell) ? 0 : (bitOf(cell) ?? cell),
    })),
  );
  const [one, zero] = [quote(counted.label), quote(rest.label)];
  reading.notes.push(
    isTwoGroups(table.model)
      ? `Each row holds the events in A under ${zero}, and those in B under ${one}.`
      : `Each row is a batch, with its yeses under ${one} and the rest under ${zero}.`,
  );
  if (written.some((cells) => cells.some(({ cell }) => saysNothing(cell)))) {
    reading.doubts.push({ message: 'An empty cell is read as a count of 0.', remedies: [] });
  }
  doubtSummary(table);
  const [zeros, ones] = readCounts(table, data, counted);
  return toBatches(table, data[1], zeros, ones);
}

/** Reads yes-or-no data in some other way, and offers the pair where that fails or is in doubt. */
export function orPair(table: Table, read: () => Entry[]): Entry[] {
  const pair = findPair(table);
  if (pair) return readPair(table, pair);
  const entries = offering(read, () => pairRemedies(table));
  const remedies = table.choices.sizeColumn === undefined ? [] : pairRemedies(table);
  const message = 'The sizes are read as those of whole batches.';
  if (remedies.length > 0) table.reading.doubts.push({ message, remedies });
  return entries;
}
