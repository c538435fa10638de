import { describe, expect, test } from 'vitest';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { readPlanFile, writePlanFile } from '../../../web/formats/plan-file.ts';
import { hypothesesOf } from '../../../web/formats/request.ts';
import {
  fromRunRecord,
  readRunFile,
  toRunRecord,
  writeRunFile,
} from '../../../web/formats/saved-run.ts';
import { nameFields, namesWith, scenarioWith } from '../../../web/formats/scenario.ts';
import {
  coinScenario,
  doublePlan,
  finiteLotScenario,
  fixture,
  lifePlan,
  lotQuestion,
  lotScenario,
  questionOf,
} from './samples.ts';

const run = readRunFile(fixture('run-v1.json'));

describe('version 2 opens for ever, and is written as it is read', () => {
  test('links, with inner limits and with a lot’s rounded shares', () => {
    const links = fixture('links-v2.txt').trim().split('\n');
    const scenarios = [coinScenario, finiteLotScenario];
    expect(links.map(readLink)).toEqual(scenarios.map((scenario) => ({ scenario, problems: [] })));
    expect(scenarios.map(writeLink)).toEqual(links);
  });

  test('plan files', () => {
    const { question, names, plan } = coinScenario;
    expect(readPlanFile(fixture('plan-v2.json'))).toEqual({ question, names, plan });
    expect(writePlanFile(question, names, { plan })).toBe(fixture('plan-v2.json'));
  });

  test('saved runs', () => {
    const read = readRunFile(fixture('run-v2.json'));
    expect(read).toEqual({
      ...run,
      ...{ title: 'Lot 115', site: 'Dock 2', person: 'Inspector 7', overrun: true },
      plan: { ...doublePlan, n: [15, 26] },
      log: [0, { total: 2, size: 16 }, 1],
      entries: [0, { total: 2, size: 16 }, 1],
      moves: [{ time: '2026-03-02T08:20:00.000Z', at: 1, from: 13, to: 15, before: doublePlan }],
    });
    expect(writeRunFile(read)).toBe(fixture('run-v2.json'));
  });
});

describe('version 3 opens for ever, and is written as it is read', () => {
  test('links and plan files', () => {
    const links = fixture('links-v3.txt').trim().split('\n');
    const readings = links.map(readLink);
    expect(readings.flatMap(({ problems }) => problems)).toEqual([]);
    expect(readings.map(({ scenario }) => writeLink(scenario))).toEqual(links);
    const [trial, t] = readings.map(({ scenario }) => scenario);
    expect(t.plan).toMatchObject({ model: { family: 't', origin: 500 }, theta1: 0.5 });
    expect(trial.plan).toMatchObject({
      futility: 'non-binding',
      spending: { beta: { gamma: -2 } },
    });
    const { question, names, plan } = trial;
    expect(readPlanFile(fixture('plan-v3.json'))).toEqual({ question, names, plan });
    expect(writePlanFile(question, names, { plan })).toBe(fixture('plan-v3.json'));
  });

  test('a saved run of analyses', () => {
    const read = readRunFile(fixture('run-analyses-v3.json'));
    expect(read.analyses).toEqual([{ a: { n: 400, events: 38 }, b: { n: 410, events: 51 } }]);
    expect(writeRunFile(read)).toBe(fixture('run-analyses-v3.json'));
  });
});

test('a saved run of version 3 opens for ever, and is written as it is read', () => {
  const read = readRunFile(fixture('run-v3.json'));
  // Of ten units, one fails at 1.5 and one is taken off at 2. Eight run on until 2.5.
  expect(read).toMatchObject({ final: true, onClock: true, level: 0.9 });
  expect(read.entries).toEqual([15, { total: 4.5, size: 0 }, { total: 4, size: 0 }]);
  expect(writeRunFile(read)).toBe(fixture('run-v3.json'));
});

