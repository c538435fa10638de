/** Doubts that the values themselves give cause for. */
import { groupBy } from '../../group-by.ts';
import { coreOf } from '../../../models/index.ts';
import { sizeOf, totalOf } from '../../entries.ts';
import { quote } from '../../error.ts';
import { formatNumber } from '../../format.ts';
import { describeRows } from '../apply.ts';
import { roughNumber, wordOf } from '../cells.ts';
import type { Doubt } from '../choices.ts';
import type { Data } from '../form.ts';
import { cellAt, type Row } from '../grid.ts';
import { says } from '../propose/hints.ts';
import { IGNORE } from '../reading.ts';
import { patternOf, steps } from '../shape.ts';
import { nameOf, type Table } from '../table.ts';

/** Data are all but impossible at this deviance, which chance passes once in 20 million runs. */
const IMPOSSIBLE = 30;
/** And only if they lie this many times further off than the hypotheses lie apart, in deviance. */
const FAR = 2.5;
/** Rows are sorted if chance would order them so less often than this. */
const RARE = 1e-3;

/** Twice the log quasi-likelihood ratio, for one observation, of the mean seen to another. */
function deviance(seen: number, mean: number, variance: (mean: number) => number): number {
  const count = 200;
  let sum = 0;
  for (let i = 0.5; i < count; i++) {
    const at = mean + ((seen - mean) * i) / count;
    sum += (seen - at) / variance(at);
  }
  return seen === mean ? 0 : (2 * sum * (seen - mean)) / count;
}

function* impossible({ context }: Table, { entries }: Data): Generator<Doubt> {
  const { model, theta0, theta1, theta2 = theta0 } = context;
  const { observation } = coreOf(model);
  if (!observation.variance) return;
  const variance = (mean: number): number => observation.variance?.(model, mean) ?? NaN;
  const means = [theta0, theta1, theta2].map((theta) => observation.mean?.(model, theta) ?? theta);
  const n = entries.reduce<number>((count, entry) => count + sizeOf(entry), 0);
  const seen = entries.reduce<number>((sum, entry) => sum + totalOf(entry), 0) / n;
  const [least, most] = [Math.min(...means), Math.max(...means)];
  const off = deviance(seen, Math.min(Math.max(seen, least), most), variance);
  const apart = Math.min(
    deviance(means[0], means[1], variance),
    deviance(means[1], means[0], variance),
  );
  if (n * off > IMPOSSIBLE && off > FAR * apart) {
    const message = `The data average ${formatNumber(seen, 3)}, which is all but impossible under either hypothesis. Check the column, its unit, and what is counted.`;
    yield { kind: 'impossible', message, remedies: [] };
  }
}

function* trend(table: Table, { entries }: Data): Generator<Doubt> {
  const { reading } = table;
  const totals = Float64Array.from(entries, totalOf);
  const { rises, falls } = steps(totals);
  const sizes = steps(table.find('size') ? entries.map(sizeOf) : []);
  if (
    !reading.cumulative &&
    falls === 0 &&
    rises > 1 &&
    coreOf(table.context.model).statistic.sum
  ) {
    const message =
      'The column only rises, but each row is read as a value of its own. It may hold running totals, or be sorted.';
    const both =
      sizes.falls === 0 &&
      sizes.rises === entries.length - 1 &&
      table.find('size') &&
      !reading.cumulativeSizes;
    yield {
      kind: 'running-totals',
      message,
      remedies: [
        {
          when: 'it holds running totals',
          choices: { cumulative: true, ...(both && { cumulativeSizes: true }) },
        },
      ],
    };
  } else if (
    table.find('size') &&
    !reading.cumulativeSizes &&
    sizes.falls === 0 &&
    sizes.rises > (reading.cumulative ? 0 : 1)
  ) {
    const message = 'The sizes only rise, but each is read as that of one batch.';
    yield {
      kind: 'running-totals',
      message,
      remedies: [{ when: 'they are running totals', choices: { cumulativeSizes: true } }],
    };
  } else if (!reading.cumulative && (rises === 0) !== (falls === 0)) {
    // The chance that values with these ties fall into order, either way.
    let [chance, tied] = [2, 0];
    for (const [i, total] of totals.entries())
      chance *= (tied = total === totals[i - 1] ? tied + 1 : 1) / (i + 1);
    if (chance < RARE || (falls > 4 && chance < 5 * RARE)) {
      yield {
        kind: 'sorted',
        message:
          'The rows seem to be sorted. A plan needs them in the order in which they were taken.',
        remedies: [],
      };
    }
  }
}

