import { expect, test } from 'vitest';
import { namesWith } from '../../../web/formats/scenario.ts';
import { distances } from '../../../web/page/views/run/distance.ts';
import { describeReason } from '../../../web/page/views/run/sentences.ts';
import { wordsFor } from '../../../web/page/words/words.ts';

const words = wordsFor(namesWith({ unit: 'plant', accept: 'leave', reject: 'spray' }));
const counts = {
  ...{ model: { family: 'poisson' }, theta0: 1, theta1: 3 },
  ...{ n: [1, 2, 5, 6], low: [null, 1, 6, 9], high: [6, 7, 9, 10] },
};
const weights = {
  ...{ model: { family: 'normal', sd: 4 }, theta0: 502, theta1: 500 },
  ...{ n: [1, 2], low: [480.00049, 1002], high: [520, 1002] },
};

test.each([
  [counts, 0, 0, 'After 2 more at the soonest', 'If the next plant adds 6 or more'],
  [counts, 1, 1, 'If the next plant adds nothing', 'If the next plant adds 6 or more'],
  [counts, 2, 4, 'If the next 3 plants add 2 or less', 'If the next 3 plants add 5 or more'],
  [counts, 3, 11, 'Out of reach now', 'Certain at the next look, after 2 more'],
  [
    weights,
    1,
    499.5,
    'If the next plant adds 502.500 or less',
    'If the next plant adds 502.500 or more',
  ],
])('what it takes to stop, case %#', (plan, n, sum, ...expected) => {
  expect(distances(plan, { n, sum }, words).map(({ needed }) => needed)).toEqual(expected);
});

test('each side is named for its decision, in either order of the hypotheses', () => {
  expect(distances(counts, { n: 2, sum: 7 }, words)).toMatchObject([
    { heading: 'To “leave”', limit: 'At n = 5 the lower limit is 6, which is 1 below the total.' },
    { heading: 'To “spray”', limit: 'At n = 5 the upper limit is 9.' },
  ]);
  expect(distances(weights, { n: 0, sum: 0 }, words)[0].heading).toBe('To “spray”');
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
