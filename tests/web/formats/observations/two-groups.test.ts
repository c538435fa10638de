import { describe, expect, test } from 'vitest';
import { doubts, groups, offers, read, values } from './support.ts';

test.each([
  ['group,converted\nA,1\nB,0\nB,1\nA,0\nB,1', {}, {}],
  [
    'id,outcome,arm\n1,yes,placebo\n2,no,vaccine\n3,yes,vaccine\n4,no,placebo\n5,yes,vaccine',
    {},
    {},
  ],
  ['A\tTRUE\nB\tFALSE\nB\tTRUE\nA\tFALSE\nB\tTRUE', {}, {}],
  ['group,y\n0,1\n1,0\n1,1\n0,0\n1,1', {}, {}],
  ['page,y\nold,1\nnew,0\nnew,1\nold,0\nnew,1', {}, { groupA: 'Old', groupB: 'New' }],
  [
    'page,y\nred,ill\nblue,well\nblue,ill\nred,well\nblue,ill',
    { groupColumn: 'page', groupB: 'blue', yes: 'ill' },
    {},
  ],
  ['converted,variant,day,visitor\n1,A,46083,17\n0,B,46083,4\n1,B,46084,9\n1,B,46084,3', {}, {}],
  ['group\nA\nB\nB', {}, {}],
  ['date,arm\n3 May,control\n4 May,treatment\n9 May,treatment', {}, {}],
  ['page\nred\nblue\nblue', { groupB: 'blue', firstRow: 2 }, {}],
  ['0\n1\n1', {}, {}],
  ['ABB', {}, {}],
  ['A B B', {}, {}],
])('%j has one event in A and then two in B', (text, choices, own) => {
  expect(values(text, groups, choices, own)).toEqual([0, 1, 1]);
});

test('says how many rows had the event', () => {
  expect(read('group,y\nA,1\nB,0\nB,1\nA,0\nB,1', groups).notes.join()).toContain(
    '1 of 2 rows of A and 2 of 3 rows of B',
  );
});

test.each([
  ['x,y\nred,1\nblue,0\nblue,1', 'groupColumn'],
  ['group,y\nred,1\nblue,0\nblue,1', 'groupB'],
  ['group,y\nA,ill\nB,well\nB,ill', 'yes'],
  ['group,clicked,bought\nA,1,0\nB,0,0\nB,1,1', 'column'],
])('asks about %j', (text, choice) => {
  expect(read(text, groups).error.choice).toBe(choice);
});

test('refuses a third group, and counts in place of outcomes', () => {
  expect(values('group,y\nA,1\nB,0\nB,1\nA,1\nC,1', groups)).toMatch(/^Row 6: “C” is not/);
  expect(values('group,events\nA,12\nB,17\nA,3', groups, { column: 'events' })).toMatch(
    /^Row 2: An outcome must be yes or no/,
  );
  expect(read('group,visits,sales\nA,900,12\nB,910,17', groups).error.choice).toBe('column');
  expect(read('group,count\nA,12\nB,12', groups).error.choice).toBe('column');
});

test('doubts rows that are sorted by group, and a column of outcomes that is left unread', () => {
  expect(doubts(`group,y\n${'A,1\nA,0\n'.repeat(4)}${'B,1\nB,0\n'.repeat(4)}`, groups)).toMatch(
    /sorted/,
  );
  expect(doubts('group,y\nA,1\nB,0\nB,1', groups, { column: 'group' })).toMatch(/some had none/);
  expect(doubts('group,bought\nA,x\nB,\nB,x', groups, { column: 'group' })).toMatch(
    /“bought” may say that some had/,
  );
});

test('takes batches of events', () => {
  expect(values('b,all\n7,12\n3,9', groups, { column: 'b', sizeColumn: 'all' })).toEqual([
    { total: 7, size: 12 },
    { total: 3, size: 9 },
  ]);
});

