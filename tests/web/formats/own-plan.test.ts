import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseOwnPlan } from '../../../web/formats/own-plan.ts';
import { namesWith } from '../../../web/formats/scenario.ts';
import { tableCsv } from '../../../web/formats/table.ts';
import { sample } from './observations/support.ts';
import { doublePlan } from './samples.ts';

const hypotheses = { model: { family: 'bernoulli' }, theta0: 0.01, theta1: 0.18 };

describe('the visitor’s own table', () => {
  test.each([
    '13 0 2\n26 1 2',
    '13,0,2\r\n26,1,2\r\n',
    '13, 0, 2\r26, 1, 2',
    'Double plan\n\nn;Ac;Re\n13;0;2\n;;\n26;1;2',
    'Sample size\tAccept H0\tReject H0\t\n13\t0\t2\t\n26\t1\t2\t\n',
    '\t13\t0\t2\n\t26\t1\t2',
    '| n | low | high |\n|---|---|---|\n| 13 | 0 | 2 |\n| 26 | 1 | 2 |',
    '"13","0","2"\n"26","1","2"',
    '```csv\r\n13,0,2\r\n26,1,2\r\n```\r\n',
    'n,note,Ac,Re\r\n13,"first\nsample",0,2\r\n26,5" pipe,1,2',
  ])('%j is the double plan', (text) => {
    expect(parseOwnPlan(text, hypotheses)).toEqual(doublePlan);
  });

  test('has words and marks for no limit, and ranges of looks', () => {
    const plan = parseOwnPlan('1-2 - None\n3 # 3\n4\t\t3\n5\t0\t\n6 to 7;–;4', hypotheses);
    expect(plan.n).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(plan.low).toEqual([null, null, null, null, 0, null, null]);
    expect(plan.high).toEqual([null, null, 3, 3, null, 4, 4]);
  });

  test('takes real limits that meet, with decimal commas', () => {
    const normal = { model: { family: 'normal', sd: 1 }, theta0: 0, theta1: 1 };
    expect(parseOwnPlan('5 -0,5 4,25\n9 4,5 4,5', normal)).toMatchObject({
      low: [-0.5, 4.5],
      high: [4.25, 4.5],
    });
  });

  test.each([
    ['13 0 2\n\n13 1 2', /^Row 3: the looks must be in order/],
    ['n low high\n13 2 2', /^Row 2: the low limit \(2\) must be below/],
    ['13 0 2\n26 1', /^Row 2: it has 2 entries/],
    ['1 13 0 2', /^Row 1: it has 4 entries/],
    ['13 0.5 2', /^Row 1: a limit must be a whole number/],
    ['0 0 2', /^Row 1: .*from 1 up/],
    ['1e300 0 2', /^Row 1: .*from 1 up/],
    ['l3 0 2\n26 1 2', /^Row 1: “l3” is not a number/],
    ['13 0 2\nend', /^Row 2/],
    ['1,000;0;2', /^Row 1: “1,000” could mean/],
    ['7-4 0 2', /^Row 1: the range/],
    ['1-99999999999 0 2', /^Row 1: a plan can have at most 1,000,000 looks/],
    ['  \n', /^Enter one look to a row/],
  ])('%j is refused', (text, message) => {
    expect(() => parseOwnPlan(text, hypotheses)).toThrow(message);
  });
});

describe('a table with headings', () => {
  test.each([
    String(sample('own-columns.csv')),
    'Re Ac n\n2 0 13\n2 1 26',
    'sample size reject accept remark\n13 2 0 first sample\n26 2 1',
    'Plan 2 of 3\nSample\tSample size\tCumulative sample size\tAc\tRe\nFirst\t13\t13\t0\t2\nSecond\t13\t26\t1\t2',
    'stage;high;low;n\n1;2;0;13\n2;2;1;26',
    'Observations  Total at least: accept  Total at most: reject\n13  2  0\n26  2  1',
    'Total n accept high\n13 0 2\n26 1 2',
    'Total,Ac,Re\n13,0,2\n26,1,2',
  ])('%j is the double plan', (text) => {
    expect(parseOwnPlan(text, hypotheses)).toEqual(doublePlan);
  });

  test('puts accept and reject on the sides that the hypotheses give them', () => {
    const reversed = { ...hypotheses, theta0: 0.18, theta1: 0.01 };
    expect(parseOwnPlan('n accept reject\n5 3 -\n9 - 1', reversed)).toMatchObject({
      low: [null, 1],
      high: [3, null],
    });
    expect(() => parseOwnPlan('accept,reject,n\n0,2,13', reversed)).toThrow(/must be below/);
  });

  test('goes by the order of the columns where “reject” can only speak of the treatment', () => {
    expect(parseOwnPlan('n reject accept\n13 3 -\n43 12 13', hypotheses)).toMatchObject({
      low: [3, 12],
      high: [null, 13],
    });
  });

  test.each([
    ['accept,reject,n\n0,2', /^Row 2: it has 2 entries, but there are 3 headings/],
    ['accept,reject,n\n0,5,2,13', /^Row 2: it has 4 entries/],
    ['n,accept,reject\n13,2,0', /^Row 2: the low limit \(2\) must be below/],
    ['n,Ac,low,Re\n13,0,0,2', /^Row 1: “Ac” and “low” head the same limit/],
    ['n,low,high,Exception\n13,0,2,1', /^Row 1: .*exceptions/],
  ])('%j is refused', (text, message) => {
    expect(() => parseOwnPlan(text, hypotheses)).toThrow(message);
  });
});