describe('the version that is written', () => {
  /** The versions of the link, the plan file and the run, each of which must read back whole. */
  function versions(fields, given = {}) {
    const { question, names } = scenarioWith({ ...lotQuestion, ...fields }, given);
    const plan = { ...doublePlan, ...hypothesesOf(question) };
    const link = writeLink({ ...lotScenario, question, names, plan });
    const file = writePlanFile(question, names, { plan });
    const record = toRunRecord({ ...run, question, names, plan });
    const whole = {
      question: { ...question, earlyStop: question.earlyStop.replace('both', '') },
      names,
      plan,
    };
    expect(readLink(link)).toMatchObject({ scenario: whole, problems: [] });
    expect(readPlanFile(file)).toEqual(whole);
    expect(fromRunRecord(record)).toMatchObject(whole);
    return [Number(link[3]), JSON.parse(file).version, record.version];
  }

  test.each([
    {},
    { theta: '5%', maxSamples: '26', groupSize: '13', minSamples: '13', method: 'sprt' },
    { earlyStop: 'both' },
    { family: 'poisson', theta1: '1' },
    { family: 'normal', sd: '1', theta0: '0', theta1: '1' },
    { method: 'own', own: 'n Ac Re\n13 0 2\n26 1 2' },
  ])('is 1 for %j', (fields) => {
    expect(versions(fields)).toEqual([1, 1, 1]);
  });

  test.each([
    { family: 'hypergeometric', lotSize: '100' },
    { family: 'two-groups', theta0: '1', theta1: '+20%' },
    { family: 'two-groups', theta0: '1', theta1: '1.2', allocation: '2' },
    { family: 'time-on-test', theta0: '200', theta1: '100' },
    { theta2: '0.001' },
    { looks: '2' },
    { looksAt: '13;26' },
    { earlyStop: 'accept' },
    { past: '13 0 2' },
    { theta0: '0' },
    { family: 'binomial', trials: '2', theta1: '100%' },
    { family: 'poisson', theta1: '0' },
    { method: 'own', own: 'n,Re,Ac\n13,2,0\n26,2,1' },
    { method: 'own', own: '13 never 2\n26 1 2' },
    { method: 'own', own: '2 samples\nn Ac Re\n13 0 2\n26 1 2' },
    { method: 'own', own: '```\n13 0 2\n26 1 2\n```' },
  ])('is 2 for %j', (fields) => {
    expect(versions(fields)).toEqual([2, 2, 2]);
  });

  test('is 1 with any names, under the checksums that the first release computes', () => {
    const every = Object.fromEntries(nameFields.map((field) => [field, '2']));
    const names = namesWith({ ...every, unit: 'part', accept: 'keep & ship', reject: 'return' });
    expect(versions({}, names)).toEqual([1, 1, 1]);
    const first = new URLSearchParams(fixture('link-v1.txt').trim());
    const now = new URLSearchParams(writeLink({ ...lotScenario, names }));
    expect([...now]).toEqual(expect.arrayContaining([...first]));
    expect(writeLink(lotScenario)).toBe(fixture('link-v1.txt').trim());
  });

  test.each([
    [{ site: 'Dock 2', person: 'Inspector 7', moves: [], overrun: false }, 1],
    [{ entries: [0, { total: 1, size: 12 }, { total: 0, size: 13 }, { total: 0, size: 40 }] }, 1],
    [{ entries: [0, { total: 1, size: 13 }] }, 2],
    [{ overrun: true }, 2],
    [{ moves: readRunFile(fixture('run-v2.json')).moves }, 2],
  ])('for a run with %j is %i', (fields, version) => {
    expect(toRunRecord({ ...run, ...fields }).version).toBe(version);
  });
});

test('a life test keeps the time that went by without a failure', () => {
  const { question, names } = scenarioWith(questionOf(lifePlan), { unitsOnTest: '20' });
  const entries = [120, { total: 35.5, size: 0 }];
  const life = { ...run, question, names, plan: lifePlan, log: entries, entries, replaced: true };
  expect(readRunFile(writeRunFile(life))).toEqual(life);
});

test('a new option added to a pinned link of version 1 takes effect, and unpins the plan', () => {
  const edited = fixture('link-v1.txt').trim().replace('&plan', '&looks=3&plan');
  const { scenario, problems } = readLink(edited);
  expect(problems).toMatchObject([{ kind: 'edited' }]);
  expect([scenario.question.looks, scenario.plan]).toEqual(['3', undefined]);
});

test('in version 2, an edit of any name is noticed', () => {
  expect(readLink(writeLink(coinScenario).replace('Heads', 'Tails'))).toMatchObject({
    scenario: { plan: coinScenario.plan },
    problems: [{ kind: 'edited' }],
  });
});

test.each([
  ['"theta2": 0.25,', '', /only a two-sided plan has inner limits/],
  ['"theta2": "25%"', '"theta2": "20%"', /altered/],
  ['[null,10,15]', '[null,10]', /another number of limits/],
  ['[null,10,15]', '[5,10,15]', /both inner limits, or neither/],
  ['[null,10,15]', '[null,10,14]', /Look 3 .* between the low and the high/],
  ['"version": 2', '"version": 1.5', /never existed/],
])('a plan file with %s changed to %j is refused', (from, to, message) => {
  expect(() => readPlanFile(fixture('plan-v2.json').replace(from, to))).toThrow(message);
});
