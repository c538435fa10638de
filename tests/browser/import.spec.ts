import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import writeExcelFile from 'write-excel-file/node';
import { sample } from '../web/formats/observations/files.ts';
import { expect, firstDesign, linkTo, openPage, test } from './helpers.ts';
import { isSaved, press, printedPage, tally, upload, verdict, view } from './run-helpers.ts';

const panel = (page: Page) => page.locator('.import');
const paste = (page: Page, text: string) => page.getByLabel('Paste a column').fill(text);
const readFile = (page: Page, name: string, content: string | Buffer = sample(name)) =>
  upload(page, 'Read a data file', name, content);

async function openImport(page: Page, fields: Record<string, string | number>) {
  await openPage(page, { ...fields, view: 'run' });
  await press(page, 'Import…');
  await expect(page.getByLabel('Paste a column')).toBeInViewport();
}

test('a designed plan is applied to workbooks, and bad files leave the run untouched', async ({
  page,
}) => {
  await openImport(page, { ...firstDesign, theta1: 1 });
  await readFile(page, 'autosum.xlsx');
  await expect(panel(page)).toContainText('Left out: row 14 (a total)');
  await expect(panel(page)).toContainText('12 rows of “count”; a total of 9');
  await press(page, 'Add 12 observations');
  await expect(verdict(page)).toContainText('Go on');

  await readFile(page, 'a.csv', 'plant;count\nA;1\nB;\nC;3');
  await expect(panel(page)).toContainText('Row 3: The value is missing');
  await readFile(page, 'uncalculated.xlsx');
  await expect(panel(page)).toContainText('no spreadsheet has calculated');
  await readFile(page, 'huge.csv', Buffer.alloc(10_000_001));
  await expect(panel(page)).toContainText('huge.csv: The file is too large');

  await readFile(page, 'filtered.xlsx');
  await expect(panel(page)).toContainText('Rows 2 and 3 are hidden');
  await press(page, 'They belong to the run');
  await expect(panel(page)).toContainText(/14 rows.*a total of 27/);
  await press(page, 'Clear my choices');
  await expect(panel(page)).toContainText('12 rows');

  // Taken for a thirteenth observation, the sum would have stopped the run.
  await paste(page, '9');
  await expect(panel(page)).toContainText('Replace the 12 observations entered so far');
  await press(page, 'Add 1 observation');
  await expect(verdict(page)).toContainText('Stop: reject');

  // The page records each value that the bar takes, so that the test need not catch one in time.
  const seen = await panel(page).evaluateHandle((element) => {
    const values = new Set<string>();
    new MutationObserver(() => {
      const value = element.querySelector('progress')?.getAttribute('value');
      if (value) values.add(value);
    }).observe(element, { subtree: true, attributes: true });
    return values;
  });
  const rows = Array.from({ length: 20_000 }, (_, i) => [{ value: i % 3 }]);
  await readFile(page, 'long.xlsx', await writeExcelFile(rows).toBuffer());
  await expect(panel(page)).toContainText('20,000 rows; a total of 19999');
  expect(await seen.evaluate((values) => values.size)).toBeGreaterThan(1);
});

test('running totals are pointed out, and read as such on request', async ({ page }) => {
  await openImport(page, {
    family: 'exponential',
    theta0: 200,
    theta1: 100,
    alpha: 0.1,
    beta: 0.1,
  });
  await paste(page, 'hours\n60\n150\n230\n300\n410');
  await expect(panel(page)).toContainText('only rises');
  await press(page, 'It holds running totals');
  await expect(panel(page)).toContainText('running totals; a total of 410');
  await readFile(page, 'still-running.csv');
  await expect(panel(page)).toContainText(/(not failed|still running).*Nothing was added/);
  await expect(page.getByRole('button', { name: /^Add \d/ })).toHaveCount(0);
});

test('what is unclear is asked, on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const question = { family: 'bernoulli', theta0: 0.01, theta1: 0.05, yes: 'Rotten', no: 'Sound' };
  await openImport(page, { ...question, own: '100 0 9\n480 12 13' });
  await paste(page, 'Lot 7\npart\tresult\tseal\n1\tpass\tpass\n2\tFAIL\tpass\n3\tpass\tfail');
  await expect(panel(page)).toContainText('could each hold the observations');
  await page.getByLabel('Role of result').selectOption('value');
  await expect(panel(page)).toContainText('Which word means “Rotten”?');
  await press(page, 'Fail');
  await expect(panel(page)).toContainText('“fail” counts as Rotten; 1 Rotten in all');
  await press(page, '“pass” → Sound');
  await expect(panel(page)).toContainText('“pass” counts as Rotten; 2 Rotten in all');
  await expect(page.getByRole('region', { name: 'The sheet' })).toContainText('FAIL');
  await paste(page, 'SSRSR');
  await press(page, 'Add 5 observations');
  await press(page, 'Undo');
  await expect(verdict(page)).toContainText('Ready to start');

  await readFile(page, 'batches.csv');
  await page.getByRole('button', { name: '“checked” is the whole size' }).click();
  await expect(panel(page)).toContainText('480 observations, 14 Rotten in all');
  await expect(panel(page)).toContainText('pass over looks');
  expect((await new AxeBuilder({ page }).include('.import').analyze()).violations).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await press(page, 'Add 480 observations');
  await expect(verdict(page)).toContainText(/Stop: reject.*approximate/is);
});

