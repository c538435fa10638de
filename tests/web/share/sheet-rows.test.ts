import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sheetTable } from '../../../web/page/views/share/sheet-rows.ts';
import type { Plan } from '../../../web/solver/index.ts';

function band(looks: number, slope: number, group = 1): Plan {
  const n = Array.from({ length: looks }, (_, i) => (i + 1) * group);
  const low = n.map((each) => (each * slope < 3 ? null : Math.floor(each * slope) - 3));
  const high = n.map((each) => Math.floor(each * slope) + 4);
  return { model: { family: 'poisson' }, theta0: slope / 2, theta1: slope * 2, n, low, high };
}

test('every look is on the sheet once with its limits, or the sheet says where it stops', () => {
  const plans = fc.tuple(
    fc.oneof(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 400, max: 5000 })),
    fc.constantFrom(0.002, 0.1, 0.6, 10_000),
    fc.constantFrom(1, 10),
  );
  fc.assert(
    fc.property(plans, fc.integer({ min: 1, max: 5000 }), (shape, reach) => {
      const plan = band(...shape);
      const { pages, columnsPerPage, endsAt = Infinity } = sheetTable(plan, reach);
      const printed = pages
        .flat(2)
        .flatMap(({ from, to, low, high }) =>
          plan.n.filter((n) => from <= n && n <= to).map((n) => [n, low, high]),
        );
      const looks = plan.n.map((n, i) => [n, plan.low[i], plan.high[i]] as const);
      expect(printed).toEqual(looks.filter(([n]) => n <= endsAt));
      expect(pages.length).toBeLessThanOrEqual(8);
      if (endsAt < Infinity) expect(pages).toHaveLength(8);
      for (const columns of pages) {
        expect(columns.length).toBeLessThanOrEqual(columnsPerPage);
        for (const rows of columns) expect(rows.length).toBeLessThanOrEqual(40);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('the looks that runs commonly reach keep a row each, and the rest are merged', () => {
  const rows = sheetTable(band(2000, 0.01), 150).pages.flat(2);
  expect(rows.slice(0, 150).every((row) => row.from === row.to)).toBe(true);
  expect(rows[150]).toMatchObject({ from: 151, to: 199 });
});

test('a plan of 100,000 looks with few distinct limits fits whole', () => {
  const table = sheetTable(band(100_000, 0.0015), 40_000);
  expect(table.endsAt).toBeUndefined();
  expect(table.pages.flat(2)).toHaveLength(151);
});
