import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { ask, expect, field, firstDesign, openPage, pinnedLink } from './helpers.ts';
import { sentences, settled, test } from './helpers.ts';
import { button, inspection, longPlan, markupNames, saved, scan } from './share-helpers.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const code = (page: Page) => page.getByRole('img', { name: 'QR code of the link' });
const linkBox = (page: Page) => page.getByRole('textbox', { name: 'Link', exact: true });

async function openFile(page: Page, text: string) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Open plan…').click();
  const file = { name: 'plan.json', mimeType: 'application/json', buffer: Buffer.from(text) };
  await (await chooser).setFiles(file);
}

async function protocol(page: Page) {
  await button(page, 'Protocol text').click();
  return page.getByRole('dialog').getByRole('textbox').inputValue();
}

test('the copied link and the QR code both pin the plan', async ({ page, baseURL }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await openPage(page, firstDesign);
  const link = baseURL + (await pinnedLink(page));
  await button(page, 'Copy link').click();
  await expect(page.getByText('Link copied.')).toBeVisible();
  expect(await clipboard(page)).toBe(link);

  await button(page, 'QR code').click();
  expect((await code(page).boundingBox())!.height).toBeGreaterThan(0.9 * 1080);
  expect(scan(await code(page).screenshot())).toBe(link);

  await expect(page.getByText('This link opens only on this computer')).toBeVisible();
  const address = page.getByLabel('Address of the site');
  await address.fill('example.org');
  await expect(address).toHaveAccessibleDescription(/starting with https/);
  await address.fill('https://example.org/kw/#old');
  await expect(linkBox(page)).toHaveValue(`https://example.org/kw/${new URL(link).hash}`);
});

test('a link too long for a QR code says so, and offers the question alone', async ({ page }) => {
  await openPage(page, longPlan);
  await button(page, 'QR code').click();
  await expect(page.getByRole('dialog')).toContainText('too long for a QR code');
  await expect(code(page)).toHaveCount(0);
  await expect(linkBox(page)).toHaveValue(/&plan=/);

  await page.getByLabel('Pin the plan').uncheck();
  const scanned = new URL(scan(await code(page).screenshot())!);
  const fields = Object.fromEntries(new URLSearchParams(scanned.hash.slice(1)));
  expect(fields).toMatchObject({ family: 'normal', theta0: '-0.1', beta: '0.05' });
  expect(fields).not.toHaveProperty('plan');
});

test('with no clipboard, the link is offered to copy by hand', async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'clipboard'));
  await openPage(page, inspection);
  await button(page, 'Copy link').click();
  await button(page, 'Copy').click();
  await expect(page.getByText('The text is selected.')).toBeVisible();
  await expect(linkBox(page)).toBeFocused();
  await expect(linkBox(page)).toHaveValue(/theta0=0\.001.*&plan=/);
});

test('a saved plan opens with its own limits, and its figures are not trusted', async ({
  page,
}) => {
  await openPage(page, { ...inspection, unit: 'fuse' });
  const file = await saved(page, 'Save plan');
  expect(file.name).toBe('plan-bernoulli-0.001-vs-0.05.json');
  // Accepting at 40 rather than 45 breaks β, whatever the file's own figures say.
  const edited = JSON.parse(file.text);
  edited.plan.low[39] = 0;
  for (const column of ['n', 'low', 'high']) edited.plan[column].length = 40;

  await openPage(page, firstDesign);
  await openFile(page, JSON.stringify(edited));
  await expect(field(page, 'unit')).toHaveValue('fuse');
  await settled(page);
  const text = await protocol(page);
  expect(text).toContain(`β = ${(100 * 0.95 ** 40).toPrecision(4)}% (above the limit of 10%)`);
  expect(text).toContain('The pinned plan breaks the stated risk β');
});

test('a file that is no plan is named, and changes nothing', async ({ page }) => {
  await openPage(page, inspection);
  const before = await sentences(page).innerText();
  await openFile(page, '{"format": "kiefer-weiss-plan", "version": 1, "plan": {"n": [1, 2');
  await expect(page.getByText('“plan.json” was not opened.')).toBeVisible();
  expect(await sentences(page).innerText()).toBe(before);
});

test('the CSV has the plan, and names in it are not formulas', async ({ page }) => {
  await openPage(page, { ...inspection, ...markupNames });
  const [headings, ...rows] = Papa.parse<string[]>(
    (await saved(page, 'Table as CSV')).text.trim(),
  ).data;
  expect(rows).toEqual(Array.from({ length: 45 }, (_, i) => [`${i + 1}`, i < 44 ? '' : '0', '1']));
  expect(headings.join()).toContain('=1+1');
  expect(headings.filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);
});

test('the protocol text has the design, the exact risks and the citation', async ({ page }) => {
  await openPage(page, { ...inspection, unit: 'fuse', accept: 'ship', reject: 'scrap' });
  const text = await protocol(page);
  expect(text).toContain(
    'is 0.001, against H₁, that it is 0.05, by a Kiefer-Weiss sequential test',
  );
  expect(text).toContain(`“scrap” is α = ${+(100 - 100 * 0.999 ** 45).toPrecision(4)}% (limit 5%)`);
  expect(text).toContain(`“ship” is β = ${(100 * 0.95 ** 45).toPrecision(4)}% (limit 10%)`);
  expect(text).toContain(`fuses is ${((1 - 0.999 ** 45) / 0.001).toPrecision(4)} under H₀`);
  expect(text).toMatch(/Novikov, A\. and Farkhshatov, F\..*arXiv:2203\.13957/);
  await button(page, 'Copy').click();
  await expect(page.getByText('Copied.', { exact: true })).toBeVisible();
  expect(await clipboard(page)).toBe(text);
});

test('the plan of an earlier question cannot be handed out', async ({ page }) => {
  await openPage(page, inspection);
  await ask(page, { alpha: 'oops' });
  for (const name of [
    'Copy link',
    'Print field sheet',
    'Print pocket card',
    'Table as CSV',
    'Save plan',
  ]) {
    await expect(button(page, name)).toBeDisabled();
  }
  await button(page, 'QR code').press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(button(page, 'Open plan…')).toBeEnabled();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the dialogs work by keyboard at 360 px, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 360, height: 740 });
    await openPage(page, inspection);
    for (const name of ['QR code', 'Protocol text']) {
      await button(page, name).press('Enter');
      const dialog = page.getByRole('dialog');
      expect(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
      expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
      await page.keyboard.press('Escape');
      await expect(dialog).toHaveCount(0);
      await expect(button(page, name)).toBeFocused();
    }
  });
}

test('the protocol text says where a modified plan is optimised', async ({ page }) => {
  await openPage(page, { ...firstDesign, theta: 0.5, maxSamples: 120 });
  await page.getByRole('button', { name: 'Protocol text' }).click();
  await expect(page.getByRole('dialog').getByRole('textbox')).toHaveValue(
    /Kiefer-Weiss sequential test, made to be quickest when the mean is 0\.5 and not in the worst/,
  );
});