/** Rows that sum up the others, or that are labelled unlike them. */
function* summaries(table: Table): Generator<Doubt> {
  const [value, other] = table.all('value');
  const rows = table.reading.order === 'newest-first' ? table.rows.toReversed() : table.rows;
  if (!value || other || rows.length < 3 || table.find('sd')) return;
  const label = table.columns.find(({ role, index }) => role === IGNORE && index < value.index);
  const labelOf = (row: Row): string => (label ? String(cellAt(row, label)) : '');
  const patterns = rows.slice(0, 2000).map((row) => patternOf(labelOf(row)));
  const [usual, alike] = [...groupBy(patterns, (pattern) => pattern)].sort(
    (a, b) => b[1].length - a[1].length,
  )[0];
  const odd = (row: Row): boolean => label !== undefined && patternOf(labelOf(row)) !== usual;
  const numbers = Float64Array.from(
    value.ones ? [] : rows,
    (row) => roughNumber(cellAt(row, value)) ?? NaN,
  );
  const all = numbers.reduce((sum, number) => sum + number, 0);
  const near = (a: number, b: number, slack: number = 0): boolean =>
    Math.abs(a - b) <= slack + 1e-9 * Math.abs(b);

  for (const [at, inner] of [
    [0, 1],
    [rows.length - 1, rows.length - 2],
  ]) {
    const [row, own] = [rows[at], numbers[at]];
    const apart =
      odd(row) || (Math.abs(row.number - rows[inner].number) > 1 && table.aside.size === 0);
    const decimals = /[.,](\d+)$/.exec(String(cellAt(row, value)))?.[1].length ?? 0;
    const largest = numbers.reduce(
      (most, number, i) => (i === at ? most : Math.max(most, number)),
      0,
    );
    const isSum =
      near(own, all - own) && own > largest && (apart || (rows.length > 3 && own > largest + 1));
    const isMean =
      near(own, (all - own) / (rows.length - 1), 0.5 * 10 ** -decimals) &&
      (apart ||
        (decimals > 0 && numbers.every((number, i) => i === at || Number.isInteger(number))));
    const remarked = (each: Row): boolean =>
      says('remark', labelOf(each)) ||
      (odd(each) && /9/.test(usual) && alike.length > 1 && !/\d/.test(labelOf(each).slice(0, 3)));
    const run = (at === 0 ? rows.slice(0, 9) : rows.slice(-9).reverse()).findIndex(
      (each) => !remarked(each),
    );
    if (!isSum && !isMean && run <= 0) continue;
    const count = Math.max(run, 1);
    const what = isSum
      ? 'is the sum of the others'
      : isMean
        ? 'is the average of the others'
        : `is labelled ${quote(labelOf(row))}`;
    yield {
      kind: 'summary',
      message: `The ${at === 0 ? 'first' : 'last'} value, in ${table.place(row).toLowerCase()}, ${what}. It is read as an observation.`,
      remedies: [
        {
          when: 'it is not one',
          choices:
            at === 0 ? { firstRow: rows[count].number } : { lastRow: rows[at - count].number },
        },
      ],
    };
  }

  let since = 0;
  const subtotals = rows.slice(0, 2000).filter((row, i) => {
    const sums = odd(row) && since > 0 && near(numbers[i], since) && i > 1;
    since = sums ? 0 : since + numbers[i];
    return sums;
  });
  if (subtotals.length > 1 && label) {
    yield {
      kind: 'summary',
      message: `By ${nameOf(label)} and by their values, ${describeRows(subtotals.map(({ number }) => number))} may be totals of the rows above them.`,
      remedies: [
        { when: 'they are', choices: { skip: subtotals.map((row) => wordOf(labelOf(row))) } },
      ],
    };
  }
}

/** Where every other word has one value, some of them may not have been meant to. */
function* strayWords(table: Table): Generator<Doubt> {
  const letters = (word: string): string => word.replace(/[^\p{L}\d]/gu, '');
  for (const column of table.columns) {
    const { others, ones = [], zeros = [] } = column;
    if (others === undefined) continue;
    const chosen = [...ones, ...zeros].map(letters).filter((word) => word.length > 1);
    const stray = table
      .wordsRead(column, others)
      .find(
        (word) =>
          ![...ones, ...zeros].includes(word) &&
          (word === '' ||
            chosen.some((each) => letters(word).includes(each)) ||
            /^(not |pending|untested)/.test(word) ||
            (others === 1 && /^(no|0|false)$/.test(word))),
      );
    if (stray === undefined) continue;
    const message = `Each row with ${stray === '' ? 'a blank' : quote(stray)} counts ${others}, which may not be meant.`;
    yield {
      kind: stray === '' ? 'blanks' : 'words',
      message,
      remedies:
        stray === ''
          ? [
              { when: 'a blank means that nothing was observed', choices: { blank: 'skip' } },
              { when: 'it means none', choices: { blank: 'zero' } },
            ]
          : [],
    };
  }
}

export function* seriesDoubts(table: Table, data: Data, ordered: boolean): Generator<Doubt> {
  if (ordered && data.entries.length > 0) yield* trend(table, data);
  yield* summaries(table);
  yield* strayWords(table);
  yield* impossible(table, data);
}
