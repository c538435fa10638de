import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, settled } from './helpers.ts';

export const standardTests = 'The standard tests';
export const ownTable = 'Your plan beside the optimal plan';

/** Waits until the view has nothing left to compute. */
export async function viewSettled(page: Page): Promise<void> {
  await settled(page);
  await expect(page.locator('.result [aria-busy="true"], .job progress')).toHaveCount(0);
}

/** The cells of the first row whose heading starts with this text. */
export async function rowOf(page: Page, table: string, heading: string): Promise<string[]> {
  const read = (element: HTMLTableElement, start: string) => {
    const row = [...element.rows].find(
      ({ cells }) => cells.length > 1 && cells[0].textContent?.startsWith(start),
    );
    if (!row) throw new Error(`No row starts with ${start}.`);
    return [...row.cells].slice(1).map((cell) => cell.textContent ?? '');
  };
  return page.getByRole('table', { name: table, exact: true }).evaluate(read, heading);
}

/** The number at the start of a cell; a percentage is a fraction, and a dash is NaN. */
export function figure(text: string): number {
  const [, digits, percent] = /^([\d,.]+)(%?)/.exec(text) ?? [];
  return Number(digits?.replaceAll(',', '')) / (percent ? 100 : 1);
}

export async function figuresOf(page: Page, table: string, heading: string): Promise<number[]> {
  return (await rowOf(page, table, heading)).map(figure);
}

export async function expectNoNonsense(page: Page): Promise<void> {
  await expect(page.locator('.result')).not.toContainText(/NaN|Infinity|undefined|null|∞/);
}

/** Checks the page with axe-core in light and dark, wide and on a phone, where it must also fit. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
}
