import { describe, expect, test } from 'vitest';
import { counts, offers, read, sample, times, twelve, values, weights, yesNo } from './support.ts';

describe('files as people save them', () => {
  const clean = 'plant,weight\nÅ1,499.5\nÅ2,-3\nÅ3,1501.25\n';
  test.each([
    ['clean', clean],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['mixed line ends', 'plant,weight\r\nA,499.5\rB,-3\nC,1501.25'],
    ['semicolons and decimal commas', 'plant;weight\nA;499,5\nB;−3\nC;1.501,25'],
    ['tabs', 'plant\tweight\nA\t499.5\nB\t-3\nC\t1,501.25'],
    ['aligned with spaces', 'plant  weight\nA       499.5\nB      -3\nC      1501.25'],
    ['quotes and spaces', '"plant", "weight"\n"A, left", "499.5"\n B , -3 \n"C\nD",1501.25'],
    ['a title', `Filling line 3, March 2024\n\n${clean}`],
    ['a title with no gap', `2024 filling study\n${clean}`],
    ['a title with a comma', `Filling study, line 3\n${clean}`],
    ['details', `Line:,3\nOperator:,B\n${clean}`],
    ['a row of units', clean.replace('\n', '\n,(g)\n')],
    ['a sep line', 'sep=;\nweight\n499,5\n-3\n1501,25'],
    ['no header', 'A,499.5\nB,-3\nC,1501.25'],
    ['empty rows', '\n\nweight,\n\n499.5,\n , \n-3,\n1501.25,\n,\n'],
    ['one column with decimal commas', 'weight\n499,5\n-3\n1501,25'],
    ['a title over one column', 'Filling study\nweight\n499.5\n-3\n1501.25'],
    ['a row of totals', `${clean}Total,1997.75\n`],
    ['a code fence', `\`\`\`csv\n${clean}\`\`\``],
  ])('%s', (_, file) => {
    const reading = read(file, weights);
    expect(reading.error).toBeUndefined();
    expect(reading.entries).toEqual([499.5, -3, 1501.25]);
  });

  test.each([
    'yes\nNO\nNo\nYes',
    'defective\nTRUE\nfalse\nFALSE\nTrue',
    'y\nn\nN\nY',
    'y\n1\n0\n0\n1',
    'yes\n0\n0\n1',
    'No,Result\n1,Y\n2,N\n3,N\n4,Y',
    '#;ok\n1;WAHR\n2;FALSCH\n3;FALSCH\n4;WAHR',
    '1 0 0 1',
    'yes, no, no, yes',
  ])('%j is yes, no, no, yes', (text) => {
    expect(values(text, yesNo)).toEqual([1, 0, 0, 1]);
  });

  test('a column is found by name in any code page, case or form of accents', () => {
    const czech = Buffer.from('den;po\xe8et\n1;4\n2;7', 'latin1');
    expect(read(czech, counts, { column: 'Počet' }).entries).toEqual([4, 7]);
    expect(values('n,Poc\u030cet \n1,4\n2,7', counts, { column: 'počet' })).toEqual([4, 7]);
  });

  test('says which choices had no effect', () => {
    expect(read('1\n0', counts, { sheet: 'North', yes: 'fail' }).notes.join()).toMatch(
      /not a workbook.*“fail” is not used/,
    );
  });

  test('says what it left out', () => {
    expect(read('Survey\nplant,count\nA,1\n\nB,2\nSum,3', counts).notes).toEqual([
      'Rows 1 to 2 are read as headings, ending with “plant, count”.',
      '1 empty row is left out.',
      'Row 6 is left out as totals.',
      'The observations are taken from “count”.',
    ]);
  });
});

