import Papa from 'papaparse';
import { expect, firstDesign, openPage, test } from './helpers.ts';
import { enter, enterPair, entries, fixture, isSaved, lead, press } from './run-helpers.ts';
import { printedPage, tally, verdict, view } from './run-helpers.ts';
import { button, inspection, markupNames, saved } from './share-helpers.ts';
import { expectAccessible } from './views.ts';

/** The double sampling plan 13, 26; 0, 1; 2, 2, which the solver would not choose. */
const doubleSampling = `${fixture('link-v1.txt').trim()}&view=run`;
const counts = { ...firstDesign, method: 'own', own: '1 - 9\n2 0 9\n3 4 5', view: 'run' };
/** Simon's optimal design: stop at 3 of 13 or fewer, and reject at 13 of 43. */
const simon = {
  ...{ family: 'bernoulli', theta0: 0.2, theta1: 0.4, alpha: 0.05, beta: 0.2 },
  ...{ looks: 2, earlyStop: 'accept', view: 'run' },
};

test('the outcomes’ buttons, undo and correction change the verdict', async ({ page }) => {
  await openPage(page, { ...inspection, view: 'run', accept: 'ship', reject: 'return' });
  await expect(view(page)).toContainText('“No” counts toward “ship”, and “Yes” toward “return”.');
  await press(page, 'No', 'No', 'No');
  await expect(verdict(page)).toHaveText('Go on After 3 observations the count of “Yes” is 0.');
  await expect(view(page)).toContainText('Observation 4: No or Yes?');
  await expect(view(page)).toContainText(
    'After 42 more at the soonest At n = 45, with a total of 0.',
  );
  await expect(view(page)).toContainText('If the next is “Yes”');
  // The run goes on until a defect or for 42 more: (1 − 0.95⁴²) / 0.05 = 17.7.
  await expect(view(page)).toContainText(
    'About 41 when the rate is 0.001 About 18 when the rate is 0.05 Never more than 42.',
  );

  await press(page, 'Yes');
  await expect(verdict(page)).toContainText('Stop: return');
  await expect(view(page)).not.toContainText('Observation 5');
  await button(page, 'No').click({ force: true });
  expect(await entries(page)).toHaveLength(4);
  await press(page, 'Undo');
  await expect(verdict(page)).toContainText('Go on');
  await press(page, 'Correct entry 2', 'Change to “Yes”');
  await expect(verdict(page)).toHaveText(
    'Stop: return After 2 observations the count of “Yes” is 1.',
  );
  expect(await entries(page)).toEqual(['3 No unused', '2 Yes 1', '1 No 0']);
  await expect(view(page)).toContainText(
    '1 observation came after the stop. It is kept but unused',
  );
  await press(page, 'Undo');
  await expect(verdict(page)).toContainText('After 3 observations the count of “Yes” is 0.');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  // The plan accepts 0 at 45, and so has no limit at 46.
  await press(page, 'Score so far');
  await enterPair(page, 0, 2);
  await expect(page.getByLabel('Observations so far')).toHaveAccessibleDescription(
    /more than the 3/,
  );
  await enterPair(page, 0, 46);
  await expect(verdict(page)).toContainText('No verdict');
  await expect(view(page)).toContainText('enter the data as they stood at n = 45');
  await press(page, 'Undo');
  await enterPair(page, 0, 45);
  await expect(verdict(page)).toContainText('Stop: ship (approximate)');
  await expect(view(page)).toContainText('41 of the plan’s looks fell inside a batch');
  await expect(page.getByRole('heading', { name: 'Estimates (approximate)' })).toBeVisible();

  await openPage(page, { ...inspection, theta0: 0.8, theta1: 0.5, accept: 'pass', view: 'run' });
  await press(page, 'New run');
  await expect(view(page)).toContainText('“No” counts toward “reject H₀”, and “Yes” toward “pass”');
});

