import { describe, expect, test } from 'vitest';
import { parseOwnPlan } from '../../../web/formats/own-plan.ts';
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