test('a life test takes each of its forms, from the single file', async ({ page }) => {
  const own =
    'failures reject accept\n0 - 4400\n1 - 5800\n2 - 7300\n3 - 8800\n4 1100 10400\n5 2500 11400\n6 always -';
  const question = { family: 'time-on-test', theta0: 2000, theta1: 1000, method: 'own', own };
  await page.goto(pathToFileURL('dist/kiefer-weiss.html') + linkTo({ ...question, view: 'run' }));
  await panel(page).locator('summary').first().click();
  await paste(page, '3000\n1710\n2520');
  await expect(panel(page)).toContainText('3 failures in a total time of 7,230');
  await paste(page, '3000\n4710\n7230');
  await expect(panel(page)).toContainText('only rises');
  await press(page, 'It holds running totals');
  await expect(panel(page)).toContainText(/running totals.*3 failures in a total time of 7,230/);
  await readFile(page, 'still-running.csv');
  await expect(panel(page)).toContainText('all started together');
  await expect(panel(page)).toContainText('5 failures in a total time of 10,800');
  await press(page, 'Add 5 failures in 10,800 hours');
  await expect(page.locator('.run-ahead')).toContainText(
    /600 hours more with no failure.*On the clock: 40 hours more, with 15 units running/,
  );
});

test('a weekly log and a daily export are asked about, and read with one press', async ({
  page,
}) => {
  await openImport(page, {
    family: 'time-on-test',
    theta0: 2000,
    theta1: 1000,
    alpha: 0.1,
    beta: 0.1,
  });
  await paste(page, 'Failures,Hours\n2,3000\n,3360\n3,3200\n,3360');
  await expect(panel(page)).toContainText(/seems to count the failures.*Nothing was added/);
  await press(page, 'Each row is a period with that many');
  await expect(panel(page)).toContainText('5 failures in a total time of 12,920');
  await expect(page.getByLabel('Role of Failures')).toHaveValue('size');

  await page.goto('about:blank');
  await openImport(page, { family: 'two-groups', theta0: 1, theta1: 1.5, alpha: 0.05, beta: 0.2 });
  await paste(page, 'day,variant,visitors,sales\n1,A,510,22\n1,B,498,31\n2,A,470,24\n2,B,488,20');
  await press(page, '“sales” counts each row’s events');
  await expect(panel(page)).toContainText('97 events, 46 in A and 51 in B');
  await paste(page, 'user,variant,action\nu1,A,buy\nu2,B,leave\nu3,A,browse\nu4,B,buy\nu5,B,buy');
  await press(page, 'Action', 'Buy');
  await expect(panel(page)).toContainText('3 events, 1 in A and 2 in B');
});

test('the run keeps its reading: doubts stand, and a longer copy adds only its new rows', async ({
  page,
}) => {
  const lot = { family: 'bernoulli', theta0: 0.01, theta1: 0.05, yes: 'Defective', no: 'Good' };
  await openImport(page, { ...lot, own: '100 2 3' });
  const week = 'serial,passed,age\nK1,yes,7\nK2,no,3\nK3,yes,5';
  await readFile(page, 'week.csv', week);
  await press(page, '“no” means “Defective”', 'Add 3 observations');
  await isSaved(page);
  await page.reload();
  await expect(view(page)).toContainText(
    '“week.csv”: 3 rows of “passed”; “no” counts as Defective',
  );
  expect(await printedPage(page, 'Print it')).toMatch(/“no” counts as Defective.*Doubt: .*“age”/);
  await press(page, 'I have checked: it is right', 'Import…');
  await readFile(page, 'week.csv', `${week}\nK4,yes,2\nK5,no,9`);
  await press(page, 'Add the 2 observations not yet in the run');
  await expect(tally(page)).toHaveText('Good 3 Observations 5 Defective 2');
  await expect(view(page)).not.toContainText('Doubt');

  await paste(page, 'Good\nGood');
  await press(page, 'Replace the 5 observations entered so far');
  await isSaved(page);
  await page.reload();
  await press(page, 'Undo');
  await expect(tally(page)).toContainText('Observations 5');
});

test('suspended units do not run on', async ({ page }) => {
  await openImport(page, {
    family: 'time-on-test',
    theta0: 2000,
    theta1: 1000,
    alpha: 0.1,
    beta: 0.1,
  });
  await paste(
    page,
    `hours,state\n150,failed\n240,suspended\n300,suspended${'\n700,running'.repeat(7)}`,
  );
  await press(page, 'Add 1 failure in 5,590 hours');
  await view(page).getByLabel('on the clock since the start').fill('800');
  await press(page, 'No new failure');
  await expect(tally(page)).toContainText('6,290');
  await expect(verdict(page)).toContainText('Go on');
});
