import type { Page } from '@playwright/test';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import {
  ask,
  chooseExample,
  expect,
  field,
  firstDesign,
  openPage,
  showView,
  test,
} from './helpers.ts';
import { expectAccessible, expectNoNonsense, figuresOf, standardTests } from './views.ts';
import { ownTable, rowOf, viewSettled } from './views.ts';

const { printed } = paperDesigns[0];
const lot = { family: 'bernoulli', theta0: 0.01, theta1: 0.18, alpha: 0.05, beta: 0.1 };
// The double sampling plan in the SAS/QC manual.
const doublePlan = '13 0 2\n26 1 2';

const editor = (page: Page) => page.getByLabel('Looks and limits to compare');

async function compared(page: Page, table = standardTests) {
  await expect(page.getByRole('table', { name: table })).toBeVisible();
  await viewSettled(page);
}

async function openCompare(page: Page, fields: Record<string, string | number>) {
  await openPage(page, { ...fields, view: 'compare' });
  await compared(page);
  if (fields.own) await compared(page, ownTable);
}

async function use(page: Page, label: string) {
  await page.getByRole('button', { name: `Use: ${label}`, exact: true }).click();
  await expect(page.getByRole('button', { name: `In use: ${label}`, exact: true })).toBeVisible();
  await viewSettled(page);
}

test('the four tests keep the risks, and the page says where the SPRT wins', async ({ page }) => {
  await openCompare(page, firstDesign);
  for (const risk of ['α', 'β']) {
    for (const real of await figuresOf(page, standardTests, risk))
      expect(real).toBeLessThanOrEqual(0.1);
  }
  const [optimal, sprt, twoSprt, fixed] = await figuresOf(page, standardTests, 'At worst');
  expect(optimal).toBeCloseTo(printed.asn, 0);
  expect(twoSprt).toBeGreaterThan(optimal);
  expect(sprt).toBeGreaterThan(twoSprt);
  expect(fixed).toBe(102);
  expect((await rowOf(page, standardTests, 'The most'))[1]).toBe('no limit');
  await expect(page.locator('.findings')).toContainText(
    /SPRT wins on average when the true value is 0\.5 .* or 0\.7 /,
  );
  await expect(
    page.getByText(/SPRT is quicker .* up to 0\.5\d* and from 0\.6\d* up/),
  ).toBeVisible();
  await expect(page.locator('.compare canvas')).toHaveCount(3);
});

test('from the printed multipliers it shows the paper’s efficiencies', async ({ page }) => {
  const { lambda0, lambda1, theta } = printed;
  await openCompare(page, { ...firstDesign, method: 'multipliers', lambda0, lambda1, theta });
  await expect(page.locator('.compare')).toContainText('α = 9.993% and β = 10.01%, the risks that');
  const rows = { 'R,': 'R', 'R₀': 'R0', 'R₁': 'R1', QR: 'QR' } as const;
  for (const [heading, key] of Object.entries(rows)) {
    const [optimal, sprt] = await figuresOf(page, standardTests, heading);
    expect(Math.abs(optimal - printed[key])).toBeLessThan(0.011);
    // This SPRT keeps the limits, where the paper's is fitted to the closest risks.
    expect(Math.abs(sprt - printed[`sprt${key}`])).toBeLessThan(0.03);
  }
  await use(page, 'Fixed size');
  await expect(field(page, 'beta')).toHaveValue('0.100135');
});

test('an SPRT from thresholds is compared at the risks it has', async ({ page }) => {
  const [logA, logB] = [printed.logA * Math.LN10, printed.logB * Math.LN10];
  await openCompare(page, {
    ...firstDesign,
    alpha: '',
    beta: '',
    method: 'thresholds',
    logA,
    logB,
  });
  await expect(page.getByRole('button', { name: 'In use: SPRT' })).toBeVisible();
  const [, sprt] = await figuresOf(page, standardTests, 'At θ₀');
  expect(Math.abs(sprt - printed.sprtAsn0)).toBeLessThan(0.25);
  const alphas = await figuresOf(page, standardTests, 'α');
  expect(Math.max(...alphas)).toBe(alphas[1]);
});

