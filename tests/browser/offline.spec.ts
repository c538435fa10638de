import { createHash } from 'node:crypto';
import { cpSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/programs.js';
import { ask, expect, field, linkTo, pinnedLink, sentences, settled } from './helpers.ts';
import { showView, test as base } from './helpers.ts';
import { comeBack } from './run-helpers.ts';
import { inspection } from './share-helpers.ts';
import { serveFolder } from './site-server.ts';

const singleFile = 'dist/kiefer-weiss.html';

/** 1 − 0.999⁴⁵ and 0.95⁴⁵. */
const inspectionRisks = /4\.402%.*9\.944%/;

/** The site under a sub-path of its own server. */
const test = base.extend<{ site: { url: string; folder: string; stop(): Promise<unknown> } }>({
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use, info) => {
    const folder = info.outputPath('www/courses/stats 101');
    cpSync('dist/site', folder, { recursive: true });
    const { origin, stop } = await serveFolder(info.outputPath('www'));
    await use({ url: `${origin}/courses/stats%20101/`, folder, stop });
    await stop();
  },
});

async function visit(page: Page, url: string) {
  await page.goto(url);
  await settled(page);
  await expect(page.getByText('Ready to work offline.')).toBeVisible();
}

/** Changes the page as a new release would, with its revision in the service worker. */
function publishNewVersion(folder: string) {
  const md5 = (text: string) => createHash('md5').update(text).digest('hex');
  const [index, worker] = [join(folder, 'index.html'), join(folder, 'sw.js')];
  const before = readFileSync(index, 'utf8');
  const after = before.replace('<html', '<html data-release="next"');
  expect(readFileSync(worker, 'utf8')).toContain(md5(before));
  writeFileSync(index, after);
  writeFileSync(worker, readFileSync(worker, 'utf8').replace(md5(before), md5(after)));
}

test('the site reloads and designs with its server stopped', async ({ page, site }) => {
  const requests: string[] = [];
  page.context().on('request', (request) => requests.push(request.url()));
  await visit(page, site.url);
  await site.stop();
  await expect(fetch(site.url)).rejects.toThrow();

  await page.reload();
  await page.getByRole('button', { name: 'Open this plan' }).click();
  await ask(page, inspection);
  await expect(sentences(page)).toContainText(inspectionRisks);

  const tab = await page.context().newPage();
  await visit(tab, `${site.url}?utm_source=mail&other=1${await pinnedLink(page, 'beta=0.1')}`);
  await expect(sentences(tab)).toContainText(inspectionRisks);
  expect(requests.filter((url) => !url.startsWith(site.url) && !/^(blob|data):/.test(url))).toEqual(
    [],
  );
});

test('an offline copy that the browser removes is reported, and saved again', async ({
  page,
  site,
}) => {
  const [ready, lost] = ['Ready to work offline.', 'has removed the offline copy'].map((text) =>
    page.getByText(text),
  );
  const cached = () =>
    page.evaluate(async () => {
      const [name] = await caches.keys();
      return name ? (await (await caches.open(name)).keys()).map(({ url }) => url).sort() : [];
    });
  const emptyCache = () =>
    page.evaluate(async () => {
      for (const name of await caches.keys()) await caches.delete(name);
    });
  await visit(page, site.url + linkTo(inspection));
  const whole = await cached();
  expect(whole.length).toBeGreaterThan(3);

  await emptyCache();
  await page.reload();
  await expect(ready).toBeVisible();
  expect(await cached()).toEqual(whole);

  // The service worker goes too when the visitor clears the site's data.
  await emptyCache();
  await page.evaluate(async () => (await navigator.serviceWorker.ready).unregister());
  await comeBack(page);
  await expect.poll(cached).toEqual(whole);
  await expect(ready).toBeVisible();
  await expect(page.getByRole('button', { name: 'Update now' })).toHaveCount(0);

  await site.stop();
  await page.reload();
  await expect(sentences(page)).toContainText(inspectionRisks);
  await emptyCache();
  await comeBack(page);
  await expect(lost).toBeVisible();
  await expect(ready).toHaveCount(0);
});

test('the site can be installed, and offers the single file', async ({ page, site }) => {
  await visit(page, site.url);
  const session = await page.context().newCDPSession(page);
  const { url, errors, data } = await session.send('Page.getAppManifest');
  expect(errors).toEqual([]);
  const manifest = JSON.parse(data!);
  expect(manifest.display).toBe('standalone');
  expect(new URL(manifest.start_url, url).href).toBe(site.url);
  expect(manifest.icons.map((icon) => icon.sizes)).toEqual(
    expect.arrayContaining(['192x192', '512x512']),
  );
  for (const icon of manifest.icons) {
    const png = await (await page.request.get(new URL(icon.src, url).href)).body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(icon.sizes);
  }

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download it as one file' }).click();
  expect(readFileSync(await (await download).path()).equals(readFileSync(singleFile))).toBe(true);
});

test('the single file downloads under its name, or says that it needs a network', async ({
  page,
  site,
}) => {
  await visit(page, site.url);
  const link = page.getByRole('link', { name: 'Download it as one file' });
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  expect(download.suggestedFilename()).toBe('kiefer-weiss.html');
  expect(readFileSync(await download.path()).equals(readFileSync(singleFile))).toBe(true);

  // The browser logs the failed request, which would fail the test in its own tab.
  const tab = await page.context().newPage();
  await visit(tab, site.url);
  await site.stop();
  await tab.getByRole('link', { name: 'Download it as one file' }).click();
  await expect(tab.getByText('That download needs a network.')).toBeVisible();
});