test('a batch goes in at once, and one that passes a look can be taken back', async ({ page }) => {
  await openPage(page, doubleSampling);
  await enter(page, '“Yes” in a batch', '14');
  await expect(page.getByLabel('“Yes” in a batch')).toHaveAccessibleDescription(/the 13 trials/);
  await enterPair(page, 1, 2.5);
  await expect(page.getByLabel('Batch size')).toHaveAccessibleDescription(/whole number/);
  await enterPair(page, 1, 15);
  await expect(verdict(page)).toContainText('Go on (approximate)');
  await press(page, 'Take it back and enter it one by one');
  await enter(page, 'Several in order', 'NNY NNN NNN NNN N');
  await expect(verdict(page)).toHaveText('Go on After 13 parts the count of “Yes” is 1.');
  await expect(view(page)).toContainText('Exactly 13 parts');
  await press(page, 'No', 'A batch');
  await expect(page.getByLabel('Batch size')).toHaveValue('12');
  await enter(page, '“Yes” in a batch', '0');
  await expect(verdict(page)).toHaveText(
    'Stop: keep & ship After 26 parts the count of “Yes” is 1.',
  );
});

test('a bad count stays in its field, and clumped counts are pointed out', async ({ page }) => {
  await openPage(page, { ...counts, own: '40 20 21' });
  await expect(page.locator('.run-plan')).toHaveText('Run 1 Mean count: 0.5 against 0.7.');
  await enter(page, /^Count for/, '2');
  for (const [text, message] of [
    ['-1', 'from 0 up, not −1'],
    ['1.5', 'whole number'],
    ['1,000', 'could mean 1000 or 1'],
  ]) {
    await enter(page, /^Count for/, text);
    await expect(page.getByLabel(/^Count for/)).toHaveAccessibleDescription(new RegExp(message));
    await expect(page.getByLabel(/^Count for/)).toHaveValue(text);
  }
  expect(await entries(page)).toEqual(['1 2 2']);
  await enter(page, /^Count for/, ...'0 1 0 1 0 2 0 1 0 0 1'.split(' '));
  await expect(verdict(page)).toContainText('After 12 observations');
  await expect(view(page)).not.toContainText('clumped');
  await enter(page, /^Count for/, '40');
  await expect(view(page)).toContainText('The counts are far more clumped than the plan assumes');
});

test('lifetimes run to a stop with estimates', async ({ page }) => {
  const lifetimes = { family: 'exponential', theta0: 2000, theta1: 1000, alpha: 0.1, beta: 0.1 };
  await openPage(page, { ...lifetimes, view: 'run' });
  await enter(page, 'Time since the previous failure', '-5');
  await expect(view(page)).toContainText('A time must be 0 or more');
  await enter(page, 'Time since the previous failure', '1500,5', '30000');
  await expect(verdict(page)).toHaveText(
    'Stop: accept H₀ After 2 observations the total is 31500.5.',
  );
  await expect(page.locator('.run-findings')).toContainText('Plain mean15,750');
});

test('a life test takes failures and time gone by, in all or on the clock', async ({ page }) => {
  const own =
    'Failures,Total time at most,Total time at least\n0,,2800\n1,,4180\n2,700,5580\n3,5580,';
  const life = { family: 'time-on-test', theta0: 2000, theta1: 1000, method: 'own', own };
  await openPage(page, { ...life, view: 'run' });
  const time = view(page).getByLabel(/on test so far|on the clock since/);
  const record = async (hours: string, name: string) => {
    await time.fill(hours);
    await press(page, name);
  };
  await record('1000', 'No new failure');
  await expect(view(page)).toContainText('1,800 hours more with no failure');
  await record('900', 'A failure at this time');
  await expect(time).toHaveAccessibleDescription(/already reached 1,000 hours/);
  await view(page).getByLabel('Units started together').fill('10');
  await press(page, 'On the clock');
  // Ten units for 150 hours, and then nine: (4180 − 1500) / 9 = 297.8.
  await record('150', 'A failure at this time');
  await expect(tally(page)).toHaveText('Failures 1 Total hours 1,500');
  await expect(view(page)).toContainText(
    'On the clock: 297.8 hours more, with 9 units running, or until it reads 447.8',
  );
  await page.getByLabel('Failed units are replaced').check();
  await expect(view(page)).toContainText('On the clock: 268 hours more, with 10 units running');
  await record('500', 'No new failure');
  await expect(verdict(page)).toHaveText(
    'Stop: accept H₀ After 4,180 hours on test the count is 1 failure.',
  );
  await expect(view(page)).toContainText('The entries go on to 5,000 hours, with 1 failure.');
  await expect(page.locator('.run-findings')).toContainText('Plain time per failure4,180');
  await expectAccessible(page);
});

