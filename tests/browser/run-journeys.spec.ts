/** Four visitors, each from a blank visit to the verdict. */
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { ask, chooseExample, expect, openPage, sentences, settled } from './helpers.ts';
import { showView, test } from './helpers.ts';
import { enterPair, lead, press, printedPage, tally, upload } from './run-helpers.ts';
import { verdict, view } from './run-helpers.ts';
import { button } from './share-helpers.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('an inspector taps through a lot of 500, and prints the report', async ({ page }) => {
    await openPage(page);
    await ask(page, { family: 'bernoulli', lotSize: 500, theta0: '1%', theta1: '5%' });
    await ask(page, { alpha: '5%', yes: 'Defective', no: 'Good' });
    await ask(page, { accept: 'accept the lot', reject: 'return the lot' });
    await showView(page, 'Run');
    await expect(button(page, 'Defective')).toBeInViewport();
    for (const name of ['Good', 'Defective', 'Good', 'Good', 'Defective']) {
      await button(page, name).tap();
    }
    await expect(tally(page)).toHaveText('Good 3 Items 5 Defective 2');
    // A third defective so early stops any plan that is near the best.
    await button(page, 'Defective').tap({ force: true });
    await expect(verdict(page)).toContainText('Stop: return the lot');
    await expect(button(page, 'Print the report')).toBeInViewport();
    await expect(lead(page)).toHaveText([/^\d+ items$/, /^\d+ to \d+ items$/]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.getByLabel('Lot or site').fill('Lot 114');
    expect(await printedPage(page, 'Print the report')).toMatch(
      /Stop: return the lot.*From a lot of 500.*Lot 114.*Signature/,
    );
  });
});

test('a statistician runs Simon’s design with two patients too many', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  await page.locator('.cap-cost').scrollIntoViewIfNeeded();
  // The figures are those of clinfun.
  await press(page, 'Minimax: 22.3 on average, 33 at most');
  await expect(page.locator('.answer')).toContainText('22.25');
  await press(page, 'Optimal: 20.6 on average, 43 at most');
  await expect(page.locator('.answer')).toContainText('20.58');
  await press(page, 'Protocol text', 'Copy');
  expect(await clipboard(page)).toMatch(/13 patients[^]*43 patients[^]*binding/);
  await press(page, 'Close');

  await showView(page, 'Run');
  await enterPair(page, 5, 15);
  await expect(view(page)).toContainText('1 look fell inside a batch');
  await press(page, 'Move the look to 15…', 'Move the look');
  await expect(verdict(page)).toHaveText('Go on After 15 patients the total is 5.');
  await expect(page.getByLabel('Batch size')).toHaveValue('28');
  await enterPair(page, 10, 28);
  await expect(verdict(page)).toHaveText(
    'Stop: study it further After 43 patients the total is 15.',
  );
  await expect(lead(page)).toHaveText(['ESTIMATE', 'INTERVAL']);
  expect(await printedPage(page, 'Print the report')).toContain('look at 13 was moved to 15');
});

test('an engineer prints the chart, and imports units that are still running', async ({ page }) => {
  await openPage(page);
  await ask(page, { family: 'time-on-test', theta0: 2000, theta1: 1000, unitsOnTest: 20 });
  await expect(sentences(page)).toContainText(/13,3\d\d hours/);
  expect(await printedPage(page, 'Print field sheet')).toMatch(/constant failure rate/);
  await expect(page.locator('.print-root img, .print-root canvas').first()).toBeAttached();

  await showView(page, 'Run');
  await page.getByText('Paste observations, or read a file').click();
  const sheet = readFileSync('tests/web/formats/observations/fixtures/still-running.csv');
  await upload(page, 'Read a data file', 'units.csv', sheet);
  await page.getByRole('button', { name: /^Add / }).click();
  await expect(verdict(page)).toContainText('Go on');
  await expect(tally(page)).toHaveText('Failures 5 Total hours 10,800');
  await expect(tally(page)).toBeInViewport();
  const ahead = await page.locator('.run-ahead').innerText();
  const [total, clock] = [/([\d,.]+) hours more/, /clock: ([\d,.]+) hours, with 15 units/].map(
    (pattern) => Number(pattern.exec(ahead)[1].replace(',', '')),
  );
  expect(clock).toBeCloseTo(total / 15, 0);

  await view(page)
    .getByLabel('on test so far')
    .fill(String(10_800 + total));
  await press(page, 'No new failure');
  await expect(verdict(page)).toContainText('Stop: accept H₀');
  expect(await printedPage(page, 'Print the report')).toContain('the count is 5 failures');
});

test('a colleague opens the link to an A/B test, and enters the two counts', async ({ page }) => {
  await openPage(page);
  await ask(page, { family: 'two-groups', theta1: '+20%', alpha: '5%', beta: '20%' });
  await ask(page, { unit: 'conversion', accept: 'keep A', reject: 'switch to B' });
  const answer = await sentences(page).innerText();
  await press(page, 'Copy link');
  const link = await clipboard(page);
  await page.goto('about:blank');
  await page.goto(link);
  await settled(page);
  await expect(sentences(page)).toHaveText(answer, { useInnerText: true });

  await showView(page, 'Run');
  await enterPair(page, 100, 112);
  await expect(verdict(page)).toContainText('Go on');
  await enterPair(page, 200, 280);
  await expect(tally(page)).toHaveText('A 200 Conversions 480 B 280');
  await expect(verdict(page)).toContainText('Stop: switch to B (approximate)');
  await expect(lead(page)).toHaveText([/^1\.[34]/, /^1\.1\d* to 1\.[67]/]);
  await expect(view(page)).toContainText(/That is \+[34]\d/);
});
