import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, firstDesign, tableCells } from './helpers.ts';
import { button, printout, startPrinting } from './share-helpers.ts';

export const fixture = (name) => readFileSync(`tests/web/formats/fixtures/${name}`, 'utf8');
export const yesNo = { ...firstDesign, family: 'bernoulli', view: 'run' };

export const verdict = (page: Page) => page.getByRole('status', { name: 'Verdict' });
export const view = (page: Page) => page.locator('.run-view');
export const tally = (page: Page) => page.locator('.run-tally');
/** The estimate and the interval that lead. */
export const lead = (page: Page) => page.locator('.run-view .run-lead .figure-value');

export const isSaved = (page: Page) =>
  expect(page.getByText('Saved on this device.', { exact: true })).toBeVisible();

export const entries = async (page: Page) =>
  (await tableCells(page, 'Entries, the latest first')).map((row) => row.slice(0, 3).join(' '));

export async function press(page: Page, ...names: string[]) {
  for (const name of names) await button(page, name).click();
}

export async function enter(page: Page, label: string | RegExp, ...values: string[]) {
  for (const value of values) {
    await view(page).getByLabel(label).fill(value);
    await page.keyboard.press('Enter');
  }
}

/** Fills the two fields of the form that is open in the entry pad, and submits it. */
export async function enterPair(page: Page, first: number, second: number) {
  const fields = page.locator('.run-form.pair input');
  await fields.first().fill(String(first));
  await fields.last().fill(String(second));
  await page.keyboard.press('Enter');
}

export const upload = (page: Page, label: string, name: string, content: string | Buffer) =>
  page.getByLabel(label).setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });

/** Presses a button that prints, checks how many pages of A4 and of Letter hold it, and reads it. */
export async function printedPage(page: Page, name: string, most = 1): Promise<string> {
  await startPrinting(page, name);
  for (const format of ['A4', 'Letter']) {
    expect((await printout(page, format, name)).pages.length, format).toBeLessThanOrEqual(most);
  }
  return (await page.locator('.print-root').textContent()) ?? '';
}

/** As when the visitor returns to the tab. */
export const comeBack = (page: Page) =>
  page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
