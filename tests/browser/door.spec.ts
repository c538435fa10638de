// The front door, and what the form keeps and derives as the visitor moves about.
import {
  ask,
  chooseExample,
  expect,
  field,
  openPage,
  sentences,
  settled,
  showView,
  test,
} from './helpers.ts';
import { expectAccessible } from './views.ts';

test('a blank visit plays a run, and each question is one click and one Back away', async ({
  page,
}) => {
  await openPage(page, '');
  await expect(page.getByRole('status')).toContainText(/Called biased.*fewer than the fixed test/);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Will it last?' }).click();
  await expect(page.locator('.figures')).toContainText('hours on test');
  await expect(page.locator('.figures')).toBeInViewport({ ratio: 1 });
  await page.goBack();
  await expect(page.getByRole('heading', { name: 'Stop as soon as you know' })).toBeVisible();
});

test('each model keeps its own question and words', async ({ page }) => {
  await openPage(page);
  await ask(page, { family: 'hypergeometric', lotSize: 800, theta1: '6%', unit: 'bolt' });
  const before = await sentences(page).innerText();
  await ask(page, { topic: 'life' });
  await expect(field(page, 'theta0')).toHaveValue('2000');
  await ask(page, { theta1: 900, topic: 'lot' });
  await expect(sentences(page)).toHaveText(before, { useInnerText: true });
  await ask(page, { topic: 'life' });
  await expect(field(page, 'theta1')).toHaveValue('900');
});

test('another test or schedule has a plan, and coming back loses nothing', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  await ask(page, { maxSamples: 40 });
  const before = await sentences(page).innerText();
  for (const [there, back] of [
    [{ method: 'fixed' }, { method: 'kiefer-weiss' }],
    [{ method: 'sprt' }, { method: 'kiefer-weiss' }],
    [{ schedule: 'own' }, { schedule: 'few' }],
  ]) {
    await ask(page, there);
    if (there.method !== 'sprt') await expect(page.locator('.status')).toBeEmpty();
    await ask(page, back);
    await expect(sentences(page)).toHaveText(before, { useInnerText: true });
  }
});

test('the minimax design follows the question, and is so named', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  await page.getByRole('button', { name: 'Compare the optimal and the minimax' }).click();
  await page.getByRole('button', { name: /^Minimax:/ }).click();
  await expect(field(page, 'maxSamples')).toHaveValue('33');
  // Simon (1989), Table 1: 10% against 30% at α = 5% and β = 20% is 1/15, 5/25.
  await ask(page, { theta0: '10%', theta1: '30%' });
  await expect(field(page, 'maxSamples')).toHaveValue('25');
  await expect(page.locator('.answer-head')).toContainText('Simon’s minimax two-stage design');
  await ask(page, { maxSamples: '' });
  await showView(page, 'Compare');
  await expect(page.getByRole('columnheader', { name: 'Minimax' })).toBeVisible();
});

test('advice follows its side', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Filling machine');
  await ask(page, { theta1: 497 });
  await expect(sentences(page)).toContainText('above it, turn it down; below it, turn it up');
});

test('a refused edit leaves the last whole answer, and not one for half the keystrokes', async ({
  page,
}) => {
  await openPage(page, {
    family: 'bernoulli',
    theta0: '15%',
    theta1: '35%',
    alpha: '5%',
    beta: '10%',
  });
  await field(page, 'theta1').selectText();
  await page.keyboard.type('15', { delay: 400 });
  await expect(page.locator('.status')).toContainText('must differ');
  await expect(sentences(page)).toContainText('when it is 35%');
});

test('a box converts its value, and speaks of what was typed', async ({ page }) => {
  await openPage(page, {
    family: 'hypergeometric',
    lotSize: 800,
    theta0: '2%',
    theta1: '6%',
    alpha: '9%',
    beta: '10%',
  });
  await field(page, 'alpha').fill('5');
  await field(page, 'alpha-unit').selectOption('plain');
  await expect(field(page, 'alpha')).toHaveValue('0.05');
  await field(page, 'theta0').fill('1');
  await field(page, 'theta0-unit').selectOption('items');
  await expect(field(page, 'theta0')).toHaveValue('8');
  await field(page, 'beta').fill('abc');
  await expect(field(page, 'beta')).toHaveAccessibleDescription(/^“abc” is not a number/);
  await field(page, 'beta').fill('-5');
  await expect(field(page, 'beta')).toHaveAccessibleDescription(/not −5%/);
  await field(page, 'lotSize').fill('3.000');
  await page.getByRole('button', { name: 'Use 3000' }).click();
  await expect(field(page, 'lotSize')).toHaveValue('3000');
});

test('a long table opens on a summary', async ({ page }) => {
  await openPage(page, {
    family: 'normal',
    sd: 1,
    theta0: 0,
    theta1: 0.15,
    alpha: '5%',
    beta: '10%',
  });
  const rows = page.getByRole('table', { name: 'Decision table' }).locator('tbody tr');
  await expect(rows).toHaveCount(12);
  await page.getByRole('button', { name: 'Show every row' }).click();
  await expect(rows).toHaveCount(50);
});

test('the browser’s Print takes the plan on screen, and not the last sheet', async ({ page }) => {
  await page.addInitScript(() => (window.print = () => undefined));
  await openPage(page);
  await chooseExample(page, 'Spray or leave a field');
  await page.getByRole('button', { name: 'Print field sheet' }).click();
  await expect(page.locator('.print-root')).toHaveCount(1);
  await page.goBack();
  await settled(page);
  await expect(page.locator('.print-root')).toHaveCount(0);
});
