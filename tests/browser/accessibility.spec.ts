import AxeBuilder from '@axe-core/playwright';
import {
  ask,
  chooseExample,
  expect,
  field,
  firstDesign,
  linkTo,
  openPage,
  sentences,
  showView,
  test,
} from './helpers.ts';

const views = ['Plan', 'Compare', 'Run', 'Simulate', 'Learn'];

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  expect(
    violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html.slice(0, 200))]),
  ).toEqual([]);
}

const overflow = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

/** Opens a view with its first results drawn, and its drawers and tables of numbers open. */
async function unfold(page, view) {
  await openPage(page, { ...firstDesign, theta1: 1.5, view: view.toLowerCase() });
  if (view === 'Plan') {
    await expect(page.getByRole('figure')).toHaveCount(4);
    await page.locator('.cap-cost').scrollIntoViewIfNeeded();
    await expect(page.getByRole('button', { name: 'No cap' })).toBeVisible();
    await page.locator('.looks-worth').scrollIntoViewIfNeeded();
    await expect(page.getByRole('button', { name: '5 looks' })).toBeVisible();
  }
  await expect(page.getByRole('figure').first()).toBeVisible();
  await page.evaluate(() => {
    for (const drawer of document.querySelectorAll('details')) drawer.open = true;
    for (const button of document.querySelectorAll('[aria-expanded="false"]')) button.click();
  });
}

for (const view of views) {
  for (const width of [1280, 360]) {
    test(`${view} at ${width} px passes axe-core, light and dark, with no sideways scrolling`, async ({
      page,
    }) => {
      test.slow();
      await page.setViewportSize({ width, height: 740 });
      await unfold(page, view);
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        await expect(page.locator('.stale')).toHaveCount(0);
        await expectAccessible(page);
      }
      expect(await overflow(page)).toBe(0);
    });
  }

  test(`${view}: Tab reaches every control, and shows where it is`, async ({ page }) => {
    await unfold(page, view);
    await page.evaluate(() => {
      window.ringed = new Set();
      addEventListener('focusin', ({ target }) => {
        const drawn = [target, target.parentElement, ...(target.labels ?? [])];
        if (drawn.some((each) => getComputedStyle(each).outlineStyle !== 'none'))
          window.ringed.add(target);
      });
    });
    const missed = () =>
      page.evaluate(() =>
        [...document.querySelectorAll('a[href], button, input, select, textarea, summary')]
          .filter(
            (each) =>
              each.checkVisibility() && !each.matches(':disabled, [type="radio"]:not(:checked)'),
          )
          .filter((each) => !window.ringed.has(each))
          .map((each) => each.outerHTML.slice(0, 120)),
      );
    await expect(async () => {
      for (let presses = (await missed()).length + 10; presses > 0; presses--)
        await page.keyboard.press('Tab');
      expect(await missed()).toEqual([]);
    }).toPass({ timeout: 60_000 });
  });
}

test('errors, notices and a faded answer pass axe-core too', async ({ page }) => {
  test.slow();
  await openPage(page, { ...firstDesign, theta1: 1.5 });
  await page.goto(`/${linkTo({ ...firstDesign, maxSamples: 50, colour: 'red' })}`);
  await expect(page.locator('.notice')).toHaveCount(2);
  await expect(sentences(page)).toHaveCSS('opacity', '0.66');
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction(() => document.getAnimations().length === 0);
    await expectAccessible(page);
  }
});

test('the forms and tables of the other kinds of plan pass axe-core on a phone', async ({
  page,
}) => {
  test.slow();
  await page.setViewportSize({ width: 360, height: 740 });
  await openPage(page, {
    ...firstDesign,
    family: 'normal',
    sd: 1,
    theta0: 0,
    theta1: 1,
    theta2: -1,
    looksAt: '8; 16',
  });
  await page.evaluate(() =>
    document.querySelectorAll('details').forEach((each) => (each.open = true)),
  );
  for (const example of [
    '',
    'Accept or return a lot',
    'Mean time between failures',
    'Vaccine trial',
  ]) {
    if (example) await chooseExample(page, example);
    await expect(page.getByRole('figure', { name: 'What it decides' })).toBeVisible();
    await expect(page.locator('.result [aria-busy="true"]')).toHaveCount(0);
    await expectAccessible(page);
    expect([example, await overflow(page)]).toEqual([example, 0]);
  }
});

test('long names do not push a phone’s page sideways', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const long = 'W'.repeat(60);
  const names = { title: long, unit: long, accept: long, reject: long };
  await openPage(page, { ...firstDesign, theta1: 1, maxSamples: 40, ...names });
  for (const view of views) {
    await showView(page, view);
    await expect(page.getByRole('figure').first()).toBeVisible();
    expect.soft([view, await overflow(page)]).toEqual([view, 0]);
  }
});

test('a question is asked and answered by keyboard alone, and the answer is announced', async ({
  page,
}) => {
  await openPage(page);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.locator('#result')).toBeFocused();
  await page.getByRole('button', { name: 'Start from an example' }).press('Enter');
  await page.getByRole('button', { name: 'Spray or leave a field' }).press('Enter');
  await expect(page.getByRole('button', { name: 'Start from an example' })).toBeFocused();
  await page.getByRole('slider', { name: 'Slider for β' }).press('ArrowRight');
  await expect(field(page, 'beta')).toHaveValue('12');
  for (const key of ['Tab', 'Enter', 'Tab', 'Tab', 'Tab']) await page.keyboard.press(key);
  await page.keyboard.type('9');
  await expect(sentences(page)).toContainText('a cap of 9');
  await expect(page.locator('.answer > [aria-live]')).toContainText('plants on average at worst');
  await ask(page, { alpha: 'x' });
  await page.getByRole('button', { name: 'Go to the field' }).press('Enter');
  await expect(field(page, 'alpha')).toBeFocused();
});
