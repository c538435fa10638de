import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fillGaps } from '../../../web/formats/gaps.ts';
import { parseOwnPlan } from '../../../web/formats/own-plan.ts';
import { namesWith } from '../../../web/formats/scenario.ts';
import { cellsOf, shortTable, tableByLooks } from '../../../web/formats/short-table.ts';
import { tableCsv } from '../../../web/formats/table.ts';
import { coinPlan, doublePlan, lifePlan, seeded } from './samples.ts';

const text = (table, plan) => table.rows.map((row) => cellsOf(table, row, plan).join(' '));

function byLimits({ low, high, innerLow, innerHigh }, total) {
  if (total <= (low ?? -1)) return 'low';
  if (total >= (high ?? Infinity)) return 'high';
  return total >= (innerLow ?? Infinity) && total <= innerHigh ? 'inner' : 'go on';
}

/** What someone who reads the table does at this point. */
function byTable({ by, rows }, n, total) {
  const key = by === 'total' ? total : n;
  const row = rows.find(({ from, to }) => from <= key && key <= to);
  if (by === 'looks') return byLimits(row, total);
  if (n >= (row.low ?? Infinity)) return 'low';
  return n <= (row.high ?? 0) ? 'high' : 'go on';
}

/** Each point that a run of yeses and noes can reach, with what the plan does there. */
function reachable(plan) {
  let going = [0];
  return plan.n.flatMap((n, look) => {
    const steps = Array.from({ length: n - (plan.n[look - 1] ?? 0) + 1 }, (_, step) => step);
    const limits = Object.fromEntries(
      ['low', 'high', 'innerLow', 'innerHigh'].map((key) => [key, plan[key]?.[look]]),
    );
    const totals = new Set(going.flatMap((total) => steps.map((step) => total + step)));
    const points = [...totals].map((total) => ({ n, total, action: byLimits(limits, total) }));
    going = points.filter(({ action }) => action === 'go on').map(({ total }) => total);
    return points;
  });
}

/** Drops each limit that stops no run, as the solver does. */
function tidied(plan) {
  const points = reachable(plan);
  const kept = (key, action) =>
    plan[key].map((limit, look) =>
      points.some((point) => point.n === plan.n[look] && point.action === action) ? limit : null,
    );
  const inner = plan.innerLow && {
    innerLow: kept('innerLow', 'inner'),
    innerHigh: kept('innerHigh', 'inner'),
  };
  return { ...plan, low: kept('low', 'low'), high: kept('high', 'high'), ...inner };
}

const sizes = (count) => Array.from({ length: count }, (_, i) => i + 1);
const line = (n, start, slope) => n.map((each) => Math.floor(start + slope * each));

describe('a tidied plan for rare defects', () => {
  const n = sizes(104);
  const plan = tidied({
    ...doublePlan,
    n,
    low: n.map((each) => [48, 76, 104].filter((look) => look <= each).length - 1),
    high: n.map((each) => (each <= 20 ? 2 : 3)),
  });

  test('is a row for each total', () => {
    expect(plan.low[48]).toBeNull();
    const table = shortTable(plan);
    expect(table.by).toBe('total');
    expect(text(table, plan)).toEqual(['0 48 –', '1 76 –', '2 104 20', '3 or more – 104']);
  });

  test('has no gap in a column by looks', () => {
    expect(text(tableByLooks(plan), plan)).toEqual([
      ...['1–20 – 2', '21–47 – 3', '48–75 0 3', '76–103 1 3', '104 2 3'],
    ]);
  });
});

test('a side that earlyStop forbids stays empty, and so does one that a run could reach', () => {
  const simon = { ...doublePlan, n: [9, 37], low: [1, 11], high: [null, 12] };
  expect(fillGaps(simon).high).toEqual([12, 12]);
  expect(fillGaps(simon, 'accept').high).toEqual([null, 12]);
  expect(fillGaps({ ...simon, theta0: 0.5, theta1: 0.2 }, 'reject').high).toEqual([null, 12]);
  expect(fillGaps({ ...simon, n: [12, 37] }).high).toEqual([null, 12]);
  expect(fillGaps({ ...simon, model: { family: 'poisson' } }).high).toEqual([null, 12]);
});

