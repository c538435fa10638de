import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cardTable, covers, sheetLayout } from '../../../web/page/views/share/sheet/layout.ts';
import type { PrintedTable } from '../../../web/page/views/share/sheet/layout.ts';
import type { Plan } from '../../../web/solver/index.ts';

const earlyStop = 'both';

function band(looks: number, slope: number, group = 1): Plan {
  const n = Array.from({ length: looks }, (_, i) => (i + 1) * group);
  const low = n.map((each) => (each * slope < 3 ? null : Math.floor(each * slope) - 3));
  const high = n.map((each) => Math.floor(each * slope) + 4);
  return { model: { family: 'poisson' }, theta0: slope / 2, theta1: slope * 2, n, low, high };
}

/** What one who follows the printed rule does at this size and total. */
function readOff({ by, pages }: PrintedTable, n: number, total: number) {
  const key = by === 'total' ? total : n;
  const row = pages.flat(2).find(({ from, to }) => from <= key && key <= to);
  if (!row) return 'off the table';
  const [low, high] =
    by === 'total'
      ? [n >= (row.low ?? Infinity), n <= (row.high ?? -1)]
      : [total <= (row.low ?? -1), total >= (row.high ?? Infinity)];
  return low ? 'low' : high ? 'high' : 'go on';
}

test('the sheet and the card decide as the plan does, as far as they say that they go', () => {
  const plans = fc.tuple(
    fc.oneof(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 400, max: 5000 })),
    fc.constantFrom(0.002, 0.1, 0.6, 10_000),
    fc.constantFrom(1, 10),
  );
  fc.assert(
    fc.property(plans, fc.integer({ min: 1, max: 5000 }), (shape, reach) => {
      const plan = band(...shape);
      const sheet = sheetLayout(plan, { earlyStop, reach }).table;
      expect(sheet.pages.length).toBeLessThanOrEqual(8);
      if (!covers(sheet, reach)) expect(sheet.pages).toHaveLength(8);
      for (const table of [sheet, cardTable(plan, 'both')]) {
        const stride = Math.ceil(plan.n.length / 40);
        const looks = [...plan.n.keys()].filter(
          (i) => i % stride === 0 && covers(table, plan.n[i]),
        );
        const read = looks.map((i) => {
          const [n, low, high] = [plan.n[i], plan.low[i], plan.high[i]!];
          const totals = [low ?? 0, (low ?? -1) + 1, high - 1, high];
          return totals.map((total) => readOff(table, n, total));
        });
        expect(read).toEqual(
          looks.map((i) => [plan.low[i] === null ? 'go on' : 'low', 'go on', 'go on', 'high']),
        );
        for (const columns of table.pages) {
          expect(columns.length).toBeLessThanOrEqual(table.columnsPerPage);
        }
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a short plan has a row with boxes for each observation, also before its first look', () => {
  const { n, low, high, ...rest } = band(30, 3);
  const late = { ...rest, n: n.slice(9), low: low.slice(9), high: high.slice(9) };
  const { table, strips } = sheetLayout(late, { earlyStop, reach: 25 });
  expect(table.boxes).toBe(2);
  expect(table.pages.flat(2).map(({ from }) => from)).toEqual(n);
  expect(strips).toBeUndefined();
});

test('a plan for rare events goes by total, with boxes under the table', () => {
  const plan = band(150, 0.05);
  const low = plan.n.map((n) => (n < 10 ? null : Math.floor((n - 10) / 20)));
  const { table, strips } = sheetLayout({ ...plan, low }, { earlyStop, reach: 120 });
  expect(table.by).toBe('total');
  expect(table.pages.flat(2)).toHaveLength(12);
  expect(strips?.count).toBe(150);
});

test('a plan of 100,000 looks with few distinct limits fits one page whole', () => {
  const { table } = sheetLayout(band(100_000, 0.0015), { earlyStop, reach: 40_000 });
  expect(table.endsAt).toBeUndefined();
  expect(table.pages).toHaveLength(1);
});

test('a far end that hardly any run reaches is left off, unless the whole table is wanted', () => {
  const plan = band(1000, 3);
  const [page, whole] = [false, true].map(
    (all) => sheetLayout(plan, { earlyStop, reach: 100, whole: all }).table,
  );
  expect(page.pages).toHaveLength(1);
  expect(page.endsAt?.to).toBeGreaterThanOrEqual(100);
  expect(whole.pages.flat(2)).toHaveLength(1000);
});