test('any test can be made the current plan, and the comparison stands', async ({ page }) => {
  await openCompare(page, firstDesign);
  const before = await rowOf(page, standardTests, 'At θ*');
  for (const [label, method] of [
    ['SPRT', 'sprt'],
    ['2-SPRT', '2-sprt'],
    ['Fixed size', 'fixed'],
  ]) {
    await use(page, label);
    await expect(page).toHaveURL(new RegExp(`method=${method}`));
    expect(await rowOf(page, standardTests, 'At θ*')).toEqual(before);
  }
  await showView(page, 'Simulate');
  await expect(page.getByText(/^Run 1, .* after 102 observations/)).toBeVisible();
});

test('a test that cannot keep the cap says so, and the others stand', async ({ page }) => {
  // The smallest fixed test takes 102, and here it is the current plan.
  await openCompare(page, { ...firstDesign, maxSamples: 100, method: 'fixed' });
  await expect(page.getByText('Fixed size: no plan.')).toBeVisible();
  expect((await rowOf(page, standardTests, 'At worst'))[3]).toBe('–');
  expect((await figuresOf(page, standardTests, 'The most'))[0]).toBeLessThanOrEqual(100);
  await expect(page.getByRole('table', { name: standardTests })).toContainText(
    `FSS = ${printed.fss}`,
  );
  await use(page, 'Kiefer-Weiss');
});

test('swapping the hypotheses swaps their rows and nothing else', async ({ page }) => {
  await openCompare(page, lot);
  const rows = (headings: string[]) =>
    Promise.all(headings.map((h) => rowOf(page, standardTests, h)));
  const before = await rows(['α', 'At θ₀', 'R₀', 'At worst', 'QR']);
  await openCompare(page, { ...lot, theta0: 0.18, theta1: 0.01, alpha: 0.1, beta: 0.05 });
  expect(await rows(['β', 'At θ₁', 'R₁', 'At worst', 'QR'])).toEqual(before);
});

for (const problem of [
  { family: 'normal', sd: 4, theta0: 500, theta1: 502, alpha: 0.05, beta: 0.05 },
  { family: 'exponential', theta0: 2000, theta1: 1000, alpha: 0.1, beta: 0.1 },
]) {
  test(`${problem.family} data get all four tests`, async ({ page }) => {
    await openCompare(page, problem);
    const [optimal, ...others] = await figuresOf(page, standardTests, 'At worst');
    for (const other of others) expect(other).toBeGreaterThan(optimal);
    const averages = await figuresOf(page, standardTests, 'At θ₀');
    expect(Math.min(...averages)).toBe(averages[1]);
    await expectNoNonsense(page);
  });
}

test('every new model and option is compared, and each test can be used', async ({ page }) => {
  await openPage(page, { ...firstDesign, view: 'compare' });
  for (const [example, heading, rival] of [
    ['Is the coin biased?', 'β, at θ₂', 'Two SPRTs'],
    ['Accept or return a lot', 'At θ₁ = 5%', 'SPRT'],
    ['Phase II trial', 'At θ₀ = θ* = 20%', 'Fixed size'],
    ['Mean time between failures', 'At θ₀ = 2,000', 'SPRT'],
    ['Vaccine trial', 'At θ₁ = 70% fewer', 'SPRT'],
  ]) {
    await chooseExample(page, example);
    await expect(page.getByRole('rowheader', { name: heading })).toBeVisible();
    await compared(page);
    await expect(page.getByText('The charts cannot be drawn')).toHaveCount(0);
    await expectNoNonsense(page);
    const [optimal, ...others] = await figuresOf(
      page,
      standardTests,
      example === 'Phase II trial' ? heading : 'At worst',
    );
    for (const other of others) expect(other < optimal).toBe(false);
    await use(page, rival);
    await expect(page.locator('.question [aria-invalid="true"]')).toHaveCount(0);
  }
});

