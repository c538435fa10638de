import { beforeAll, describe, expect, test } from 'vitest';
import { toCall } from '../../../web/formats/request.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { explain } from '../../../web/page/words/refusal.ts';
import { ruleAt } from '../../../web/page/words/rule.ts';
import { answerParagraphs, testName } from '../../../web/page/words/sentences.ts';
import { solve } from '../../../web/page/worker/solve.ts';
import { wordsFor } from '../../../web/words/words.ts';
import { loadSolver } from '../../../web/solver/index.ts';

const names = namesWith({ unit: 'plant', accept: 'leave', reject: 'spray', reject2: 'water' });
const words = wordsFor(names);
const first = { family: 'poisson', theta0: '0.5', theta1: '0.7', alpha: '0.1', beta: '0.1' };
const paper = { ...first, method: 'multipliers', lambda0: '305.94', lambda1: '326.39' };
const own = { family: 'bernoulli', theta0: '0.1', theta1: '0.5', method: 'own' };

const rates = { ...first, family: 'bernoulli', alpha: '5%' };
const simon = {
  ...rates,
  theta0: '20%',
  theta1: '40%',
  beta: '20%',
  looks: '2',
  earlyStop: 'accept',
};
const life = { ...first, family: 'time-on-test', theta0: '2000', theta1: '1000' };

const answerSentences = (answer, words) => answerParagraphs(answer, words).flat();

let solver;
beforeAll(async () => (solver = await loadSolver()));

async function answerTo(fields) {
  const question = questionWith(fields);
  const call = async (method, ...args) => solver[method](...args);
  return { ...(await solve(call, toCall(question).call)), question };
}
async function textOf(fields) {
  const answer = await answerTo(fields);
  return answerSentences(answer, wordsFor(names, answer.question)).join(' ');
}

