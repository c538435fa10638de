// Times the built site in Chromium, from the page's own clock to the frame after the drawing.
import { chromium, type Browser, type Page } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from '../../scripts/programs.js';

declare global {
  interface Window {
    /** Resolves at the frame after the boundary chart is next painted. */
    nextDrawing(): Promise<number>;
    firstDrawing: Promise<number>;
  }
}

function watchDrawing(): void {
  let waiting: ((time: number) => void) | undefined;
  const { stroke } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.stroke = function (...args: []): void {
    stroke.apply(this, args);
    if (!waiting || this.canvas.ariaLabel !== 'Chart: When to stop') return;
    const resolve = waiting;
    waiting = undefined;
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
  };
  window.nextDrawing = () => new Promise((resolve) => (waiting = resolve));
  window.firstDrawing = window.nextDrawing();
}

async function open(browser: Browser, url: string): Promise<{ page: Page; ms: number }> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(watchDrawing);
  // The browser is still starting this tab, and closing the last.
  await page.waitForTimeout(1000);
  await page.goto(url);
  return { page, ms: await page.evaluate(() => window.firstDrawing) };
}

/** Milliseconds from typing a value, or from a click where there is none, to the drawn plan. */
function timeToDrawing(page: Page, selector: string, value?: string): Promise<number> {
  return page.locator(selector).evaluate(async (control: HTMLInputElement, value) => {
    const drawn = window.nextDrawing();
    const start = performance.now();
    if (value === undefined) control.click();
    else Object.assign(control, { value }).dispatchEvent(new Event('input', { bubbles: true }));
    return (await drawn) - start;
  }, value);
}

/** In the page: the further milliseconds until it has stopped working on the plan. */
async function timeToFinal(): Promise<number> {
  const start = performance.now();
  const done = (): boolean => document.querySelector('main')?.dataset.busy === 'false';
  if (done()) return 0;
  while (!done()) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

/** Waits until the side charts, too, have been computed and drawn. */
async function rest(page: Page): Promise<void> {
  await page.waitForFunction(
    () => !document.querySelector('[data-busy="true"], [aria-busy="true"]'),
  );
  await page.waitForTimeout(500);
}

function report(what: string, times: number[], target = ''): void {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]].map((ms) =>
    `${ms.toFixed(0)} ms`.padStart(8),
  );
  console.log(`${what.padEnd(44)} median ${median}  worst ${worst}  of ${times.length}  ${target}`);
}

const server = await preview({
  logLevel: 'silent',
  preview: { host: '127.0.0.1', port: Number(process.env.PORT ?? 4181) },
  ...(process.env.SITE && { build: { outDir: process.env.SITE } }),
});
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const url = server.resolvedUrls?.local[0] ?? '';
  console.log(`Chromium ${browser.version()}, 1440 × 900`);

  const openings: number[] = [];
  for (let visit = 0; visit < 7; visit++) {
    const { page, ms } = await open(browser, url);
    openings.push(ms);
    await page.close();
  }
  report('Opening the page to the first plan', openings, '(target 450 ms)');

  const { page } = await open(browser, url);
  await page.getByRole('button', { name: 'Open this plan' }).click();
  const opener = page.getByRole('button', { name: 'Start from an example' });
  await opener.click();
  const titles = await page.locator('.examples strong').allTextContents();
  await opener.click();
  console.log('An input to the drawn plan, which may be a draft, and to the final plan:');
  for (const title of titles) {
    await opener.click();
    await page.locator('.examples').getByRole('button', { name: title }).click();
    if (!(await page.locator('[name="alpha"]').count())) continue;
    const asked = parseFloat(await page.locator('[name="alpha"]').inputValue());
    const [drawn, final]: number[][] = [[], []];
    for (let step = 1; step <= 7; step++) {
      await rest(page);
      const alpha = (asked * (1 + step / 50)).toFixed(2);
      drawn.push(await timeToDrawing(page, '[name="alpha"]', alpha));
      final.push(drawn[step - 1] + (await page.evaluate(timeToFinal)));
    }
    report(`  ${title}`, drawn, '(target 100 ms)');
    if (final.some((ms, i) => ms > drawn[i])) report('    final', final);
  }
  await page.close();

  const long = await open(
    browser,
    `${url}#v=1&family=bernoulli&theta0=0.5&theta1=0.51&alpha=0.05&beta=0.05`,
  );
  await long.page
    .getByRole('figure', { name: 'How long a single run may take' })
    .waitFor({ timeout: 120_000 });
  const steps = await long.page
    .getByRole('row', { name: 'Longest possible run' })
    .getByRole('cell')
    .innerText();
  await long.page.waitForTimeout(1000);
  const zooms = [await timeToDrawing(long.page, 'button:text("Whole plan")')];
  for (const tool of ['Zoom in', 'Zoom out']) {
    for (let step = 0; step < 10; step++) {
      zooms.push(await timeToDrawing(long.page, `[aria-label="${tool}"]`));
    }
  }
  report(`A zoom of a plan of ${steps} steps`, zooms);
} finally {
  await browser.close();
  await server.close();
}
