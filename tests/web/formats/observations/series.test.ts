import { describe, expect, test } from 'vitest';
import {
  counts,
  doubts,
  offers,
  read,
  sample,
  times,
  twelve,
  values,
  weights,
  yesNo,
} from './support.ts';

describe('batches', () => {
  const boxes = [2, 3, 1, 2, 4, 2].map((total) => ({ total, size: 80 }));

  test('are not passed over for an unrelated column of TRUE and FALSE', () => {
    const reading = read(sample('batches.csv'), yesNo);
    expect(reading.error.choice).toBe('column');
    expect(offers(reading)).toEqual([{ sizeColumn: 'checked' }]);
    const renamed = String(sample('batches.csv')).replace('faulty,checked', 'x,y');
    expect(read(renamed, yesNo).error.choice).toBe('column');
  });

  test('but other whole numbers beside an outcome raise no question', () => {
    expect(values('age,weight,cured\n31,70,yes\n45,82,no\n28,64,no', yesNo)).toEqual([1, 0, 0]);
  });

  test('take their sizes from a column', () => {
    const file = sample('batches.csv');
    expect(values(file, yesNo, { column: 'faulty', sizeColumn: 'checked' })).toEqual(boxes);
    expect(values(file, yesNo, { sizeColumn: '3' })).toEqual(boxes);
    expect(offers(read(file, yesNo, { column: 'faulty' }))).toEqual([{ sizeColumn: 'checked' }]);
    expect(offers(read(file, counts, { column: 'faulty' }))).toEqual([{ sizeColumn: 'checked' }]);
    expect(doubts(file, { family: 'binomial', trials: 80 }, { column: 'faulty' })).toBe('');
  });

  test.each([
    ['x,n\n3,2', yesNo, /^Row 2: A count can be at most the 2 trials/],
    ['x,n\n1,2.5', yesNo, /^Row 2: The size of a batch must be a whole number/],
    ['x,n\n1,', yesNo, /^Row 2: The value is missing under “n”/],
    ['x,n\n1,0', yesNo, /^Row 2: The size of a batch must be a whole number from 1 up/],
    [
      'x,n\n1,30\n0,30',
      { family: 'hypergeometric', lotSize: 50 },
      /^Row 3: The lot holds 50 items/,
    ],
    ['x,m\n1,2', yesNo, /no column “n”/],
  ])('%j is refused', (text, model, message) => {
    expect(values(text, model, { column: 'x', sizeColumn: 'n' })).toMatch(message);
  });

  test('cannot be their own sizes, and may be empty', () => {
    expect(values('x,n\n1,2', yesNo, { column: 'n', sizeColumn: 'n' })).toMatch(
      /column of their own/,
    );
    expect(values('x,n\n0,0\n1,1', yesNo, { sizeColumn: 'n' })).toEqual([1]);
  });
});

describe('running totals', () => {
  test('are suspected where a column only rises', () => {
    const file = sample('clock-times.csv');
    expect(doubts(file, times, { column: '2' })).toMatch(/only rises.*the gaps 60, 90, 80, …/);
    expect(offers(read(file, times, { column: '2' }))).toEqual([{ cumulative: true }]);
    expect(read(file, times, { column: '2', cumulative: true })).toMatchObject({
      entries: [60, 90, 80, 100, 80, 90, 90, 70, 90, 100],
      doubts: [],
    });
    expect(offers(read('0\n1\n1\n2\n3', yesNo))).toEqual([{ cumulative: true }]);
    expect(offers(read('cumulative\n0\n1\n1', yesNo))).toEqual([{ cumulative: true }]);
  });

  test('give clean differences, and may fall only for measurements', () => {
    expect(values('0.1\n0.3\n-0.4', weights, { cumulative: true })).toEqual([0.1, 0.2, -0.7]);
    expect(values('2\n5\n4', counts, { cumulative: true })).toMatch(/^Row 3: .*4 follows 5/);
    expect(values('0\n1\n3', yesNo, { cumulative: true })).toMatch(/^Row 3: .*yes or no/);
  });

  test('go with sizes of either kind', () => {
    const [text, choices] = ['x,n\n1,10\n3,25', { sizeColumn: 'n', cumulative: true }];
    expect(values(text, yesNo, choices)[1]).toEqual({ total: 2, size: 25 });
    expect(offers(read(text, yesNo, choices))).toEqual([{ cumulativeSizes: true }]);
    expect(values(text, yesNo, { ...choices, cumulativeSizes: true })[1]).toEqual({
      total: 2,
      size: 15,
    });
  });
});