test('an over-run is entered by choice, and both analyses are given', async ({ page }) => {
  await openPage(page, simon);
  await enterPair(page, 3, 13);
  await expect(verdict(page)).toHaveText(
    'Stop: accept H₀ After 13 observations the count of “Yes” is 3.',
  );
  await expect(view(page)).toContainText('Every stop is binding');
  await expect(button(page, 'Move a coming look…')).toHaveCount(0);
  await page.getByLabel('Count an over-run').check();
  await press(page, 'Yes', 'No');
  await isSaved(page);
  await page.reload();
  await expect(verdict(page)).toHaveText(
    'Stop: accept H₀ After 13 observations the count of “Yes” is 3.',
  );
  // At a first look these are Clopper and Pearson's intervals for 4 of 15 and for 3 of 13.
  await expect(lead(page).last()).toHaveText('0.0779 to 0.551');
  await expect(view(page)).toContainText(/first 13 observations.*0.0504 to 0.538.*0.498/);

  await page.getByLabel('Lot or site').fill('=Ward 3');
  const rows = Papa.parse((await saved(page, 'Save it as CSV')).text.trim()).data;
  const row = (label) => rows.find(([first]) => first === label).slice(1);
  expect(row('Lot or site')).toEqual(["'=Ward 3"]);
  expect(row('Figure')).toEqual(['With the over-run', 'At the stop']);
  expect(row('One-sided p-value').map(Number)).toEqual([
    expect.closeTo(0.351838, 5),
    expect.closeTo(0.498348, 5),
  ]);
  expect(rows.slice(-3)).toEqual([
    ['1', '3', '13', '13', '3', '3', '', 'used'],
    ['2', '1', '1', '14', '4', '', '', 'over-run'],
    ['3', '0', '1', '15', '4', '', '', 'over-run'],
  ]);
  expect(await printedPage(page, 'Print the report', 2)).toMatch(/With the over-run.*=Ward 3/);
});

test('a coming look is moved, with a last size that works, and can be moved back', async ({
  page,
}) => {
  await openPage(page, simon);
  await enterPair(page, 5, 13);
  await press(page, 'Move a coming look…');
  await expect(page.getByRole('dialog')).toContainText('never because of what they show');
  await enter(page, 'Is now after', '12');
  await expect(page.getByLabel('Is now after')).toHaveAccessibleDescription(/from 14 up/);
  await enter(page, 'Is now after', '25');
  await expect(page.getByRole('dialog')).toContainText('No plan keeps the risks');
  await expect(page.getByRole('dialog')).toContainText('size that works is 43, as planned.');
  await enter(page, 'Is now after', '47');
  await expect(view(page)).toContainText('13 observations entered: the look at 43 was moved to 47');
  await press(page, 'Move a coming look…');
  await enter(page, 'Is now after', '25');
  await press(page, 'Put the last look at 43, which works');
  await expect(page.getByRole('dialog')).toContainText(/As planned.*At 47.*After the move.*At 43/);
  await expectAccessible(page);
  await press(page, 'Move the look');
  await expect(view(page)).toContainText('the look at 47 was moved to 43');
  await expect(view(page)).not.toContainText(/This run keeps|pinned plan/);
  const { plan, moves, version } = JSON.parse((await saved(page, 'Export this run')).text);
  expect([version, plan.n[0], plan.low[0], moves[0].before.n]).toEqual([2, 13, 3, [13, 43]]);
  await press(page, 'Undo');
  await expect(view(page)).toContainText('Exactly 34 observations');
  await press(page, 'Undo');
  await expect(view(page)).toContainText('Exactly 30 observations');
});

