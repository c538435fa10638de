import { expect, test } from 'vitest';
import { doubts, groups, offers, read, values, yesNo } from './support.ts';

/** The entries, after taking the offers at these places one after another. */
function answering(text, model, ...places) {
  const choices = places.reduce(
    (made, place) => ({ ...made, ...offers(read(text, model, made))[place] }),
    {},
  );
  return values(text, model, choices);
}

// B never has more events than A, so A's count could pass for the size of the batch.
const batches = [
  { total: 3, size: 8 },
  { total: 2, size: 6 },
  { total: 4, size: 10 },
];

test.each([
  'Date,Control,Treatment,Notes\n2026-03-01,5,3,\n2026-03-02,4,2,holiday\n2026-03-03,6,4,',
  'Day,Visitors A,Sales A,Visitors B,Sales B\n1,410,5,402,3\n2,388,4,395,2\n3,420,6,417,4',
  'Month,Control events,Vaccine events,Control cum,Vaccine cum\nJan,5,3,5,3\nFeb,4,2,9,5\nMar,6,4,15,9',
  'Day,Old,New\n1,5,3\n2,4,2\n3,6,4',
  'Day,Old,Treatment\n1,5,3\n2,4,2\n3,6,4',
])('a column for each group is offered as such: %j', (text) => {
  expect(read(text, groups).entries).toBeUndefined();
  expect(answering(text, groups, 0)).toEqual(batches);
});

test('good and bad parts add up to the batch', () => {
  const text = 'Shift,Good,Bad\n1,5,3\n2,4,2\n3,6,4';
  expect(answering(text, yesNo, 0)).toEqual(batches);
  const mistaken = read(text, yesNo, { column: 'Bad', sizeColumn: 'Good' });
  expect(offers(mistaken)).toEqual([{ column: 'Bad', restColumn: 'Good' }]);
  expect(read(text, yesNo, { restColumn: 'Good' }).error.choice).toBe('column');
});

test('only the row of events is taken from a summary', () => {
  const text = 'Metric,Control,Variant\nVisitors,1040,1022\nConversions,16,29';
  expect(answering(text, groups, 0, 1)).toEqual([{ total: 29, size: 45 }]);
});

test('an empty cell does not lose the other group’s events', () => {
  const text = 'Day,A,B\nMon,2,\nTue,,1\nWed,3,2';
  expect(values(text, groups)).toEqual([{ total: 0, size: 2 }, 1, { total: 2, size: 5 }]);
  expect(doubts(text, groups)).toMatch(/empty cell is read as a count of 0/);
});

test('groups that are coded as numbers stay groups beside their counts', () => {
  const text = 'day,arm,cases\n1,0,5\n1,1,3\n2,0,4\n2,1,2\n3,0,6\n3,1,4';
  expect(answering(text, groups, 0)).toEqual(batches);
  const three = `arm,event\n${'1,1\n2,0\n3,1\n'.repeat(3)}`;
  expect(values(three, groups, { groupB: '2' })).toMatch(/“3” is not/);
});

test('names a bad count', () => {
  expect(values('Day,A,B\n1,2,3\n2,n/a,1', groups)).toMatch(/^Row 3: .*missing under “A”/);
  expect(values('Day,A,B\n1,2,3\n2,1,0.5', groups)).toMatch(/^Row 3: A count must be a whole/);
});
