/** Runs whose statistic is t or z. */
import type { Page } from '@playwright/test';
import { expect, openPage, tableCells, test } from './helpers.ts';
import { entries, isSaved, lead, press, printedPage, tally, verdict, view } from './run-helpers.ts';

async function paste(page: Page, text: string) {
  await press(page, 'Import…');
  await page.getByLabel('Paste a column').fill(text);
  await page.locator('.import').getByRole('button', { name: /^Add/ }).click();
}

test('two samples are pasted, and a value that is ahead waits', async ({ page }) => {
  await openPage(page, '#v=3&family=t-two-sample&theta0=0&theta1=0.8&alpha=0.05&beta=0.2&view=run');
  await paste(page, 'A,B\n5.1,6.2\n4.8,5.9\n5.5,6.8\n5.0,5.2\n4.4,6.0\n5.9,7.1\n5.2,6.3\n,6.6');
  await expect(verdict(page)).toContainText('Stop: reject');
  await expect(view(page)).toContainText('1 more value in B waits');
  // (6.2143 − 5.1286) ÷ √((0.4821² + 0.6203²) ÷ 7)
  await expect(tally(page)).toContainText('3.66');
  expect((await entries(page)).at(-1)).toBe('1 5.1 and 6.2 –');
  await expect(lead(page)).toHaveCount(2);
});

test('a daily export is monitored, kept, and brought to a verdict', async ({ page }) => {
  await openPage(
    page,
    '#v=3&family=two-proportions&baseline=0.1&theta0=0&theta1=0.02&alpha=0.05&beta=0.2&looks=4&futility=non-binding&traffic=500&view=run',
  );
  await paste(
    page,
    'date,arm,visitors,conversions\n2026-03-01,A,700,70\n2026-03-01,B,690,80\n2026-03-02,A,720,69\n2026-03-02,B,715,84',
  );
  await expect(view(page)).toContainText(/Conditional power.*days/);
  await isSaved(page);
  await page.reload();
  await expect(verdict(page)).toContainText('Go on');
  await expect(tally(page)).toContainText('2,825');
  expect(await tableCells(page, 'The analyses')).toHaveLength(2);

  const analyse = async (...totals: number[]) => {
    const fields = page.getByRole('group', { name: 'Enter an analysis' }).getByRole('textbox');
    for (const [i, total] of totals.entries()) await fields.nth(i).fill(String(total));
    await press(page, 'Analyse');
  };
  await analyse(2000, 2100, 2000, 250);
  await expect(view(page)).toContainText('events must be a whole number from 0 to 2,000');
  await expect(tally(page)).toContainText('2,825');
  await analyse(2000, 190, 2000, 270);
  await expect(verdict(page)).toContainText('Stop: reject');
  expect(await printedPage(page, 'Print the report', 2)).toMatch(/confidence interval/i);
});
