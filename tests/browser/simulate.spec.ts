import type { Page } from '@playwright/test';
import {
  chooseExample,
  expect,
  firstDesign,
  openPage,
  pinnedLink,
  tableCells,
  test,
} from './helpers.ts';
import { expectAccessible, expectNoNonsense, figure, figuresOf, rowOf } from './views.ts';

const results = 'Simulated and exact figures';
const status = (page: Page) => page.locator('.simulate-status');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function openSimulate(page: Page, fields: Record<string, string | number>) {
  await openPage(page, { ...fields, view: 'simulate' });
  await expect(status(page)).toContainText('Run 1, ');
}

async function makeRuns(page: Page, runs: string) {
  await press(page, `${runs} runs`);
  await expect(status(page)).toContainText(`${runs} runs done`, { timeout: 90_000 });
}

async function listedRuns(page: Page) {
  await page.getByRole('button', { name: /^Show the numbers.*Runs across the plan/ }).click();
  return tableCells(page, 'Numbers: Runs across the plan');
}

for (const problem of [
  firstDesign,
  { family: 'exponential', theta0: 2000, theta1: 1000, alpha: 0.1, beta: 0.1, truth: 2000 },
]) {
  test(`100,000 ${problem.family} runs agree with the exact figures`, async ({ page }) => {
    await openSimulate(page, problem);
    await makeRuns(page, '100,000');
    for (const row of ['Ends with “accept', 'Ends with “reject', 'Average', 'Takes more']) {
      const [simulated, exact, error] = await figuresOf(page, results, row);
      expect(Math.abs(simulated - exact)).toBeLessThan(4 * error);
      expect(error).toBeLessThan(0.04 * exact);
    }
    await page.getByRole('button', { name: /^Show the numbers.*How long the runs took/ }).click();
    const bins = await tableCells(page, 'Numbers: How long the runs took');
    expect(bins.length).toBeGreaterThan(20);
    for (const [, runs, , chance] of bins.filter((bin) => bin[3].endsWith('%'))) {
      const expected = 100_000 * figure(chance);
      expect(Math.abs(figure(runs) - expected)).toBeLessThan(5 * Math.sqrt(expected) + 3);
    }
  });
}

test('runs of every new model agree with the exact figures, wrong decisions included', async ({
  page,
}) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openSimulate(page, firstDesign);
  for (const [example, wrong] of [
    ['Is the coin biased?', 'call it biased to tails'],
    ['Accept or return a lot', 'return the lot'],
    ['Phase II trial', 'study it further'],
    ['Mean time between failures', 'reject the design'],
    ['Vaccine trial', 'declare efficacy'],
  ]) {
    await chooseExample(page, example);
    await page.getByRole('button', { name: /^θ₀:/ }).click();
    await makeRuns(page, '10,000');
    await expect(page.locator('.scoreboard')).toContainText(`${wrong} ✕ wrong`);
    await expect(page.locator('.simulate .stale')).toHaveCount(0);
    for (const row of [`Ends with “${wrong}`, 'Average']) {
      const [simulated, exact, error] = await figuresOf(page, results, row);
      expect(Math.abs(simulated - exact), example).toBeLessThan(4 * error);
    }
    await expectNoNonsense(page);
  }
});

test('the exact column holds a published plan’s figures', async ({ page }) => {
  // The SAS/QC manual gives 0.0921738126 and 15.811418112 for this plan at 0.18.
  const own = '13 0 2\n26 1 2';
  const question = { family: 'bernoulli', theta0: 0.01, theta1: 0.2, method: 'own', own };
  await openSimulate(page, { ...question, truth: 0.18 });
  await makeRuns(page, '100');
  // √(0.09217 × 0.90783 / 100) = 0.0289
  expect((await rowOf(page, results, 'Ends with “accept')).slice(1)).toEqual(['9.217%', '2.9%']);
  expect((await rowOf(page, results, 'Average'))[1]).toBe('15.81');
});

