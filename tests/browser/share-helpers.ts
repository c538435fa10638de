import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { expect, test } from './helpers.ts';

/** Its plan is well known: reject at the first defect, accept at 45. */
export const inspection = {
  family: 'bernoulli',
  theta0: 0.001,
  theta1: 0.05,
  alpha: 0.05,
  beta: 0.1,
};

/** Its pinned link is too long for a QR code. */
export const longPlan = {
  family: 'normal',
  sd: 1,
  theta0: -0.1,
  theta1: 0.1,
  alpha: 0.1,
  beta: 0.05,
};

export const markupNames = {
  unit: '<img src=x onerror=alert(1)>',
  accept: '=1+1',
  reject: '</b>@A1',
};

export function button(page: Page, name: string) {
  return page.getByRole('button', { name, exact: true });
}

/** Clicks a button, and returns the file that it saves. */
export async function saved(page: Page, name: string) {
  const download = page.waitForEvent('download');
  await button(page, name).click();
  const path = await (await download).path();
  return { path, name: (await download).suggestedFilename(), text: readFileSync(path, 'utf8') };
}

const poppler = (program: string, ...args: string[]) =>
  execFileSync(program, args, { maxBuffer: 2 ** 28 });

/** Clicks a button that prints, and waits until the print dialog would open. */
export async function startPrinting(page: Page, name: string) {
  await page.evaluate(() => {
    document.body.removeAttribute('data-printed');
    window.print = () => document.body.setAttribute('data-printed', '');
  });
  await button(page, name).click();
  await expect(page.locator('body[data-printed]')).toHaveCount(1);
}

/** What comes out of the printer: a PDF, read back by Poppler. */
export async function printout(page: Page, format: string, name = 'printout') {
  const path = test.info().outputPath(`${name.replace(/\W+/g, '-')}-${format}.pdf`);
  await page.pdf({ path, format, printBackground: true });
  const pages = String(poppler('pdftotext', '-raw', path, '-'))
    .split('\f')
    .slice(0, -1);
  const firstPage = (dpi: number) =>
    poppler('pdftoppm', '-png', '-singlefile', '-r', `${dpi}`, path);
  return { pages, text: pages.join(' ').replace(/\s+/g, ' '), firstPage };
}

/** The two numbers printed in each row of a table, by the row's first cell. */
export function printedLimits(pages: string[]) {
  const limits = new Map<number, (number | null)[]>();
  const rows = pages.join('\n').matchAll(/^(\d+)(?:–(\d+))? (–|−?[\d.]+) (–|−?[\d.]+)$/gm);
  for (const [, from, to = from, ...cells] of rows) {
    const pair = cells.map((cell) => (cell === '–' ? null : Number(cell.replace('−', '-'))));
    for (let n = Number(from); n <= Number(to); n++) limits.set(n, pair);
  }
  return limits;
}

/** What a scanner reads in a picture. */
export function scan(png: Buffer) {
  const { data, width, height } = PNG.sync.read(png);
  return jsQR(new Uint8ClampedArray(data), width, height)?.data;
}
