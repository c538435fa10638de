import { describe, expect, test } from 'vitest';
import { counts, doubts, offers, read, times, values, weights, yesNo } from './support.ts';

describe('a row that is no observation', () => {
  const scores = [10.2, 9.8, 10.5, 9.9];
  const named = scores.map((score, i) => `${['Ann', 'Bo', 'Max', 'Di'][i]},${score}`).join('\n');
  const dated = scores.map((score, i) => `2024-01-0${i + 1},${score}`).join('\n');

  test.each([
    `Name,Score\nOut of,20\n${named}\nClass average,10.1`,
    `Part,Length\nNominal,10\nUSL,10.6\nLSL,9.4\n${named}`,
    `Date,Weight\n${dated}\nMittel,10.1`,
    `Weight\n${scores.join('\n')}\n\n10.1`,
  ])('is doubted, and can be left out: %j', (text) => {
    expect(values(text, weights, offers(read(text, weights))[0])).toEqual(scores);
  });

  test.each([`Name,Score\n${named}`, `Date,Weight\n${dated}`, `${scores.join('\n')}\n10.1`])(
    'is not seen in %j',
    (text) => expect(read(text, weights)).toMatchObject({ doubts: [], entries: expect.any(Array) }),
  );
});

test.each([
  ['Life\n900 h\n2 days\n500 h', times, {}, /some are in “h” and some in “days”/],
  ['Mass,Unit\n900,g\n1.1,kg\n950,g', weights, {}, /some are in “g” and some in “kg”/],
  ['Date,Faults\n2024-03-09,1\n2024-03-08,4\n2024-03-07,0', counts, {}, /newest to the oldest/],
  ['Row,P1,P2\n1,3,0\n2,4,2', counts, { column: 'all' }, /even under “Row”/],
  ['P1,P2,Total\n3,0,3\n4,2,6', counts, { column: 'all' }, /even under “Total”/],
])('%j raises a doubt', (text, model, choices, warning) => {
  expect(doubts(text, model, choices)).toMatch(warning);
});

test('one unit in two spellings, and a grid of plants, raise none', () => {
  expect(doubts('Life\n900 h\n200 hours\n500 h', times)).toBe('');
  expect(doubts('Plant 1,Plant 2\n3,0\n4,2', counts, { column: 'all' })).toBe('');
});

describe('outcomes in words of their own', () => {
  const parts = 'Part,Inspected,Defect\nP1,Y,\nP2,Y,scratch\nP3,Y,-\nP4,Y,dent';

  test('are not passed over for an unrelated yes and no', () => {
    expect(offers(read(parts, yesNo))).toEqual([{ column: 'Defect' }]);
    const quiz = 'Pupil,Revised,Went\nAnn,yes,well\nBo,no,badly\nCy,no,well\nDi,yes,well';
    expect(offers(read(quiz, yesNo))).toEqual([{ column: 'Went' }]);
    expect(doubts('Cracked,Operator\nyes,Al\nno,Al\nno,Bo\nno,Bo', yesNo)).toBe('');
  });

  test('may be one word, or a blank, against the rest', () => {
    const column = 'Defect';
    expect(offers(read(parts, yesNo, { column }))).toEqual([{ onlyNo: 'blank' }]);
    expect(values(parts, yesNo, { column, onlyNo: 'blank' })).toEqual([0, 1, 0, 1]);
    expect(values(parts, yesNo, { column, onlyYes: 'Dent' })).toEqual([0, 0, 0, 1]);
  });

  test('still stop at a word that no row has, or at a value that is unknown', () => {
    const column = 'Defect';
    expect(values(parts, yesNo, { column, onlyYes: 'dnet' })).toMatch(/^No row has “dnet”/);
    expect(values(parts, yesNo, { column, onlyNo: 'dent' })).toMatch(/^Row 2: .*missing/);
    const unknown = parts.replace('-', 'n/a');
    expect(values(unknown, yesNo, { column, onlyNo: 'blank' })).toMatch(/^Row 4: .*missing/);
  });
});

test.each([
  [
    'Month,Incidents\nJan,2\nFeb,4\nMar,1\nQ1,7\nApr,3\nMay,5\nJun,2\nQ2,10',
    {},
    /^Rows 5 and 9 .*sum/,
  ],
  ['Site,Eggs\nLeeds,4\nYork,3\nAll sites,7', {}, /“All sites”/],
  ['Part,Eggs\nNominal,10\nTol.,1\n1,10\n2,9\n3,11', { column: 'Eggs' }, /^Rows 2 and 3 /],
  ['Plant,Eggs,Plant,Eggs\n1,3,3,2\n2,0,4,1', { column: '2' }, /Column 4 “Eggs” is headed like/],
])('%j is not counted without a word', (text, choices, warning) => {
  expect(doubts(text, counts, choices)).toMatch(warning);
});

describe('one word against the rest', () => {
  const sheet = (...cells) =>
    ['Part,Result', ...cells.map((cell, i) => `P${i},${cell}`)].join('\n');
  const column = 'Result';

  test.each([
    [['Pass', 'Fail - scratch', 'Fail'], { onlyYes: 'Fail' }, '“fail - scratch” counts as 0'],
    [['OK', 'dent', 'O.K.'], { onlyNo: 'OK' }, '“o.k.” counts as 1'],
    [['', 'rash', 'No'], { onlyNo: 'blank' }, '“no” counts as 1'],
    [['Pass', 'Dent', 'not tested'], { onlyNo: 'Pass' }, '“not tested” counts as 1'],
    [['Pass', '', 'Fail'], { onlyYes: 'Fail' }, 'a blank counts as 0'],
  ])('warns of what may be on the wrong side in %j', (cells, choices, warning) => {
    expect(doubts(sheet(...cells), yesNo, { column, ...choices })).toContain(warning);
  });

  test('is not offered for a form that is still being filled in', () => {
    const reading = read(sheet('Pass', 'Fail', 'Pass', '', ''), yesNo, { yes: 'Fail' });
    expect(offers(reading)).toEqual([{ lastRow: 4 }]);
  });

  test('does not count the heading of a column of ticks', () => {
    const text = 'Unit,Pass,Fail\n1,x,\n2,,x\n3,x,';
    expect(values(text, yesNo, { column: 'Fail', onlyNo: 'blank' })).toEqual([0, 1, 0]);
  });
});

test('a quantity beside the outcomes is not passed over', () => {
  const text = 'Passed,Qty\nyes,10\nno,2\nyes,15';
  expect(doubts(text, yesNo, { column: 'Passed' })).toMatch(/whatever “Qty” says/);
});