describe('counts of events', () => {
  const days = [
    ['2024-03-01', 22, 31],
    ['2024-03-02', 24, 20],
    ['2024-03-03', 25, 0],
  ];
  const batches = days.map(([, a, b]) => ({ total: b, size: a + b }));
  const all = [{ total: 51, size: 122 }];
  const rows = days.flatMap(([day, a, b]) => [`${day},A,500,${a}`, `${day},B,490,${b}`]);
  const daily = (lines) => ['date,variant,visitors,conversions', ...lines].join('\n');
  const afterFirstOffer = (text) => values(text, groups, offers(read(text, groups))[0]);

  test('in a row for each group and day are asked about, and make a batch a day', () => {
    expect(read(daily(rows), groups).entries).toBeUndefined();
    expect(afterFirstOffer(daily(rows))).toEqual(batches);
    expect(values(daily(rows), groups, { sizeColumn: 'conversions' })).toEqual(batches);
  });

  test('are never judged for one group before the other’s are in', () => {
    const byVariant = rows.toSorted((x, y) => x[11].localeCompare(y[11]));
    expect(afterFirstOffer(daily(byVariant))).toEqual(all);
    expect(afterFirstOffer('Group,Cases\nPlacebo,71\nVaccine,51')).toEqual(all);
  });

  test('are not taken for events in B out of the visitors', () => {
    const reading = read(daily(rows), groups, { column: 'conversions', sizeColumn: 'visitors' });
    expect(values(daily(rows), groups, offers(reading)[0])).toEqual(batches);
  });

  test('may be each group’s running totals', () => {
    const text = 'day,arm,cases so far\n1,A,22\n1,B,31\n2,A,46\n2,B,51\n3,A,71\n3,B,51';
    expect(offers(read(text, groups, { sizeColumn: '3' }))).toEqual([{ cumulative: true }]);
    expect(values(text, groups, { sizeColumn: '3', cumulative: true })).toEqual(batches);
  });

  test('may be a table of frequencies', () => {
    const text = 'Arm,Infected,n\nPlacebo,Yes,71\nPlacebo,No,929\nVaccine,Yes,51\nVaccine,No,949';
    expect(afterFirstOffer(text)).toEqual(all);
  });

  test.each(['Date,A,B', 'Date,Control,Treatment', 'Date,Conversions A,Conversions B'])(
    'may have a column for each group: %s',
    (header) => {
      const text = [header, ...days.map((day) => day.join())].join('\n');
      expect(read(text, groups)).toMatchObject({ entries: batches, doubts: [] });
    },
  );

  test('in two columns are not summed over rows that measure different things', () => {
    const text = 'Metric,A,B\nVisitors,1000,1010\nConversions,71,51';
    expect(read(text, groups).entries).toBeUndefined();
  });
});

test.each([
  ['revenue', [19.99, 0, 0, 45, 12.5], { onlyNo: '0' }],
  ['action', ['buy', 'leave', 'browse', 'buy', 'buy'], { yes: 'buy' }],
  ['converted at', ['2024-03-01', '', '', '2024-03-02', '2024-03-04'], { onlyNo: 'blank' }],
  ['clicked', ['x', '', '', 'x', 'x'], { onlyNo: 'blank' }],
])('does not pass over outcomes that are not yes or no: %s', (heading, cells, answer) => {
  const rows = cells.map((cell, i) => `u${i},${'ABABB'[i]},${cell}`);
  const text = [`user,variant,${heading}`, ...rows].join('\n');
  expect(read(text, groups).entries).toBeUndefined();
  const choices = { column: heading, ...(answer.yes && answer) };
  const [offer] = offers(read(text, groups, choices));
  expect(offer).toEqual(answer.yes ? { onlyYes: answer.yes } : answer);
  expect(values(text, groups, { ...choices, ...offer })).toEqual([0, 1, 1]);
});

test('minds a heading that turns the meaning of 1 around', () => {
  const censored = 'group,censored\nA,0\nB,1\nB,0\nA,1\nB,0';
  expect(values(censored, groups, offers(read(censored, groups))[0])).toEqual([0, 1, 1]);
  const control = 'is_control,converted\n1,1\n0,0\n0,1\n1,0\n0,1';
  expect(values(control, groups, { groupColumn: '1' })).toEqual([0, 1, 1]);
});

test('doubts a list of cases with a column of yes and no, and a subject with two events', () => {
  const cases = 'Arm,Hospitalised\nPlacebo,No\nVaccine,No\nVaccine,Yes';
  expect(values(cases, groups, offers(read(cases, groups))[0])).toEqual([0, 1, 1]);
  expect(doubts('user,variant,converted\nu1,A,1\nu2,B,0\nu1,A,1', groups)).toMatch(/“u1” has/);
  expect(doubts('user,variant,converted\nu1,A,0\nu2,B,1\nu1,A,1', groups)).toBe('');
});

test('“all” means every cell in either case, unless a column has that heading', () => {
  for (const column of ['all', 'ALL']) {
    expect(values('0,1,1\n1,0,1', groups, { column })).toEqual([0, 1, 1, 1, 0, 1]);
  }
  const headed = 'x,all\n1,0\n0,1\n1,1';
  expect(read(headed, groups, { column: 'all' }).error.choice).toBe('groupColumn');
});
