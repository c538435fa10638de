/** Reads the user's own table of limits, typed or pasted. */
import type { Hypotheses, Plan } from '../solver/index.ts';
import { FormatError, quote } from './error.ts';
import { isContinuous, isTimed } from './families.ts';
import { formatExact } from './format.ts';
import { fail, splitLine } from './own-table/cells.ts';
import type { Cells, LimitName, Line } from './own-table/cells.ts';
import { cellsUnder, columnsOf, findHeader, isProse, mayGoByPlace } from './own-table/header.ts';
import type { Columns, Header } from './own-table/header.ts';
import { planByFailures, planByLooks, planByTotal } from './own-table/layouts.ts';

const MAX_CHARACTERS = 4_000_000;
/** A title can say where a table by total starts to apply. */
const START = /\bfrom \p{L}+ (\d{1,9}) on\b/u;
const FENCE = /^```\w*$/gm;
const QUOTED = /(?<=^|[,;\t])"[^"]*(?:""[^"]*)*"(?=[,;\t]|$)/gm;

/** What a table without headings holds. */
function plainLayout({ model, theta2 }: Hypotheses): { row: string; needs: string; like: string } {
  if (isTimed(model)) {
    return {
      row: 'number of failures',
      needs: 'the failures from 0, the low limit and the high limit of the total time',
      like: '2 60 590',
    };
  }
  return theta2 === undefined
    ? {
        row: 'look',
        needs: 'the observations so far, the low limit and the high limit',
        like: '13 0 2',
      }
    : {
        row: 'look',
        needs:
          'the observations so far, the low limit, the two ends of the totals that accept, and the high limit',
        like: '20 4 9 11 16',
      };
}

function planOf(rows: Cells[], hypotheses: Hypotheses): Plan {
  if (rows.length > 0) {
    return (isTimed(hypotheses.model) ? planByFailures : planByLooks)(rows, hypotheses);
  }
  const { row, needs, like } = plainLayout(hypotheses);
  throw new FormatError(`Enter one ${row} to a row: ${needs}, as in “${like}”.`);
}

/** The first reading, or else the second. If neither works, the error is that of the first. */
function either(first: () => Plan, second: () => Plan): Plan {
  try {
    return first();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    try {
      return second();
    } catch {
      throw error;
    }
  }
}

function readByPlace(lines: Line[], hypotheses: Hypotheses): Plan {
  const start = lines.findIndex((line) => !isProse(line));
  const read = (order: LimitName[]): Plan => {
    const rows = (start < 0 ? [] : lines.slice(start)).map(({ number, text }) => {
      const cells = splitLine(text, order.length + 1);
      if (cells.length !== order.length + 1) {
        fail(
          number,
          `it has ${cells.length} ${cells.length === 1 ? 'entry' : 'entries'}, but needs ${order.length > 2 ? 'five' : 'three'}: ${plainLayout(hypotheses).needs}. Write - for no limit.`,
        );
      }
      const limits = Object.fromEntries(order.map((name, i) => [name, cells[i + 1]]));
      return { row: number, key: cells[0], ...limits };
    });
    return planOf(rows, hypotheses);
  };
  if (hypotheses.theta2 === undefined) return read(['low', 'high']);
  // No row with an inner limit is in order both ways. The second is that of a plan's own columns.
  return either(
    () => read(['low', 'innerLow', 'innerHigh', 'high']),
    () => read(['low', 'high', 'innerLow', 'innerHigh']),
  );
}

function readByHeadings(
  lines: Line[],
  header: Header,
  columns: Columns,
  hypotheses: Hypotheses,
): Plan {
  const below = lines.filter(({ number }) => number > header.line.number);
  const start = below.findIndex(({ text }) => /\d/.test(text.replace(/h[01]|\(.*?\)/gi, '')));
  const rows = (start < 0 ? [] : below.slice(start)).map((line) =>
    cellsUnder(header, columns, line),
  );
  const sizes = header.headings[columns.places.key];
  const staged = /^[\s|"]*(second|2nd)\b/i.test(below[start + 1]?.text ?? '');
  if (staged && header.meanings[columns.places.key] === 'n') {
    fail(
      header.line.number,
      `under ${quote(sizes)}, the standards give each stage’s own size. Give the sizes so far, and head them “Cumulative sample size”.`,
    );
  }
  const fromZero = columns.byTotal === 'from-zero' && /^0\b/.test(rows[0]?.key ?? '');
  const byTotal = rows.length > 0 && (columns.byTotal === 'yes' || fromZero);
  if (!byTotal || (fromZero && isContinuous(hypotheses.model))) return planOf(rows, hypotheses);
  const titles = lines.slice(0, lines.length - below.length).map(({ text }) => text);
  return planByTotal(rows, hypotheses, Number(START.exec(titles.join(' '))?.[1] ?? 1));
}

/** A single sampling plan as inspectors name it: "n = 125, Ac = 3". */
export const SINGLE_SAMPLE = /^\s*n *=? *(\d+)[,;\s]+a?c *=? *(\d+)\s*$/i;

function linesOf(text: string): Line[] {
  return text
    .replace(/^\ufeff/, '')
    .split(/\r\n|\r|\n/)
    .map((line, index) => ({ number: index + 1, text: line }))
    .filter((line) => !/^[\s,;|]*$/.test(line.text));
}

/** Blanks the fences around copied code, and joins the lines of a quoted cell, such as a note. */
function tidied(text: string): string {
  return text.replace(FENCE, '').replace(QUOTED, (cell) => cell.replace(/[\r\n]+/g, ' '));
}

/**
 * Reads a table by its headings if it has ones that are understood, and otherwise by the order of its
 * columns. Errors name the row as it is on the screen.
 */
export function parseOwnPlan(text: string, hypotheses: Hypotheses): Plan {
  if (text.length > MAX_CHARACTERS) {
    throw new FormatError(`The table can have at most ${formatExact(MAX_CHARACTERS)} characters.`);
  }
  const [, n, most] = SINGLE_SAMPLE.exec(text) ?? [];
  if (n) return parseOwnPlan(`${n} ${most} ${Number(most) + 1}`, hypotheses);
  const lines = linesOf(tidied(text));
  const header = findHeader(lines);
  const byPlace = (): Plan => readByPlace(lines, hypotheses);
  if (!header) return byPlace();
  const byHeadings = (): Plan => {
    const columns = columnsOf(header, hypotheses);
    return columns ? readByHeadings(lines, header, columns, hypotheses) : byPlace();
  };
  // "Reject" may speak of a treatment rather than H0, and links of version 1 went by place alone.
  return mayGoByPlace(header) ? either(byHeadings, byPlace) : byHeadings();
}

/** Whether a table can be read, but not as plain rows of size, low limit and high limit. */
export function needsMoreThanPlace(text: string, hypotheses: Hypotheses): boolean {
  const limitsBy = (read: () => Plan): string | undefined => {
    try {
      return JSON.stringify(read());
    } catch (error) {
      if (error instanceof FormatError) return undefined;
      throw error;
    }
  };
  const lines = linesOf(text);
  if (!findHeader(lines) && tidied(text) === text) return false;
  const limits = limitsBy(() => parseOwnPlan(text, hypotheses));
  return limits !== undefined && limits !== limitsBy(() => readByPlace(lines, hypotheses));
}
