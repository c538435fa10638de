import {
  ask,
  chooseExample,
  expect,
  field,
  firstDesign,
  openPage,
  sentences,
  settled,
  tableCells,
  test,
} from './helpers.ts';

const inspection = { family: 'bernoulli', theta0: 0.001, theta1: 0.05, alpha: 0.05, beta: 0.1 };
const doublePlan = {
  family: 'bernoulli',
  theta0: 0.02,
  theta1: 0.18,
  method: 'own',
  own: '13 0 2\n26 1 2',
};
const figure = (page, name) => page.getByRole('figure', { name });

async function numbersOf(page, name) {
  await figure(page, name).getByRole('button', { name: 'Show the numbers' }).click();
  return tableCells(page, `Numbers: ${name}`);
}

/** The step that the readout names when the pointer is near the right end of the chart. */
async function stepAtRight(page) {
  const chart = figure(page, 'When to stop');
  const canvas = chart.getByRole('img');
  await chart.getByLabel('Rule at n').fill('');
  const { width } = await canvas.boundingBox();
  await canvas.hover({ position: { x: width - 20, y: 101 } });
  await canvas.hover({ position: { x: width - 14, y: 100 } });
  await expect(chart.getByLabel('Rule at n')).not.toHaveValue('');
  return Number(await chart.getByLabel('Rule at n').inputValue());
}

test('shows the inspectors’ plan with equal rows merged', async ({ page }) => {
  await openPage(page, inspection);
  expect(await tableCells(page, 'Decision table')).toEqual([
    ['1–44', '–', '1'],
    ['45', '0', '1'],
  ]);
  await expect(sentences(page)).toContainText(
    '45 observations on average at worst, when the rate is 0',
  );
});

test('gives a two-sided plan’s accepting totals as one range', async ({ page }) => {
  const own = '10 1 9 - -\n20 4 16 10 10\n40 13 27 14 26';
  await openPage(page, { ...doublePlan, theta0: 0.5, theta1: 0.75, theta2: 0.25, own });
  expect(await tableCells(page, 'Decision table')).toEqual([
    ['10', '1', '–', '9'],
    ['20', '4', '10', '16'],
    ['40', '13', '14 to 26', '27'],
  ]);
  await expect(field(page, 'lotSize')).toHaveCount(0);
});

test('lists every separate look of a grouped plan', async ({ page }) => {
  await openPage(page, { ...firstDesign, minSamples: 20, groupSize: 10 });
  const looks = (await tableCells(page, 'Decision table')).map(([n]) => n);
  expect(looks.length).toBeGreaterThan(5);
  expect(looks).toEqual(looks.map((_, i) => String(20 + 10 * i)));
  await page.getByLabel('Rule at n').fill('25');
  await expect(page.locator('.readout output')).toContainText('go on. The next look is at 30');
});

test('opens on the part that 99% of runs use, and offers the whole and a zoom', async ({
  page,
}) => {
  // The paper prints a 0.99-quantile of 165 and a horizon of 353 for these multipliers.
  await openPage(page, {
    ...firstDesign,
    method: 'multipliers',
    lambda0: 305.94,
    lambda1: 326.39,
    theta: 0.58464,
  });
  expect(Math.abs((await stepAtRight(page)) - 165)).toBeLessThan(3);
  await page.getByRole('button', { name: 'Whole plan' }).click();
  expect(Math.abs((await stepAtRight(page)) - 353)).toBeLessThan(5);
  await page.getByLabel('Rule at n').fill('100');
  await page.getByRole('button', { name: 'Zoom in' }).click();
  expect(Math.abs((await stepAtRight(page)) - (100 + 353 / 4))).toBeLessThan(4);

  await figure(page, 'When to stop').getByRole('img').hover();
  await page.keyboard.down('Control');
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect.poll(() => stepAtRight(page)).toBeLessThan(175);
});

