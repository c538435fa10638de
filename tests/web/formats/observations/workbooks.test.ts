import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { openSource } from '../../../../web/formats/observations/source.ts';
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

const sheet = (rows) => rows.map((row) => row.map((value) => (value === null ? null : { value })));
const workbook = (rows) => writeExcelFile(sheet(rows)).toBuffer();
async function withSheetXml(change) {
  const parts = unzipSync(await workbook([['count'], [1], [77], [3]]));
  const name = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [name]: strToU8(change(Buffer.from(parts[name]).toString())) });
}
const withCell = (cell) => withSheetXml((xml) => xml.replace(/<c r="A3".*?<\/c>/, cell));

/** A sample workbook with one of its parts changed. */
function changed(name, change, part = 'xl/worksheets/sheet1.xml') {
  const parts = unzipSync(sample(name));
  const xml = change(strFromU8(parts[part]));
  expect(xml).not.toBe(strFromU8(parts[part]));
  return zipSync({ ...parts, [part]: strToU8(xml) });
}

describe('workbooks', () => {
  test('give numbers, text and booleans, with the rows numbered as in the sheet', async () => {
    const rows = [['Line 3'], [null], ['plant', 'weight'], ['A', 1.234], ['B', '2,5'], ['C', -3]];
    expect(read(await workbook(rows), weights).entries).toEqual([1.234, 2.5, -3]);
    expect(read(await workbook(rows), times).error.message).toMatch(/^Row 6/);
    expect(read(await workbook([[true], [false]]), yesNo).entries).toEqual([1, 0]);
  });

  test('ask which sheet', async () => {
    const file = await writeExcelFile([
      { sheet: 'Read me', data: sheet([['Counts of aphids']]) },
      { sheet: 'North', data: sheet([[1]]) },
      { sheet: 'South', data: sheet([[2]]) },
    ]).toBuffer();
    expect(read(file, counts).error.message).toBe('The workbook has data in “North” and “South”.');
    expect(read(file, counts, { sheet: 'south' }).entries).toEqual([2]);
  });

  test.each(['<c r="A3" t="e"><f>1/0</f><v>#DIV/0!</v></c>', '<c r="A3"><f>A2+1</f><v/></c>'])(
    'do not skip %s',
    async (cell) => {
      const { error } = read(await withCell(cell), counts);
      expect(error.message).toMatch(/^Row 3: The value is missing/);
    },
  );

  test('are refused if they unpack to something huge, whatever they declare', async () => {
    const file = Buffer.from(await withSheetXml((xml) => xml + ' '.repeat(61e6)));
    expect(() => read(file, counts)).toThrow(/unpacks to more than 60 MB/);
    const entry = file.lastIndexOf('xl/worksheets/sheet1.xml') - 46;
    file.writeUInt32LE(100, entry + 24);
    expect(() => read(file, counts)).toThrow(/unpacks to more than 60 MB/);
  }, 60_000);

  test('are refused if one far cell makes the table huge', async () => {
    const far = '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData>';
    const file = await withSheetXml((xml) => xml.replace('</sheetData>', far));
    expect(() => read(file, counts)).toThrow(/too large/);
  });

  test('that are cut short, or are .xls, get a message', async () => {
    const cut = (await workbook([[1]])).subarray(0, 900);
    expect(() => read(cut, counts)).toThrow(/\.xlsx/);
    expect(() => read([0xd0, 0xcf, 0x11, 0xe0], counts)).toThrow(/old \.xls/);
  });
});

describe('a formula that sums up the column', () => {
  const withFormula = (formula) =>
    changed('autosum.xlsx', (xml) => xml.replace('SUM(A2:A13)', formula));

  test.each(['autosum.xlsx', 'table-total.xlsx'])('is left out of %s, and listed', (name) => {
    const { entries, account } = read(sample(name), counts);
    expect(entries).toEqual(twelve);
    expect(account).toContain('Left out: row 14 (a total).');
  });

  test.each([
    'AVERAGE($A$2:$A$13)',
    'ROUND(_xlfn.STDEV.S(A2:A13),0)',
    'A2+A3+A4',
    'SUM(Table1[count])',
  ])('may be %s', (formula) => expect(values(withFormula(formula), counts)).toEqual(twelve));

  test.each([
    'SUM(B14:D14)',
    'A13+8',
    "SUM('Raw data'!A2:A13)",
    'SUM(Table1[[#This Row],[a]:[b]])',
  ])('is not %s, which works out an observation', (formula) =>
    expect(values(withFormula(formula), counts)).toEqual([...twelve, 9]),
  );

  test('may have been filled across from the column before', () => {
    const file = changed('autosum.xlsx', (xml) =>
      xml
        .replace(/<c r="A(\d+)"><v>\d<\/v><\/c>/g, '$&<c r="B$1"><v>2</v></c>')
        .replace('<f>', '<f t="shared" ref="A14:B14" si="0">')
        .replace('<v>9</v></c>', '$&<c r="B14"><f t="shared" si="0"/><v>24</v></c>'),
    );
    expect(values(file, counts, { column: '2' })).toEqual(Array(12).fill(2));
  });

  test('takes no row away from another column', () => {
    const beside = '<c r="C13"><f>SUM(C2:C12)</f><v>5</v></c></row><row r="14"';
    const file = changed('autosum.xlsx', (xml) => xml.replace('</row><row r="14"', beside));
    expect(values(file, counts)).toEqual(twelve);
  });
});

