/** Guesses a Reading. The user's choices fill in its parts first. */
import { facet } from '../../../models/facet.ts';
import { coreOf } from '../../../models/index.ts';
import { quote } from '../../error.ts';
import { numberWith, type DecimalMark } from '../../number.ts';
import { NOT_CALCULATED, numberAndUnit, UNCALCULATED, wordOf } from '../cells.ts';
import { aboutColumn, ALL, Unreadable, type Choices, type Doubt } from '../choices.ts';
import { cellAt, widthOf, type Grid, type Row } from '../grid.ts';
import { IGNORE, READING_FORMAT, type Reading } from '../reading.ts';
import { headingsOf, selectRows } from '../rows.ts';
import { datesFall } from '../shape.ts';
import { nameOf, type Context } from '../table.ts';
import { columnNamed, Draft } from './draft.ts';
import { says } from './hints.ts';
import type { Layout } from './layout.ts';
import { proposeLifetimes } from './lifetimes.ts';
import { proposeValues } from './values.ts';

/** The `guess` facet of a model. */
export interface Guess {
  /** The layout of a text that is no ordinary table, if this is one. */
  layout?(text: string): Layout | undefined;
  /** Sets the form, and the role and the words of each column. */
  propose(draft: Draft): void;
}

export const guessOf = facet<Partial<Guess>>(
  import.meta.glob('../../../models/*/guess.ts', { eager: true }),
);

/** The kinds of doubt that each choice answers. */
const SETTLES: Partial<Record<keyof Choices, string[]>> = {
  order: ['order'],
  blank: ['blanks'],
  dash: ['dashes'],
  hidden: ['hidden'],
  quotes: ['quotes'],
  firstRow: ['heading'],
  timeUnit: ['unit'],
  times: ['units'],
  units: ['units'],
};

/** What is known before any column has a role. */
export function blankReading(grid: Grid, layout: Layout, choices: Choices): Reading {
  const { lastRow, hidden, order, blank, dash, size, cumulative, cumulativeSizes, units, decimal } =
    choices;
  const found = headingsOf(grid, layout);
  const inBody = ({ number }: Row): boolean =>
    number >= layout.firstRow && number <= (lastRow ?? Infinity);
  const widest = grid.rows.reduce((most, row) => Math.max(most, inBody(row) ? widthOf(row) : 0), 1);
  // A row that is wider than the header may have a separator inside a value.
  const bounded =
    found.length > 0 &&
    layout.separator === 'comma' &&
    choices.rowNames !== 'no' &&
    !/^all$/i.test(choices.column ?? '');
  const width = bounded
    ? Math.min(found.length, Math.max(widest, found.findLastIndex(Boolean) + 1))
    : Math.max(widest, found.findLastIndex(Boolean) + 1);
  const headings = Array.from({ length: width }, (_, index) => found[index] ?? '');
  const where = choices.where?.map((text) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined)
      throw new Unreadable(`Rows are selected as COLUMN=VALUE, not ${quote(text)}.`);
    return { column: columnNamed(headings, name.trim()) + 1, value };
  });
  const ends = [...grid.rows.slice(0, 2000), ...grid.rows.slice(-5)].filter(inBody);
  const totals =
    width > 1
      ? ends.flatMap(({ cells }) => cells.slice(0, -1).filter((cell) => says('total', cell)))
      : [];
  const skipLabels = [...new Set([...totals, ...(choices.skip ?? [])].map(wordOf))];
  const after = lastRow && grid.rows.filter(({ number }) => number > lastRow).length;
  const settled = [
    ...Object.entries(SETTLES).flatMap(([choice, kinds]) =>
      choices[choice as keyof Choices] === undefined ? [] : kinds,
    ),
    ...(choices.ignore ?? []).map((name) => aboutColumn({ index: columnNamed(headings, name) })),
    ...(after ? [`${after} after`] : []),
    ...(choices.settle ?? []),
  ];
  return {
    ...{ format: READING_FORMAT, version: 3, ...layout, decimal, lastRow, hidden, where, order },
    ...(skipLabels.length > 0 && { skipLabels }),
    ...{ form: 'values', columns: headings.map((heading) => ({ heading, role: IGNORE })) },
    ...{
      blank,
      dash,
      size,
      cumulative,
      cumulativeSizes,
      units,
      oneAnalysis: choices.oneAnalysis,
      settled,
    },
  };
}

