// The t-tests, two arms, pairs and improved plans, asked as their users would ask them.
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
import { printout, startPrinting } from './share-helpers.ts';
import { expectAccessible, figuresOf, standardTests, viewSettled } from './views.ts';

const figures = (page) => page.locator('.figures:not(.stale)');

test('an A/B test is answered in visitors and days, for any lift', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'A/B test');
  await ask(page, { baseline: '75%', theta1: '+2%', traffic: 2000 });
  await expect(figures(page)).toContainText(
    /visitors on average.*days.*fixed test.*10\.1 days.*20,190/,
  );
  await expect(page.locator('.assumes')).toContainText(/the looks come after \d+, .* days/);
  await expect(page.getByRole('table', { name: 'Decision table' })).toContainText(/\+\d[\d.]*%/);
  await field(page, 'theta1-unit').selectOption('points');
  await expect(field(page, 'theta1')).toHaveValue('+1.5');
  await viewSettled(page);
  await expectAccessible(page);
});

test('counting events points to two proportions where events are common', async ({ page }) => {
  const common = { theta0: '+0%', theta1: '+2%', alpha: '5%', beta: '20%', baseline: '75%' };
  await openPage(page, { family: 'two-groups', ...common, method: 'fixed' });
  await expect(page.locator('.answer .notice')).toContainText('needs fewer subjects: 20,190');
  await page.getByRole('button', { name: 'Ask it as two proportions' }).click();
  await expect(field(page, 'use')).toHaveValue('two-proportions/0');
  await expect(figures(page)).toContainText('20,190');
});

test('a trial has enumerated risks, a spending rival, and a table for its protocol', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openPage(page);
  await chooseExample(page, 'Non-inferiority trial');
  await expect(
    page.getByRole('table', { name: 'Enumerated risks' }).getByRole('row', { name: /^80%/ }),
  ).toContainText(/2\.\d+%/);
  await ask(page, { groupB: '<b>New</b>' });
  await page.getByRole('button', { name: 'Protocol text' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Copy' }).click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const html = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await item.getType('text/html')).text();
  });
  expect(html.match(/<tr>/g)).toHaveLength(4);
  expect(html).toContain('&lt;b&gt;New');
  expect(html).toContain('non-binding');
  await page.keyboard.press('Escape');

  await showView(page, 'Compare');
  await expect(page.getByRole('columnheader', { name: 'Kiefer-Weiss at its cap' })).toBeVisible();
  await viewSettled(page);
  const [, spending, capped] = await figuresOf(page, standardTests, 'At worst');
  expect(capped).toBeLessThan(spending);
  const [, cap, sameCap] = await figuresOf(page, standardTests, 'The most');
  expect(sameCap).toBe(cap);
  await page.getByRole('button', { name: 'Use: Spending' }).click();
  await expect(page.locator('.answer-head')).toContainText('error-spending');
});

test('inspection by variables prints k, the same for either limit', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Inspection by variables');
  await ask(page, { method: 'fixed' });
  const rule = /if k is (1\.9\d\d) or more, accept the lot/;
  await expect(sentences(page)).toContainText(rule);
  const [, k] = rule.exec(await sentences(page).innerText());
  await field(page, 'theta0-unit').selectOption('below');
  await expect(sentences(page)).toContainText('k = (mean − 10) ÷ s');
  await expect(sentences(page)).toContainText(`k is ${k} or more, accept the lot`);
  await startPrinting(page, 'Print field sheet');
  expect((await printout(page, 'A4')).text).toContain(k);
});

test('a single sampling plan is improved at its own quality levels, under a chosen cap', async ({
  page,
}) => {
  await openPage(page, '');
  await page.getByRole('button', { name: 'Can I improve the plan' }).click();
  await expect(figures(page)).toContainText(/81.*for your plan.*125/);
  await field(page, 'own').fill('n = 50, Ac = 0');
  // With no defective allowed, the levels are 1 − 0.95^(1/50) and 1 − 0.1^(1/50).
  await expect(field(page, 'theta0')).toHaveValue('0.103');
  await expect(field(page, 'theta1')).toHaveValue('4.5');
  await page.getByRole('button', { name: '50, as yours' }).click();
  await expect(sentences(page)).toContainText('past 50');
  await expect(page.getByRole('figure', { name: 'The same protection' })).toContainText(
    'differ by at most',
  );
});

test('a budget that is too small offers the power and the effect that it allows', async ({
  page,
}) => {
  for (const name of [/^Allow β/, /^Detect θ₁/]) {
    await openPage(page, {
      family: 'game-pairs',
      theta0: 0,
      theta1: 5,
      alpha: '5%',
      beta: '5%',
      maxSamples: 200,
    });
    await page.locator('.status').getByRole('button', { name }).click();
    await settled(page);
    await expect(figures(page)).toContainText(/games.*longest run.*400/);
  }
});

test('Learn computes what a guessed σ and an overruled stop do to α', async ({ page }) => {
  await openPage(page);
  await showView(page, 'Learn');
  await expect(page.getByRole('row', { name: /^75% 1\d% 5%$/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Binding 2\.5% (2\.[6-9]|3)/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Non-binding 2\.[0-4]\d?% 2\.5%/ })).toBeVisible();
});
