import { describe, expect, test } from 'vitest';
import { doubts, offers, onTest, read, times, values } from './support.ts';

/** The failures and the time in all. */
function score(entries) {
  const sum = (part) => entries.reduce((total, entry) => total + part(entry), 0);
  return [sum((entry) => entry.size ?? 1), sum((entry) => entry.total ?? entry)];
}

/** Four weeks, of 12,920 hours in all. */
const weekly = (heading, counts, first = 'Week') =>
  [
    `${first},Hours,${heading}`,
    ...[3000, 3360, 3200, 3360].map((hours, i) => {
      const label = first === 'Date' ? `2026-01-${10 + 7 * i - i * i}` : i + 1;
      return `${label},${hours},${counts[i]}`;
    }),
  ].join('\n');

describe('a log that counts failures', () => {
  const logs = [
    ['Failures,Hours\n2,3000\n,3360\n3,3200\n,3360', 5],
    ['Failures,Hours\n2,3000\n0,3360\n3,3200\n0,3360', 5],
    ['Failures,Hours\n1,3000\n0,3360\n1,3200\n0,3360', 2],
    ['Ausfälle;Stunden\n2;3000\n-;3360\n3;3200\n-;3360', 5],
    [weekly('No. of failures', [2, '', 3, '']), 5],
    [weekly('Failures this week', [2, 'none', 3, 'none']), 5],
    [weekly('Times failed', [2, '', 3, '']), 5],
    [weekly('Failed', [2, 0, 1, 0]), 3],
    [weekly('Failures', [1, 2, 3, 4]), 10],
    [weekly('Failures', [0, 0, 0, 0]), 0],
    [weekly('Failures', ['', '', '', '']), 0],
  ];

  test.each(logs)('is asked about, and the first answer reads it: %j', (text, failures) => {
    const reading = read(text, onTest);
    expect(reading.error.message).toMatch(/seems to count the failures in each row/);
    expect(score(values(text, onTest, offers(reading)[0]))).toEqual([failures, 12920]);
  });

  test.each(logs)('is not read as a failure to a row once its times are named: %j', (text) => {
    const column = text.includes('Stunden') ? 'Stunden' : 'Hours';
    expect(values(text, onTest, { column })).toMatch(/seems to count the failures/);
    expect(doubts(text, times, { column })).toMatch(/seems to count.*time-on-test plan/);
  });

  test('keeps each week’s failures with its hours', () => {
    const text = weekly('Failures', [2, '', 1, '']);
    const { entries, notes } = read(text, onTest, { sizeColumn: 'Failures' });
    const quiet = { total: 3360, size: 0 };
    expect(entries).toEqual([{ total: 3000, size: 2 }, quiet, 3200, quiet]);
    expect(notes.join()).toMatch(/nothing under “Failures” adds no failure/);
  });

  test('may hold running totals, with a blank for no change', () => {
    const text = 'Hours,Failures so far\n3000,2\n6360,\n9560,5\n12920,';
    const choices = { sizeColumn: '2', cumulative: true, cumulativeSizes: true };
    expect(score(values(text, onTest, choices))).toEqual([5, 12920]);
  });

  test('does not take an unknown count for 0', () => {
    const text = weekly('Failures', [2, 'n/a', 3, 0]);
    expect(values(text, onTest, { sizeColumn: 'Failures' })).toMatch(/^Row 3: .*missing/);
  });

  test('does not take its sizes for a status as well', () => {
    const text = weekly('Failed', [1, 0, 1, 0]);
    expect(score(values(text, onTest, { sizeColumn: 'Failed' }))).toEqual([2, 12920]);
  });

  test('may have a row for each unit', () => {
    // At 150 hours 3 × 150, and then two units for 450 more.
    const text = 'Unit,Hours,Failures\nA,150,1\nB,600,\nC,600,';
    const [, asStatus] = offers(read(text, onTest));
    expect(values(text, onTest, asStatus)).toEqual([450, { total: 900, size: 0 }]);
    expect(doubts(text, onTest, { sizeColumn: 'Failures' })).toMatch(/one after another/);
  });

  test('is told from a column of times under that heading', () => {
    expect(values('Unit,Failures\nA,300\nB,100', onTest)).toEqual([300, 100]);
    const text = 'Temp,Failures\n80,300\n85,100\n70,200';
    expect(offers(read(text, onTest))).toContainEqual({ column: 'Failures' });
    expect(values(text, onTest, { column: 'Failures' })).toEqual([300, 100, 200]);
  });
});

