/** Questions about lots, life tests, two groups, two sides and few looks. */
import { describe, expect, test } from 'vitest';
import { circumstancesOf } from '../../../web/formats/circumstances.ts';
import { parsePast, writePast } from '../../../web/formats/past.ts';
import { fieldsOf, toCall, withoutIdleOptions } from '../../../web/formats/request.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { parseTheta, writeTheta } from '../../../web/formats/theta.ts';
import { lotQuestion } from './samples.ts';

const ask = (fields) => questionWith({ ...lotQuestion, ...fields });
const read = (fields) => toCall(ask(fields));
const lot = { family: 'hypergeometric', lotSize: 500 };
const groups = { family: 'two-groups' };

describe('a value of θ', () => {
  test.each([
    ['25 items', lot, 0.05, 'items'],
    ['1 item', lot, 0.002, 'items'],
    ['7%', lot, 0.07, 'percent'],
    ['1.2', groups, 1.2, 'plain'],
    ['+10%', groups, 1.1, 'lift'],
    ['−30%', groups, 0.7, 'lift'],
    ['70% fewer', groups, 0.3, 'efficacy'],
  ])('%s is read, and written back', (text, model, value, form) => {
    expect(parseTheta(text, model)).toEqual({ ok: true, value, form });
    expect(writeTheta(value, form, model)).toBe(text);
  });

  test.each([
    ['20% more', 1.2],
    ['-20% fewer', 1.2],
    ['95 % efficacy', 0.05],
  ])('%s is the ratio %f', (text, value) => {
    expect(parseTheta(text, groups).value).toBe(value);
  });

  test.each([
    ['5', lot, /“5%” or “5 items”/],
    ['2.5 items', lot, /whole number of items/],
    ['501 items', lot, /whole number of items/],
    ['5% items', lot, /whole number of items/],
    ['20%', groups, /a ratio or a change/],
    ['+0.2', groups, /a ratio or a change/],
    ['70 fewer', groups, /a ratio or a change/],
    ['5 items', { family: 'bernoulli' }, /not a number/],
  ])('%s is not guessed at', (text, model, message) => {
    expect(parseTheta(text, model).message).toMatch(message);
  });
});

test.each([
  [
    { family: 'hypergeometric', lotSize: '500', theta0: '0 items', theta: '10 items', looks: '2' },
    { model: lot, theta0: 0, theta: 0.02, looks: 2 },
  ],
  [
    { family: 'two-groups', allocation: '2', theta0: '1', theta1: '+25%', theta2: '20% fewer' },
    { model: { ...groups, allocation: 2 }, theta0: 1, theta1: 1.25, theta2: 0.8 },
  ],
  [
    { family: 'time-on-test', theta0: '2 000', theta1: '1e3', maxTime: '22 000', extra: '5:1' },
    {
      model: { family: 'time-on-test' },
      theta0: 2000,
      theta1: 1000,
      maxTime: 22000,
      extra: [{ theta: 5, weight: 1 }],
    },
  ],
  [
    { looksAt: '13;43', earlyStop: 'accept', past: '13 3 -' },
    { looksAt: [13, 43], earlyStop: 'accept', past: { n: [13], low: [3], high: [null] } },
  ],
])('%j becomes a request, and the request fields again', (fields, expected) => {
  const request = { ...read({}).call.request, ...expected };
  expect(read(fields).call.request).toEqual(request);
  expect(toCall(questionWith(fieldsOf(request))).call.request).toEqual(request);
});

test.each(['130 430', '130, 430', ' 130 ;430;'])('the sizes %j are two looks', (looksAt) => {
  expect(read({ looksAt }).call.request.looksAt).toEqual([130, 430]);
});

test.each([
  ['looksAt', '130,430', /semicolons/],
  ['looksAt', '13; 4.5', /whole numbers/],
  ['looksAt', ';', /whole numbers/],
  ['looks', '2.5', /whole number/],
  ['earlyStop', 'futility', /Choose both, accept or reject/],
  ['past', '13 3', /“13 3” is not a look/],
  ['past', '- 3 4', /not a look/],
  ['past', '{"n": [13]}', /n, low and high/],
  ['lotSize', '500', /does not apply to the bernoulli family/],
  ['maxTime', '10', /does not apply/],
])('%s = %j is refused at that field', (field, text, message) => {
  expect(read({ [field]: text }).errors).toEqual({ [field]: expect.stringMatching(message) });
});

test('an option that the method lacks is refused until it is taken away', () => {
  const question = ask({ method: 'fixed', looks: '2', earlyStop: 'accept', sd: '4' });
  expect(Object.keys(toCall(question).errors)).toEqual(['looks', 'earlyStop']);
  expect(withoutIdleOptions(question)).toEqual(ask({ method: 'fixed', sd: '4' }));
});

test.each([
  [
    '10 0 - - 10; 20 4 9.5 10.5 16',
    { n: [10, 20], low: [0, 4], innerLow: [null, 9.5], innerHigh: [null, 10.5], high: [10, 16] },
  ],
  ['{"n":[8],"low":[0],"high":[2],"cut":[3]}', { n: [8], low: [0], high: [2], cut: [3] }],
])('the past looks %s are read, and written back', (text, looks) => {
  expect(parsePast(text)).toEqual(looks);
  expect(writePast(looks)).toBe(text);
});

test('the units on test and the baseline are numbers, or errors', () => {
  const of = (unitsOnTest, baseline) => circumstancesOf(namesWith({ unitsOnTest, baseline }));
  expect(of('20', '3%')).toEqual({ unitsOnTest: 20, baseline: 0.03, errors: {} });
  expect(of('', '')).toEqual({ errors: {} });
  expect(Object.keys(of('2.5', '3').errors)).toEqual(['unitsOnTest', 'baseline']);
});
