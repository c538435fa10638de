import { readFileSync } from 'node:fs';
import { cores } from '../../web/models/index.ts';
import {
  ask,
  chooseExample,
  exampleTitles,
  expect,
  field,
  firstDesign,
  openPage,
  sentences,
  settled,
  test,
} from './helpers.ts';

const settings = (page) =>
  page.getByRole('list', { name: 'Settings in force' }).getByRole('listitem');
const picture = (page) =>
  page.getByRole('img', { name: 'When to stop' }).evaluate((canvas) => canvas.toDataURL());

test('solves a link, and redraws when an input changes', async ({ page }) => {
  await openPage(page);
  await expect(sentences(page)).toContainText(
    '68 observations on average at worst; a fixed test needs 102',
  );
  await page.getByRole('img', { name: 'When to stop' }).scrollIntoViewIfNeeded();
  const before = await picture(page);
  await ask(page, { theta1: 0.9 });
  await expect(sentences(page)).toContainText('when it is 0.9');
  await expect.poll(() => picture(page)).not.toBe(before);
});

test('reads a number in any of its usual spellings', async ({ page }) => {
  await openPage(page, { ...firstDesign, alpha: 0.05 });
  const expected = await sentences(page).innerText();
  for (const alpha of ['0,05', '5%', '5e-2']) {
    await ask(page, { alpha: 0.2 });
    await expect(sentences(page)).not.toHaveText(expected, { useInnerText: true });
    await ask(page, { alpha });
    await expect(sentences(page)).toHaveText(expected, { useInnerText: true });
  }
});

test('a number takes the unit beside its box, and is answered in that form', async ({ page }) => {
  await openPage(page, { family: 'bernoulli', theta0: '1%', theta1: '5%', alpha: '5%', beta: 0.1 });
  await expect(field(page, 'theta1')).toHaveValue('5');
  await field(page, 'theta1').fill('16');
  await field(page, 'theta0').fill('0.5');
  await expect(sentences(page)).toContainText(/when the rate is 0\.5%.*when it is 16%/);
  await expect(page.getByRole('row', { name: 'Average at θ₀ = 0.5%' })).toBeVisible();
  await field(page, 'beta-unit').selectOption('percent');
  await expect(field(page, 'beta')).toHaveValue('10');

  await field(page, 'theta1').fill('12,345');
  await expect(page.getByRole('button', { name: '12345%' })).toBeVisible();
  await page.getByRole('button', { name: '12.345%' }).click();
  await expect(sentences(page)).toContainText('when it is 12.345%');

  await ask(page, { family: 'hypergeometric', lotSize: 300, theta0: '0.5%', theta1: '12.345%' });
  await expect(page.locator('.assumes')).toContainText(
    '0.5% is rounded down to 1 item and 12.345% is rounded up to 38 items',
  );
  await field(page, 'theta1').fill('10');
  await field(page, 'theta1-unit').selectOption('items');
  await expect(sentences(page)).toContainText('when it holds 30 items');
});

test('shows every setting beside the answer, where it can be removed', async ({ page }) => {
  await openPage(page);
  await chooseExample(page, 'Phase II trial');
  await ask(page, { theta1: '50%', maxSamples: 30 });
  await expect(settings(page)).toContainText([
    'at most 2 looks',
    'at most 30 patients',
    'stop early only for “drop the drug”',
  ]);
  await expect(page.locator('.assumes')).toContainText('“Response” counts 1');
  for (const name of ['stop early', 'at most 2 looks', 'at most 30']) {
    await page.getByRole('button', { name: `Remove: ${name}` }).click();
  }
  await expect(settings(page)).toHaveCount(0);
  await expect(sentences(page)).toContainText('patients on average at worst');
  await expect(field(page, 'schedule')).toHaveValue('each');

  // A box that is emptied on the way to another number stays under the hand.
  await ask(page, { schedule: 'groups' });
  await field(page, 'groupSize').fill('');
  await page.keyboard.type('4');
  await expect(sentences(page)).toContainText('every 4 patients');
});

test('one switch mirrors the alternative, which follows until it is edited', async ({ page }) => {
  await openPage(page, { ...firstDesign, family: 'normal', sd: 4, theta0: 500, theta1: 504 });
  await page.getByRole('switch', { name: 'Either direction matters' }).check();
  await expect(field(page, 'theta2')).toHaveValue('496');
  await field(page, 'theta1').fill('');
  await field(page, 'theta1').fill('506');
  await expect(field(page, 'theta2')).toHaveValue('494');
  await field(page, 'theta2').fill('');
  await page.keyboard.type('495');
  await ask(page, { theta1: 507 });
  await expect(sentences(page)).toContainText(
    /in the wedge.*a miss when it is 507.*a miss when it is 495/,
  );
});

