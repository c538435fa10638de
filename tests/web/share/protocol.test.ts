import { expect, test } from 'vitest';
import type { Names, Question } from '../../../web/formats/question.ts';
import { protocolFacts, protocolText } from '../../../web/page/views/share/protocol.ts';
import { call, solved } from '../page/solved.ts';

async function protocol(fields: Partial<Question>, names: Partial<Names> = {}) {
  const { answer, words } = await solved(fields, names);
  return protocolText(answer, await protocolFacts(call, answer), words);
}

const trial = { family: 'bernoulli', theta0: '20%', theta1: '40%', alpha: '5%', beta: '20%' };
const simon = { ...trial, looks: '2', earlyStop: 'accept' };
const patients = { unit: 'patient', yes: 'Response', accept: 'drop it', reject: 'study it' };

/** The binomial chance of at most `most` in n, as a percentage. */
function atMost(most: number, n: number, p: number) {
  let [term, sum] = [(1 - p) ** n, 0];
  for (let k = 0; k <= most; k++)
    [term, sum] = [(term * (n - k) * p) / (k + 1) / (1 - p), sum + term];
  return `${Number((100 * sum).toPrecision(3))}%`;
}

test('a Simon design has its stages, its chances, and how it is analysed', async () => {
  // The sizes, the limits and 20.58 are clinfun's.
  const text = await protocol(simon, patients);
  for (const part of [
    'We use Simon’s optimal two-stage design',
    'H₀: p ≤ 20% against H₁: p ≥ 40%, with a one-sided type I error of at most 5% and a power of at least 80%.',
    'we evaluate 13 patients. If 3 or fewer of them have the outcome “Response”, we stop for futility',
    '30 more, 43 patients in all. If 13 or more of the 43 have that outcome, we reject H₀, and decide “study it”.',
    `after stage 1, is ${atMost(3, 13, 0.2)} at p = 20%, and ${atMost(3, 13, 0.4)} at p = 40%`,
    'The expected number of patients is 20.58 at p = 20%',
    'type I error is 4.958% at p = 20%, and the exact power is 80.02% at p = 40%',
    'If a look cannot be made at its planned size',
    'Every stop is binding',
    'median-unbiased estimate',
    'If further patients are recorded after the stop',
    'Simon, R. (1989)',
  ]) {
    expect(text).toContain(part);
  }
});

test('a Simon design is called minimax only at the smallest cap, and optimal only if it is', async () => {
  const [least, between, ample] = await Promise.all(
    ['33', '38', '60'].map((maxSamples) => protocol({ ...simon, maxSamples }, patients)),
  );
  expect(least).toMatch(
    /Simon’s minimax[^]*evaluate 18 patients. If 4 or fewer[^]*If 11 or more of the 33/,
  );
  expect(between).toMatch(/of Simon’s kind .* at most 38 patients/);
  expect(ample).toContain('Simon’s optimal');
});

test('a double sampling plan has both samples', async () => {
  const lot = { ...trial, theta0: '1%', theta1: '8%', beta: '10%', looks: '2', maxSamples: '130' };
  const text = await protocol(lot, { unit: 'item', accept: 'accept', reject: 'return' });
  expect(text).toContain('by a double sampling plan');
  expect(text).toContain('34 items: if the total is 0, accept; if it is 2 or more, return;');
  expect(text).toContain('a further 50 items, 84 in all: if the total is 4 or more, return;');
  expect(text).toContain(`at stage 1 with “accept” is ${atMost(0, 34, 0.01)} under H₀`);
  expect(text).not.toContain('Simon');
});

test('limits on normal data are also z values with nominal p-values', async () => {
  const own = '16 - 15.68\n25 16.45 16.45';
  const text = await protocol({
    family: 'normal',
    sd: '2',
    theta0: '0',
    theta1: '1',
    method: 'own',
    own,
  });
  expect(text).toContain('z = 1.960 (nominal one-sided p = 0.025)');
  expect(text).toContain('z = 1.645 (nominal one-sided p = 0.05)');
});

test('a short table by total is written out', async () => {
  const own = '1-10 - 1\n11-47 - 2\n48-75 0 2\n76 1 2';
  const text = await protocol({ ...trial, method: 'own', own }, patients);
  expect(text).toContain(
    '“drop it” if the total is no more than 0 after 48 patients or 1 after 76.',
  );
  expect(text).toContain(
    '“study it” if the total reaches 1 within the first 10 patients or 2 within 76.',
  );
});

test('a handbook’s life test is written out, with equal limits joined', async () => {
  const own = '0 - 280\n1 70 418\n2 418 418\n3 418 -';
  const question = { family: 'time-on-test', theta0: '200', theta1: '100', method: 'own', own };
  const text = await protocol(question, { accept: 'pass', reject: 'fail' });
  expect(text).toContain('H₀, that the MTBF is 200 hours');
  expect(text).toMatch(/“pass” as soon .* 280\.0 hours with 0 failures or 418\.0 with 1 to 2\./);
  expect(text).toMatch(
    /“fail” if failure number 1 comes by a total of 70\.0 hours or number 2 to 3 comes by 418/,
  );
});

test('the hypotheses about two groups compare their rates', async () => {
  const vaccine = { ...trial, family: 'two-groups', theta0: '30% fewer', theta1: '0.3' };
  expect(await protocol(vaccine, { unit: 'case', groupA: 'Placebo', groupB: 'Vaccine' })).toContain(
    'the rate of cases in “Vaccine” is 30% lower than in “Placebo”, against H₁, that it is 70% lower,',
  );
});

test('a lot’s shares are given as the items that they were rounded to', async () => {
  const text = await protocol({
    ...trial,
    family: 'hypergeometric',
    lotSize: '50',
    theta0: '3%',
    theta1: '9%',
  });
  expect(text).toContain('is 2% (1 item), against H₁, that it is 10% (5 items)');
});

test.each<Partial<Question>>([
  { family: 'bernoulli', theta0: '50%', theta1: '75%', theta2: '25%' },
  { family: 'hypergeometric', lotSize: '500', theta0: '1%', theta1: '5%' },
  { family: 'negative-binomial', dispersion: '4.6', theta0: '2', theta1: '4' },
  { family: 'time-on-test', theta0: '2000', theta1: '1000' },
  { family: 'normal', sd: '4', theta0: '500', theta1: '502', theta2: '498' },
  { family: 'two-groups', theta0: '30% fewer', theta1: '70% fewer', groupSize: '20' },
])('$family has every part, and no gap in one', async (question) => {
  const text = await protocol({ ...question, alpha: '5%', beta: '10%' });
  expect(text).toMatch(/^Design\.[^]*^Stopping rule\.[^]*power is \d[^]*binding/m);
  expect(text).not.toMatch(/NaN|Infinity|undefined|null| {2}|\.\./);
  expect(text.includes('under H₂')).toBe(question.theta2 !== undefined);
});
