import { describe, expect, test } from 'vitest';
import { doubts, offers, onTest, read, sample, times, values } from './support.ts';

/** The total time at each failure, and in all. */
function totalTimes(entries) {
  let time = 0;
  const failures = entries.flatMap((entry) => {
    time += entry.total ?? entry;
    return entry.size === 0 ? [] : [time];
  });
  return { failures, time };
}

const sheet = String(sample('still-running.csv'));
const [header, ...rows] = sheet.trim().split(/\r?\n/);
const coded = (heading, failed, running) =>
  [
    header.replace('status', heading),
    ...rows.map((row) => row.replace('failed', failed).replace('running', running)),
  ].join('\n');

const twoColumns = (heading, blank) =>
  [
    `Unit,Failed at (h),${heading}`,
    ...[0, 150, 0, 240, 380, 470, 560, ...Array(13).fill(0)].map((hours, i) =>
      hours ? `${i + 1},${hours},${blank}` : `${i + 1},${blank},600`,
    ),
  ].join('\n');

const units = [
  ['as it is', sheet],
  ['in another order', [header, ...rows.toReversed()].join('\n')],
  ['F and S', coded('state', 'F', 'S')],
  ['failed: 1 or 0', coded('Failed?', '1', '0')],
  ['censored: yes or no', coded('censored', 'no', 'yes')],
  ['only failures marked', coded('note', 'failed', '')],
  ['600+', `hours\n150\n240\n380\n470\n560\n${'600+\n'.repeat(15)}`],
  ['a column for each kind of time', twoColumns('Hours so far', '')],
  ['the same, with dashes', twoColumns('Suspended at', '-')],
];

describe('time on test', () => {
  const expected = { failures: [3000, 4710, 7230, 8760, 10200], time: 10800 };

  test.each(units)('pools a row for each unit: %s', (_, text) => {
    const { entries, notes, doubts } = read(text, onTest);
    expect(totalTimes(entries)).toEqual(expected);
    expect(notes.join()).toMatch(/20 units, of which 5 failed.*all started together/);
    expect(doubts).toEqual([]);
  });

  test('never advises deleting a unit that has no time', () => {
    const { error } = read('unit,failed at\nA,150\nB,\nC,240', onTest);
    expect(error.message).toMatch(/^Row 3: .*has not failed.*900\+\.$/);
  });

  test.each([
    ['gap,status\n3000,F\n1710,F\n2520,F\n1530,F\n1440,F\n600,running', {}],
    ['3000\n1710\n2520\n1530\n1440\n600+', { times: 'gaps' }],
    ['3000\n4710\n7230\n8760\n10200\n>10800', { cumulative: true }],
    [coded('status', '2', '1'), { yes: '2' }],
    [
      'qty,hours,state\n1,150,F\n1,240,F\n1,380,F\n1,470,F\n1,560,F\n15,600,S',
      { sizeColumn: 'qty' },
    ],
  ])('gives the same run from %j', (text, choices) => {
    expect(totalTimes(values(text, onTest, choices))).toEqual(expected);
  });

  test('allows for ties, and for units that were taken off early', () => {
    // At 20 hours: 10 + 3 × 20. At 50: 10 + 20 + 20 + 50.
    const text = 'hours,status\n20,failed\n10,removed\n50,failed\n20,failed';
    expect(totalTimes(values(text, onTest))).toEqual({ failures: [70, 70, 100], time: 100 });
  });

  test('takes a test with no failure yet', () => {
    expect(values('hours,status\n50,running\n70,running', onTest)).toEqual([
      { total: 120, size: 0 },
    ]);
  });

  test('asks what a code means, and doubts what could be another form', () => {
    expect(read(coded('status', '1', '0'), onTest).error.choice).toBe('yes');
    expect(offers(read('3000\n4710\n7230', onTest))).toEqual([{ cumulative: true }]);
    const bare = 'unit,hours\n1,30\n2,10';
    expect(offers(read(bare, onTest))).toEqual([{ times: 'units' }]);
    expect(values(bare, onTest, { times: 'units' })).toEqual([20, 20]);
    expect(offers(read('qty,hours,state\n1,150,F\n15,600,S', onTest, { column: 'hours' }))).toEqual(
      [{ sizeColumn: 'qty' }],
    );
  });

  test('finds the times before a column that numbers the failures', () => {
    const text = 'hours,failure\n60,1\n150,2\n230,3';
    expect(values(text, onTest, { cumulative: true })).toEqual([60, 90, 80]);
  });

  test('says that a log by the week hides the times of its failures', () => {
    const choices = { column: 'hours', sizeColumn: 'failures' };
    expect(doubts('hours,failures\n3000,0\n2900,3', onTest, choices)).toMatch(/pass too soon/);
  });

  test('names a bad row', () => {
    expect(values(sheet.replace('240', '-240'), onTest)).toMatch(
      /^Row 3: A time must be 0 or more/,
    );
    expect(values(sheet.replace('380,failed', '380,'), onTest)).toMatch(
      /^Row 4: The value is missing/,
    );
    expect(values(sheet.replace('380,failed', '380,fialed'), onTest)).toMatch(/^Row 4: “fialed”/);
  });
});

describe('lifetimes one after another', () => {
  test.each(units)('give no verdict while units still run: %s', (_, text) => {
    for (const model of [times, { family: 'gamma', shape: 2 }]) {
      expect(values(text, model, { column: text.includes('Failed at') ? '2' : 'hours' })).toMatch(
        /^15 of the 20 units have not failed.*no verdict.*time-on-test plan/,
      );
    }
  });

  test('nor where a code says that some do', () => {
    const text = coded('status', '1', '0');
    expect(values(text, times, { column: 'hours' })).toMatch(/some units have not failed/);
    expect(values(text, times, { column: 'hours', statusColumn: 'none' })).toHaveLength(20);
  });

  test('raise a doubt where many share the longest time, whatever the words beside them', () => {
    const text = coded('Zustand', 'ausgefallen', 'läuft');
    for (const model of [times, onTest]) {
      expect(doubts(text, model, { column: 'hours' })).toMatch(/15 rows share the longest time/);
    }
  });

  test('are read if all have failed, or the column speaks of something else', () => {
    expect(values('hours,status\n30,failed\n10,failed', times)).toEqual([30, 10]);
    expect(values('hours,sex\n30,F\n10,M', times)).toEqual([30, 10]);
    expect(values('hours,status\n30,new\n10,used', times)).toEqual([30, 10]);
    expect(doubts('hours,status\n30,new\n10,used', times)).toMatch(/may say that some units/);
  });
});