test('hidden rows are reported, and read on request', () => {
  const file = sample('filtered.xlsx');
  expect(values(file, counts)).toEqual(twelve);
  expect(doubts(file, counts)).toMatch(/^Rows 2 and 3 are hidden/);
  expect(offers(read(file, counts))).toEqual([{ hidden: 'include' }]);
  const all = read(file, counts, { hidden: 'include' });
  expect(all.entries).toEqual([9, 9, ...twelve]);
  expect(all.account).toMatch(/hidden is read with the rest/);
  expect(doubts(file, counts, { hidden: 'skip' })).toBe('');
});

test('formulas that were never calculated are not zeros, but those that were are', () => {
  const reading = read(sample('uncalculated.xlsx'), counts);
  expect(reading.error.message).toMatch(
    /^Row 2: .*no spreadsheet has calculated.*Open the file.*save it/,
  );
  expect(offers(reading)).toEqual([]);
  const saved = changed(
    'uncalculated.xlsx',
    (xml) => xml.replace(' fullCalcOnLoad="1"', ''),
    'xl/workbook.xml',
  );
  expect(values(saved, counts)).toEqual(Array(12).fill(0));
  const withResults = changed('uncalculated.xlsx', (xml) =>
    xml.replace(/(\d)\+0<\/f><v>0/g, '$1+0</f><v>$1'),
  );
  expect(values(withResults, counts)).toEqual(twelve);
});

test('a chart sheet is passed over', () => {
  expect(values(sample('chart-sheet.xlsx'), counts)).toEqual(twelve);
});

test('prefixes, inline text and cells without addresses are read', () => {
  const rows =
    '<x:row><x:c t="inlineStr"><x:is><x:t>a &amp; b</x:t></x:is></x:c></x:row><x:row><x:c><x:v>4</x:v></x:c></x:row>';
  const file = changed(
    'autosum.xlsx',
    () => `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
  );
  expect(values(file, counts, { column: 'a & b' })).toEqual([4]);
});

describe('durations', () => {
  const hours = [200.5, 139.5, 218.5, 227.5, 166.5];
  const withFormat = (code) =>
    changed('durations.xlsx', (xml) => xml.replace('[h]:mm', code), 'xl/styles.xml');

  test('are read in hours, and not passed over for another column', () => {
    const { entries, account } = read(sample('durations.xlsx'), times);
    expect(entries).toEqual(hours);
    expect(account).toContain('durations are read in hours');
  });

  test.each([
    ['[hh]:mm:ss;@', 1],
    ['[mm]:ss', 60],
    ['[s]', 3600],
    ['0.00 &quot;days&quot;', 1 / 24],
  ])('in the format %s are in its first unit', (code, perHour) => {
    const entries = values(withFormat(code), times, { column: '1' });
    expect(entries).toEqual(hours.map((each) => expect.closeTo(each * perHour, 9)));
  });

  test('are not dates', () => {
    expect(values(withFormat('yyyy-mm-dd'), times, { column: '1' })).toMatch(
      /“1900-01-07T08:30.* is not a number/,
    );
  });

  test('in text are read alike, unless their forms differ', () => {
    expect(values('life,load\n200:30,900\n39:45,826', times)).toEqual([200.5, 39.75]);
    expect(read('a,b\n200:30,900\n39:45,826', times).error.question.choice).toBe('column');
    expect(values('59:30\n1:02:10', times)).toMatch(/^Row 2: .*Write them all alike/);
  });

  test('are not times of day', () => {
    expect(values('time,x\n08:15,120\n09:40,85', times)).toEqual([120, 85]);
  });
});

test('progress rises toward 1', async () => {
  const heard = [];
  const file = await workbook(Array.from({ length: 200 }, (_, i) => [i]));
  openSource(file, {}, (fraction) => heard.push(fraction));
  expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  expect(heard[0]).toBeLessThan(0.2);
  expect(heard.at(-1)).toBeCloseTo(1, 1);
});