test('says what a wrong σ would do, and how many subjects and hours to expect', async ({
  page,
}) => {
  const notes = page.locator('.assumes');
  await openPage(page, {
    family: 'normal',
    sd: 1,
    theta0: 0,
    theta1: 2,
    method: 'own',
    own: '4 4 4',
  });
  // The total of four is 2σ wide and 4 from each mean: Φ(−1.6) = 5.5%, and Φ(−8/3) = 0.38%.
  await expect(notes).toContainText('5.5% and 5.5% at σ = 1.25, or 0.38% and 0.38% at σ = 0.75');
  // A hundred events at 5% take 2,000 subjects, and at 5% and 7.5% they take 1,600.
  await ask(page, { family: 'two-groups', method: 'own', own: '100 58 59', baseline: '5%' });
  await expect(notes).toContainText(
    '2,000 when there is no change and 1,600 when the effect is +50%',
  );
  await chooseExample(page, 'Mean time between failures');
  await ask(page, { unitsOnTest: 20 });
  await expect(page.locator('.figures .first')).toContainText(/hours by the clock.*66[67]\+/);
  await expect(notes).toContainText(/taken to stay out, as in Run.*constant failure rate/);
});

test('on a phone the figures come first, and the bar under the form lands on the rest', async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await openPage(page);
  await expect(page.getByRole('figure', { name: 'What it decides' })).toBeVisible();
  await expect(page.locator('.figures')).toBeInViewport({ ratio: 1 });
  await page.getByRole('button', { name: 'on average, at worst ↓' }).click();
  await expect(sentences(page)).toBeInViewport({ ratio: 1 });
});

test('draws a draft at once, and shares nothing until the plan is final', async ({ page }) => {
  await page.addInitScript(() => {
    // Announces each design as a draft, and holds its reply back until it is released.
    const listen = Worker.prototype.addEventListener;
    Worker.prototype.addEventListener = function (type, listener) {
      listen.call(this, type, (event) => {
        const design = event.data.value?.value;
        if (design?.plan?.theta1 !== 0.9 || design.plan.n.length === 1) return listener(event);
        this.onmessage({
          data: { draft: { ...design, lowerBound: undefined, planBound: undefined } },
        });
        window.release = () => listener(event);
      });
    };
  });
  await openPage(page, firstDesign);
  await field(page, 'theta1').fill('0.9');
  await expect(page.locator('.draft')).toBeVisible();
  await expect(sentences(page)).toContainText('when it is 0.9');
  await expect(sentences(page)).not.toContainText('proved');
  await expect(sentences(page)).toContainText('This plan is a draft');
  await expect(page.getByRole('button', { name: 'Copy link' })).toBeDisabled();
  await expect(page).toHaveURL(/theta1=0.9/);
  expect(page.url()).not.toContain('plan=');
  await page.evaluate(() => window.release());
  await expect(sentences(page)).toContainText('proved');
  await expect(page.locator('.draft')).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Copy link' })).toBeEnabled();
});

test('solves every example, and says what it costs and assumes', async ({ page }) => {
  await openPage(page);
  const titles = await exampleTitles(page);
  expect(titles).toContain('Survival trial');
  for (const title of titles) {
    await chooseExample(page, title);
    await expect(page.locator('.status'), title).toBeEmpty();
    await expect(page.locator('.figures:not(.stale) .first')).toContainText(/on average.*\d/);
    await expect(page.locator('.assumes')).toContainText('Assumes');
    await expect(page.locator('.answer')).not.toContainText(
      /NaN|Infinity|undefined|null\b(?! value)/,
    );
  }
});

test('solves every kind of record under every question', async ({ page }) => {
  await openPage(page);
  const choices = (name: string) =>
    field(page, name)
      .locator('option')
      .evaluateAll((all) => all.map((each) => each.value));
  const families = new Set();
  for (const topic of await choices('topic')) {
    await ask(page, { topic });
    for (const use of await choices('use')) {
      await ask(page, { use });
      await expect(sentences(page), use).not.toHaveClass(/stale/);
      families.add(use.split('/')[0]);
    }
  }
  expect([...families].sort()).toEqual(cores.map(({ family }) => family).sort());
});