describe('a doubt is raised by', () => {
  test.each([
    [sample('tally.csv'), { family: 'negative-binomial', dispersion: 1 }, { column: 'larvae' }],
    [sample('tally.csv'), counts, { column: 'plants' }],
    ['result,count\npass,40\nfail,3', yesNo, { yes: 'fail' }],
  ])('a tally: %#', (...how) => {
    expect(doubts(...how)).toMatch(/looks like a tally.*lost the order that a plan needs/);
  });

  test('sorted rows', () => {
    expect(doubts('9\n7\n6\n4\n2\n1', weights)).toMatch(/sorted/);
    expect(doubts(`${'no\n'.repeat(9)}${'yes\n'.repeat(6)}`, yesNo)).toMatch(/sorted/);
  });

  test('a last value that is the sum of the others', () => {
    const text = `count\n${twelve.join('\n')}\n9`;
    expect(offers(read(text, counts))).toEqual([{ lastRow: 13 }]);
    expect(read(text, counts, { lastRow: 13 })).toMatchObject({ entries: twelve, doubts: [] });
    expect(offers(read('1\n0\n1\n1\n0\n3', yesNo))).toEqual([{ lastRow: 5 }]);
  });

  test.each([
    [twelve.join('\n'), counts, {}],
    [`${'0\n'.repeat(40)}1`, yesNo, {}],
    ['0\n1\n1\n2', counts, {}],
    [',count\n0,4\n1,2\n2,7', counts, { column: 'count' }],
    ['day,count\n0,4\n1,2\n2,7', counts, { column: 'count' }],
  ])('nothing in %j', (...how) => {
    expect(read(...how)).toMatchObject({ entries: expect.any(Array), doubts: [] });
  });
});

test('counts over unequal times are not taken as alike', () => {
  const text = 'Hours,Faults\n100,2\n250,0\n80,3';
  const reading = read(text, counts, { column: 'Faults' });
  expect(reading.doubts[0].message).toMatch(/same time or area, but “Hours” varies/);
  expect(values(text, counts, { column: 'Faults', ...offers(reading)[0] })).toEqual([
    { total: 2, size: 100 },
    { total: 0, size: 250 },
    { total: 3, size: 80 },
  ]);
  for (const hours of [
    [8, 8, 8],
    [8, 16, 24],
  ]) {
    const even = `Hours,Faults\n${hours[0]},2\n${hours[1]},0\n${hours[2]},3`;
    expect(read(even, counts, { column: 'Faults' }).doubts).toEqual([]);
  }
});

test.each([
  ['Sweeps', [10, 10, 10], counts],
  ['Sweeps', [10, 20, 10], counts],
  ['No. of plants', [25, 25, 20], { family: 'negative-binomial', dispersion: 1 }],
  ['Leaves', [30, 30, 30], yesNo],
])('counts beside %s of %j are offered as batches', (heading, sizes, model) => {
  const totals = [6, 3, 7];
  const rows = totals.map((total, i) => `2026-05-0${i + 1},${sizes[i]},${total}`);
  const text = [`Date,${heading},Found`, ...rows].join('\n');
  const [offer] = offers(read(text, model, { column: 'Found' }));
  expect(values(text, model, { column: 'Found', ...offer })).toEqual(
    totals.map((total, i) => ({ total, size: sizes[i] })),
  );
});

test('a tally’s frequencies are not offered as the sizes of batches', () => {
  const reading = read(sample('tally.csv'), counts, { column: 'larvae' });
  expect(reading.doubts).toMatchObject([{ message: expect.stringMatching(/tally/), remedies: [] }]);
});

test.each([
  ['Checked', 'Checked,Faults\n50,0\n50,1\n50,2'],
  ['Hours', 'Hours,Faults\n100,0\n250,1\n80,2'],
])('counts that rise like a tally are still offered as batches of %s', (sizeColumn, text) => {
  expect(offers(read(text, counts, { column: 'Faults' }))).toEqual([{ sizeColumn }]);
});

test.each([
  ['bernoulli', '1,0,1\n0,0,1', [1, 0, 1, 0, 0, 1]],
  ['two-groups', '1,0,1\n0,0,1', [1, 0, 1, 0, 0, 1]],
  ['exponential', '300,100,50\n20,700,90', [300, 100, 50, 20, 700, 90]],
  ['time-on-test', '300,100,50\n20,700,90', [300, 100, 50, 20, 700, 90]],
])('every cell of a grid can be read as %s data', (family, text, expected) => {
  expect(values(text, { family }, { column: 'all' })).toEqual(expected);
});
