import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { ask, expect, openPage, showView, test } from './helpers.ts';
import { comeBack, fixture, isSaved, press, upload, verdict, view, yesNo } from './run-helpers.ts';
import { button, inspection, saved } from './share-helpers.ts';
import { expectNoNonsense } from './views.ts';

/** Every record in the database, opened as the first release opens it. */
const stored = (page: Page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const database = await done(indexedDB.open('kiefer-weiss', 1));
    const records = await done(database.transaction('runs').objectStore('runs').getAll());
    database.close();
    return records;
  });

test('a run outlives a new question, a reload and its tab', async ({ page, context }) => {
  await openPage(page, { ...inspection, view: 'run' });
  await press(page, 'No', 'No');
  await isSaved(page);
  await openPage(page, yesNo);
  await expect(view(page)).toContainText('This run keeps the plan that it started with');
  await showView(page, 'Plan');
  await ask(page, { theta1: 0.8 });
  await showView(page, 'Run');
  await press(page, 'No');
  await isSaved(page);
  await page.reload();
  await expect(verdict(page)).toContainText('After 3 observations');

  const later = await context.newPage();
  await page.close();
  await openPage(later);
  await showView(later, 'Run');
  await press(later, 'Yes');
  await expect(verdict(later)).toHaveText(
    'Stop: reject H₀ After 4 observations the count of “Yes” is 1.',
  );
  await press(later, 'Put this run’s plan on the page');
  await expect(later).toHaveURL(/theta0=0.001/);
  await expect(view(later)).not.toContainText('This run keeps');
});

test('named runs are kept side by side, exported, deleted and opened again', async ({ page }) => {
  await openPage(page, yesNo);
  await press(page, 'Yes');
  await page.getByLabel('Name of this run').fill('North field');
  const file = await saved(page, 'Export this run');
  expect(file.name).toBe('North-field.run.json');
  await press(page, 'Start another run', 'No', 'No');
  await page.getByLabel('Run shown').selectOption({ index: 1 });
  await expect(verdict(page)).toContainText('After 1 observation the count of “Yes” is 1.');

  page.once('dialog', (dialog) => dialog.accept());
  await press(page, 'Delete this run');
  await expect(page.getByLabel('Run shown')).not.toContainText('North field');
  await upload(page, 'Open an exported run', file.name, file.text);
  await expect(verdict(page)).toContainText('After 1 observation the count of “Yes” is 1.');
  await upload(page, 'Open an exported run', 'old.json', fixture('run-v1.json'));
  await expect(verdict(page)).toContainText('After 15 parts the count of “Yes” is 1.');
  await upload(page, 'Open an exported run', 'cut.json', file.text.slice(0, 99));
  await expect(view(page)).toContainText('cut.json: This is not a saved run');
  await isSaved(page);
  await page.reload();
  await expect(page.getByLabel('Run shown').locator('option')).toHaveCount(3);
});