test('puts a message at the field of each bad input, and recovers', async ({ page }) => {
  await openPage(page, firstDesign);
  const good = await sentences(page).innerText();
  const cases = [
    [{ theta1: '0.5' }, /theta[01]/, /differ/],
    [{ alpha: '0' }, /alpha/, /0/],
    [{ beta: '1' }, /beta/, /1/],
    [{ alpha: '0.6', beta: '0.4' }, /alpha|beta/, /1/],
    [{ family: 'bernoulli', theta1: '1.2' }, /theta1/, /1\.2/],
    [{ looksAt: '90; 60' }, /looksAt/, /must rise/],
    [{ theta0: '' }, /theta0/, /Enter a number/],
    [{ theta0: 'half' }, /theta0/, /not a number/],
    [{ alpha: 'NaN' }, /alpha/, /not a number/],
    [{ family: 'binomial', trials: '2.5' }, /trials/, /whole number/],
    [{ family: 'normal', sd: '0' }, /sd/, /positive|above 0|greater than 0/],
    [{ family: 'gamma', shape: '-1' }, /shape/, /positive|above 0|greater than 0/],
    [{ family: 'exponential', theta0: '-5' }, /theta0/, /positive|above 0|greater than 0/],
  ];
  for (const [fields, name, message] of cases) {
    await ask(page, fields);
    const faulty = page.locator('.question [aria-invalid="true"]');
    await expect(faulty).toHaveAttribute('name', name);
    await expect(faulty).toHaveAccessibleDescription(message);
    for (const [key, typed] of Object.entries(fields)) {
      if (key !== 'family') await expect(field(page, key)).toHaveValue(typed);
    }
    await expect(sentences(page)).toHaveClass(/stale/);
    await ask(page, { ...firstDesign, schedule: 'each' });
    await expect(faulty).toHaveCount(0);
    await expect(sentences(page)).toHaveText(good, { useInnerText: true });
  }
});

test('refuses a problem that is too large, and says what to change', async ({ page }) => {
  await openPage(page, firstDesign);
  await ask(page, { theta1: '0.500001' });
  await expect(page.locator('.status')).toContainText(/\d.*further apart/);
  await expect(sentences(page)).toHaveClass(/stale/);
  await ask(page, { family: 'normal', alpha: 0.1, theta0: 0, theta1: 0.006, method: 'sprt' });
  await page
    .locator('.status')
    .getByRole('button', { name: /^Look in groups of/ })
    .click();
  await expect(field(page, 'groupSize')).toHaveValue(/^\d+$/);
});

test('offers a cap that works when the cap is too small', async ({ page }) => {
  await openPage(page, { ...firstDesign, maxSamples: 90 });
  await expect(field(page, 'maxSamples')).toBeVisible();
  await expect(field(page, 'maxSamples')).toHaveAttribute('aria-invalid', 'true');
  await page
    .locator('.status')
    .getByRole('button', { name: /^Use a cap of/ })
    .click();
  await settled(page);
  const cap = Number(await field(page, 'maxSamples').inputValue());
  expect(cap).toBeGreaterThan(90);
  expect(cap).toBeLessThanOrEqual(102);
  await expect(sentences(page)).toContainText(`a cap of ${cap},`);
});

test('offers a cap, with the reason, for a θ outside the hypotheses', async ({ page }) => {
  await openPage(page, firstDesign);
  await ask(page, { theta: 0.8 });
  await expect(page.locator('.status')).toContainText(/outside/);
  await page
    .locator('.question')
    .getByRole('button', { name: /^Use a cap of/ })
    .click();
  await expect(sentences(page)).toContainText('on average when the mean is 0.8');
});

test('keeps a malformed own plan as typed, and names its row', async ({ page }) => {
  await openPage(page, { ...firstDesign, family: 'bernoulli', theta0: 0.02, theta1: 0.18 });
  await ask(page, { method: 'own', own: '26 1 2\n13 0 2' });
  await expect(field(page, 'own')).toHaveAccessibleDescription(/Row 2/);
  await expect(field(page, 'own')).toHaveValue('26 1 2\n13 0 2');
  // The double plan of the SAS/QC manual accepts with chance 0.0921738 at 0.18.
  await ask(page, { own: '13 0 2\n26 1 2' });
  await expect(sentences(page)).toContainText('9.217% (“accept H₀” when it is 0.18)');
});