describe('what is unclear is asked', () => {
  test.each([
    ['result\npass\nFAIL\nPass', yesNo, { yes: 'Fail' }, [0, 1, 0]],
    ['fail\npass\npass', yesNo, { yes: 'fail' }, [1, 0, 0]],
    ['result\npass\npass', yesNo, { yes: 'none' }, [0, 0]],
    ['id,side\n1,H\n2,T\n3,T', yesNo, { yes: 't' }, [0, 1, 1]],
    ['colour\nred\nblue\nred', yesNo, { yes: 'red' }, [1, 0, 1]],
    ['plant,count\n1,4\n2,7', counts, { column: 'count' }, [4, 7]],
    ['1,0\n2,1\n3,0', yesNo, { column: '2' }, [0, 1, 0]],
    ['1 499.5\n2 501.2', weights, { column: '2' }, [499.5, 501.2]],
    ['3 1 4\n1 5 9\n2', counts, { column: 'all' }, [3, 1, 4, 1, 5, 9, 2]],
    ['hours\n950\n1,000', times, { decimal: '.' }, [950, 1000]],
    ['hours\n950\n"1,000"', times, { decimal: ',' }, [950, 1]],
    ['1,000\n2,500', counts, { decimal: '.' }, [1000, 2500]],
    ['unit;hours\nA;1.200\nB;2.310', times, { decimal: ',' }, [1200, 2310]],
    ['950\n1.200', times, { decimal: ',' }, [950, 1200]],
    ['499,5\n501,25', weights, { decimal: ',' }, [499.5, 501.25]],
    ['Weight, g\n499,5\n501,25', weights, { decimal: ',' }, [499.5, 501.25]],
  ])('%j', (text, model, choices, expected) => {
    const [[choice, answer]] = Object.entries(choices);
    const { error } = read(text, model);
    expect(error.choice).toBe(choice);
    if (choice !== 'column') {
      expect(error.options.map(({ value }) => value)).toContain(answer.toLowerCase());
    }
    expect(values(text, model, choices)).toEqual(expected);
  });

  test('but not where the other values settle it', () => {
    expect(values('1,000\n2,5\n7', times)).toEqual([1, 2.5, 7]);
    expect(values('"1,000"\n2.5', times)).toEqual([1000, 2.5]);
    expect(values('1.200E+03', counts)).toEqual([1200]);
    expect(values('499.512\n501.250', weights)).toEqual([499.512, 501.25]);
  });

  test('row numbers are never taken for the data', () => {
    expect(read('id,count\n1,\n2,\n3,', counts).error.choice).toBe('column');
    expect(read('id,w\n101,499 g\n107,501 g', weights).error.choice).toBe('column');
  });

  test('a wrong answer is asked again', () => {
    expect(values('a,b\n1,2', counts, { column: 'c' })).toMatch(/no column “c”.*1 “a” and 2 “b”/);
    expect(values('a,a\n1,2', counts, { column: 'a' })).toMatch(/Several columns/);
    expect(values('pass\nfail', yesNo, { yes: 'fial' })).toMatch(/Which word/);
  });
});

describe('a bad value is named with its row', () => {
  test.each([
    ['count\n1\n\n-2', counts, /^Row 4: A count must be a whole number from 0 up, not −2/],
    ['1\n2.5', counts, /^Row 2: A count must be a whole number/],
    ['1\n4', { family: 'binomial', trials: 3 }, /^Row 2: A count can be at most the 3 trials/],
    ['1\n2', yesNo, /^Row 2: An observation must be yes or no/],
    ['yes\nno\nmaybe', yesNo, /^Row 3: “maybe” is not yes or no/],
    ['10\n-0.5', times, /^Row 2: A time must be 0 or more/],
    ['1\n1e300', weights, /^Row 2: A value can be at most/],
    ['plant,count\nA,1\nB,\nC,3', counts, /^Row 3: The value is missing/],
    ['plant,count\nA,1\nB\nC,3', counts, /^Row 3: The value is missing/],
    ['plant,count\nA,\nB,1\nC,3', counts, /^Row 2: The value is missing/],
    ['plant,count\nA,about 3\nB,1\nC,3', counts, /^Row 2: “about 3” is not a number/],
    ['plant,count\nA,few\nB,1\nC,3', counts, /^Row 2: “few” is not a number/],
    ['plant,ok\nA,maybe\nB,yes\nC,no', yesNo, /^Row 2: “maybe”/],
    ['A,\nB,1\nC,3', counts, /^Row 1: The value is missing/],
    ['count\nn/a\n1\n3', counts, /^Row 2: The value is missing \(“n\/a”\)/],
    ['count\n#DIV/0!\n1\n3', counts, /^Row 2: The value is missing/],
    ['1O\n1\n3', counts, /^Row 1: “1O” is not a number/],
    ['1\n0\n\nfew\n3', counts, /^Row 4: “few” is not a number/],
    ['plant,w\nA,499\nB,499,5', weights, /^Row 3: It has 3 cells, but row 1 has 2/],
    ['plant,count\nA,1\nSubtotal,1\nB,2', counts, /^Row 3: This looks like a row of totals/],
    ['count\n1\n"2\n3', counts, /^Row 3: .*quotation mark/],
    ['count', counts, /no row holds a number/],
    [' \n', counts, /it is empty/],
  ])('%j', (text, model, message) => {
    expect(values(text, model)).toMatch(message);
  });

  test('a third word among two', () => {
    expect(values('pass\nfail\npass\nfail\nfial', yesNo, { yes: 'fail' })).toMatch(
      /^Row 5: “fial”/,
    );
  });

  test('a heading that looks like data can be passed over', () => {
    expect(values('2024 count\n1\n3', counts, { firstRow: 2 })).toEqual([1, 3]);
  });
});