test('a run that version 1 stored on the device opens whole', async ({ page }) => {
  const record = JSON.parse(fixture('run-v1.json'));
  await openPage(page);
  await page.evaluate(async (record) => {
    const request = indexedDB.open('kiefer-weiss', 1);
    request.onupgradeneeded = () => {
      const store = request.result.createObjectStore('runs', { keyPath: 'id' });
      store.put({ id: 'a', revision: 4, record });
      store.put({ id: 'b', revision: 1, record: { ...record, version: 99 } });
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
  }, record);
  await showView(page, 'Run');
  await expect(verdict(page)).toContainText('After 15 parts the count of “Yes” is 1.');
  await expect(view(page)).toContainText(/left as it is.*newer version/);
  expect(JSON.parse((await saved(page, 'Export this run')).text)).toEqual(record);

  await press(page, 'No');
  await isSaved(page);
  const entries = [...record.entries, 0];
  expect(await stored(page)).toEqual([
    {
      id: 'a',
      revision: 5,
      steps: expect.any(Array),
      record: { ...record, entries, updated: expect.any(String) },
    },
    { id: 'b', revision: 1, record: { ...record, version: 99 } },
  ]);
});

test('every frozen run of the first release is opened, judged and exported unchanged', async ({
  page,
}) => {
  const lines = readFileSync('tests/web/release-1/fixtures/records.jsonl', 'utf8').trim();
  const runs = lines.split('\n').flatMap((line) => JSON.parse(line).run ?? []);
  expect(runs.length).toBeGreaterThan(1);
  await openPage(page, yesNo);
  for (const [index, old] of runs.entries()) {
    const run = { ...old, title: `Old run ${index}` };
    await upload(page, 'Open an exported run', 'old.json', JSON.stringify(run));
    await expect(page.locator('.run-plan')).toContainText(run.title);
    await expect(button(page, 'Save it as CSV')).toBeEnabled();
    await expectNoNonsense(page);
    expect(JSON.parse((await saved(page, 'Export this run')).text)).toEqual(run);
  }
});

test('two tabs follow each other', async ({ page, context }) => {
  await openPage(page, yesNo);
  await press(page, 'Yes');
  await isSaved(page);
  const other = await context.newPage();
  await openPage(other, yesNo);
  await press(other, 'No');
  await expect(verdict(page)).toContainText('After 2 observations');
  await press(page, 'Yes');
  await expect(verdict(other)).toContainText('After 3 observations the count of “Yes” is 2.');

  other.once('dialog', (dialog) => dialog.accept());
  await press(other, 'Delete this run');
  await expect(view(page)).toContainText('“Run 1” was deleted in another tab.');
  expect(await stored(page)).toEqual([]);
});

test('two tabs that change a run unaware of each other keep both versions', async ({
  page,
  context,
}) => {
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => undefined));
  await openPage(page, yesNo);
  await press(page, 'Yes');
  await isSaved(page);
  const other = await context.newPage();
  await openPage(other, yesNo);
  await press(other, 'No');
  await isSaved(other);
  await press(page, 'Yes');
  await expect(view(page)).toContainText('Both versions are kept');
  await isSaved(page);
  await page.reload();
  await expect(verdict(page)).toContainText('After 2 observations the count of “Yes” is 2.');
  await page.getByLabel('Run shown').selectOption({ label: await firstRunLabel(page) });
  await expect(verdict(page)).toContainText('After 2 observations the count of “Yes” is 1.');

  // A deletion that this tab was not told of is not mistaken for lost storage.
  other.once('dialog', (dialog) => dialog.accept());
  await press(other, 'Delete this run');
  await expect.poll(() => stored(page)).toHaveLength(1);
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(1);
  await comeBack(page);
  await expect(view(page)).toContainText('“Run 1” was deleted in another tab.');
});

const firstRunLabel = (page: Page) =>
  page.getByLabel('Run shown').locator('option', { hasNotText: 'copy' }).innerText();

test('with storage blocked, the run goes on and is offered as a file', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    }
  });
  await openPage(page, yesNo);
  await expect(view(page)).toContainText('does not let the page store anything');
  await press(page, 'Yes', 'No');
  expect(JSON.parse((await saved(page, 'Export “Run 1”')).text).entries).toEqual([1, 0]);
});

test('with storage full, the page says so until there is room', async ({ page, baseURL }) => {
  const devtools = await page.context().newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await openPage(page, yesNo);
  await press(page, 'Yes');
  await expect(view(page)).toContainText('storage is full');
  expect(JSON.parse((await saved(page, 'Export “Run 1”')).text).entries).toEqual([1]);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await press(page, 'No');
  await isSaved(page);
  await expect(view(page)).not.toContainText('storage is full');
});

test('runs outlive storage that is cleared under the tab', async ({ page, baseURL }) => {
  await page.addInitScript(() => {
    // The blank page between visits has no storage manager.
    if (!navigator.storage) return;
    navigator.storage.persist = async () => !(document.body.dataset.asked += '+');
    addEventListener('DOMContentLoaded', () => (document.body.dataset.asked = ''));
  });
  const devtools = await page.context().newCDPSession(page);
  const clear = () =>
    devtools.send('Storage.clearDataForOrigin', {
      origin: new URL(baseURL).origin,
      storageTypes: 'indexeddb,local_storage',
    });
  const kept = async () => (await stored(page)).map(({ record }) => record.entries.join('')).sort();
  await openPage(page, yesNo);
  await expect(page.locator('body')).toHaveAttribute('data-asked', '');
  await press(page, 'Yes', 'Start another run', 'No', 'Yes');
  await isSaved(page);
  await expect(page.locator('body')).toHaveAttribute('data-asked', '+');

  await clear();
  await comeBack(page);
  await expect(view(page)).toContainText('The browser cleared this page’s storage');
  await expect(view(page)).not.toContainText('deleted in another tab');
  expect(JSON.parse((await saved(page, 'Export “Run 2”')).text).entries).toEqual([0, 1]);
  await expect.poll(kept).toEqual(['01', '1']);

  await press(page, 'Dismiss');
  await clear();
  await press(page, 'No');
  await expect(view(page)).toContainText('The browser cleared this page’s storage');
  await expect.poll(kept).toEqual(['010', '1']);
  await page.reload();
  await expect(verdict(page)).toContainText('After 3 observations the count of “Yes” is 1.');
});
