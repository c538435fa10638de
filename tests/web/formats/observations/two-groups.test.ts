import { expect, test } from 'vitest';
import { doubts, groups, read, values } from './support.ts';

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
  expect(values('group,events\nA,12\nB,17\nA,3', groups)).toMatch(/^Row 2: .*row of its own/);
  expect(values('group,visits,sales\nA,900,12\nB,910,17', groups)).toMatch(/could each/);
  expect(values('group,count\nA,12\nB,12', groups)).toMatch(/^Row 2/);
});

test('doubts rows that are sorted by group, and a column of outcomes that is left unread', () => {
  expect(doubts(`group,y\n${'A,1\nA,0\n'.repeat(4)}${'B,1\nB,0\n'.repeat(4)}`, groups)).toMatch(
    /sorted/,
  );
  expect(doubts('group,y\nA,1\nB,0\nB,1', groups, { column: 'group' })).toMatch(/some had none/);
  expect(doubts('group,bought\nA,x\nB,\nB,x', groups)).toMatch(/“bought” may say that some had/);
});

test('takes batches of events', () => {
  expect(values('b,all\n7,12\n3,9', groups, { column: 'b', sizeColumn: 'all' })).toEqual([
    { total: 7, size: 12 },
    { total: 3, size: 9 },
  ]);
});