describe('a dated log that says failed or not', () => {
  test.each([
    weekly('Failed', [1, 0, 1, 0]),
    weekly('Failed', [1, '', 1, '']),
    weekly('Failed?', ['yes', 'no', 'yes', 'no'], 'Date'),
    weekly('Status', ['failed', 'running', 'failed', 'running'], 'Month'),
  ])('is not taken for units: %j', (text) => {
    const ways = offers(read(text, onTest));
    expect(ways).toEqual([{ times: 'gaps' }, { cumulative: true }, { times: 'units' }]);
    const quiet = { total: 3360, size: 0 };
    expect(values(text, onTest, ways[0])).toEqual([3000, quiet, 3200, quiet]);
  });

  test('is, if it names them', () => {
    const text = 'Unit,Date,Hours,Status\nA,2026-01-05,150,F\nB,2026-02-01,600,S';
    expect(read(text, onTest)).toMatchObject({ units: 2, doubts: [] });
  });
});

describe('two columns of times', () => {
  const sheet = (failure, other = 'Hours') =>
    `Unit,${failure},${other}\nA,150,\nB,,600\nC,240,\nD,,600`;
  // 4 × 150, then 3 × 90, then 2 × 360.
  const pooled = [600, 270, { total: 720, size: 0 }];

  test.each([
    ['Failure time'],
    ['Time to failure (h)'],
    ['TTF'],
    ['Hours at failure'],
    ['Failed (h)', 'Suspended (h)'],
    ['Failures', 'Suspensions'],
  ])('are read under %j', (...headings) => {
    expect(read(sheet(...headings), onTest)).toMatchObject({ entries: pooled, doubts: [] });
  });

  test.each(['Failures', 'Failure code', 'Failed at station', 'Failed at (cycles)'])(
    'are not seen in %j beside hours',
    (heading) => {
      const text = sheet(heading).replaceAll(/,$/gm, ',300');
      expect(read(text, onTest).entries).toBeUndefined();
    },
  );

  test('may show no failure yet', () => {
    const text = 'Unit,Failed at,Hours so far\nA,,500\nB,,600';
    expect(values(text, onTest)).toEqual([{ total: 1100, size: 0 }]);
    expect(values(text, times)).toMatch(/^2 of the 2 units have not failed/);
  });

  test('may be two lists side by side', () => {
    const text = 'Failures,Suspensions\n150,600\n240,600\n,600\n,600';
    const reading = read(text, onTest);
    expect(reading.entries).toEqual([6 * 150, 5 * 90, { total: 4 * 360, size: 0 }]);
    expect(values(text, onTest, offers(reading)[0])).toEqual(pooled);
    expect(values('Failure times,Censored\n150,600\n240,', times)).toMatch(/^1 of the 3 units/);
  });
});

describe('a column that is not used', () => {
  test.each([
    ['Hours,Failure mode\n240,seal\n600,\n150,bearing\n500,none', /Rows 3 and 5 .*“Failure mode”/],
    ['Hours,Note\n240,seal\n600,still going\n150,bearing', /Row 3 .*says “still going”/],
    ['Week,Hours\n1,3000\n2,3360\n3,3200', /“Week” suggests a log by period/],
    ['Hours,Units running\n240,19\n150,18\n380,15', /“Units running” speaks of units/],
  ])('may show that not every row is a failure: %j', (text, warning) => {
    for (const model of [onTest, times]) {
      expect(doubts(text, model, { column: 'Hours' })).toMatch(warning);
      expect(doubts(text, model, { column: 'Hours', statusColumn: 'none' })).toBe('');
    }
  });

  test.each([
    ['Hours,Failed,Suspended\n150,1,\n240,1,\n600,,17', /“Suspended” speaks of units/],
    ['Unit,Hours,Status\nA,150,F\nA,450,S\nB,600,S', /“A” stands in several rows/],
    ['Unit,Start,Hours,Status\nA,0,150,F\nB,150,450,S', /“Start” differs between units/],
    ['Unit,Hours,Status,Failures\nA,150,F,3\nB,600,S,0', /“Failures” seems to count/],
    ['Total hours,Failed\n3000,1\n4710,1\n9000,0', /only rises/],
  ])('may show that the rows are not units that started together: %j', (text, warning) => {
    const column = text.startsWith('Total') ? '1' : 'Hours';
    expect(doubts(text, onTest, { column })).toMatch(warning);
  });

  test.each([
    'Date,Hours,Failure mode\n2026-01-05,240,seal\n2026-01-09,150,bearing',
    'Failures,Hours\n1,240\n1,150',
    'Unit,Hours,Status,Failure mode\nA,150,F,seal\nB,600,S,',
    'Hours,Unit,Status\n150,h,F\n600,h,S',
  ])('raises no doubt where it agrees: %j', (text) => {
    const reading = read(text, onTest, { column: 'Hours' });
    expect(reading.entries).toHaveLength(2);
    expect(reading.doubts).toEqual([]);
  });
});

