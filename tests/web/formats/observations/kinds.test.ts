import { describe, expect, test } from 'vitest';
import { sizeOf, totalOf } from '../../../../web/formats/entries.ts';
import { counts, groups, offers, onTest, read, sample, values, weights, yesNo } from './support.ts';

const lot = { yes: 'defective', no: 'good', theta0: 0.01, theta1: 0.05 };
const hours = { timeUnit: 'hour' };
const lines = (text) => text.replaceAll('~', '\n');
const totals = ({ entries, error }) =>
  error?.message ??
  [sizeOf, totalOf].map((part) => entries.reduce((sum, each) => sum + part(each), 0));

// Each has its model, its text, and the number of its observations with their total.
test.each([
  ['fractions', yesNo, 'day,bad~Mon,2/30~Tue,0/25', [55, 2]],
  ['x of n', yesNo, '2 von 20~0 von 20~1 von 10', [50, 3]],
  ['x out of n', yesNo, 'Faulty~2 out of 20~0 out of 20', [40, 2]],
  ['n before x', yesNo, '12個中1個~12個中0個', [24, 1]],
  ['a list from Python', yesNo, '[True, False,~ False, True]', [4, 2]],
  ['an array from NumPy', counts, 'array([3, 1, 4, 1])', [4, 9]],
  ['a vector for R', counts, 'x <- c(3L, 1L, 4L)', [3, 8]],
  ['a vector as R prints it', counts, ' [1] 3 1 4~ [4] 1 5', [5, 14]],
  ['pages, each with its header', counts, 'Baum;Zahl~B1;2~B2;0~Baum;Zahl~B3;1', [3, 3]],
  ['a labelled row', counts, 'Pucerons;4;0;2;1', [4, 7]],
  ['tally marks', counts, 'plot,slugs~1,||~2,|||| |~3,|~4,|||', [4, 11]],
  ['ditto marks', counts, 'plot;n;note~P1;3;wet~P2;2;"~P3;4;"~P4;1;dry', [4, 10]],
  ['inches', counts, 'pipe,leaks,bore~P1,3,2"~P2,0,"~P3,1,4"', [3, 4]],
  ['the plan’s other outcome as the heading', yesNo, 'good~yes~yes~no', [3, 1], lot],
  ['days, for a plan in hours', onTest, 'Abstand (Tage)~10~5~7', [3, 528], hours],
  ['units in the cells', onTest, '2 days~30 h~90 min', [3, 79.5], hours],
  ['suspended units', onTest, 'h,state~150,F~240,S~300,S~700,S', [1, 1390]],
])('%s are read with no choice and no doubt', (_, model, text, expected, names) => {
  const found = read(lines(text), model, {}, names);
  expect([totals(found), found.doubts]).toEqual([expected, []]);
});

// Each also has the kind of its doubt, or none if it is refused. The first way offered is right.
test.each([
  ['opposite', yesNo, 'Nr;bestanden~K1;ja~K2;nein~K3;ja', [3, 1], lot],
  ['batches', yesNo, 'caja,sacadas,malas~A,25,1~B,25,0', [50, 1]],
  ['number', yesNo, 'crate,bad (of 40)~A,1~B,0~C,1', [120, 2]],
  [undefined, yesNo, 'stage,treated,responded~one,14,4~two,11,6', [25, 10]],
  [undefined, yesNo, 'lot,size,% bad~A,30,6.7~B,40,2.5', [70, 3]],
  ['order', counts, 'Datum,n~03.02.2026,5~31.01.2026,0~30.01.2026,1', [3, 6]],
  ['pooled', counts, 'kind,n~mite,3~wasp,1~mite,2~wasp,0', [2, 5]],
  ['running-totals', counts, '2~2~5~6', [4, 6]],
  ['blanks', counts, 'n~4~~1~~~2~3', [7, 10]],
  ['dashes', counts, 'leaf,n~L1,4~L2,–~L3,1', [3, 5]],
  ['summary', counts, 'n~4~0~3~2~9', [4, 9]],
  ['summary', weights, 'jar,g~J1,10~J2,12~J3,11.3~Schnitt,11.1', [3, 33.3]],
  [undefined, counts, 'site,trap 1,trap 2~N,3,0~S,1,2', [4, 6]],
  ['repaired', onTest, 'Motor,h,failed~7,100,1~7,350,1~7,500,0~9,200,1~9,400,0', [3, 900]],
  ['units', onTest, 'h~300~100', [2, 100 + 4 * 300], { unitsOnTest: '5' }],
  ['survivors', onTest, 'h,failed,left~100,2,8~250,0,7~300,1,6', [3, 200 + 250 + 7 * 300]],
  ['dates', onTest, 'day,at~01/03/2026,08:00~02/03/2026,10:30~14/03/2026,08:00', [2, 312]],
])('%s: %j %s', (kind, model, text, expected, names) => {
  const first = read(lines(text), model, {}, names);
  expect(first.doubts[0]?.kind).toBe(kind);
  const settled = read(lines(text), model, offers(first)[0], names);
  expect([totals(settled), settled.doubts]).toEqual([expected, []]);
});

