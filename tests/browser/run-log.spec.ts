import { expect, openPage, showView, test } from './helpers.ts';
import { enterPair, entries, isSaved, press, tally, verdict, view } from './run-helpers.ts';
import { printout } from './share-helpers.ts';

const life = { family: 'time-on-test', theta0: 2000, theta1: 1000, alpha: 0.1, beta: 0.1 };
const simon = { family: 'bernoulli', theta0: 0.2, theta1: 0.4, alpha: 0.05, beta: 0.2 };
const openSimon = (page) =>
  openPage(page, { v: 2, ...simon, looks: 2, earlyStop: 'accept', view: 'run' });

async function reload(page) {
  await isSaved(page);
  await page.reload();
}

async function clock(page, name, ...times) {
  for (const time of times) {
    await view(page).getByLabel('on the clock since the start').fill(String(time));
    await press(page, name);
  }
}

async function startOnClock(page, ...failures) {
  await openPage(page, { v: 2, ...life, unitsOnTest: 10, view: 'run' });
  await press(page, 'On the clock');
  await clock(page, 'A failure at this time', ...failures);
}

async function sequence(page, outcomes) {
  await press(page, 'A sequence');
  await view(page).getByLabel('Several in order').fill(outcomes);
  await page.keyboard.press('Enter');
}

test('the clock outlasts a reload, and the browser’s own Print gives its times', async ({
  page,
}) => {
  await startOnClock(page, 30);
  await reload(page);
  await showView(page, 'Plan');
  await showView(page, 'Run');
  await clock(page, 'A failure at this time', 400, 650, 900, 1100);
  await expect(tally(page)).toHaveText('Failures 5 Total hours 8,580');
  await expect(verdict(page)).toContainText('Go on');
  await expect(view(page).getByRole('button', { name: 'Print it' })).toBeEnabled();
  const { pages } = await printout(page, 'A4', 'life');
  const text = pages.join(' ').replace(/\s+/g, ' ');
  expect(text).toMatch(/Units started together: 10\. Failed units were not replaced/);
  expect(text).toContain('At 650 on the clock');
  expect(text).not.toContain('Run the plan');
});

test('corrections and the number of units work on the clock’s times', async ({ page }) => {
  await startOnClock(page, 100, 200);
  await clock(page, 'No new failure', 300);
  await press(page, 'Correct entry 1');
  await page.getByRole('dialog').getByLabel('Hours on the clock').fill('120');
  await press(page, 'Save');
  await expect(tally(page)).toContainText('2,720');
  await press(page, 'Correct entry 1', 'Remove the entry');
  await expect(tally(page)).toContainText('2,900');
  await reload(page);
  await press(page, 'Undo', 'Undo');
  await view(page).getByLabel('Units started together').fill('12');
  await expect(tally(page)).toContainText('3,300');
  await view(page).getByLabel('Failed units are replaced').check();
  await expect(tally(page)).toContainText('3,600');
});

test('a new run outlasts a reload, and takes nothing typed for the old', async ({ page }) => {
  await openSimon(page);
  await enterPair(page, 1, 4);
  await page.locator('.run-form.pair input').first().fill('7');
  await isSaved(page);
  await press(page, 'Start another run');
  await expect(page.locator('.run-form.pair input').first()).toHaveValue('');
  await page.reload();
  await expect(verdict(page)).toContainText('Ready to start');
});

test('Undo takes back a move after a reload, and asks about another tab’s entry', async ({
  page,
  context,
}) => {
  await openSimon(page);
  await enterPair(page, 6, 16);
  await press(page, 'Move the look to 16…', 'Move the look');
  await expect(view(page)).toContainText('was moved to 16');
  await reload(page);
  await press(page, 'Undo');
  await expect(view(page)).not.toContainText('was moved to 16');
  expect(await entries(page)).toEqual(['16 6 in 16 6']);

  await isSaved(page);
  const other = await context.newPage();
  await openSimon(other);
  await press(other, 'Yes');
  await expect(tally(page)).toContainText('17');
  const asked = page.waitForEvent('dialog').then(async (dialog) => {
    await dialog.dismiss();
    return dialog.message();
  });
  await press(page, 'Undo');
  expect(await asked).toContain('another tab');
  await expect(tally(page)).toContainText('17');
});

test('a look that was passed one by one can be said to have come later', async ({ page }) => {
  await openSimon(page);
  await sequence(page, '1110000000000110');
  await expect(verdict(page)).toContainText('Stop');
  await press(page, 'The look really came at 16…');
  await expect(page.getByRole('dialog')).toContainText('does not depend on the results');
  await press(page, 'Move the look');
  await expect(verdict(page)).toContainText('Go on');
});

test('a run that ends off its plan gets a verdict, and keeps its level', async ({ page }) => {
  await openSimon(page);
  await enterPair(page, 5, 13);
  await enterPair(page, 7, 12);
  await press(page, 'Correct entry 2');
  await page.getByLabel('Size of the batch').fill('17');
  await press(page, 'Save', 'No more data will come: decide now…', 'End the run and decide');
  await expect(verdict(page)).toContainText('Stop');
  await expect(view(page)).toContainText(/data end, at 30\..*power that remains.*played no part/);
  await view(page).getByText('For specialists').click();
  await view(page).getByLabel('Confidence level').selectOption('0.9');
  await reload(page);
  await expect(view(page)).toContainText('90% confidence interval');
  await press(page, 'Undo');
  await expect(verdict(page)).toContainText('Go on');
});
