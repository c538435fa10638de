import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { questionFields, versionOf } from '../../web/formats/question.ts';
import { coreNamed, type Family } from '../../web/models/index.ts';

/** Playwright's test, which also fails on any uncaught error or console error or warning. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const complaints: string[] = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
    });
    await use(page);
    expect(complaints).toEqual([]);
  },
});

export { expect };

export const firstDesign = { family: 'poisson', theta0: 0.5, theta1: 0.7, alpha: 0.1, beta: 0.1 };

/** A link as a person would write it. */
export function linkTo(fields: Record<string, string | number>): string {
  const pairs = Object.entries(fields).map(([key, value]) => [key, String(value)]);
  const since = questionFields.filter((key) => key in fields && key !== 'baseline').map(versionOf);
  const version = String(Math.max(coreNamed(String(fields.family))?.version ?? 1, ...since));
  return `#${new URLSearchParams([['v', version], ...pairs])}`;
}

/** Waits until the page has answered or refused the question on screen. */
export async function settled(page: Page): Promise<void> {
  await expect(page.locator('main[data-busy="false"]')).toBeVisible();
}

/** Loads the page afresh, on the paper's first design or on a link given as a fragment or as fields. */
export async function openPage(
  page: Page,
  link: string | Record<string, string | number> = { ...firstDesign, alpha: '10%', beta: '10%' },
): Promise<void> {
  await page.goto('about:blank');
  await page.goto(`/${typeof link === 'string' ? link : linkTo(link)}`);
  await settled(page);
}

export async function showView(page: Page, name: string): Promise<void> {
  await page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name }).click();
}

/** A field of the question, or one of the visitor's names, by its name in a link. */
export function field(page: Page, name: string): Locator {
  return page.locator(`.question [name="${name}"]`);
}

export async function chooseExample(page: Page, title: string): Promise<void> {
  await page.getByRole('button', { name: 'Start from an example' }).click();
  await page.locator('.examples').getByRole('button', { name: title }).click();
  await settled(page);
}

/** The unit beside a box, by how a link ends its text. */
const units: [ending: RegExp, form: string][] = [
  [/^\+(.*)%$/, 'lift'],
  [/^(.*)% fewer$/, 'efficacy'],
  [/^(.*) items?$/, 'items'],
  [/^(.*)%$/, 'percent'],
  [/^(.*)$/s, 'plain'],
];

/** The choice under "When can you look?" that shows a field. */
const schedules: Record<string, string> = { groupSize: 'groups', looks: 'few', looksAt: 'own' };

/** The question of the front door under which each model stands. */
const topics: Record<string, Family[]> = {
  rate: ['bernoulli', 'binomial', 'poisson', 'geometric', 'negative-binomial'],
  compare: ['two-groups', 'two-proportions', 'two-means', 't-two-sample', 'log-rank', 'game-pairs'],
  mean: ['normal', 't'],
  life: ['time-on-test', 'exponential', 'gamma'],
  lot: ['hypergeometric'],
};

async function chooseFamily(page: Page, family: Family): Promise<void> {
  const topic = Object.keys(topics).find((each) => topics[each].includes(family)) ?? '';
  if ((await field(page, 'topic').inputValue()) !== topic)
    await field(page, 'topic').selectOption(topic);
  await field(page, 'use').selectOption(`${family}/0`);
}

/** The titles of all the examples, as the open page lists them. */
export async function exampleTitles(page: Page): Promise<string[]> {
  const opener = page.getByRole('button', { name: 'Start from an example' });
  await opener.click();
  const titles = await page.locator('.examples strong').allTextContents();
  await opener.click();
  return titles;
}

async function enter(page: Page, name: string, text: string): Promise<void> {
  if (name === 'family') return chooseFamily(page, text as Family);
  if (name === 'theta2') await field(page, 'twoSided').setChecked(text !== '');
  if (name === 'theta2' && text === '') return;
  const [control, unit] = [field(page, name), field(page, `${name}-unit`)];
  if (name in schedules && !(await control.count())) await enter(page, 'schedule', schedules[name]);
  const drawer = page.locator('.question details:not([open])', {
    has: page.locator(`[name="${name}"]`),
  });
  if (await drawer.count()) await drawer.locator('summary').click();
  if (await control.evaluate((element) => element instanceof HTMLSelectElement)) {
    await control.selectOption(text);
  } else if (await unit.count()) {
    const [ending, form] = units.find(([each]) => each.test(text)) ?? units[0];
    await unit.selectOption(form);
    await control.fill(text.replace(ending, '$1'));
  } else await control.fill(text);
}

/**
 * Enters each value as a link would write it, choosing units and opening drawers on the way, and
 * waits for the answer. For a lot, give its `lotSize` after the family.
 */
export async function ask(page: Page, fields: Record<string, string | number>): Promise<void> {
  for (const [name, value] of Object.entries(fields)) await enter(page, name, String(value));
  await settled(page);
}

export function sentences(page: Page): Locator {
  return page.locator('.sentences');
}

/** The cells of a table's body, across all its pages. */
export async function tableCells(page: Page, name: string): Promise<string[][]> {
  await expect(page.locator('.plan-view > [aria-busy="true"]')).toHaveCount(0);
  const table = page.getByRole('table', { name, exact: true });
  const next = page.locator('.data-table', { has: table }).getByRole('button', { name: 'Next' });
  const rows: string[][] = [];
  for (;;) {
    const read = (element: HTMLTableElement) =>
      [...element.tBodies[0].rows].map((row) =>
        [...row.cells].map((cell) => cell.textContent ?? ''),
      );
    rows.push(...(await table.evaluate(read)));
    if (!(await next.count()) || (await next.isDisabled())) return rows;
    await next.click();
  }
}

/** The page's own link, once it pins the plan on screen. */
export async function pinnedLink(page: Page, containing = ''): Promise<string> {
  await expect(page).toHaveURL(
    (url) => url.hash.includes(containing) && url.hash.includes('&plan='),
  );
  return new URL(page.url()).hash;
}