test('a tidied wedge is whole again', () => {
  const n = sizes(40);
  const opens = (limits) => limits.map((limit, look) => (n[look] < 20 ? null : limit));
  const wedge = { innerLow: opens(line(n, 4, 0.3)), innerHigh: opens(line(n, -4, 0.7)) };
  const plan = tidied({ ...coinPlan, n, low: line(n, -3, 0.3), high: line(n, 4, 0.7), ...wedge });
  expect(plan.innerLow.slice(22)).toContain(null);
  expect(fillGaps(plan).innerLow.slice(22)).not.toContain(null);
  expect(fillGaps(plan, 'reject').innerLow).toEqual(plan.innerLow);
});

test('whoever follows the table does what the plan does, wherever a run can be', () => {
  const limit = fc.option(fc.integer({ min: -1, max: 12 }), { freq: 4 });
  const look = fc.tuple(
    fc.constantFrom(1, 1, 1, 3),
    fc.array(limit, { minLength: 4, maxLength: 4 }),
  );
  const ragged = fc.tuple(fc.array(look, { minLength: 1 }), fc.boolean()).map(([looks, sided]) => {
    const plan = { ...(sided ? coinPlan : doublePlan), n: [], low: [], high: [] };
    if (sided) Object.assign(plan, { innerLow: [], innerHigh: [] });
    for (const [step, limits] of looks) {
      const [a, b, c, d] = limits.map((each) => each ?? 0).sort((x, y) => x - y);
      plan.n.push((plan.n.at(-1) ?? 0) + step);
      plan.low.push(limits[0] === null ? null : a - 1);
      plan.high.push(limits[1] === null ? null : d + 1);
      plan.innerLow?.push(limits[2] === null ? null : b);
      plan.innerHigh?.push(limits[2] === null ? null : c);
    }
    return plan;
  });
  const straight = fc
    .tuple(fc.nat(40), fc.nat(40), fc.nat(100), fc.nat(9))
    .map(([a, b, slope, first]) => {
      const n = sizes(60).slice(first);
      const [low, high] = [-0.1 - a / 10, 1 + b / 10].map((start) => line(n, start, slope / 100));
      return { ...doublePlan, n, low, high };
    });
  const directions = new Set();
  fc.assert(
    fc.property(fc.oneof(ragged, straight), fc.boolean(), (whole, tidy) => {
      const plan = tidy ? tidied(whole) : whole;
      const table = shortTable(plan);
      directions.add(table.by);
      const points = reachable(plan);
      const read = points.map(({ n, total }) => byTable(table, n, total));
      expect(read).toEqual(points.map(({ action }) => action));
    }),
    seeded(600),
  );
  expect([...directions].sort()).toEqual(['looks', 'total']);
});

test('time on test has a row for each number of failures from 0, and its CSV pastes back', () => {
  const table = shortTable(lifePlan);
  expect(text(table, lifePlan)).toEqual([
    ...['0 – 310.0', '1 – 450.0', '2 60.0 590.0', '3 200.0 700.0', '4 700.0 –'],
  ]);
  expect(table.columns.map(({ decision }) => decision)).toEqual(['reject', 'accept']);
  expect(parseOwnPlan(tableCsv(lifePlan, namesWith()), lifePlan)).toEqual(lifePlan);
});

test('a two-sided table names its three decisions, and its CSV pastes back', () => {
  const decisions = shortTable(coinPlan).columns.map(({ decision }) => decision);
  expect(decisions).toEqual(['reject2', 'accept', 'accept', 'reject']);
  const csv = tableCsv(coinPlan, namesWith({ reject: 'heads' }));
  expect(csv.split('\r\n').slice(0, 3)).toEqual([
    'Observations,Total at most: reject H0 (lower),Total from: accept H0,Total to: accept H0,Total at least: heads',
    '10,0,,,10',
    '20,4,10,10,16',
  ]);
  expect(parseOwnPlan(csv, coinPlan)).toEqual(coinPlan);
});
