import type { Page } from '@playwright/test';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import { expect, firstDesign, openPage, test } from './helpers.ts';
import { expectAccessible, expectNoNonsense, figure } from './views.ts';

const patience = { timeout: 100_000 };

/** The recomputed rows in the order of the page, each with what the paper's rounding explains. */
const tolerances = [
  ['H', 0],
  ['asn', 0.11],
  ['asn0', 0.11],
  ['asn1', 0.11],
  ['q99', 0],
  ['sprtAsn', 0.25],
  ['sprtAsn0', 0.25],
  ['sprtAsn1', 0.25],
  ['sprtQ99', 1],
  ['fss', 0.006],
  ['R', 0.01],
  ['R0', 0.01],
  ['R1', 0.01],
  ['QR', 0.01],
  ['sprtR', 0.01],
  ['sprtR0', 0.01],
  ['sprtR1', 0.01],
  ['sprtQR', 0.01],
] as const;

function bodyRows(page: Page, selector: string, index = 0) {
  const read = (table: HTMLTableElement) =>
    [...table.rows].slice(1).map((row) => [...row.cells].map((cell) => cell.textContent ?? ''));
  return page.locator(selector).nth(index).evaluate(read);
}

test.beforeEach(({ page }) => openPage(page, { ...firstDesign, view: 'learn' }));

test('the paper’s four tables are recomputed beside the printed figures', async ({ page }) => {
  await expect(page.getByText('All 432 figures agree')).toBeVisible(patience);
  for (const table of [1, 2, 3, 4]) {
    const all = await bodyRows(page, '.paper-table', table - 1);
    const rows = all.filter(([label, cell]) => cell?.includes('(') && label !== 'Δ');
    expect(rows).toHaveLength(tolerances.length);
    const columns = paperDesigns.filter((design) => design.table === table);
    for (const [i, [key, tolerance]] of tolerances.entries()) {
      for (const [j, { printed }] of columns.entries()) {
        const [found, shown] = rows[i][j + 1].split(' (').map(figure);
        expect(shown).toBeCloseTo(printed[key], 2);
        // The page rounds to two decimals.
        expect(Math.abs(found - printed[key]), key).toBeLessThanOrEqual(tolerance + 0.00501);
      }
    }
  }
  const realBeta = (await bodyRows(page, '.paper-table')).find(([label]) => label === 'Real β');
  expect(realBeta?.[1]).toBe('10.01%');
});

test('the 2-SPRT is close to optimal for counts and continuous data', async ({ page }) => {
  await expect(page.getByText(/^In these 28 cases/)).toBeVisible(patience);
  const rows = await bodyRows(page, '.study-table');
  expect(rows.map(([label]) => label).join()).toMatch(/Poisson.*Normal.*Exponential.*Gamma/);
  for (const cell of rows.flatMap((row) => row.slice(1))) {
    const [efficiency, optimal, twoSprt] = cell.split(/ \/ | /).map(figure);
    expect(efficiency).toBeCloseTo(optimal / twoSprt, 2);
    expect(efficiency).toBeGreaterThan(0.9);
    expect(efficiency).toBeLessThanOrEqual(1);
  }
  // Normal data are symmetric, so swapping the two risks changes nothing.
  const normal = rows.find(([label]) => label.startsWith('Normal')) ?? [];
  expect(figure(normal[3])).toBeCloseTo(figure(normal[4]), 3);
});

test('the lesson is drawn from live plans, and works by keyboard', async ({ page }) => {
  await expect(page.locator('.learn canvas')).toHaveCount(4);
  const caption = page.getByText(/^At this price the risks are/);
  const alpha = async () => figure((await caption.innerText()).split('are ')[1]);
  const before = await alpha();
  await page.getByRole('slider', { name: /A wrong verdict costs/ }).press('End');
  await expect.poll(alpha).toBeLessThan(before / 5);

  const floors =
    /floor is ([\d.]+) tosses.* worst case is ([\d.]+)\..* For the coin it is ([\d.]+)\./s;
  const [all, worst, tables] = floors
    .exec(await page.locator('.learn').innerText())!
    .slice(1)
    .map(Number);
  expect([all, tables, worst].toSorted((a, b) => a - b)).toEqual([all, tables, worst]);
  await page.getByRole('button', { name: 'Show what peeking does' }).press('Enter');
  await expect(page.locator('.peeking')).toContainText('one-sided 5% test after every toss');

  await page.getByRole('button', { name: 'How to cite' }).press('Enter');
  await expect(page.getByRole('heading', { name: 'How to cite' })).toBeFocused();
  await expect(page.locator('.learn blockquote')).toContainText('arXiv:2203.13957');
});

test('the view is accessible', async ({ page }) => {
  // axe-core takes long over a thousand table cells.
  test.slow();
  await expect(page.getByText(/^In these 28 cases/)).toBeVisible(patience);
  await page.getByText('Table 4.').click();
  await expectNoNonsense(page);
  await expectAccessible(page);
});