test.each([
  ['pooled', yesNo, 'who,responded~Ann,no~Ann,yes~Bo,no~Bo,no'],
  ['impossible', yesNo, '1~1~0~'.repeat(9), lot],
  ['split', groups, `arm,won~${'A,1~B,1~B,0~B,0~B,1~'.repeat(20)}`],
  ['sorted', weights, '9~8~7.5~7~5~4~1'],
  ['quotes', counts, 'a,n,note~P1,3,"wet~P2,2,dry"~P3,1,x'],
  ['unit', weights, '900 g~1.1 kg~950 g'],
])('a doubt of the kind %s stands until it is settled', (kind, model, text, names) => {
  const kinds = (choices) =>
    read(lines(text), model, choices, names).doubts.map((each) => each.kind);
  expect(kinds({})).toContain(kind);
  expect(kinds({ settle: [kind] })).not.toContain(kind);
});

test('rows that fall by date are read from the bottom', () => {
  expect(values(lines('when,n~3 May 2026,5~28 April 2026,0~2 April 2026,1'), counts)).toEqual([
    1, 0, 5,
  ]);
});

test('several words may count, and the question names the outcome', () => {
  const text = lines('id,best~S1,SD~S2,PR~S3,PD~S4,CR~S5,SD');
  expect(values(text, yesNo, {}, { yes: 'Response' })).toMatch(/Which word means “Response”\?/);
  expect(values(text, yesNo, { onlyYes: ['CR', 'PR'] })).toEqual([0, 1, 0, 1, 0]);
});

test('the plan’s own words choose the code page', () => {
  const cyrillic = Buffer.from([0xe1, 0xf0, 0xe0, 0xea, 10, 0xe3, 0xee, 0xe4, 0xe5, 0xed, 10]);
  expect(values(cyrillic, yesNo, {}, { yes: 'брак', no: 'годен' })).toEqual([1, 0]);
});

test('a column past the 200th can be read', () => {
  const row = (cell) => Array.from({ length: 300 }, (_, i) => cell(i + 1)).join();
  expect(values(`${row((i) => `c${i}`)}\n${row((i) => i)}`, counts, { column: 'c250' })).toEqual([
    250,
  ]);
});

describe('a Reading that is kept', () => {
  const text = lines('part,result~P1,pass~P2,fail');
  const { reading, account } = read(text, yesNo, { yes: 'fail' }, lot);

  test('has an account in the user’s words', () => {
    expect(account).toBe('2 rows of “result”; “fail” counts as defective; 1 defective in all.');
  });

  test('reads a longer copy', () => {
    expect(values(`${text}\nP3,FAIL`, yesNo, reading)).toEqual([0, 1, 1]);
  });

  test('stops at a new word, and at a column that has moved', () => {
    expect(values(`${text}\nP3,rework`, yesNo, reading)).toMatch(/^Row 4: “rework”.*cell B4/);
    expect(values(lines('result,part~pass,P1'), yesNo, reading)).toMatch(/expects “result”/);
  });

  test('doubts rows that come after its last', () => {
    const cut = read(lines('n~3~1~2~6'), counts, { lastRow: 4 });
    expect(cut.doubts).toEqual([]);
    expect(read(lines('n~3~1~2~0~6'), counts, cut.reading).doubts).toMatchObject([
      { kind: 'last-row' },
    ]);
  });
});

describe('workbooks from the Python writers', () => {
  test.each([
    ['xlsxwriter-numbers.xlsx', [4, 7]],
    ['openpyxl-table.xlsx', [4, 7]],
    ['xlsxwriter-other-table.xlsx', [3, 6]],
    ['xlsxwriter-noise.xlsx', [3, 10]],
  ])('%s', (name, expected) => {
    const found = read(sample(name), counts);
    expect([totals(found), found.doubts]).toEqual([expected, []]);
  });

  test.each(['xlsxwriter-one-result.xlsx', 'openpyxl-formulas.xlsx'])('%s is refused', (name) => {
    expect(values(sample(name), counts)).toMatch(/no spreadsheet has calculated/);
  });

  test('a hidden column is left out, and a merged date counts for both its rows', () => {
    const hidden = read(sample('xlsxwriter-hidden.xlsx'), counts, { column: 'all' });
    expect([hidden.entries, hidden.doubts[0].kind]).toEqual([[3, 1, 0, 2], 'hidden']);
    const merged = read(sample('openpyxl-merged.xlsx'), groups, { sizeColumn: 'cases' });
    expect(merged.entries).toEqual([
      { total: 3, size: 8 },
      { total: 2, size: 6 },
    ]);
    expect(merged.doubts).toMatchObject([{ kind: 'merged' }]);
  });
});

// All three put tabs between cells, and quote a cell that holds a line break or a tab.
test.each([
  [
    'Excel, with CRLF after the last row too',
    'jar\tg\tnote\r\nJ1\t1,204.5\t"two\nlines"\r\nJ2\t998.0\t\r\n',
  ],
  ['LibreOffice in German', 'jar\tg\tnote\nJ1\t1.204,5\t"two\nlines"\nJ2\t998,0\t\n'],
  [
    'Google Sheets in French, with no last line end',
    'jar\tg\tnote\nJ1\t1\u202f204,5\t"two\nlines"\nJ2\t998,0\t',
  ],
])('the clipboard of %s', (_, text) => {
  const found = read(text, weights);
  expect([found.entries, found.doubts]).toEqual([[1204.5, 998], []]);
});
