import { writeLink } from '../../web/formats/link.ts';
import { scenarioWith } from '../../web/formats/scenario.ts';
import {
  ask,
  chooseExample,
  expect,
  field,
  firstDesign,
  linkTo,
  openPage,
  pinnedLink,
  sentences,
  settled,
  showView,
  tableCells,
  test,
} from './helpers.ts';

/** Simon's optimal two-stage design: it keeps these risks, and averages 32.52 at 0.25. */
function simonLink(fields = {}) {
  const question = {
    family: 'bernoulli',
    theta0: '0.25',
    theta1: '0.45',
    alpha: '0.05',
    beta: '0.1',
    theta: '0.25',
    maxSamples: '57',
    ...fields,
  };
  const plan = {
    model: { family: 'bernoulli' },
    theta0: 0.25,
    theta1: 0.45,
    n: [22, 57],
    low: [6, 19],
    high: [null, 20],
  };
  return writeLink({ ...scenarioWith(question), plan });
}
const simonRows = [
  ['22', '6', '–'],
  ['57', '19', '20'],
];
const notices = (page) => page.locator('.notices');

for (const example of ['Spray or leave a field', 'Phase II trial', 'Filling machine']) {
  test(`the link of “${example}” gives the same plan in a fresh profile`, async ({
    page,
    browser,
    baseURL,
  }) => {
    await openPage(page);
    await chooseExample(page, example);
    const link = await pinnedLink(page, 'unit=');
    const other = await browser.newPage({ baseURL });
    await openPage(other, link);
    expect(await tableCells(other, 'Decision table')).toEqual(
      await tableCells(page, 'Decision table'),
    );
    expect(await sentences(other).innerText()).toBe(await sentences(page).innerText());
    await expect(other.locator('.notice')).toHaveCount(0);
    await other.close();
  });
}

test('shows a pinned plan that the solver would not choose, with its own figures', async ({
  page,
}) => {
  await openPage(page, simonLink());
  expect(await tableCells(page, 'Decision table')).toEqual(simonRows);
  await expect(sentences(page)).toContainText('32.5 observations on average when the rate is 0.25');
  await expect(sentences(page)).toContainText('4.686%');
  await expect(sentences(page)).toContainText(
    /a cap of 57, no table of limits averages under 24\.4/,
  );
  await expect(page.getByText('This plan is pinned')).toBeVisible();
  await expect(page.locator('.flagged')).toHaveCount(0);

  await showView(page, 'Learn');
  await showView(page, 'Plan');
  await ask(page, { unit: 'patient', alpha: '5%' });
  await pinnedLink(page, 'alpha=5');
  await page.reload();
  await settled(page);
  expect(await tableCells(page, 'Decision table')).toEqual(simonRows);
});

test('drops a pinned plan when the question changes, and Back restores it', async ({ page }) => {
  await openPage(page, simonLink());
  await ask(page, { beta: 0.11 });
  await expect(page.getByText('This plan is pinned')).toHaveCount(0);
  expect((await tableCells(page, 'Decision table')).length).toBeGreaterThan(10);
  await page.goBack();
  await expect(sentences(page)).toContainText('32.5 observations');
  await page.getByRole('button', { name: 'Design afresh' }).click();
  await expect(sentences(page)).toContainText(/24\.\d+ observations/);
});

for (const [fields, flag] of [
  [{ alpha: '0.01' }, /breaks the stated risk α: it is 4\.686%/],
  [{ maxSamples: '50' }, /past the cap of 50/],
  [{ minSamples: '30' }, /before the stated first look/],
  [{ groupSize: '5' }, /group/],
]) {
  test(`flags a pinned plan that breaks ${JSON.stringify(fields)}`, async ({ page }) => {
    await openPage(page, simonLink(fields));
    await expect(page.locator('.flagged')).toContainText(flag);
    expect(await tableCells(page, 'Decision table')).toEqual(simonRows);
  });
}

for (const [kind, damage, message] of [
  ['cut short', (link) => link.slice(0, -5), /cut short/],
  ['edited', (link) => link.replace('maxSamples=57', 'maxSamples=60'), /edited/],
  ['from a newer version', (link) => link.replace('v=1', 'v=99'), /newer version/],
]) {
  test(`a link that is ${kind} gets a message and keeps its inputs`, async ({ page }) => {
    const link = damage(simonLink());
    await openPage(page, link);
    await expect(notices(page)).toContainText(message);
    await expect(field(page, 'theta1')).toHaveValue('0.45');
    await expect(sentences(page)).toContainText(/24\.\d+ observations/);
    expect(new URL(page.url()).hash).toBe(link);
  });
}

test('a link with a bad or missing input shows it at its field', async ({ page }) => {
  await openPage(page, { family: 'cauchy', theta0: 1, theta1: 'two', alpha: 0.1 });
  for (const name of ['topic', 'theta1', 'beta']) {
    await expect(field(page, name)).toHaveAttribute('aria-invalid', 'true');
  }
  await expect(field(page, 'theta1')).toHaveValue('two');
  await ask(page, { family: 'poisson', theta0: 1, theta1: 2, beta: 0.1 });
  await expect(sentences(page)).toContainText('when it is 2');
});

test('a link pasted over the open page replaces its question', async ({ page }) => {
  await openPage(page);
  await page.goto(`/${linkTo({ ...firstDesign, theta1: 3, unit: 'panel' })}`);
  await expect(sentences(page)).toContainText('panels');
  await expect(field(page, 'theta1')).toHaveValue('3');
});

test('Back and Forward move by whole edits, not by keystrokes', async ({ page }) => {
  await openPage(page, firstDesign);
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  await field(page, 'theta1').press('End');
  await field(page, 'theta1').pressSequentially('125', { delay: 30 });
  await field(page, 'alpha').fill('0.2');
  await showView(page, 'Learn');
  expect(await entries()).toBe(before + 3);

  await page.goBack();
  await expect(field(page, 'alpha')).toHaveValue('0.2');
  await page.goBack();
  await expect(field(page, 'alpha')).toHaveValue('0.1');
  await expect(field(page, 'theta1')).toHaveValue('0.7125');
  await page.goBack();
  await expect(sentences(page)).toContainText('when it is 0.7)');
  await page.goForward();
  await expect(sentences(page)).toContainText('when it is 0.7125)');
  expect(await entries()).toBe(before + 3);
});
