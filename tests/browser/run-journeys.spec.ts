/** Four visitors, each from a blank visit to the verdict. */
import type { Page } from '@playwright/test';
import { sample } from '../web/formats/observations/files.ts';
import { ask, chooseExample, expect, openPage, sentences, settled } from './helpers.ts';
import { showView, test } from './helpers.ts';
import { enterPair, lead, press, printedPage, tally, upload } from './run-helpers.ts';
import { entries, verdict, view } from './run-helpers.ts';
import { button } from './share-helpers.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('an inspector taps through a lot of 500, and prints the report', async ({ page }) => {
    await openPage(page);
    await ask(page, { family: 'hypergeometric', lotSize: 500, theta0: '1%', theta1: '5%' });
    await ask(page, { alpha: '5%', yes: 'Defective', no: 'Good' });
    await ask(page, { accept: 'accept the lot', reject: 'return the lot' });
    await showView(page, 'Run');
    await expect(button(page, 'Defective')).toBeInViewport();
    await expect(view(page)).toContainText('“Defective” in a lot of 500 items: 1% against 5%.');
    for (const name of ['Good', 'Defective', 'Good', 'Good']) await button(page, name).tap();
    await expect(tally(page)).toHaveText('Good 3 Items 4 Defective 1');
    await expect(view(page)).toContainText('To “return the lot”If the next is “Defective”');
    await button(page, 'Defective').tap();
    await expect(verdict(page)).toHaveText(
      'Stop: return the lot After 5 items the count of “Defective” is 2.',
    );
    await expect(button(page, 'Good')).toBeDisabled();
    await expect(button(page, 'Print the report')).toBeInViewport();
    await expect(button(page, 'New run')).toBeInViewport();
    await expect(view(page)).toContainText('the number of “Defective” in the lot of 500');
    // The hypergeometric tails, of two or more in 5 and of one or none in 4, are at least 2.5% here.
    // They pass ½ at 156.8 and 192.8 items.
    await expect(lead(page)).toHaveText(['175 items', '27 to 402 items']);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.getByLabel('Lot or site').fill('Lot 114');
    expect(await printedPage(page, 'Print the report')).toMatch(
      /Stop: return the lot.*a lot of 500 items.*Lot 114.*Signature/,
    );
  });
});

test('a statistician runs Simon’s design with two patients too many', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  await expect(page.locator('.answer')).toContainText('Simon’s optimal two-stage design');
  await press(page, 'Compare the optimal and the minimax design');
  await expect(page.locator('.cap-cost')).toBeInViewport();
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
  await expect(view(page)).toContainText('1 of the plan’s looks fell inside a batch');
  await press(page, 'Move the look to 15…');
  await expect(page.getByRole('dialog')).toContainText(
    /As planned.*13 or more.*α = 4\.958%.*After the move.*14 or more.*α = 3\.116%/,
  );
  await press(page, 'Move the look');
  await expect(verdict(page)).toHaveText('Go on After 15 patients the count of “Response” is 5.');
  // By enumeration, a last limit of 13 would now give α = 5.9%, and one of 14 gives 3.116%.
  await expect(view(page)).toContainText(/At 15: if the total is 3 or less.*At 43: .* 14 or more/);
  await expect(page.getByLabel('Batch size')).toHaveValue('28');
  await enterPair(page, 10, 28);
  await expect(verdict(page)).toHaveText(
    'Stop: study it further After 43 patients the count of “Response” is 15.',
  );
  // From the binomial sums for 4 or more of the first 15, and 15 or more (or 16 or more) of all 43.
  await expect(lead(page)).toHaveText(['35.5%', '21.3% to 52.3%']);
  expect(await printedPage(page, 'Print the report')).toMatch(
    /look at 13 was moved to 15.*α = 3\.116% when the rate is 20%/,
  );
});

test('an engineer prints the chart, and imports units that are still running', async ({ page }) => {
  await openPage(page);
  await ask(page, { family: 'time-on-test', theta0: 2000, theta1: 1000, unitsOnTest: 20 });
  await expect(sentences(page)).toContainText(/13,3\d\d hours/);
  expect(await printedPage(page, 'Print field sheet')).toMatch(/constant failure rate/);
  await expect(page.locator('.print-root img, .print-root canvas').first()).toBeAttached();

  await showView(page, 'Run');
  await expect(view(page)).toContainText('If units wear out');
  await press(page, 'Import…');
  await upload(page, 'Read a data file', 'some.csv', 'hours,status\n150,failed\n500,running');
  await expect(view(page)).toContainText('read as 2 units, but this test has 20');
  const failed = [150, 240, 380, 470].map((hours) => `${hours},failed`);
  const at500 = ['hours,status', ...failed, ...Array(16).fill('500,running')].join('\n');
  await upload(page, 'Read a data file', 'monday.csv', at500);
  await expect(view(page)).toContainText('all started together');
  await press(page, 'Add 4 failures in 9,240 hours');
  await expect(verdict(page)).toContainText('Go on');
  await expect(tally(page)).toHaveText('Failures 4 Total hours 9,240');
  await expect(tally(page)).toBeInViewport();
  const ahead = await page.locator('.run-ahead').innerText();
  const [more, clock] = [/([\d.]+) hours more with no/, /([\d.]+) hours more, with 16 units/].map(
    (pattern) => Number(pattern.exec(ahead)[1]),
  );
  expect(clock).toBeCloseTo(more / 16, 1);

  // The next sheet has a fifth failure at 10,200 hours, just after the test has passed.
  await upload(page, 'Read a data file', 'friday.csv', sample('still-running.csv'));
  await press(page, 'Replace the 4 failures in 9,240 hours entered so far');
  await expect(verdict(page)).toContainText(
    /^Stop: accept the design After 10,1\d\d.* 4 failures\.$/,
  );
  const late = 'The entries go on to 10,800 hours, with 5 failures.';
  await expect(page.getByText(late)).toBeInViewport();
  expect(await printedPage(page, 'Print the report', 2)).toContain(late);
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
  await expect(verdict(page)).toHaveText(
    'Stop: switch to B (approximate) After 480 conversions the count is 200 in “A” and 280 in “B”.',
  );
  await expect(lead(page)).toHaveText([/^1\.[34]/, /^1\.1\d* to 1\.[67]/]);
  await expect(view(page)).toContainText(/That is \+[34]\d/);
  await expect(view(page)).toContainText('rule out “no change” in favour of +20%');
  expect(await entries(page)).toEqual(['480 100 in A, 168 in B 280', '212 100 in A, 112 in B 112']);
});