/** The mark that the numbers show. Where one such as 1,000 depends on it and none shows it, none. */
function decimalMark({ reading, rows, context }: Draft): DecimalMark | undefined {
  const read = reading.columns.flatMap(({ role, ones }, index) =>
    role === IGNORE || ones ? [] : [{ index }],
  );
  const shown = new Set<DecimalMark>();
  let [bare, commas] = [false, false];
  for (const row of rows) {
    for (const column of read) {
      const cell = cellAt(row, column);
      if (typeof cell === 'number' || !/[.,]/.test(cell)) bare = true;
      else if (
        shown.size < 2 &&
        !(shown.has('.') && !cell.includes(',')) &&
        !(shown.has(',') && !cell.includes('.'))
      ) {
        const [text] = numberAndUnit(cell);
        const [point, comma] = [numberWith(text, '.'), numberWith(text, ',')];
        if ((point === undefined) !== (comma === undefined))
          shown.add(point === undefined ? ',' : '.');
        else commas ||= text.includes(',');
      }
    }
  }
  if (shown.size > 0) return shown.size === 1 ? [...shown][0] : undefined;
  // Measurements that all have three decimals after a point are no reason to ask.
  const usual =
    reading.separator === 'comma' ||
    (reading.separator !== 'semicolon' && !bare && !coreOf(context.model).statistic.whole);
  return usual && !commas ? '.' : undefined;
}

/** Fills in `reading`, as far as it can before any question. Returns the doubts about its guesses. */
export function propose(grid: Grid, reading: Reading, context: Context, choices: Choices): Doubt[] {
  const { rows } = selectRows(
    grid,
    { ...reading, order: undefined },
    reading.columns.map((column, index) => ({ ...column, index })),
  );
  const draft = new Draft(grid, reading, rows, context, {
    ...choices,
    column: choices.row ?? choices.column,
  });
  if (rows.length === 0) return [];
  // A column of formulas with no results would otherwise be passed over for another.
  const uncalculated = draft.find('value')
    ? undefined
    : draft.free.find(({ cells }) => cells.includes(UNCALCULATED));
  if (uncalculated && !draft.says('column', ALL)) {
    const { number } = rows[uncalculated.cells.indexOf(UNCALCULATED)];
    throw new Unreadable(`Row ${number}: ${NOT_CALCULATED}`, {
      place: { row: number, column: uncalculated.index },
    });
  }
  const falling = draft.free.find(datesFall);
  if (falling && !choices.order) reading.order = 'newest-first';
  const lifetimes = coreOf(context.model).observation.values === 'lifetime';
  (guessOf(context.model).propose ?? (lifetimes ? proposeLifetimes : proposeValues))(draft);
  reading.decimal ??= decimalMark(draft);
  if (falling && !choices.order) {
    draft.doubt(
      'order',
      `${nameOf(falling)} runs from the newest to the oldest, so the rows are read from the bottom.`,
      [
        { when: 'that is right', choices: { order: 'newest-first' } },
        { when: 'the top row came first', choices: { order: 'oldest-first' } },
      ],
    );
  }
  const [only] = draft.shapes;
  if (
    draft.shapes.length === 1 &&
    reading.columns[0].ones &&
    only.words.length === 1 &&
    !only.numbers &&
    only.heading !== '' &&
    !says('outcome', only.words[0]) &&
    choices.yes &&
    !/ /.test(only.heading)
  ) {
    draft.doubt(
      'heading',
      `${quote(only.heading)} is read as a heading, but could be an outcome.`,
      [
        { when: 'it is an outcome', choices: { firstRow: reading.headerRow } },
        { when: 'it is a heading', choices: { firstRow: reading.firstRow } },
      ],
    );
  }
  return draft.doubts;
}
