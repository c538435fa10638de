// The sheet as it comes out of the printer: a PDF, read back by Poppler.
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import {
  chooseExample,
  exampleTitles,
  expect,
  firstDesign,
  openPage,
  pinnedLink,
  test,
} from './helpers.ts';
import { inspection, longPlan, markupNames, printedLimits } from './share-helpers.ts';
import { printout, saved, scan, startPrinting } from './share-helpers.ts';

async function printSheet(page: Page, format: string) {
  await startPrinting(page, 'Print field sheet');
  return printout(page, format);
}

test('every example’s sheet and card fit one page, with the rule and boxes', async ({ page }) => {
  test.slow();
  await openPage(page);
  for (const title of await exampleTitles(page)) {
    // An engine match has hundreds of looks, and is run by a program.
    if (title === 'Engine match') continue;
    await chooseExample(page, title);
    const names = Object.fromEntries(new URLSearchParams(await pinnedLink(page)));
    await startPrinting(page, 'Print field sheet');
    for (const format of ['A4', 'Letter']) {
      const { pages, text } = await printout(page, format, title);
      expect.soft(pages, `${title} on ${format}`).toHaveLength(1);
      for (const name of [
        names.accept && title,
        names.accept,
        names.reject,
        names.theta2 && names.reject2,
      ]) {
        expect(text).toContain(name ?? '');
      }
      if (names.yes) expect(text).toContain(`“${names.yes}” counts 1`);
      expect(text).not.toContain('Runs often get there');
    }
    // Two arms have one box for each look.
    const boxes = names.timing ? names.timing.split(';').length : 16;
    expect(await page.locator('.field-sheet td.sheet-box').count()).toBeGreaterThanOrEqual(boxes);
    await startPrinting(page, 'Print pocket card');
    const { pages, text } = await printout(page, 'Letter', `${title} card`);
    expect.soft(pages, `${title} card`).toHaveLength(1);
    expect(text).toContain(names.reject ?? 'reject H');
  }
});

test('it has every limit, in black and white, and a code that scans', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openPage(page, { ...firstDesign, unit: 'panel', accept: 'ship', reject: 'rework' });
  const { plan } = JSON.parse((await saved(page, 'Save plan')).text);
  const pin = new URLSearchParams(await pinnedLink(page)).get('plan');
  const { pages, text, firstPage } = await printSheet(page, 'A4');

  expect(text).toContain(
    'n has reached the left number (ship), or is at or under the right number (rework)',
  );
  expect(text).not.toContain('Copy link');
  const rows = printedLimits(pages);
  const readOff = (n: number, total: number) => {
    const [from, until] = rows.get(Math.min(total, rows.size - 1))!;
    return n >= (from ?? Infinity) ? 'ship' : n <= (until ?? 0) ? 'rework' : 'go on';
  };
  for (const [i, n] of plan.n.slice(0, -1).entries()) {
    const [low, high] = [plan.low[i], plan.high[i]];
    if (low !== null) expect([readOff(n, low), readOff(n, low + 1)]).toEqual(['ship', 'go on']);
    expect(readOff(n, high - 1)).toBe('go on');
    if (high < rows.size) expect(readOff(n, high)).toBe('rework');
  }

  const link = new URLSearchParams(new URL(scan(firstPage(200))!).hash);
  expect([link.get('plan'), link.get('view')]).toEqual([pin, 'run']);

  const { data } = PNG.sync.read(firstPage(50));
  let [tint, light] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    tint = Math.max(tint, Math.abs(data[i] - data[i + 2]));
    light += data[i];
  }
  expect(tint).toBeLessThan(20);
  expect(light / (data.length / 4)).toBeGreaterThan(210);
});

test('a life test has the engineers’ chart, and a row for each number of failures', async ({
  page,
}) => {
  const own = '0 - 280\n1 70 418\n2 418 -';
  const question = { family: 'time-on-test', theta0: 200, theta1: 100, method: 'own', own };
  await openPage(page, { ...question, accept: 'pass', reject: 'fail', unitsOnTest: 20 });
  const { pages, text } = await printSheet(page, 'Letter');
  expect([...printedLimits(pages)]).toEqual([
    [0, [null, 280]],
    [1, [70, 418]],
    [2, [418, null]],
  ]);
  expect(text).toContain(
    'at or before that row’s first limit (fail), or as soon as the total hours reach its second limit (pass)',
  );
  expect(text).toContain('each hour on the clock adds 20');
  await expect(page.locator('.field-sheet img')).toHaveCount(1);
});