describe('the answer', () => {
  test.each([
    [
      first,
      /^You need 68 plants on average at worst; a fixed test needs 102\. In that worst case, 99% of runs end by 16\d, and none goes past \d+\. .*above it, spray; below it, leave\..* within 0\.\d+% of the best of its kind: with these risks, no table of limits has a worst case under 67\.9\d\.$/,
    ],
    [
      { ...first, theta0: '0.7', theta1: '0.5' },
      /above it, leave; below it, spray.*“spray” when the mean is 0\.7/,
    ],
    [
      { ...first, maxSamples: '120', groupSize: '10', minSamples: '20' },
      /Look first after 20 plants, then after every 10 plants.*these risks, a cap of 120, a first look at 20 and groups of 10, no table/,
    ],
    [{ ...first, groupSize: '20' }, /a fixed test without groups needs 102\./],
    [
      { ...first, theta: '0.45', maxSamples: '120' },
      /on average when the mean is 0\.45, and [\d.]+ at worst.*a cap of 120, no table of limits averages under [\d.]+ when the mean is 0\.45/,
    ],
    [
      { ...first, theta: '0.45', maxSamples: '120', extra: '0.7:0.05' },
      /gets the weighted sum, here [\d.]+, under [\d.]+\./,
    ],
    [
      { ...paper, theta: '0.58464' },
      /67\.9\d* plants.*end by 165, and none goes past 353\..* The risks are 9\.993% .* and 10\.01% /,
    ],
    [paper, /least favourable θ is 0\.585, with Δ = /],
    [{ ...first, method: 'sprt' }, /but there is no upper limit/],
    [{ ...first, method: '2-sprt' }, /at worst; a fixed test needs 102.*none goes past/],
    [
      { ...first, method: 'thresholds', logA: '-2', logB: '2', maxSamples: '50' },
      /No run goes past 50/,
    ],
    [
      { ...first, method: 'fixed' },
      /^Take 102 plants, and look once: if the total is 61 or more, spray; otherwise leave\. The risks/,
    ],
    [{ ...first, theta0: '1', theta1: '20' }, /^Take 1 plant, and look once/],
    [
      { ...first, family: 'bernoulli', theta0: '0.001', theta1: '0.05', alpha: '0.05' },
      /45 plants on average at worst, when the rate is 0;/,
    ],
    [
      simon,
      /^You need 20\.6 plants on average when the rate is 20%, and 37\.9 when it is 40%;.*After 13 plants: if the total is 3 or less, leave; otherwise go on\. After 43 plants: if the total is 13 or more, spray; otherwise leave\..* of its kind/,
    ],
    [
      { ...own, theta0: '20%', theta1: '40%', own: '13 3 -\n43 12 13' },
      /You need 20\.6 plants on average when the rate is 20%, and 37\.9 when/,
    ],
    [
      { ...rates, theta0: '50%', theta1: '75%', theta2: '25%' },
      /^You need 27\.\d+ plants on average at worst; a fixed test needs 42\..*above it, spray; below it, water; in the wedge in the middle, leave\..*a miss when it is 75%.*a miss when it is 25%/,
    ],
    [
      { ...rates, family: 'hypergeometric', lotSize: '500', theta0: '5 items', theta1: '25 items' },
      /a fixed test needs 123\..*when the lot holds 5 such items.*when it holds 25 items/,
    ],
    [life, /You need 13,3[23]\d hours on average at worst; a fixed test needs 20,1\d\d\./],
    [
      { ...life, method: 'fixed' },
      /^Take 20,1\d\d hours on test\. If plant number 15 comes by then, spray; otherwise leave\./,
    ],
    [
      {
        ...rates,
        family: 'two-groups',
        theta0: '+0%',
        theta1: '+20%',
        beta: '20%',
        maxSamples: '808',
      },
      /You need 556\.3 plants on average at worst.*when there is no change.*when the effect is \+20%/,
    ],
    // One yes in two: 2 × 0.1 × 0.9 and 2 × 0.5 × 0.5.
    [
      { ...own, own: '1 - -\n2 0 2' },
      /no decision: 18% when the rate is 0\.1, and 50% when it is 0\.5/,
    ],
    [
      { ...own, family: 'poisson', own: '1 0 -\n5 2 3' },
      /1\.38 plants on average when the mean is 0\.1, and 2\.57 when it is 0\.5/,
    ],
    [
      { ...life, method: 'own', own: '0 - 280\n1 280 -' },
      /280 hours on average at worst, approached only as the MTBF goes to infinity/,
    ],
  ])('%o', async (fields, expected) => {
    const text = await textOf(fields);
    expect(text).toMatch(expected);
    expect(text).not.toMatch(/NaN|undefined|null/);
  });

  test('says when the closest fit exceeds a limit, and only then', async () => {
    const answer = await answerTo({ ...first, errors: 'closest' });
    const withRisks = (alpha, beta) =>
      answerSentences({ ...answer, design: { ...answer.design, alpha, beta } }, words).join(' ');
    expect(withRisks(0.0999, 0.1000001)).toMatch(/10\.00001%.*: β exceeds its limit of 10%\./);
    expect(withRisks(0.0999, 0.0999999)).toMatch(/here it keeps both/);
  });

  test('never shows an average under its own lower bound', async () => {
    const answer = await answerTo(first);
    const design = { ...answer.design, worstAsn: 16.342, objective: 16.342, planBound: 16.339 };
    expect(answerSentences({ ...answer, design }, words).join(' ')).toMatch(
      /16\.34 plants.*within 0\.019% .*under 16\.33/,
    );
  });

  test('calls a plan proved the best only when it meets its bound', async () => {
    const answer = await answerTo(first);
    const proof = (figures) =>
      answerSentences({ ...answer, design: { ...answer.design, ...figures } }, words).at(-1);
    expect(proof({ objective: 22, planBound: 22 })).toMatch(
      /^This plan is proved the best of its kind/,
    );
    expect(proof({ objective: 22.000001, planBound: 22 })).toMatch(
      /of its kind, to within 0\.001%/,
    );
    expect(proof({ objective: 21, planBound: 22 })).toMatch(
      /^With these risks, no table of limits/,
    );
    expect(proof({ objective: 22, planBound: undefined, lowerBound: 20 })).toMatch(
      /within 10% of the best possible: with these risks, no test/,
    );
  });

  test('writes rates as percentages where the visitor does', async () => {
    const fields = { ...first, family: 'bernoulli', theta0: '1%', theta1: '7%' };
    expect(await textOf(fields)).toMatch(/when the rate is 1%\).*when it is 7%\)/);
  });

  test.each([
    [{ theta1: '0.5' }, /^θ₁ must differ from θ₀/],
    [{ theta: '0.8' }, /^A cap is needed when θ is/],
    [{ maxSamples: '50' }, /^No plan can keep these risks within 50\.$/],
    [{ maxSamples: '100', method: 'fixed' }, /^No fixed-size test can keep these risks within 100/],
    [{ alpha: '120%' }, /^α must be .* below 100%, not 120%\.$/],
    [{ theta2: '0.9' }, /^θ₂ must lie on the other side/],
    [
      { looks: '11' },
      /^The number of looks must be a whole number, at least 1 and at most 10, not 11/,
    ],
    [{ looksAt: '90; 60' }, /^The sizes must rise, but 60 comes after 90/],
    [{ looksAt: '60; 120', maxSamples: '130' }, /cannot be used with (the cap|a size of your own)/],
    [{ earlyStop: 'accept' }, /^A cap is needed when only one decision/],
    [{ theta1: '0.500001' }, /larger groups, or set a lower cap\./],
  ])('puts a refusal in the form’s words: %o', async (fields, expected) => {
    const refusal = await answerTo({ ...first, ...fields }).catch((error) => error);
    expect(explain(refusal, questionWith({ ...first, ...fields }))).toMatch(expected);
  });

  test('names the kind of test', async () => {
    expect(testName(await answerTo({ ...first, theta: '0.6' }))).toMatch(/modified/);
    expect(testName(await answerTo({ ...first, theta: '0.6', method: 'sprt' }))).toBe(
      'Wald’s SPRT',
    );
  });
});

