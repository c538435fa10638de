import { expect, test } from 'vitest';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { describeLength, describeQuestion } from '../../../web/page/views/run/about-plan.ts';
import { formatTimeLeft, prospects } from '../../../web/page/views/run/ahead.ts';
import { describeReason } from '../../../web/page/views/run/sentences.ts';
import { wordsFor } from '../../../web/words/words.ts';
import { loadSolver } from '../../../web/solver/index.ts';

const solver = await loadSolver();
const words = wordsFor(
  namesWith({ unit: 'plant', accept: 'leave', reject: 'spray', reject2: 'feed' }),
);
const counts = {
  ...{ model: { family: 'poisson' }, theta0: 1, theta1: 3 },
  ...{ n: [1, 2, 5, 6], low: [null, 1, 6, 9], high: [6, 7, 9, 10] },
};
const weights = {
  ...{ model: { family: 'normal', sd: 4 }, theta0: 502, theta1: 500 },
  ...{ n: [1, 2], low: [480.00049, 1002], high: [520, 1002] },
};
const yesNo = {
  ...{ model: { family: 'bernoulli' }, theta0: 0.05, theta1: 0.3 },
  ...{ n: [23, 24, 25, 30], low: [0, 0, 0, 2], high: [3, 3, 3, 3] },
};
const wedge = {
  ...{ model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.9, theta2: 0.1 },
  ...{ n: [4, 8], low: [0, 1], high: [4, 7], innerLow: [null, 2], innerHigh: [null, 6] },
};

const ahead = (plan, n, sum) =>
  prospects(plan, { n, sum }, solver.outlook(plan, { n, sum }), words);

test.each([
  [counts, 0, 0, 'After 2 more at the soonest', 'If the next plant adds 6 or more'],
  [counts, 1, 1, 'If the next plant adds nothing', 'If the next plant adds 6 or more'],
  [counts, 2, 4, 'If the next 3 plants add 2 or less', 'If the next 3 plants add 5 or more'],
  [counts, 3, 11, 'Out of reach now', 'Certain at the next look, after 2 more'],
  [yesNo, 3, 0, 'If none of the next 20 is “Yes”', 'If at least 3 of the next 20 are “Yes”'],
  [
    weights,
    1,
    499.5,
    'If the next plant adds 502.500 or less',
    'If the next plant adds 502.500 or more',
  ],
])('what it takes to stop, case %#', (plan, n, sum, ...expected) => {
  expect(ahead(plan, n, sum).map(({ needed }) => needed)).toEqual(expected);
});

test('the distance and the limit speak of the same look', () => {
  expect(ahead(yesNo, 23, 1)[1]).toMatchObject({
    needed: 'After 2 more at the soonest',
    limit: 'At n = 25, with a total of 3 or more.',
  });
});

test('each side is named for its decision, in either order of the hypotheses', () => {
  expect(ahead(counts, 2, 6)).toMatchObject([
    { heading: 'To “leave”' },
    { heading: 'To “spray”', limit: 'At n = 5, with a total of 9 or more.' },
  ]);
  expect(ahead(weights, 0, 0)[0].heading).toBe('To “spray”');
  expect(ahead(wedge, 2, 0)).toMatchObject([
    { heading: 'To “feed”', limit: 'At n = 4, with a total of 0.' },
    { heading: 'To “leave”', limit: 'At n = 8, with a total from 2 to 6.' },
    { heading: 'To “spray”', needed: 'Out of reach now' },
  ]);
});

test('the time left is never rounded down', () => {
  expect([4159.01, 297.71, 268, 0.012341, 0.3].map(formatTimeLeft).join(' ')).toBe(
    '4,160 297.8 268 0.01235 0.3',
  );
});

test('a rounded limit is not shown on the wrong side of the total that crossed it', () => {
  const reason = (sum) => describeReason(weights, { status: 'reject', n: 1, sum }, words);
  expect(reason(479)).toContain('lower limit of 480.000.');
  expect(reason(480.0003)).toContain('lower limit of 480.00049.');
});

test('a stop that decides against its side says so', () => {
  const plan = { ...counts, cut: [7, 1, 6, 9] };
  expect(describeReason(plan, { status: 'accept', n: 1, sum: 6 }, words)).toMatch(
    /at most 7\..*leave/,
  );
});

test('each of three decisions says what it rules out', () => {
  const reason = (sum) =>
    describeReason(wedge, solver.judge(wedge, [1, 0, 0, 0, { total: sum - 1, size: 4 }]), words);
  expect(reason(1)).toMatch(/lower limit of 1\. .* rule out 0.5 in favour of 0.1: feed/);
  expect(reason(4)).toMatch(/inner limits of 2 and 6\. .* 0.1 and 0.9 in favour of 0.5: leave/);
});

test('the question names the family’s constant', () => {
  const question = questionWith({ family: 'normal', sd: '4' });
  expect(describeQuestion({ plan: weights, question }, words)).toBe(
    'Mean: 502 against 500. Standard deviation: 4.',
  );
});

test('the length of Simon’s design is given under each hypothesis, and not at its worst', () => {
  const plan = { ...yesNo, theta0: 0.2, theta1: 0.4, n: [13, 43], low: [3, 12], high: [null, 13] };
  expect(describeLength(solver.assess(plan), words)).toMatch(
    /20\.6 plants when the rate is 0\.2, and 37\.9 .* never takes more than 43 plants\.$/,
  );
});
