// The main journey in Firefox, which Playwright cannot drive without a build of its own.
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/programs.js';
import { expect, test } from './helpers.ts';

test('in Firefox, a blank visit leads to a plan, a verdict, a sheet and every view', async ({
  baseURL,
}) => {
  const executablePath = findFirefox();
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: 90_000 });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    const shows = (selector: string, text: RegExp) =>
      expect
        .poll(() =>
          page.evaluate((css) => document.querySelector(css)?.textContent ?? '', selector),
        )
        .toMatch(text);
    const click = (name: string) =>
      page.evaluate((label) => {
        const buttons = [...document.querySelectorAll('button')];
        buttons.find((button) => button.textContent?.trim().startsWith(label))!.click();
      }, name);

    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(baseURL!);
    await shows('.stage', /Called biased/);
    await click('A/B test');
    await shows('.figures', /visitors on average.*days/);
    await click('Compare');
    await shows('.findings', /spending design/);

    await click('Kiefer-Weiss');
    await click('Vaccination coverage');
    await shows('.figures:not(.stale)', /children on average/);
    await shows('main[data-busy="false"]', /proved/);
    await page.evaluate(() => (window.print = () => undefined));
    await click('Print field sheet');
    await shows('.field-sheet', /revisit the area/);
    await click('Simulate');
    await shows('.simulate-status', /Run 1, .* ended/);
    await click('Run');
    await shows('.result', /Not vaccinated/);
    for (let child = 0; child < 4; child++) await click('Not vaccinated');
    await shows('.result', /Stop.{0,3}revisit the area/i);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
