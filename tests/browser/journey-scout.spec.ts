import { ask, expect, openPage, test } from './helpers.ts';
import { printedLimits, printout, saved, startPrinting } from './share-helpers.ts';

test('a scout prints a plan for clumped counts, with a box for each plant', async ({ page }) => {
  await openPage(page);
  await ask(page, { family: 'negative-binomial', dispersion: 1.5, theta0: 2, theta1: 4 });
  await ask(page, {
    minSamples: 10,
    title: 'Aphids',
    unit: 'plant',
    accept: 'leave',
    reject: 'spray',
  });
  await page.screenshot({ path: test.info().outputPath('asked.png') });
  const { plan } = JSON.parse((await saved(page, 'Save plan')).text);

  await startPrinting(page, 'Print field sheet');
  await expect(page.locator('.field-sheet td.sheet-box')).toHaveCount(2 * plan.n.at(-1));
  for (const format of ['A4', 'Letter']) {
    const { pages, text } = await printout(page, format);
    expect(pages).toHaveLength(1);
    expect(text).toContain('Aphids');
    expect(text).toContain('first after 10 plants, then after every plant. Stop if it is');
    expect(text).toMatch(/left limit \(leave\) or .* right limit \(spray\)/);
    expect(text).toMatch(/ 1 go on 2 go on .* 9 go on 10 \d/);
    expect([...printedLimits(pages)]).toEqual(
      plan.n.map((n, i) => [n, [plan.low[i], plan.high[i]]]),
    );
  }
});