test('follows a dragged slider without starting another worker', async ({ page }) => {
  await page.addInitScript(() => {
    // With the clock held, no job is ever old enough to be stopped, however loaded the machine.
    const realTimeout = window.setTimeout;
    performance.now = () => 0;
    window.setTimeout = (run, delay) => realTimeout(run, delay === 400 ? 1e6 : delay);
  });
  await openPage(page);
  await expect(page.getByRole('figure', { name: 'What it decides' })).toBeVisible();
  let started = 0;
  page.on('worker', () => started++);
  const slider = page.getByRole('slider', { name: 'Slider for α' });
  await slider.hover();
  const box = await slider.boundingBox();
  const seen = new Set();
  await page.mouse.down();
  for (const share of [0.4, 0.6, 0.9]) {
    await page.mouse.move(box.x + share * box.width, box.y + box.height / 2, { steps: 6 });
    await settled(page);
    seen.add(await sentences(page).innerText());
  }
  await page.mouse.up();
  expect(seen.size).toBe(3);
  expect(started).toBe(0);
  await expect(field(page, 'alpha')).toHaveValue(/^\d+$/);
  await expect(field(page, 'alpha-unit')).toHaveValue('percent');
});

test('one hypothesis steps over the other on its slider', async ({ page }) => {
  await openPage(page, { ...firstDesign, theta0: 2, theta1: 4, maxSamples: '', method: 'fixed' });
  const slider = page.getByRole('slider', { name: 'Slider for θ₁' });
  for (let step = 0; step < 20; step++) await slider.press('ArrowLeft');
  await expect(field(page, 'theta1')).toHaveValue('1.9');
});

test('long work shows progress, can be cancelled, and never blocks typing', async ({ page }) => {
  await openPage(page, firstDesign);
  const good = await sentences(page).innerText();
  // Holding back the worker's replies makes any design a long one.
  const [worker] = page.workers();
  const stall = worker.evaluate(() => {
    for (;;);
  });
  stall.catch(() => undefined);
  await field(page, 'theta1').fill('0.9');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(sentences(page)).toHaveClass(/stale/);
  await expect(sentences(page)).toHaveText(good, { useInnerText: true });
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.locator('.status')).toContainText('Cancelled');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(sentences(page)).toContainText('when it is 0.9');
});

test('uses the visitor’s names everywhere, as text', async ({ page }) => {
  await openPage(page, firstDesign);
  const markup = '<img src=x onerror=alert(1)>';
  await ask(page, { unit: 'leaf/leaves', accept: '=1+1', reject: markup });
  await expect(sentences(page)).toContainText(`above it, ${markup}; below it, =1+1`);
  await expect(sentences(page)).toContainText('68 leaves');
  await expect(page.getByRole('table', { name: 'Decision table' })).toContainText(markup);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});

test('offers the risk that was more likely meant', async ({ page }) => {
  await openPage(page);
  await ask(page, { alpha: '0.05%', beta: '80%' });
  await expect(field(page, 'alpha')).toHaveAccessibleDescription(/1 in 2,000/);
  await expect(field(page, 'beta')).toHaveAccessibleDescription(/Is it the power\?/);
  for (const name of ['Use 5%', 'Use 20%']) await page.getByRole('button', { name }).click();
  await expect(field(page, 'alpha')).toHaveValue('5');
  await expect(field(page, 'beta')).toHaveValue('20');
  await expect(page.getByRole('button', { name: /^Use \d/ })).toHaveCount(0);
});

test('tells a browser that is too old', async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.goto('/');
  await expect(page.getByText('this browser is too old')).toBeVisible();
});

test('shows nothing but the reason where the solver fails its own check', async ({ page }) => {
  // The worker gets an engine that reads every number from its memory a little wrongly.
  const fault = `const Real = Float64Array;
    self.Float64Array = function (...args) {
      return new Proxy(new Real(...args), {
        get: (all, key) => typeof all[key] === 'function' ? all[key].bind(all) : /^\\d/.test(String(key)) ? all[key] * 1.001 : all[key],
        set: (all, key, value) => ((all[key] = value), true),
      });
    };`;
  await page.context().route('**/assets/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: fault + (await response.text()) });
  });
  await page.goto('/');
  await expect(page.getByRole('alert')).toContainText('wrong answer to a test calculation');
  await expect(page.locator('.question, .result')).toHaveCount(0);
});

test('gives the answers that the manual quotes', async ({ page }) => {
  const manual = readFileSync(new URL('../../docs/using-the-page.md', import.meta.url), 'utf8');
  const rows = [...manual.matchAll(/^\| `(#v=.*?)` +\| (.*?) +\|$/gm)];
  expect(rows.length).toBeGreaterThan(0);
  for (const [, link, quoted] of rows) {
    await openPage(page, link);
    await expect(sentences(page)).toContainText(quoted);
  }
});