test('the page answers during a long simulation, which can be stopped', async ({ page }) => {
  // These runs average tens of thousands of observations, so the work outlasts the test.
  const long = { family: 'bernoulli', theta0: 0.5, theta1: 0.51, method: 'own' };
  await openSimulate(page, { ...long, own: '1-39999 - -\n40000 20200 20201' });
  await press(page, '100,000 runs');
  const progress = page.getByRole('progressbar', { name: 'Runs done' });
  await expect.poll(async () => Number(await progress.getAttribute('value'))).toBeGreaterThan(10);
  await page.getByRole('button', { name: /^Show the numbers.*Runs across the plan/ }).click();
  await expect(page.getByRole('table', { name: /Runs across/ })).toBeVisible();
  await press(page, 'Stop');
  await expect(status(page)).toContainText('runs done');
  expect(figure((await status(page).textContent()) ?? '')).toBeLessThan(100_000);
});

test('a link gives the same runs, however they are asked for', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openSimulate(page, firstDesign);
  await page.getByLabel('Seed').fill('2718');
  await page.getByRole('textbox', { name: /^True/ }).fill('0,62');
  for (const run of [2, 3]) {
    await press(page, 'One more run');
    await expect(status(page)).toContainText(`Run ${run}, when the mean is 0.62, `);
  }
  const oneByOne = await listedRuns(page);
  expect(oneByOne).toHaveLength(3);

  await expect(page).toHaveURL(/truth=0(,|%2C)62/);
  await openPage(page, await pinnedLink(page, 'seed=2718'));
  await makeRuns(page, '100');
  expect((await listedRuns(page)).slice(0, 3)).toEqual(oneByOne);

  await openSimulate(page, { ...firstDesign, seed: 2719, truth: 0.62 });
  await makeRuns(page, '100');
  expect((await listedRuns(page)).slice(0, 3)).not.toEqual(oneByOne);
});

for (const reducedMotion of ['reduce', 'no-preference'] as const) {
  test(`the figures move or wait, with reduced motion at ${reducedMotion}`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion });
    await openSimulate(page, firstDesign);
    const seen = await page.locator('.simulated thead').evaluateHandle((head) => {
      const texts = new Set<string | null>();
      const observer = new MutationObserver(() => texts.add(head.textContent));
      observer.observe(head, { subtree: true, characterData: true, childList: true });
      return texts;
    });
    await makeRuns(page, '1,000');
    const states = await seen.evaluate((texts) => texts.size);
    if (reducedMotion === 'reduce') expect(states).toBe(1);
    else expect(states).toBeGreaterThan(5);
  });
}

test('a bad seed or true value gets a message at its field', async ({ page }) => {
  await openSimulate(page, firstDesign);
  const [theta, seed] = [page.getByRole('textbox', { name: /^True/ }), page.getByLabel('Seed')];
  for (const [control, text, message] of [
    [theta, 'many', /not a number/],
    [theta, '-1', /-1|−1/],
    [seed, '1.5', /whole number from 0/],
    [seed, '4294967296', /whole number from 0/],
  ] as const) {
    await control.fill(text);
    await expect(control).toHaveAccessibleDescription(message);
    await expect(control).toHaveAttribute('aria-invalid', 'true');
    await expect(control).toHaveValue(text);
    await control.fill('');
    await expect(status(page)).toContainText('Run 1, ');
  }
});

test('where one observation is enough, every run takes one', async ({ page }) => {
  await openSimulate(page, { ...firstDesign, theta0: 1, theta1: 20 });
  await expect(status(page)).toContainText('after 1 observation.');
  await makeRuns(page, '1,000');
  expect(await rowOf(page, results, 'Average')).toEqual(['1.00', '1.00', '0']);
  await press(page, 'Start again');
  await expect(status(page)).toHaveText('No runs yet.');
  await expectNoNonsense(page);
});

test('names stay text, and the view is accessible', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await openSimulate(page, { ...firstDesign, accept: markup, reject: '=1+1' });
  await makeRuns(page, '100');
  await expect(page.getByRole('rowheader', { name: `Ends with “${markup}”` })).toBeVisible();
  await expect(page.locator('.simulate img')).toHaveCount(0);
  await expectAccessible(page);
});