describe('a status in words that are not known', () => {
  const sheet = (heading, failed, running) =>
    [
      `Pump,Hours,${heading}`,
      ...[900, 420, 1100, 180, 750].map(
        (hours, i) => `P${i},${hours},${i % 2 ? [failed].flat().at(i === 1 ? 0 : -1) : running}`,
      ),
    ].join('\n');
  // 5 × 180, then 4 × 240, and the rest of 3,350.
  const pooled = [900, 960, { total: 1490, size: 0 }];

  test.each([
    ['In service', 'No', 'Yes', { yes: 'No' }],
    ['P/F', 'F', 'P', { yes: 'F' }],
    ['Ausfall', 'ja', 'nein', { yes: 'ja' }],
    ['delta', 1, 0, { yes: '1' }],
    ['Removal reason', ['Seal leak', 'Bearing'], 'Scheduled', {}],
    ['Failure mode', ['Open', 'Short'], 'N/A', {}],
    ['Failure date', ['2024-03-04', '2024-02-20'], '', {}],
    ['Comment', ['seal failed', 'bearing failed'], '', { onlyNo: 'blank' }],
  ])('is doubted, and can be read: %s', (heading, failed, running, answer) => {
    const text = sheet(heading, failed, running);
    const column = 'Hours';
    expect(doubts(text, times, { column })).toMatch(/need a time-on-test plan/);
    const [offer] = offers(read(text, onTest, { column }));
    expect(values(text, onTest, { column, ...offer, ...answer })).toEqual(pooled);
  });

  test('may be several words for a failure', () => {
    const text = sheet('Condition', ['Burnt out', 'Cracked'], 'Good');
    expect(offers(read(text, onTest, { yes: 'cracked' }))).toContainEqual({ onlyNo: 'good' });
    expect(values(text, onTest, { onlyNo: 'good' })).toEqual(pooled);
  });

  test('may mark the end of a log of gaps', () => {
    const text = 'Event,Hours since last\nFailure 1,400\nFailure 2,250\nTest end,300';
    const [offer] = offers(read(text, onTest));
    expect(values(text, onTest, offer)).toEqual([400, 250, { total: 300, size: 0 }]);
  });
});

test.each([
  ['Pump,Hours\nP1,900\nP2,420\nP3,1100', /no column says which of them have failed/],
  ['Unit,Hours,Status\nU3,200,F\nU7,550,F\nRemaining 8 units,1000,S', /Row 4 is read as one unit/],
  ['Number in State,Hours,State\n1,200,F\n2,610,F\n15,1000,S', /Each row counts as one unit/],
  ['10 units on test\nFailure no,Hours\n1,120\n2,310\n3,450', /title speaks of 10 units/],
])('units that are not listed one by one raise a doubt: %j', (text, warning) => {
  expect(doubts(text, onTest, { column: 'Hours' })).toMatch(warning);
});

test('failures to date are not added up without a word', () => {
  const text = 'Month,Hours,Total failures to date\nJan,400,0\nFeb,350,1\nMar,450,1\nApr,400,3';
  const [offer] = offers(read(text, onTest, { sizeColumn: '3' }));
  expect(score(values(text, onTest, { sizeColumn: '3', ...offer }))).toEqual([3, 1600]);
});

test('a heading that is split at its spaces counts no failures', () => {
  expect(values('Time between failures\n900 hours\n230 hours', onTest)).toEqual([900, 230]);
});
