// A lesson on a projector, from the single file with no network.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from '@playwright/test';
import { ask, expect, field, sentences, settled, showView, tableCells, test } from './helpers.ts';
import { button, scan } from './share-helpers.ts';
import { figure } from './views.ts';

const singleFile = pathToFileURL(resolve('dist/kiefer-weiss.html')).href;

test.use({ viewport: { width: 1280, height: 720 }, offline: true });

const chart = (page: Page, title: string) => page.getByRole('img', { name: `Chart: ${title}` });

async function expectTogether(page: Page, step: string, ...parts: Locator[]) {
  await page.screenshot({ path: test.info().outputPath(`${step}.png`) });
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
}

test('a teacher shows peeking, designs a coin test, simulates it and runs it', async ({ page }) => {
  await page.goto(singleFile);
  await page.getByRole('button', { name: 'Open this plan' }).click();
  await settled(page);
  await showView(page, 'Simulate');
  await ask(page, { family: 'bernoulli', theta0: '50%', theta1: '75%', alpha: '5%', beta: '10%' });
  await field(page, 'twoSided').check();
  await expect(field(page, 'theta2')).toHaveValue('25');
  await ask(page, { unit: 'toss', yes: 'Heads', no: 'Tails', accept: 'fair' });
  await ask(page, { reject: 'biased to heads', reject2: 'biased to tails' });
  await showView(page, 'Plan');
  await expectTogether(page, 'plan', chart(page, 'When to stop'), sentences(page));
  await button(page, 'Present').click();
  await expectTogether(page, 'plan-presented', chart(page, 'When to stop'), sentences(page));
  await button(page, 'Show the form').click();
  await showView(page, 'Simulate');

  await button(page, 'Show what peeking does').click();
  const peeking = page.locator('.peeking');
  await expect(peeking).toContainText('two-sided 5% test after every toss');
  await expectTogether(page, 'peeking', chart(page, 'The exact chance of a false alarm'));
  await peeking.getByRole('button', { name: /^Show the numbers/ }).click();
  const alarms = await tableCells(page, 'Numbers: The exact chance of a false alarm');
  // Six tosses alike, 2 chances in 64, are the first result that is significant.
  expect(alarms.slice(4, 6).map(([, chance]) => chance)).toEqual(['0%', '3.125%']);
  const [, peeker, plan] = alarms[99].map(figure);
  expect(peeker).toBeGreaterThan(0.2);
  expect(plan).toBeLessThanOrEqual(0.05);

  await button(page, 'Back to the runs').click();
  await page.getByRole('button', { name: 'θ₀: 50%' }).click();
  await button(page, '1,000 runs').click();
  await expect(page.getByText('1,000 runs done')).toBeVisible();
  const stage = [
    chart(page, 'Runs across the plan'),
    page.locator('.scoreboard'),
    page.getByRole('group', { name: 'How many runs' }),
    page.getByRole('group', { name: 'Usual true values' }),
  ];
  await expectTogether(page, 'simulate', ...stage);
  await expect(
    page.getByText(/A cross marks a wrong decision: [45] of the (99|100) drawn/),
  ).toBeVisible();

  await button(page, 'Present').click();
  await expect(page.locator('.question')).toBeHidden();
  await expectTogether(page, 'simulate-presented', ...stage);
  await button(page, 'Show what peeking does').click();
  await expectTogether(page, 'peeking-presented', chart(page, 'The exact chance of a false alarm'));

  await showView(page, 'Run');
  const verdict = page.getByRole('status', { name: 'Verdict' });
  const run = [
    chart(page, 'The run so far'),
    verdict,
    page.getByRole('button', { name: /^Tails/ }),
  ];
  await page.getByRole('button', { name: /^Heads/ }).click();
  await expectTogether(page, 'run', ...run);
  await button(page, 'A sequence').click();
  await page
    .getByRole('group', { name: 'Enter observations' })
    .getByRole('textbox')
    .fill('T'.repeat(14));
  await page.keyboard.press('Enter');
  await expect(verdict).toContainText('biased to tails');
  await expectTogether(page, 'verdict', ...run);
  await button(page, 'Show the form').click();
  await expect(page.locator('.question')).toBeVisible();
});

test('the single file hands out itself, or a code for a copy on the web', async ({ page }) => {
  await page.goto(
    `${singleFile}#v=1&family=poisson&theta0=1&theta1=3&alpha=0.1&beta=0.1&unit=panel`,
  );
  await settled(page);
  const answer = await sentences(page).innerText();
  await button(page, 'QR code').click();
  const code = page.getByRole('img', { name: 'QR code of the link' });
  await expect(page.getByRole('dialog')).toContainText('a file on your own disk');
  await expect(code).toHaveCount(0);
  await page.screenshot({ path: test.info().outputPath('no-code.png') });
  const download = page.waitForEvent('download');
  await button(page, 'Save the calculator with this plan').click();
  const copy = test.info().outputPath('copy.html');
  await (await download).saveAs(copy);
  expect(readFileSync(copy, 'utf8')).toContain('Boost Software License');

  await page.getByLabel('Address of the site').fill('https://example.org/kw/');
  expect(scan(await code.screenshot())).toMatch(
    /^https:\/\/example\.org\/kw\/#v=1&.*theta1=3.*&plan=/,
  );

  await page.goto(pathToFileURL(copy).href);
  await settled(page);
  expect(await sentences(page).innerText()).toBe(answer);
});
