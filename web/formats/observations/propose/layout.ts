/** Guesses how a source is split into cells, and where its data start. */
import { groupBy } from '../../group-by.ts';
import { coreOf } from '../../../models/index.ts';
import { quote } from '../../error.ts';
import { numberWith } from '../../number.ts';
import { fractionOf, marksMissing, roughNumber, tallyOf, UNCALCULATED, wordOf } from '../cells.ts';
import { Unreadable, type Choices } from '../choices.ts';
import { cellAt, transposed, widthOf, type Cell, type Grid, type Row } from '../grid.ts';
import type { Reading, Separator } from '../reading.ts';
import { mostly, patternOf } from '../shape.ts';
import { askSheet, sheetNamed, type Source } from '../source.ts';
import { DECLARED, MARKS, splitLine, splitText } from '../split.ts';
import type { Context } from '../table.ts';
import { bitOf, headed, says } from './hints.ts';
import { ownWords } from './words.ts';

export type Layout = Pick<
  Reading,
  'sheet' | 'separator' | 'quotes' | 'across' | 'firstRow' | 'headerRow' | 'rowNames'
>;
type IsValue = (cell: Cell) => boolean;

const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const PRINTED_LIST = /^\s*(?:[\w.]+ *(?:<-|=) *)?(?:\[[^]*\]|[\w.]*\([^]*\))\s*$|^ *\[1\] /;
/** Headings are sought among this many rows, and columns are judged by that many. */
const [TOP, BODY] = [50, 400];

const isNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || (numberWith(cell, '.') ?? numberWith(cell, ',')) !== undefined;
/** Numbers, and also dates, times and mistyped numbers. */
const startsLikeNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || /^[-+−<>~≈(]? ?[.,]?\d/.test(cell);

/**
 * Lines such as 499,5 are one number or two. A heading or a line without a comma settles it, and so
 * does a model that has no fractions; otherwise it has to be asked.
 */
function commaSeparates(lines: string[], whole: boolean, choices: Choices): boolean {
  const data = lines.filter((line) => /^[-+−]?[\d,.]*\d/.test(line));
  const commas = data.filter((line) => line.includes(','));
  if (commas.length === 0 || !mostly(data, isNumber) || !mostly(commas, isNumber)) return true;
  const heading = lines[lines.findIndex(isNumber) - 1] as string | undefined;
  if (choices.decimal === ',') return false;
  if (heading !== undefined && /,\S/.test(heading.replace(/"[^"]*"/g, '_'))) return true;
  if (commas.every((line) => THOUSANDS.test(line)) || commas.length < data.length) return false;
  if (whole || choices.decimal === '.') return true;
  if (heading !== undefined && !heading.includes(',')) return false;
  if (/^\d+$/.test(choices.column ?? '')) return true;
  const options = [
    { value: ',', label: `One number: ${numberWith(commas[0], ',') ?? commas[0]}` },
    { value: '.', label: 'Two columns' },
  ];
  throw new Unreadable(
    `The comma in ${quote(commas[0])} could be a decimal comma, or stand between two columns.`,
    {
      question: { choice: 'decimal', options },
    },
  );
}

function tableSeparator(
  lines: string[],
  whole: boolean,
  isValue: IsValue,
  choices: Choices,
): Separator {
  // Titles stand at the top, so the later lines show the table's own shape.
  const body = lines.slice(lines.length >> 1);
  const tables = (['tab', 'semicolon', 'bar', 'comma', 'space'] as const)
    .map((name) => ({ name, rows: body.map((line) => splitLine(line, MARKS[name])) }))
    .filter(({ rows }) => rows.filter((cells) => cells.length > 1).length * 2 >= rows.length)
    .filter(({ name, rows }) => {
      if (name === 'bar') return mostly(rows, (cells) => cells.filter(Boolean).length > 1);
      if (name !== 'space') return true;
      // In "3 May,control", "1 of 12" and "900 hours" the space is part of a cell.
      const oneCell = (line: string): boolean =>
        /^[^"]*\p{L}[,;]\p{L}/u.test(line) ||
        (isValue(line) &&
          !/\d \d/.test(line) &&
          !(whole && isValue(line.slice(line.indexOf(' ') + 1))));
      const headed =
        splitLine(lines[0], ' ').length === 2 &&
        rows.every((cells) => cells.length === 2 && isValue(cells[1]));
      return (
        (headed || !mostly(body, oneCell)) &&
        mostly(rows, (cells) => cells.some(isNumber) || cells.every(isValue))
      );
    });
  const name =
    (tables.find(({ rows }) => rows.some((cells) => cells.some(isValue))) ?? tables.at(0))?.name ??
    'none';
  return name === 'comma' && !commaSeparates(lines, whole, choices) ? 'none' : name;
}

/** The line at which a string of two symbols, such as HTHHT, starts. */
function startOfSymbols(all: string[], isValue: IsValue): number | undefined {
  const first = all.findIndex((line) => line.trim() !== '');
  return [first, first + 1].find((start) => {
    const lines = all.slice(start).filter((line) => line.trim() !== '');
    const symbols = [...wordOf(lines.join('')).replace(/\s/g, '')];
    const counts = [...groupBy(symbols, (symbol) => symbol).values()].map(({ length }) => length);
    const [most = 0, next = 0] = counts.sort((a, b) => b - a);
    const strings = lines.some(
      (line) => /^\S\S/.test(line.trim()) && (!isValue(line) || /^[01 ]{3,}$/.test(line)),
    );
    return (
      strings &&
      /^[\p{L}01+-]+$/u.test(symbols.join('')) &&
      most + next >= 0.85 * symbols.length &&
      !lines.every((line) => line === lines[0] && lines.length > 1)
    );
  });
}

function splitSource(
  text: string,
  context: Context,
  choices: Choices,
  isValue: IsValue,
): [Grid, Partial<Layout>] {
  const split = (how: Partial<Layout>): [Grid, Partial<Layout>] => [splitText(text, how), how];
  const all = text.slice(0, 100_000).split('\n', 2000);
  const lines = all.map((line) => line.replace(/^ +| +$/g, '')).filter((line) => line.trim());
  const { observation, statistic } = coreOf(context.model);
  if (lines.length === 0) return split({ separator: 'none' });
  if (PRINTED_LIST.test(text) && mostly(lines, (line) => /\d|true|false|["']/i.test(line)))
    return split({ separator: 'list' });
  const declared = DECLARED.exec(text)?.[1];
  const separator =
    (Object.keys(MARKS) as (keyof typeof MARKS)[]).find((name) => MARKS[name] === declared) ??
    tableSeparator(lines, statistic.whole, isValue, choices);
  const symbols =
    observation.values === 'yes-no' &&
    !choices.sizeColumn &&
    !choices.size &&
    !choices.cumulative &&
    !choices.restColumn &&
    (separator === 'none' || (separator === 'space' && lines.length < 3))
      ? startOfSymbols(all, isValue)
      : undefined;
  if (symbols !== undefined) {
    return split({
      separator: 'symbols',
      firstRow: symbols + 1,
      ...(all[symbols - 1]?.trim() && { headerRow: symbols }),
    });
  }
  if (
    lines.length === 1 &&
    separator !== 'none' &&
    !choices.column &&
    !choices.row &&
    isValue(splitLine(lines[0], MARKS[separator as 'tab'])[0]) &&
    !choices.sizeColumn
  ) {
    return split({ separator: 'list' });
  }
  if (choices.quotes || !text.includes('"')) return split({ separator, quotes: choices.quotes });
  // Marks that stand alone or after a number are dittos or inches, if the rows are even without them.
  if (/(^|[\t;,|])"\s*($|[\t;,|])/m.test(text) && separator !== 'none') {
    const literal = split({ separator, quotes: 'text' });
    const body = literal[0].rows.slice(-BODY);
    if (
      body.every(
        ({ cells }) =>
          cells.length === body[0].cells.length &&
          !cells.some((cell) => /^".|\D"$/.test(String(cell))),
      )
    )
      return literal;
  }
  return split({ separator });
}

/** The first row of data, and the row of headings if there is one. */
function findHeader(
  rows: Row[],
  isValue: IsValue,
  known: IsValue,
  yesNo: boolean,
): { first: Row; header?: Row } {
  const sample = rows.slice(0, BODY);
  const body = sample.slice(sample.length >> 1);
  // A few cells at the side are notes, and no part of the table.
  const width = body.map(widthOf).sort((a, b) => b - a)[Math.floor(body.length / 4)];
  const columns = Array.from({ length: width }, (_, index) => {
    const cells = body
      .map((row) => cellAt(row, { index }))
      .filter((cell) => cell !== '' && !marksMissing(cell));
    const numeric = mostly(cells, (cell) => startsLikeNumber(cell) || tallyOf(cell) !== undefined);
    const bits = mostly(cells, (cell) => bitOf(cell) !== undefined);
    const words = new Set(sample.slice(1).map((row) => wordOf(cellAt(row, { index }))));
    return {
      index,
      numeric,
      bits,
      words,
      coded: bits || mostly(cells, isValue) || words.size <= Math.max(2, sample.length / 3),
      filled: cells.length * 2 > body.length,
    };
  });
  const telling = columns.some(({ numeric, coded }) => numeric || coded);
  const recurs = (row: Row, index: number): boolean =>
    sample.some(
      (other) =>
        other.number > row.number &&
        wordOf(cellAt(other, { index })) === wordOf(cellAt(row, { index })) &&
        (width === 1 || other.cells.join() !== row.cells.join()),
    );

  function isHeading(row: Row): boolean {
    const votes = columns.map(({ index, numeric, bits, words, coded }) => {
      const cell = cellAt(row, { index });
      if (cell === '' || (marksMissing(cell) && cell !== '#')) return 0;
      if (numeric && width === 1 && yesNo && String(cell).length > 1 && bitOf(cell) !== undefined)
        return -1;
      if (numeric)
        return isNumber(cell) ||
          tallyOf(cell) !== undefined ||
          (startsLikeNumber(cell) && (width === 1 || !/\p{L}{3}/u.test(String(cell))))
          ? -1
          : 1;
      const usual =
        known(cell) || (isValue(cell) && words.size < 2) || (coded && recurs(row, index));
      if (bits ? bitOf(cell) !== undefined : usual) return -0.01;
      return coded ? 1 : 0.001;
    });
    const numeric = columns.filter((column) => column.numeric);
    if (numeric.length > 0 && numeric.every((column) => cellAt(row, column) === '')) return false;
    return votes.reduce((sum: number, vote) => sum + vote, 0) > (telling ? 0.5 : 0);
  }
  const isFull = (row: Row): boolean =>
    columns.filter(({ index, filled }) => filled && index > 0 && cellAt(row, { index }) === '')
      .length <= (width > 2 || widthOf(row) === width - 1 ? 1 : 0) &&
    (width === 1 || widthOf(row) > 1);
  const isTitle = (row: Row): boolean =>
    /[:=]$/.test(String(row.cells[0])) ||
    (width > 1 && !isFull(row) && !row.cells.slice(1).some(isValue));

  let header: Row | undefined;
  for (const [i, row] of sample.slice(0, TOP).entries()) {
    const next = sample.at(i + 1);
    const units = row.cells.every(
      (cell) => /^$|^[([].*[)\]]$/.test(String(cell)) || (cell === '-' && row.cells[0] === ''),
    );
    const short =
      width > 1 &&
      row.cells.length === width - 1 &&
      !row.cells.some(startsLikeNumber) &&
      next &&
      !isHeading(next);
    if (header && units) continue;
    // Under a header, a row that is labelled like the next one is data with a slip in it.
    const likeNext =
      header &&
      next &&
      width > 1 &&
      row.number === header.number + 1 &&
      patternOf(row.cells[0]) === patternOf(next.cells[0]) &&
      !/ /.test(String(header.cells[0]));
    if (short && !header) header = row;
    else if (header && !telling) return { first: row, header };
    else if (
      isTitle(row) &&
      next &&
      (isHeading(next) || (!header && patternOf(row.cells[0]) !== patternOf(next.cells[0])))
    )
      header = undefined;
    else if (
      isHeading(row) &&
      !likeNext &&
      !(
        header &&
        width === 1 &&
        !columns[0].numeric &&
        !columns[0].bits &&
        !/ /.test(String(header.cells[0]))
      )
    )
      header = row;
    else if (
      header ||
      !next ||
      !isHeading(next) ||
      !isFull(next) ||
      !/\p{L}/u.test(String(row.cells[0])) ||
      patternOf(row.cells[0]) === patternOf(next.cells[0]) ||
      isValue(row.cells[0])
    )
      return { first: row, header };
  }
  throw new Unreadable('There are no observations here: no row holds a number or an outcome.');
}

/** R leaves out the heading over its row names. */
function hasRowNames(
  grid: Grid,
  header: Row,
  firstRow: number,
  text: string,
  { separator }: Partial<Layout>,
): boolean {
  const body = grid.rows.slice(0, BODY).filter(({ number }) => number >= firstRow);
  if (
    !body.every(
      (row) => row.cells.length === header.cells.length + 1 && widthOf(row) > header.cells.length,
    )
  )
    return false;
  if (!/^[^"\n]/m.test(text)) return true;
  if (separator === 'comma') return false;
  const name = wordOf(header.cells[0]);
  if (!headed('id', { name }) && !/^(plant|tree|plot)$/.test(name)) return true;
  const options = [
    { value: 'yes', label: 'The first column has no heading' },
    { value: 'no', label: 'The last column has no heading' },
  ];
  throw new Unreadable(
    `Row ${header.number} has one heading fewer than there are columns. Does the first column hold row names?`,
    {
      question: { choice: 'rowNames', options },
    },
  );
}

export function proposeLayout(source: Source, context: Context, choices: Choices): [Grid, Layout] {
  const yesNo = coreOf(context.model).observation.values === 'yes-no';
  const known = ownWords(context, choices);
  const isValue: IsValue = (cell) =>
    roughNumber(cell) !== undefined ||
    bitOf(cell) !== undefined ||
    !!fractionOf(cell) ||
    known(cell) ||
    (['outcome', 'groupA', 'groupB'] as const).some((hint) => says(hint, cell));
  let grid: Grid;
  let how: Partial<Layout>;
  if (typeof source === 'string') [grid, how] = splitSource(source, context, choices, isValue);
  else {
    // A sheet of plain prose, such as a cover page, is not worth a question.
    const withData = source.filter(({ rows }) =>
      rows.some(({ cells }) => cells.some((cell) => isValue(cell) || cell === UNCALCULATED)),
    );
    if (choices.sheet === undefined && withData.length > 1) throw askSheet(withData);
    const sheet = choices.sheet ?? (source.length > 1 ? withData.at(0)?.name : undefined);
    [grid, how] = [sheetNamed(source, sheet), { sheet }];
  }
  const last = grid.rows.at(-1);
  if (!last) throw new Unreadable('There are no observations here: it is empty.');
  if (how.separator === 'symbols' || how.separator === 'list')
    return [grid, { firstRow: 1, ...how }];

  const lone =
    grid.rows.length === 1 &&
    widthOf(last) > 2 &&
    last.cells.slice(1).every((cell) => cell === '' || isValue(cell));
  if (choices.row !== undefined || (lone && !choices.column))
    [grid, how] = [transposed(grid), { ...how, across: true }];
  const given = choices.firstRow;
  let header: Row | undefined;
  let firstRow = given ?? 1;
  try {
    const found = findHeader(grid.rows, isValue, known, yesNo);
    [header, firstRow] = [found.header, given ?? found.first.number];
  } catch (error) {
    if (given === undefined) throw error;
  }
  if (given !== undefined && !(header && header.number < given)) {
    header = grid.rows.findLast(({ number, cells }) => number < given && !cells.some(isNumber));
  }
  const rowNames = choices.rowNames
    ? choices.rowNames === 'yes'
    : header && typeof source === 'string' && hasRowNames(grid, header, firstRow, source, how);
  return [grid, { ...how, firstRow, headerRow: header?.number, ...(rowNames && { rowNames }) }];
}