describe('a table by total', () => {
  const limits = { n: [1, 2, 3, 4, 5], low: [null, null, 0, 0, 1], high: [1, 2, 2, 2, 2] };

  test.each([
    'Defectives,accept,reject\n0,3,-\n1,5,1\n2,-,always',
    '    Total  Observations at least: keep  Observations at most: return\n0  3  –\n1  5  1\n2 or more  –  5',
  ])('%j has a look after each observation', (text) => {
    expect(parseOwnPlan(text, hypotheses)).toEqual({ ...hypotheses, ...limits });
  });

  test('starts where its title says', () => {
    const text = 'By total, from observation 4 on:\nTotal Ac Re\n0-1 5 -\n2+ - 5';
    expect(parseOwnPlan(text, hypotheses)).toMatchObject({
      n: [4, 5],
      low: [null, 1],
      high: [2, 2],
    });
  });

  test.each([
    ['0 3 -\n2 - 5', /^Row 3: the total must be 1 here/],
    ['0 3 -\n1 5 5', /^Row 3: this total would stop both ways/],
    ['0 5 -\n1 3 -', /^Row 3: a larger total/],
    ['0 99999999999 -', /^Row 2: a plan can have at most/],
  ])('%j is refused', (text, message) => {
    expect(() => parseOwnPlan(`total accept reject\n${text}`, hypotheses)).toThrow(message);
  });
});

describe('a two-sided table', () => {
  const coin = { model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.75, theta2: 0.25 };
  const plan = {
    ...coin,
    n: [8, 20],
    low: [0, 5],
    high: [8, 15],
    innerLow: [null, 6],
    innerHigh: [null, 14],
  };

  test.each([
    '8 0 - - 8\n20 5 6 14 15',
    '8 0 8 - -\n20 5 15 6 14',
    'n,accept from,accept to,reject low,reject high\n8,,,0,8\n20,6,14,5,15',
    tableCsv(plan, namesWith({ accept: 'low, up to', reject: 'accept', reject2: 'high' })),
  ])('%j', (text) => {
    expect(parseOwnPlan(text, coin)).toEqual(plan);
  });

  test('needs its inner limits, which a one-sided plan cannot have', () => {
    expect(() => parseOwnPlan('8 0 8', coin)).toThrow(/needs five/);
    expect(() => parseOwnPlan('20 5 6 - 15', coin)).toThrow(/both inner limits/);
    expect(() => parseOwnPlan(tableCsv(plan, namesWith()), hypotheses)).toThrow(
      /two-sided|same limit/,
    );
  });
});

describe('a life test’s table', () => {
  const life = { model: { family: 'time-on-test' }, theta0: 200, theta1: 100 };
  const plan = { ...life, n: [1, 2, 3, 4], low: [null, 60, 200, 700], high: [310, 450, 590, 700] };

  test.each([
    String(sample('life-table.txt')),
    '0 - 310\n1 - 450\n2 60 590\n3 200 700\n4 always -',
    'Number of failures;Accept (hours);Reject (hours)\n0;310;N/A\n1;450;N/A\n2;590;60\n3;700;200\n4 or more;N/A;700',
    tableCsv(plan, namesWith()),
  ])('%j starts from 0 failures', (text) => {
    expect(parseOwnPlan(text, life)).toEqual(plan);
  });

  test.each([
    ['1 - 450\n2 450 -', /^Row 1: the number of failures must be 0 here/],
    ['0 - 310\n2 310 -', /^Row 2: the number of failures must be 1 here/],
    ['0 50 310\n1 310 -', /^Row 1: with 0 failures/],
    ['0 - 310', /^Row 1: the table must go on.*failure 1/],
    ['0 - 310\n1 400 450\n2 450 -', /^Row 2: the low limit \(400\) must be below/],
  ])('%j is refused', (text, message) => {
    expect(() => parseOwnPlan(text, life)).toThrow(message);
  });

  test('points an exponential plan to time on test', () => {
    const exponential = { ...life, model: { family: 'exponential' } };
    expect(() => parseOwnPlan(String(sample('life-table.txt')), exponential)).toThrow(
      /time on test/,
    );
  });
});

test('the tables in the manual can be read', () => {
  const page = readFileSync(new URL('../../../docs/data-files.md', import.meta.url), 'utf8');
  const tables = [...page.matchAll(/^```table\n(.*?)^```/gms)].map(([, text]) => text);
  const questions = [
    hypotheses,
    hypotheses,
    { ...hypotheses, theta0: 0.5, theta1: 0.75, theta2: 0.25 },
    { model: { family: 'time-on-test' }, theta0: 200, theta1: 100 },
  ];
  const looks = tables.map((text, i) => parseOwnPlan(text, questions[i]).n.length);
  expect(looks).toEqual([14, 76, 2, 4]);
});

test('the stages of a standard are not taken for sizes so far', () => {
  const table = (size) => `Sample\t${size}\tAc\tRe\nFirst\t50\t0\t4\nSecond\t100\t3\t4`;
  const lot = { model: { family: 'bernoulli' }, theta0: 0.01, theta1: 0.05 };
  expect(() => parseOwnPlan(table('Sample size'), lot)).toThrow('each stage’s own size');
  expect(parseOwnPlan(table('Cumulative sample size'), lot).n).toEqual([50, 100]);
});