test('takes the drift out, by itself where the band would be a hairline', async ({ page }) => {
  const drift = page.getByLabel('Take out the drift');
  const picture = () =>
    figure(page, 'When to stop')
      .getByRole('img')
      .evaluate((canvas) => canvas.toDataURL());
  await openPage(page);
  await expect(drift).not.toBeChecked();
  const before = await picture();
  await drift.check();
  await expect.poll(picture).not.toBe(before);
  await openPage(page, {
    family: 'normal',
    sd: 4,
    theta0: 500,
    theta1: 502,
    alpha: 0.05,
    beta: 0.05,
  });
  await expect(drift).toBeChecked();
});

test('gives the curves and the distribution of a published plan', async ({ page }) => {
  // SAS/QC manual: at 0.18 this plan accepts with chance 0.0921738 and averages 15.811.
  await openPage(page, doublePlan);
  expect(await numbersOf(page, 'What it decides')).toContainEqual(['0.18', '9.217%', '90.78%']);
  expect(await numbersOf(page, 'How long it takes on average')).toContainEqual(['0.18', '15.81']);

  const run = figure(page, 'How long a single run may take');
  await run.getByRole('slider').press('Home');
  await expect(run).toContainText('When the rate is 0, a run takes 13 observations');
  for (let step = 0; step < 40; step++) {
    if ((await run.getByRole('slider').getAttribute('aria-valuetext')) === '0.18') break;
    await run.getByRole('slider').press('ArrowRight');
  }
  await expect(run).toContainText('When the rate is 0.18, a run takes 15.8 observations');
  // The second sample is taken after exactly one defect: 13 × 0.18 × 0.82¹² = 0.2163.
  expect(await numbersOf(page, 'How long a single run may take')).toEqual([
    ['13', '78.37%', '78.37%'],
    ['26', '21.63%', '100%'],
  ]);
});

test('works out what a cap costs only when seen, and sets the cap', async ({ page }) => {
  await openPage(page, firstDesign);
  await expect(figure(page, 'How long a single run may take')).toBeVisible();
  const chart = figure(page, 'What does a cap cost?');
  await expect(page.getByText('Designing a plan for each cap')).toHaveCount(0);
  await expect(chart).toHaveCount(0);

  await page.locator('.cap-cost').scrollIntoViewIfNeeded();
  await page.locator('.looks-worth').getByRole('button', { name: 'Stop' }).click();
  await expect(page.locator('.looks-worth')).toContainText('Stopped.');
  await expect(chart.getByRole('button', { name: 'No cap' })).toBeVisible();
  await expect(page.getByText('Designing a plan for each cap')).toHaveCount(0);
  const rows = (await numbersOf(page, 'What does a cap cost?')).map((row) => row.map(Number));
  // Under a cap of 102 no plan is below 75.984, and 76.022 is known to be within reach.
  expect(rows[0][0]).toBe(102);
  expect(rows[0][1]).toBeGreaterThan(75.97);
  expect(rows[0][1]).toBeLessThan(76.41);
  expect(rows.at(-1)[1]).toBeCloseTo(68, 0);

  await chart.getByRole('img').click();
  await expect(field(page, 'maxSamples')).toHaveValue(/^1[56]\d$/);
  await chart.getByRole('button', { name: '102', exact: true }).press('Enter');
  await expect(sentences(page)).toContainText('these risks and a cap of 102');
});

test('shows a Simon design look by look, with its minimax rival and what looks are worth', async ({
  page,
}) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  // At most 3 of 13 has chance 0.7473 at 20% and 0.1686 at 40%. The risks are 4.958% and 19.98%.
  await expect
    .poll(() => tableCells(page, 'Look by look').catch(() => []))
    .toEqual([
      ['13', '3', '–', '74.7%', '0%', '16.9%', '0%'],
      ['43', '12', '13', '20.3%', '4.96%', '3.12%', '80%'],
    ]);
  await expect(page.getByRole('row', { name: 'Half of runs end by' })).toContainText('13');
  await expect(page.getByRole('row', { name: '80% of runs end by' })).toContainText('43');

  await page.locator('.cap-cost').scrollIntoViewIfNeeded();
  const optimal = page.getByRole('button', { name: 'Optimal: 20.6 on average, 43 at most' });
  await expect(optimal).toHaveAttribute('aria-pressed', 'true');
  await page.getByRole('button', { name: 'Minimax: 22.3 on average, 33 at most' }).click();
  await expect(sentences(page)).toContainText('After 18 patients: if the total is 4 or less');
  await optimal.click();
  await expect(sentences(page)).toContainText('After 13 patients');
  await page.getByRole('button', { name: 'After each patient' }).click();
  await expect(sentences(page)).toContainText('a cap of 43');
  await expect(field(page, 'looks')).toHaveCount(0);
});

