/** Doubts that the columns which are not read, and the headings, give cause for. */
import { coreOf } from '../../../models/index.ts';
import { quote } from '../../error.ts';
import { timeUnitNamed, wordOf } from '../cells.ts';
import { aboutColumn, type Doubt, type Remedy } from '../choices.ts';
import { calendarIndex } from '../dates.ts';
import { quoteWords } from '../form.ts';
import { keyOf } from '../propose/draft.ts';
import { headed, isIndex } from '../propose/hints.ts';
import { batchPairs } from '../propose/values.ts';
import { IGNORE } from '../reading.ts';
import { datesFall, repeatsInRuns, shapeOf, steps, type Shape } from '../shape.ts';
import { nameOf, planTimeUnit, type Table } from '../table.ts';

/** A number in a heading that is at least this is a year. */
const FIRST_YEAR = 1900;

function shapesOf(table: Table, wanted: (role: string) => boolean): Shape[] {
  const selecting = (table.reading.where ?? []).map(({ column }) => column - 1);
  return table.columns
    .filter(
      ({ role, index }) =>
        wanted(role) && !selecting.includes(index) && !(table.reading.rowNames && index === 0),
    )
    .map(({ index, heading }) => shapeOf(table.rows, index, heading));
}

function isSized({ reading }: Table): boolean {
  return (
    reading.size !== undefined ||
    reading.form === 'batches' ||
    reading.columns.some(({ role }) => role === 'size' || role === 'survivors')
  );
}

/** The unused columns that could be the sizes of batches. */
function sizeColumns(table: Table, unused: Shape[]): Shape[] {
  const [value] = shapesOf(table, (role) => role === 'value');
  if (!value || isSized(table) || table.find('first')) return [];
  const { observation, statistic } = coreOf(table.context.model);
  const largest = observation.largest?.(table.context.model);
  const numbered = (shape: Shape): boolean =>
    isIndex(shape) ||
    headed('period', shape) ||
    (shape.consecutive && shape.words[0] === '1') ||
    (steps(shape.numbers ?? []).rises === shape.cells.length - 1 &&
      (shape.numbers?.[0] ?? 0) >= 100 &&
      shape.cells.length > 4);
  const candidates = unused.filter(
    (shape) => !numbered(shape) && shape.words.join() !== String(largest),
  );
  const sizes = batchPairs(
    [value],
    candidates,
    observation.values === 'yes-no' && !!value.numbers,
  ).map(([, size]) => size);
  // Measurements and times often have other readings beside them, and are seldom totals.
  const likely = (shape: Shape): boolean =>
    headed('size', shape) ||
    (observation.values === 'lifetime' && (headed('survival', shape) || shape.words.includes('1')));
  return statistic.whole ? sizes : sizes.filter(likely);
}

export function sizeRemedies(
  table: Table,
  sizes: Shape[] = sizeColumns(
    table,
    shapesOf(table, (role) => role === IGNORE),
  ),
): Remedy[] {
  return sizes.slice(0, 2).map((shape) => ({
    when: `${nameOf(shape)} is the whole number of observations in each row`,
    choices: { sizeColumn: keyOf(shape, table.columns) },
  }));
}

/** Whether names come in runs, or in a cycle. Weekdays and months do so of themselves. */
function repetition(shape: Shape): 'runs' | 'cycle' | undefined {
  const { cells, filled, words, numbers, dates } = shape;
  const named =
    !dates &&
    (!numbers || (shape.heading !== '' && headed('id', shape) && !headed('period', shape)));
  if (
    !named ||
    words.includes('"') ||
    filled.length < cells.length ||
    words.length < 2 ||
    words.length === cells.length
  )
    return undefined;
  const all = cells.map(wordOf);
  const cycle =
    all.length >= 2 * words.length && all.every((word, i) => word === all[i % words.length]);
  const kind = repeatsInRuns(shape)
    ? 'runs'
    : cycle
      ? 'cycle'
      : headed('id', shape) && words.length * 2 > cells.length
        ? 'runs'
        : undefined;
  const calendar = (): boolean =>
    (['month', 'weekday'] as const).some((part) =>
      words.every((word) => calendarIndex(part, word) >= 0),
    );
  return kind && !calendar() ? kind : undefined;
}