test('an update whose download failed is offered once it comes', async ({ page, site }) => {
  await visit(page, site.url);
  await page.reload();
  await settled(page);
  await expect(page.getByText('Ready to work offline.')).toBeVisible();
  const check = () =>
    page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      await new Promise((resolve) => installing.addEventListener('statechange', resolve));
      return installing.state;
    });
  publishNewVersion(site.folder);
  const [index, hidden] = ['index.html', 'hidden'].map((name) => join(site.folder, name));
  renameSync(index, hidden);
  expect(await check()).toBe('redundant');
  renameSync(hidden, index);
  expect(await check()).toBe('installed');
  await expect(page.getByRole('button', { name: 'Update now' })).toBeVisible();
});

test('an update waits to be accepted, in each tab, and keeps the plan', async ({ page, site }) => {
  const update = (tab: Page) => tab.getByRole('button', { name: 'Update now' });
  const isNew = (tab: Page) => tab.locator('html[data-release="next"]');
  await visit(page, site.url + linkTo(inspection));
  await expect(update(page)).toHaveCount(0);
  const other = await page.context().newPage();
  await visit(other, site.url);

  publishNewVersion(site.folder);
  await page.reload();
  await page.getByRole('button', { name: 'Later' }).click();
  await expect(update(page)).toHaveCount(0);
  await page.reload();
  await expect(update(page)).toBeVisible();
  await expect(isNew(page)).toHaveCount(0);

  await update(page).click();
  await expect(isNew(page)).toHaveCount(1);
  await expect(sentences(page)).toContainText(inspectionRisks);
  await expect(update(page)).toHaveCount(0);

  await expect(update(other)).toBeVisible();
  await expect(isNew(other)).toHaveCount(0);
  await update(other).click();
  await expect(isNew(other)).toHaveCount(1);
});

base('a browser that cannot keep the site says so, and still designs', async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, 'serviceWorker'));
  await page.goto(`/${linkTo(inspection)}`);
  await expect(page.getByText('cannot keep the page for offline use')).toBeVisible();
  await expect(sentences(page)).toContainText(inspectionRisks);
});

for (const name of ['index.html', 'kiefer-weiss.html']) {
  test(`the policy of ${name} blocks inline scripts`, async ({ context, site }) => {
    // A page of its own, because the browser reports the violation in the console.
    const page = await context.newPage();
    await page.goto(site.url + name);
    const outcome = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener('securitypolicyviolation', (event) => resolve(event.violatedDirective));
          addEventListener('ran', () => resolve('ran'));
          const script = document.createElement('script');
          script.textContent = 'dispatchEvent(new Event("ran"))';
          document.head.append(script);
        }),
    );
    expect(outcome).toMatch(/^script-src/);
    const policy = await page.locator('meta[http-equiv]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none';/);
    expect(policy).not.toMatch(/'unsafe-|\*|http/);
  });
}

test.describe('the single file', () => {
  /** Alone in a folder, as on a USB stick. */
  function copyAlone() {
    const path = test.info().outputPath('usb stick/plans.html');
    cpSync(singleFile, path);
    return pathToFileURL(path).href;
  }
  const outside = (requests: string[], url: string) =>
    requests.filter((each) => each.split('#')[0] !== url && !/^(blob|data):/.test(each));

  test('is at most 1.5 MB, with its licences', () => {
    expect(statSync(singleFile).size).toBeLessThanOrEqual(1_500_000);
    expect(readFileSync(singleFile, 'utf8')).toMatch(
      /Boost Software License[^]*Chart\.js Contributors/,
    );
  });

  test('designs and shows every view in Chromium, with no request', async ({ page }) => {
    const url = copyAlone();
    const requests: string[] = [];
    page.context().on('request', (request) => requests.push(request.url()));
    await page.goto(url);
    await page.getByRole('button', { name: 'Open this plan' }).click();
    await ask(page, inspection);
    await expect(sentences(page)).toContainText(inspectionRisks);
    await pinnedLink(page, 'beta=0.1');
    await page.reload();
    await expect(field(page, 'theta0')).toHaveValue('0.001');
    for (const view of ['Compare', 'Run', 'Simulate', 'Learn']) {
      await showView(page, view);
      await expect(page).toHaveURL(new RegExp(`view=${view.toLowerCase()}`));
    }
    expect(requests[0]).toBe(url);
    expect(outside(requests, url)).toEqual([]);
  });

  test('designs in Firefox, with no request', async () => {
    const url = copyAlone();
    const executablePath = findFirefox();
    const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 90_000 });
    try {
      const page = await browser.newPage();
      const requests: string[] = [];
      const errors: unknown[] = [];
      page.on('request', (request) => requests.push(request.url()));
      page.on('pageerror', (error) => errors.push(error));
      await page.goto(url + linkTo(inspection));
      await expect
        .poll(() => page.evaluate(() => document.body.innerText))
        .toMatch(inspectionRisks);
      expect(outside(requests, url)).toEqual([]);
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