describe('a header that is one cell short', () => {
  test.each([
    ['as R writes it', sample('row-names.txt')],
    ['with spaces', String(sample('row-names.txt')).replaceAll('\t', ' ')],
    ['with commas', String(sample('row-names.txt')).replaceAll('\t', ',')],
    ['without quotes', String(sample('row-names.txt')).replaceAll('"', '')],
    ['over one column', `"count"\n${twelve.map((x, i) => `"${i + 1}" ${x}`).join('\n')}`],
  ])('stands over all but the row names: %s', (_, file) => {
    const { entries, notes } = read(file, counts, { column: 'count' });
    expect(entries).toEqual(twelve);
    expect(notes.join()).toContain('row names');
  });

  test('is asked about where the last column could be the unnamed one', () => {
    const text = 'plant\tcount\n1\t4\t9\n2\t7\t8\n3\t0\t8';
    expect(read(text, counts, { column: 'count' }).error.choice).toBe('rowNames');
    expect(values(text, counts, { column: 'count', rowNames: 'no' })).toEqual([4, 7, 0]);
    expect(values(text, counts, { column: 'count', rowNames: 'yes' })).toEqual([9, 8, 8]);
  });

  test('is not mistaken for decimal commas in every row', () => {
    expect(values('id,w\n1,499,5\n2,501,2', weights, { column: 'w' })).toMatch(/^Row 2: It has 3/);
  });
});

describe('two outcomes', () => {
  test.each([
    [sample('minus-one.txt'), '1', [0, 0, 1, 0]],
    ['2\n1\n2', '2', [1, 0, 1]],
    ['+1\n−1\n1.0', '-1', [0, 1, 0]],
    ['x\n+\n-\n-', '+', [1, 0, 0]],
    ['HTHHT', 'h', [1, 0, 1, 1, 0]],
    ['Tosses\nhth ht\nTT', 't', [0, 1, 0, 0, 1, 1, 1]],
  ])('in any code are asked about: %#', (file, yes, expected) => {
    const reading = read(file, yesNo);
    expect(reading.error.choice).toBe('yes');
    expect(offers(reading)).toEqual([]);
    expect(values(file, yesNo, { yes })).toEqual(expected);
  });

  const coin = { yes: 'Heads', no: 'Tails' };
  test.each([
    ['HTHHT', coin, [1, 0, 1, 1, 0]],
    ['TT', coin, [0, 0]],
    ['side\nhead\nTAILS\nhead', coin, [1, 0, 1]],
    ['KZZK', { yes: 'Kopf', no: 'Zahl' }, [1, 0, 0, 1]],
    ['Good\nDefective\nGood', { yes: 'Defective', no: 'Good' }, [0, 1, 0]],
    ['Sound\nRotten\nRotten', { yes: 'Rotten', no: 'Sound' }, [0, 1, 1]],
    ['No rot, rot, rot', { yes: 'Rot', no: 'No rot' }, [0, 1, 1]],
    ['1\n0\n0', coin, [1, 0, 0]],
    ['YNNY', {}, [1, 0, 0, 1]],
    ['0010 1', {}, [0, 0, 1, 0, 1]],
  ])('need no question in %j', (text, own, expected) => {
    expect(values(text, yesNo, {}, own)).toEqual(expected);
  });

  test('are asked about where an initial could also mean no', () => {
    expect(read('N\nN', yesNo, {}, { yes: 'Nonconforming', no: 'Good' }).error.choice).toBe('yes');
  });

  test('raise a doubt if the first of them may have been taken for a heading', () => {
    expect(offers(read('red\nblue\nblue', yesNo, { yes: 'blue' }))).toEqual([{ firstRow: 1 }]);
    expect(values('red\nblue\nblue', yesNo, { yes: 'red' })).toEqual([1, 0, 0]);
  });

  test('are not a string where the digits number the rows', () => {
    expect(read('1000,0\n1001,1', yesNo).error.choice).toBe('column');
  });

  test('name a slip in a string', () => {
    expect(values('HTHHTHGT', yesNo, {}, coin)).toBe('Row 1: “G” is not “h” or “t”.');
  });
});

test('past the limits, a file is refused', () => {
  expect(() => read(Buffer.alloc(10_000_001, '1\n'), counts)).toThrow(/limit is 10 MB/);
  expect(values('1\n'.repeat(2e6), counts)).toMatch(/too large.*1,000,000 rows/);
  expect(values('HT'.repeat(1e6), yesNo)).toMatch(/too large.*1,000,000 rows/);
});