function* unusedDoubts(table: Table, ordered: boolean): Generator<Doubt> {
  const unused = shapesOf(table, (role) => role === IGNORE);
  const values = table.all('value');
  const sizes = sizeColumns(table, unused);
  for (const shape of unused) {
    const [name, key] = [nameOf(shape), keyOf(shape, table.columns)];
    const doubt = (kind: string, message: string, remedies: Remedy[] = []): Doubt => ({
      ...{ kind, message, about: aboutColumn(shape) },
      remedies: [
        ...remedies,
        {
          when:
            kind === 'pooled' ? 'every row is an observation of its own' : `${name} plays no part`,
          choices: { ignore: [key] },
        },
      ],
    });
    const { rises, falls } = steps(shape.numbers ?? []);
    const repeats = repetition(shape);
    const numbersFall =
      rises === 0 && falls > 1 && (falls === shape.cells.length - 1 || headed('period', shape));
    if (ordered && (datesFall(shape) || numbersFall)) {
      const order = table.reading.order === 'newest-first' ? 'oldest-first' : 'newest-first';
      yield doubt('order', `${name} falls as the rows are read, so they may be in reverse order.`, [
        { when: 'they are', choices: { order } },
      ]);
    }
    if (sizes.includes(shape)) {
      yield doubt(
        'batches',
        `Each row is read as one observation, but ${name} holds whole numbers and is not used. The rows may be batches.`,
        sizeRemedies(table, [shape]),
      );
    } else if (
      shape.serial &&
      shape.words[0] === '0' &&
      shape.heading !== '' &&
      !headed('id', shape) &&
      !headed('period', shape) &&
      values.length === 1 &&
      coreOf(table.context.model).observation.values === 'count'
    ) {
      yield doubt(
        'sorted',
        `With ${name} going 0, 1, 2, this may be a table of frequencies. A plan needs the data as they were taken, or as one batch.`,
      );
    } else if (
      repeats === 'cycle' ||
      (repeats && !unused.some((each) => repetition(each) === 'cycle'))
    ) {
      const pooled =
        repeats === 'cycle'
          ? 'several kinds may be pooled'
          : 'one subject may have several rows, or several kinds be pooled';
      const only = shape.words.slice(0, 3).map((word) => ({
        when: `only ${quote(word)} counts`,
        choices: { where: [`${key}=${word}`] },
      }));
      yield doubt(
        'pooled',
        `Every row is counted, but the names in ${name} repeat: ${pooled}.`,
        repeats === 'cycle' ? only : [],
      );
    } else if (
      shape.heading !== '' &&
      values.some(({ heading }) => wordOf(heading) === wordOf(shape.heading))
    ) {
      yield doubt(
        'column',
        `Column ${shape.index + 1} is headed like the one that is read, and is not used. Put its values below the others.`,
      );
    } else if (
      /^(units?|einheit|unidad|unité)$/.test(shape.name) &&
      !shape.numbers &&
      shape.words.length > 1 &&
      shape.words.length < shape.cells.length
    ) {
      yield doubt(
        'unit',
        `The numbers are read as they stand, although ${name} holds ${quoteWords(shape.words)}.`,
      );
    } else if (
      headed('exposure', shape) &&
      shape.numbers &&
      rises > 0 &&
      falls > 0 &&
      coreOf(table.context.model).observation.values === 'count' &&
      !isSized(table)
    ) {
      yield doubt(
        'batches',
        `The plan takes every row to cover the same exposure, but ${name} varies.`,
      );
    }
  }
}

function* headingDoubts(table: Table): Generator<Doubt> {
  const { grid, reading, context, unitsSeen } = table;
  const values = shapesOf(table, (role) => role === 'value');
  const [value] = values;
  if (unitsSeen.size > 1) {
    yield {
      kind: 'unit',
      message: `The numbers are read as they stand, although they are in ${quoteWords([...unitsSeen])}. Write them all in the plan’s unit.`,
      remedies: [],
    };
  }
  const extra =
    values.length > 1 &&
    (value.heading !== '' || table.rows.length > 3) &&
    values.find(
      (shape, place) =>
        (place === 0 && shape.consecutive && isIndex(shape)) ||
        (values.length > 2 &&
          shape.numbers?.every(
            (total, row) =>
              total ===
              values.reduce(
                (sum, each) => sum + (each === shape ? 0 : (each.numbers?.[row] ?? NaN)),
                0,
              ),
          ) &&
          shape.words.join() !== '0' &&
          place === values.length - 1),
    );
  if (extra) {
    const remedies = [{ when: 'it does', choices: { ignore: [keyOf(extra, table.columns)] } }];
    yield {
      kind: 'column',
      message: `Every cell is read as an observation, but ${nameOf(extra)} may hold row numbers or totals.`,
      remedies,
    };
  }
  if (!value || values.length > 1) return;
  const kind = coreOf(context.model).observation.values;
  const counted = (kind === 'yes-no' || kind === 'count') && value.numbers && !isSized(table);
  const titles = grid.rows
    .slice(0, 50)
    .filter(({ number }) => number < reading.firstRow)
    .flatMap(({ cells }) => cells)
    .join('\n');
  const size = Number(
    /\bn ?= ?(\d+)/i.exec(titles)?.[1] ??
      /(?:[(/]|\p{L} )(\d+)(?:\)| \p{L}|$)/u.exec(value.heading)?.[1],
  );
  const largest = coreOf(context.model).observation.largest?.(context.model);
  if (counted && size > 1 && size < FIRST_YEAR && size !== largest && size !== table.rows.length) {
    const remedies = [{ when: `each row is a batch of ${size}`, choices: { size } }];
    yield {
      kind: 'number',
      message: `Each row is read as one observation, but the heading holds the number ${size}.`,
      remedies,
    };
  } else if (counted && /%/.test(value.heading + value.filled.join(''))) {
    yield {
      kind: 'unit',
      message: `${nameOf(value)} is read as counts, but seems to hold percentages.`,
      remedies: [],
    };
  }
  const named = value.name
    .split(' ')
    .map((word) => timeUnitNamed(word))
    .findLast(Boolean);
  const wanted = context.names.timeUnit.split('/')[0];
  if (named && wanted && !planTimeUnit(context) && !value.name.includes(wordOf(wanted))) {
    yield {
      kind: 'unit',
      message: `${nameOf(value)} is read as it stands, but the plan’s unit is the ${wanted}.`,
      remedies: [],
    };
  }
}

export function* columnDoubts(table: Table, ordered: boolean): Generator<Doubt> {
  yield* unusedDoubts(table, ordered);
  yield* headingDoubts(table);
}