test('a two-sided run names its side, and shows all at once on a projector', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const names = { unit: 'toss', yes: 'Heads', no: 'Tails', reject: 'heady', reject2: 'taily' };
  const coin = { family: 'bernoulli', theta0: 0.5, theta1: 0.75, theta2: 0.25, ...names };
  await openPage(page, { ...coin, alpha: 0.05, beta: 0.1, view: 'run' });
  await press(page, 'A sequence');
  await enter(page, 'Several in order, such as HTHHT', 'TTX');
  await expect(view(page)).toContainText('“x” cannot be read. Write T for “Tails” and H for');
  await enter(page, 'Several in order', 'TTT');
  await expect(tally(page)).toHaveText('Tails 3 Tosses 3 Heads 0');
  await expect(page.locator('.run-ahead dt')).toContainText(['taily', 'accept', 'heady']);
  for (const mode of ['Present', 'Show the form']) {
    await press(page, mode);
    for (const part of ['.run-verdict', '.run-tally', '.run-pad', '.run-chart canvas']) {
      await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
    }
  }
  await enter(page, 'Several in order', 'T'.repeat(12));
  await expect(verdict(page)).toContainText('Stop: taily');
  await expect(page.locator('.run-findings')).toContainText(/p-value \(two-sided\)0.0.*is below/);
});

test('when every event is in one group, the ratio has only a lower limit', async ({ page }) => {
  const groups = { family: 'two-groups', theta0: 1, theta1: 9, groupA: 'Old', groupB: 'New' };
  await openPage(page, { ...groups, method: 'own', own: '6 5 6', view: 'run' });
  await expect(view(page)).toContainText('Which group is event 1 in?');
  await press(page, 'New', 'New');
  await enterPair(page, 0, 1);
  await expect(page.getByLabel('Events in New so far')).toHaveAccessibleDescription(/from 2 up/);
  await enterPair(page, 0, 6);
  // p⁶ = 0.025 gives p = 0.5407, and the odds 1.18.
  await expect(lead(page).last()).toHaveText('1.18 or more');
  await expect(page.locator('.run-findings')).toContainText('Plain rationo finite value');
  await expect(view(page)).toContainText('One-sided 97.5% confidence limit');
});

test('the report of a long run shows its stop, in type of 9 pt or more, with names as text', async ({
  page,
}) => {
  await openPage(page, { ...inspection, ...markupNames, view: 'run' });
  await press(page, 'A sequence');
  await enter(page, 'Several in order', `${'N'.repeat(39)}Y${'NY'.repeat(60)}`);
  const text = await printedPage(page, 'Print the report', 2);
  await expect(page.locator('.run-report img')).toHaveCount(1);
  const sizes = await page
    .locator('.run-report *')
    .evaluateAll((all) =>
      all.map((each) => [
        each.tagName + each.className,
        parseFloat(getComputedStyle(each).fontSize),
      ]),
    );
  expect(sizes.filter(([, size]) => size < 12)).toEqual([]);
  // A defect within 40 parts at a rate of 0.001 has the chance 1 − 0.999⁴⁰.
  for (const part of [
    'Stop: </b>@A1',
    'p-value (one-sided)0.0392',
    'still holds 0.001',
    'kept but unused',
    '1–39No0',
    '40Yes1',
    'the CSV holds all 160 entries',
    'Lot or sitePersonDateSignature',
  ]) {
    expect(text).toContain(part);
  }
});

test('the view is accessible, and its buttons stay put under a thumb', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openPage(page, doubleSampling);
  await expect(view(page)).toContainText('Never more than 26');
  await button(page, 'No').scrollIntoViewIfNeeded();
  const before = await button(page, 'No').boundingBox();
  await press(page, 'No', 'Yes');
  await expect(verdict(page)).toContainText('After 2 parts');
  expect(await button(page, 'No').boundingBox()).toEqual(before);
  expect(before.height).toBeGreaterThan(80);
  await expectAccessible(page);
  await enter(page, '“Yes” in a batch', '3');
  await page.getByText('For specialists').click();
  await expect(page.locator('.run-findings')).toBeVisible();
  await expectAccessible(page);
});

test('a count may have a comma between its thousands', async ({ page }) => {
  const close = { family: 'two-groups', theta0: 1, theta1: 1.1, alpha: 0.05, beta: 0.2 };
  await openPage(page, { ...close, groupSize: 500, view: 'run' });
  await enterPair(page, '1,000', '1,020');
  await expect(tally(page)).toHaveText('A 1,000 Events 2,020 B 1,020');
});