test('with the larger value as H₀, a low total rejects', async ({ page }) => {
  const coverage = { family: 'bernoulli', theta0: 0.8, theta1: 0.5, alpha: 0.1, beta: 0.1 };
  await openPage(page, { ...coverage, accept: 'pass', reject: 'revisit' });
  const { text } = await printSheet(page, 'A4');
  expect(text).toContain('Stop if it is at or under the left limit (revisit)');
  expect(text).toContain('revisit ≤ pass ≥');
});

test('weights count from the target, and long words still leave one page', async ({ page }) => {
  const long = (word: string) => `${word} `.repeat(6).trim();
  const names = { title: long('Line seven'), accept: long('go on'), reject: long('adjust') };
  const weights = { family: 'normal', sd: 4, theta0: 500, theta1: 502, alpha: 0.05, beta: 0.05 };
  await openPage(page, { ...weights, ...names });
  const { plan } = JSON.parse((await saved(page, 'Save plan')).text);
  const { pages, text } = await printSheet(page, 'Letter');
  expect(pages).toHaveLength(1);
  expect(text).toContain('Measure each observation, and subtract 500.');
  const limits = printedLimits(pages);
  for (const [i, n] of plan.n.entries()) {
    expect(limits.get(n)![0]! + 500 * n).toBeCloseTo(plan.low[i], 2);
    expect(limits.get(n)![1]! + 500 * n).toBeCloseTo(plan.high[i], 2);
  }
});

test('names stay text on the sheet', async ({ page }) => {
  await openPage(page, { ...inspection, ...markupNames });
  const { text } = await printSheet(page, 'Letter');
  for (const name of Object.values(markupNames)) expect(text).toContain(name);
  await expect(page.locator('img[onerror]')).toHaveCount(0);
});

test('a long plan for measurements is rounded, and owns up to its QR code', async ({ page }) => {
  await openPage(page, longPlan);
  const { plan } = JSON.parse((await saved(page, 'Save plan')).text);
  const { pages, text } = await printSheet(page, 'Letter');
  const limits = printedLimits(pages);
  expect([...limits.keys()]).toEqual(plan.n);
  const misses = plan.n.flatMap((n, i) =>
    [plan.low[i], plan.high[i]].map((limit, side) => Math.abs(limit - limits.get(n)![side]!)),
  );
  expect(Math.max(...misses)).toBeLessThanOrEqual(0.0005);
  for (const each of pages.slice(1)) expect(each).toMatch(/^Check the total after every/);
  expect(text).toContain('Opens the question, and designs the plan afresh');
});

test('a far end that is left off the page can be printed too', async ({ page }) => {
  await openPage(page, { ...longPlan, theta0: -0.125, theta1: 0.125, beta: 0.1 });
  const { plan } = JSON.parse((await saved(page, 'Save plan')).text);
  const { pages, text } = await printSheet(page, 'A4');
  expect(pages).toHaveLength(1);
  expect(text).toContain(`This table stops at ${printedLimits(pages).size} observations`);
  await startPrinting(page, 'Print the whole table');
  expect([...printedLimits((await printout(page, 'A4')).pages).keys()]).toEqual(plan.n);
});

test('an SPRT with no cap says that it goes on past the table', async ({ page }) => {
  await openPage(page, { ...firstDesign, method: 'sprt' });
  const { pages, text } = await printSheet(page, 'A4');
  const last = Math.max(...printedLimits(pages).keys()).toLocaleString('en');
  expect(text).toContain(`This table stops at ${last} observations, but the plan goes on.`);
  expect(text).not.toContain('The plan ends');
});

test('back on the page, printing is of the page again', async ({ page }) => {
  await openPage(page, inspection);
  await printSheet(page, 'A4');
  await page.keyboard.press('Shift');
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.field-sheet')).toHaveCount(0);
  await expect(page.locator('main')).toBeVisible();
});