describe('the rule at a step', () => {
  const plan = {
    model: { family: 'poisson' },
    theta0: 1,
    theta1: 2,
    n: [2, 4, 6],
    low: [null, 3, 7],
    high: [6, 9, 8],
  };
  const twoSided = {
    ...plan,
    theta2: 0.3,
    low: [0, 1, 3],
    innerLow: [null, 4, 4],
    innerHigh: [null, 5, 7],
  };
  const lifeTest = {
    model: { family: 'time-on-test' },
    theta0: 200,
    theta1: 100,
    n: [1, 2, 3],
    low: [null, 70, 550],
    high: [280, 420, 550],
  };
  test.each([
    [plan, 1, 'After 1 plant: go on. The next look is at 2.'],
    [plan, 2, 'After 2 plants: if the total is 6 or more, spray; otherwise go on.'],
    [
      plan,
      4,
      'After 4 plants: if the total is 3 or less, leave; if it is 9 or more, spray; otherwise go on.',
    ],
    [plan, 6, 'After 6 plants: if the total is 8 or more, spray; otherwise leave.'],
    [plan, 7, 'After 7 plants: the plan has ended, at 6.'],
    [
      { ...plan, theta0: 3 },
      2,
      'After 2 plants: if the total is 6 or more, leave; otherwise go on.',
    ],
    [{ ...plan, low: [null, 3, 5] }, 6, 'otherwise the plan ends with no decision.'],
    [{ ...plan, open: true }, 7, 'the same two lines go on'],
    [
      { ...plan, cut: [7, 5, 7] },
      2,
      'stop if the total is 6 or more. On stopping, if the total is 7 or less, leave; if it is more, spray.',
    ],
    [twoSided, 2, 'if the total is 0, water; if it is 6 or more, spray; otherwise go on.'],
    [twoSided, 4, '9 or more, spray; if it is 4 to 5, leave; otherwise go on.'],
    [twoSided, 6, 'if the total is 3 or less, water; if it is 8 or more, spray; otherwise leave.'],
    [{ ...twoSided, model: { family: 'normal', sd: 1 } }, 2, 'or less, water'],
    [lifeTest, 50, 'At 50 hours on test: with 2 plants or more, spray; otherwise go on.'],
    [lifeTest, 450, 'with 1 plant or fewer, leave; with 3 plants or more, spray; otherwise'],
    [lifeTest, 600, 'the test has ended.'],
  ])('%#', (given, n, expected) => expect(ruleAt(given, n, words)).toContain(expected));
});

test.each([
  ['', 'observations'],
  ['toss', 'tosses'],
  ['battery', 'batteries'],
  ['day', 'days'],
  ['bag of seed', 'bags of seed'],
  ['child / children', 'children'],
])('the plural of “%s” is “%s”', (unit, units) => {
  expect(wordsFor(namesWith({ unit })).units).toBe(units);
});
