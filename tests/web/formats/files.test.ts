import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { entryProblem, untilNextLook } from '../../../web/formats/entries.ts';
import { readLink } from '../../../web/formats/link.ts';
import { parseOwnPlan } from '../../../web/formats/own-plan.ts';
import { readPlanFile, writePlanFile } from '../../../web/formats/plan-file.ts';
import { readRunFile, writeRunFile } from '../../../web/formats/saved-run.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { decisionTable, formatLimit, tableCsv } from '../../../web/formats/table.ts';
import { anyPlan, doublePlan, fixture, lotScenario, questionOf, seeded } from './samples.ts';

const { question, names } = lotScenario;

describe('version 1 opens for ever', () => {
  test('links', () => {
    expect(readLink(fixture('link-v1.txt').trim())).toEqual({
      scenario: lotScenario,
      problems: [],
    });
  });

  test('links with real limits, a cut and an open end', () => {
    const [real, open] = fixture('links-rare-v1.txt').trim().split('\n').map(readLink);
    expect([real.problems, open.problems]).toEqual([[], []]);
    expect(real.scenario.plan).toEqual({
      ...{ model: { family: 'normal', sd: 4 }, theta0: 500, theta1: 502, n: [1, 2, 3] },
      ...{ low: [null, 0.1 + 0.2, 1503.1], high: [523.25, 1024.5, 1503.1], cut: [0.5, 0.25, 1503] },
    });
    expect(open.scenario.plan).toEqual({ ...doublePlan, low: [0, 1], high: [3, 4], open: true });
  });

  test('plan files', () => {
    expect(readPlanFile(fixture('plan-v1.json'))).toEqual({ question, names, plan: doublePlan });
  });

  test('saved runs', () => {
    expect(readRunFile(fixture('run-v1.json'))).toEqual({
      title: 'Lot 114',
      started: '2026-03-02T08:15:00.000Z',
      updated: '2026-03-02T08:40:00.000Z',
      ...{ question, names, plan: doublePlan },
      log: [{ total: 1, size: 13 }, 0, 0],
      entries: [{ total: 1, size: 13 }, 0, 0],
    });
  });
});

describe('plan files', () => {
  const file = fixture('plan-v1.json');

  test('carry any plan exactly, and none of its figures', () => {
    fc.assert(
      fc.property(anyPlan, (plan) => {
        const asked = questionWith(questionOf(plan));
        const written = writePlanFile(asked, names, { plan, alpha: 0.123 });
        expect(JSON.parse(written).alpha).toBe(0.123);
        expect(readPlanFile(written)).toEqual({ question: asked, names, plan });
      }),
      seeded(200),
    );
  });

  test('open after PowerShell has redirected them into UTF-16', () => {
    expect(readPlanFile(Buffer.from(`\ufeff${file}`, 'utf16le')).plan).toEqual(doublePlan);
  });

  test.each([
    ['cut short', file.slice(0, -20), /cut short/],
    ['not JSON', 'n,low,high', /not JSON/],
    ['other JSON', '{"plan": 1}', /not a plan file/],
    ['a saved run', fixture('run-v1.json'), /a saved run, not a plan file/],
    ['newer', file.replace('"version": 1', '"version": 4'), /newer version/],
    ['mistyped', file.replace('[13,26]', '[13,"x"]'), /damaged at plan\.n\.1/],
    ['ragged', file.replace('[13,26]', '[13]'), /another number of limits/],
    ['out of order', file.replace('[13,26]', '[26,13]'), /Look 2 .* in order/],
    ['for other values', file.replace('"0,18"', '"0,2"'), /altered/],
    ['too long', file.replace('[13,26]', `[${'1,'.repeat(1e6)}1]`), /too large/],
    ['too large', new Uint8Array(64_000_001), /limit is 64 MB/],
  ])('are refused if %s', (_, text, message) => {
    expect(() => readPlanFile(text)).toThrow(message);
  });
});

describe('runs', () => {
  test('are written as they are read', () => {
    expect(writeRunFile(readRunFile(fixture('run-v1.json')))).toBe(fixture('run-v1.json'));
  });

  test('are refused if the plan cannot take an entry', () => {
    const spoilt = fixture('run-v1.json').replace('},0,0]', '},0,2]');
    expect(() => readRunFile(spoilt)).toThrow(/Entry 3: An observation must be yes or no/);
  });

  test('a batch may reach the next look, or pass it', () => {
    expect(entryProblem(doublePlan, 3, { total: 2, size: 10 })).toBeUndefined();
    expect(entryProblem(doublePlan, 3, { total: 2, size: 11 })).toBeUndefined();
    expect(entryProblem(doublePlan, 0, { total: 6, size: 5 })).toMatch(/at most the 5 trials/);
    expect(entryProblem(doublePlan, 0, { total: 0, size: 2.5 })).toMatch(/whole number/);
    expect(entryProblem(doublePlan, 26, { total: 0, size: 1e9 })).toMatch(/at most 1,000,000/);
    const open = { ...doublePlan, open: true };
    expect([25, 26, 30].map((n) => untilNextLook(open, n))).toEqual([1, 13, 9]);
  });
});

describe('the decision table', () => {
  const plan = { ...doublePlan, n: [1, 2, 3, 4], low: [null, null, 0, 1], high: [2, 2, 2, 2] };

  test('merges equal rows, and shows a cut only where it matters', () => {
    expect(decisionTable({ ...plan, cut: [1, 0, -1, 1] })).toEqual([
      { from: 1, to: 2, low: null, high: 2 },
      { from: 3, to: 3, low: 0, high: 2, cut: -1 },
      { from: 4, to: 4, low: 1, high: 2 },
    ]);
  });

  test('as CSV names the decision on each side, and can be pasted back', () => {
    const reversed = { ...plan, theta0: 0.18, theta1: 0.01 };
    const csv = tableCsv(reversed, namesWith());
    expect(csv.split('\r\n').slice(0, 2)).toEqual([
      'Observations,Total at most: reject H0,Total at least: accept H0',
      '1,,2',
    ]);
    expect(parseOwnPlan(csv, reversed)).toEqual(reversed);
  });

  test.each([',', ';', '\t'])('starts no cell with a formula, split at %j', (delimiter) => {
    const hostile = { unit: '=1+1', accept: 'a;=1+1\t@x', reject: '",-2+3\n=cmd|x' };
    const csv = tableCsv(plan, hostile);
    expect(csv).toContain('=1+1');
    for (const quoteChar of ['"', '\0']) {
      const cells = Papa.parse(csv, { delimiter, quoteChar }).data.flat();
      expect(cells.filter((cell) => /^[\s"]*[=+@-]/.test(cell))).toEqual([]);
    }
  });

  test.each([
    [{ family: 'normal', sd: 4 }, 500, -1503.14159, '−1503.142'],
    [{ family: 'normal', sd: 0.001 }, 5, 10.00123456, '10.001235'],
    [{ family: 'normal', sd: 1 }, 0, -0.0001, '0.000'],
    [{ family: 'exponential' }, 1000, 12345.678, '12346'],
    [{ family: 'gamma', shape: 0.5 }, 1000, 0.0123456, '0.0123'],
    [{ family: 'poisson' }, 1e6, 12345678, '12345678'],
  ])('rounds for %j', (model, theta0, limit, text) => {
    expect(formatLimit(limit, { model, theta0, theta1: theta0 + 1000 })).toBe(text);
  });
});