test('where one observation is enough, every test takes one', async ({ page }) => {
  await openCompare(page, { ...firstDesign, theta0: 1, theta1: 20 });
  await expect(page.locator('.findings')).toHaveText(/^One observation is enough/);
  for (const row of ['At worst', 'At θ₀', '99%', 'The most']) {
    expect(await figuresOf(page, standardTests, row)).toEqual([1, 1, 1, 1]);
  }
  await expect(page.locator('.compare canvas')).toHaveCount(3);
  await expectNoNonsense(page);
});

test('an own plan gets its published figures, a rival, and can be used', async ({ page }) => {
  await openCompare(page, lot);
  await editor(page).fill(doublePlan);
  await compared(page, ownTable);
  // The manual gives 0.0921738126 and 15.811418112 at 0.18.
  const [beta, ...rivalBetas] = await figuresOf(page, ownTable, 'β');
  expect(beta).toBeCloseTo(0.09217, 6);
  expect(rivalBetas[0]).toBeLessThanOrEqual(beta);
  expect((await rowOf(page, ownTable, 'At θ₁'))[0]).toBe('15.81');
  const [own, optimal] = await figuresOf(page, ownTable, 'At worst');
  expect(optimal).toBeLessThanOrEqual(own);
  await page.getByRole('button', { name: /^Show the numbers.*How long each/ }).click();
  await expect(page.getByRole('table', { name: /Numbers: How long each/ })).toContainText(
    'Your plan',
  );

  await use(page, 'Your plan');
  await expect(page.locator('.sentences')).toContainText('9.217%');
  await use(page, 'Optimal at its risks');
  await expect(field(page, 'beta')).toHaveValue('0.0921739');
  await expect(editor(page)).toHaveValue(doublePlan);
});

test('runs that end undecided count against an own plan', async ({ page }) => {
  // One look at 2: no defect accepts, two reject, and one decides nothing.
  await openCompare(page, { ...lot, theta0: 0.1, theta1: 0.8, own: '2 0 2' });
  await expect(page.locator('.own-plan')).toContainText(
    /undecided: in 18% of runs .* and in 32% .* α = 19% and β = 36%/,
  );
  expect(await rowOf(page, ownTable, '… of which')).toEqual(['18%', '0%', '0%']);
  // A single observation has risks 10% and 20%.
  expect((await figuresOf(page, ownTable, 'At worst')).slice(0, 2)).toEqual([2, 1]);
});

test('a malformed own plan names its row and stays as typed', async ({ page }) => {
  await openCompare(page, lot);
  for (const [text, message] of [
    ['26 0 2\n13 1 2', /^Row 2: /],
    ['13 0 2\n26 1 3\n39  4 4', /^Row 3: /],
    ['13 0\n26 1 2', /^Row 1: .*needs three/],
  ] as const) {
    await editor(page).fill(text);
    await expect(page.locator('.own-plan .error')).toHaveText(message);
    await expect(editor(page)).toHaveValue(text);
    await expect(editor(page)).toHaveAttribute('aria-invalid', 'true');
    await expect(page.getByRole('table', { name: ownTable })).toHaveCount(0);
    expect(await figuresOf(page, standardTests, 'At worst')).not.toContain(NaN);
  }
  await editor(page).fill(doublePlan);
  await compared(page, ownTable);
  await expect(page.locator('.own-plan .error')).toHaveCount(0);
});

test('the comparison follows the question', async ({ page }) => {
  await openCompare(page, firstDesign);
  await ask(page, { alpha: 0.05, beta: 0.05 });
  const { fss } = paperDesigns[1].printed;
  await expect(page.getByRole('table', { name: standardTests })).toContainText(`FSS = ${fss}`);
});

test('names stay text, and the view is accessible', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await openCompare(page, { ...lot, own: doublePlan, unit: markup, accept: '=1+1' });
  await expect(page.locator('.findings')).toContainText(markup);
  await expect(page.locator('.own-plan')).toContainText('“=1+1”');
  await expect(page.locator('.compare img')).toHaveCount(0);
  await expect(page.locator('.compare canvas')).toHaveCount(3);
  await viewSettled(page);
  await expectAccessible(page);
});