test('gives the limits on normal data as z values and nominal p-values', async ({ page }) => {
  await openPage(page, {
    family: 'normal',
    sd: 2,
    theta0: 0,
    theta1: 1,
    method: 'own',
    own: '16 0 20\n25 19.6 19.6',
  });
  // 20 / (2√16) = 2.5, and 19.6 / (2√25) = 1.96.
  const rows = page.getByRole('table', { name: 'Look by look' }).locator('tbody tr');
  await expect(rows).toContainText([
    /z = 0\.000 p = 0\.5.*z = 2\.500 p = 0\.00621/,
    /z = 1\.960 p = 0\.025/,
  ]);
});

test('gives a lot’s outgoing quality, and a life test’s rows from 0 failures', async ({ page }) => {
  const lot = { family: 'hypergeometric', lotSize: 100, theta0: '2%', theta1: '10%' };
  await openPage(page, { ...lot, method: 'own', own: '20 0 1' });
  // One defective is missed with chance 0.8, and then goes out. Otherwise all 100 are inspected.
  expect(await numbersOf(page, 'Average outgoing quality')).toContainEqual(['1%', '0.8%']);
  expect(await numbersOf(page, 'Average total inspection')).toContainEqual(['1%', '36']);
  await expect(figure(page, 'Average outgoing quality')).toContainText('The limit (AOQL) is 1.61%');

  await ask(page, {
    family: 'time-on-test',
    method: 'own',
    ...{ accept: '', reject: '' },
    theta0: 200,
    theta1: 100,
    own: '0 - 280\n1 50 400\n2 400 -',
  });
  await expect
    .poll(() => tableCells(page, 'Decision table'))
    .toEqual([
      ['0', '–', '280.0'],
      ['1', '50.0', '400.0'],
      ['2', '400.0', '–'],
    ]);
  await page.getByLabel('Rule at time').fill('300');
  await expect(page.locator('.readout output')).toContainText(
    'with 0 failures, accept H₀; with 2 failures or more, reject H₀',
  );
});

test('saves a chart as a PNG', async ({ page }) => {
  await openPage(page);
  const saved = page.waitForEvent('download');
  await figure(page, 'When to stop').getByRole('button', { name: 'Save as PNG' }).click();
  const bytes = Buffer.concat(await (await (await saved).createReadStream()).toArray());
  expect(bytes.subarray(1, 4).toString()).toBe('PNG');
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([1800, 1040]);
});

test('draws, pages and zooms a plan of over 100,000 steps', async ({ page }) => {
  await openPage(page, {
    family: 'bernoulli',
    theta0: 0.5,
    theta1: 0.51,
    method: 'multipliers',
    lambda0: 1.1e5,
    lambda1: 1.1e5,
    theta: 0.505,
  });
  await settled(page);
  await page.getByRole('button', { name: 'Whole plan' }).click();
  expect(await stepAtRight(page)).toBeGreaterThan(100_000);
  const table = page.getByRole('table', { name: 'Decision table' });
  await page.getByRole('button', { name: 'List it by number of observations' }).click();
  await page.getByRole('button', { name: 'Show every row' }).click();
  await page.getByRole('slider', { name: 'Page of Decision table' }).press('End');
  await expect(table.getByRole('rowheader').last()).toHaveText(/\d{6}$/);
  expect(await table.getByRole('row').count()).toBeLessThanOrEqual(51);
});
