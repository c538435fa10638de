/** The three ways in which a table can state a plan: by looks, by total and by failures. */
import type { Hypotheses, Plan } from '../../solver/index.ts';
import { isContinuous } from '../families.ts';
import { formatExact } from '../format.ts';
import { lookProblem, MAX_LOOKS } from '../plan.ts';
import { fail, limitIn, rangeIn } from './cells.ts';
import type { Cells, LimitName } from './cells.ts';

type Limits = Partial<Record<LimitName, number | null>>;

function emptyPlan({ model, theta0, theta1, theta2 }: Hypotheses): Plan {
  const plan = { model, theta0, theta1, n: [], low: [], high: [] };
  return theta2 === undefined ? plan : { ...plan, theta2, innerLow: [], innerHigh: [] };
}

function checkLength(looks: number, row: number): void {
  if (looks > MAX_LOOKS) fail(row, `a plan can have at most ${formatExact(MAX_LOOKS)} looks.`);
}

function addLook(plan: Plan, n: number, limits: Limits, row: number): void {
  plan.n.push(n);
  for (const name of ['low', 'high', 'innerLow', 'innerHigh'] as const) {
    plan[name]?.push(limits[name] ?? null);
  }
  const problem = lookProblem(plan, plan.n.length - 1);
  if (problem) fail(row, `${problem}.`);
}

/** A row for each look, or for a range of them. */
export function planByLooks(rows: Cells[], hypotheses: Hypotheses): Plan {
  const plan = emptyPlan(hypotheses);
  for (const cells of rows) {
    const [first, last] = rangeIn(cells, 'the number of observations');
    checkLength(plan.n.length + (last - first) + 1, cells.row);
    const [low, high, innerLow, innerHigh] = (
      ['low', 'high', 'innerLow', 'innerHigh'] as const
    ).map((name) => limitIn(cells, name));
    if (!plan.innerLow && (innerLow ?? innerHigh) !== null) {
      fail(cells.row, 'only a two-sided plan has inner limits.');
    }
    if (first === 0 && isContinuous(plan.model) && low === null) {
      fail(
        cells.row,
        'the looks must be from 1 up. A table that starts from 0 failures is one for time on test.',
      );
    }
    for (let n = first; n <= last; n++)
      addLook(plan, n, { low, high, innerLow, innerHigh }, cells.row);
  }
  return plan;
}

/** The range of each row, where the rows must count up from 0 and leave nothing out. */
function countUp(rows: Cells[], what: string): [number, number][] {
  let next = 0;
  return rows.map((cells) => {
    const range = rangeIn(cells, `the ${what}`, cells === rows.at(-1));
    if (range[0] !== next) {
      fail(
        cells.row,
        `the ${what} must be ${next} here, not ${range[0]}. The rows start from 0, and leave none out.`,
      );
    }
    next = range[1] + 1;
    return range;
  });
}

/**
 * Time on test, as the handbooks print it. The row for k failures holds the low limit of failure k
 * and the high limit that acts until failure k + 1, so each look takes its limits from two rows.
 */
export function planByFailures(rows: Cells[], hypotheses: Hypotheses): Plan {
  const plan = emptyPlan(hypotheses);
  const ranges = countUp(rows, 'number of failures');
  let high: number | null = null;
  rows.forEach((cells, i) => {
    const [first, last] = ranges[i];
    const low = limitIn(cells, 'low', true);
    if (first === 0 && low)
      fail(cells.row, 'with 0 failures there can be no low limit. Write - for none.');
    const end = last === Infinity ? first : last;
    checkLength(end, cells.row);
    for (let failures = first; failures <= end; failures++) {
      if (failures > 0 && high === null) {
        fail(
          rows[failures > first ? i : i - 1].row,
          'the high limit is missing. Every row but the last needs the total time at which the test stops without a further failure.',
        );
      }
      // The failure cannot come after the time at which the test would have stopped without it.
      const reached = low !== null && high !== null ? Math.min(low, high) : low;
      const overlaps = low !== null && high !== null && low > high && cells !== rows.at(-1);
      if (failures > 0) addLook(plan, failures, { low: overlaps ? low : reached, high }, cells.row);
      high = limitIn(cells, 'high');
    }
  });
  if (high !== null || plan.n.length === 0) {
    const failures = plan.n.length + 1;
    fail(
      rows[rows.length - 1].row,
      `the table must go on to the failure that ends the test. If that is failure ${failures}, add a row for it with “always” as its low limit, and - as its high limit.`,
    );
  }
  return plan;
}

/**
 * For each total, the number of observations from which it stops low, and up to which it stops high.
 * The plan looks after every observation from `start` on.
 */
export function planByTotal(rows: Cells[], hypotheses: Hypotheses, start: number): Plan {
  if (isContinuous(hypotheses.model) || hypotheses.theta2 !== undefined) {
    fail(
      rows[0].row,
      'only a one-sided plan on counts can be given by total. Give a row for each look.',
    );
  }
  const totals = countUp(rows, 'total').map(([first, last], i) => {
    const { row } = rows[i];
    const [low, high] = [limitIn(rows[i], 'low'), limitIn(rows[i], 'high', true)];
    for (const n of [low, high]) {
      if (n === null || n === Infinity) continue;
      if (!Number.isInteger(n) || n < 1)
        fail(row, `a number of observations must be a whole number from 1 up, not ${n}.`);
      checkLength(n - start + 1, row);
    }
    if (low !== null && last === Infinity) fail(row, 'a total with no upper end cannot stop low.');
    return { row, first, last, low: low ?? Infinity, high: high ?? 0 };
  });
  totals.forEach(({ row, low, high }, i) => {
    if (high >= low && low !== Infinity)
      fail(row, `this total would stop both ways after ${low} observations.`);
    if (i > 0 && (low < totals[i - 1].low || high < totals[i - 1].high)) {
      fail(
        row,
        'a larger total cannot stop low sooner than a smaller one, nor cease to stop high sooner.',
      );
    }
  });
  const end = totals
    .flatMap(({ low, high }) => [low, high])
    .reduce((most, n) => (n === Infinity ? most : Math.max(most, n)), start);
  const plan = emptyPlan(hypotheses);
  let [below, above] = [-1, 0];
  for (let n = start; n <= end; n++) {
    while (totals[below + 1]?.low <= n) below++;
    while (totals[above]?.high < n) above++;
    const limits = { low: totals[below]?.last, high: totals[above]?.first };
    addLook(plan, n, limits, totals[Math.max(0, below)].row);
  }
  return plan;
}
