import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { checksum, toBase64Url } from '../../../web/formats/bytes.ts';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { scenarioWith } from '../../../web/formats/scenario.ts';
import { anyPlan, doublePlan, lotScenario, questionOf, seeded } from './samples.ts';

const link = writeLink(lotScenario);
const kinds = (fragment) => readLink(fragment).problems.map(({ kind }) => kind);

/** The sample link with other bytes for its plan, and checksums that agree with them. */
function withPlanBytes(looks, body) {
  const header = Buffer.alloc(4);
  header.writeUInt32BE(looks * 4);
  const [, start, design] = /^(.*plan=)(.{8})/.exec(link);
  const pin = design + toBase64Url(Buffer.concat([header, deflateSync(body)]));
  return start + pin + checksum(pin);
}

describe('a link written by hand', () => {
  test('is read as typed', () => {
    expect(readLink('#v=1&family=poisson&theta0=0,5&theta1=0.7&alpha=5%&beta=0.1')).toEqual({
      scenario: scenarioWith({
        family: 'poisson',
        theta0: '0,5',
        theta1: '0.7',
        alpha: '5%',
        beta: '0.1',
      }),
      problems: [],
    });
  });

  test('may leave out the version and the method, and spell fields as flags', () => {
    const { scenario, problems } = readLink('lambda0=3&max-samples=9&amp;Group_Size=3&view=run');
    expect(problems).toEqual([]);
    expect(scenario.view).toBe('run');
    expect(scenario.question).toMatchObject({
      method: 'multipliers',
      maxSamples: '9',
      groupSize: '3',
    });
  });

  test('is told of what was left out', () => {
    const { scenario, problems } = readLink('#v=1&alhpa=0.1&beta=0.1&beta=0.2&view=plot');
    expect(scenario.question.beta).toBe('0.1');
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringContaining('“alhpa” and a second “beta”'),
      expect.stringContaining('“plot”'),
    ]);
  });

  test.each(['', '#', '#top'])('%j is no link', (fragment) => {
    expect(readLink(fragment)).toBeUndefined();
  });
});

describe('a link that the page writes', () => {
  test('carries any plan exactly, with any names', () => {
    const text = fc.string({ unit: 'binary' });
    fc.assert(
      fc.property(anyPlan, text, text, (plan, unit, own) => {
        const inputs = scenarioWith({ ...questionOf(plan), own }, { unit });
        const scenario = { ...inputs, view: 'simulate', seed: '7', truth: '1,5', plan };
        const url = new URL(writeLink(scenario), 'https://example.org/');
        expect(readLink(url.hash)).toEqual({ scenario, problems: [] });
      }),
      seeded(400),
    );
  });

  test('carries a plan of a million looks', () => {
    const n = Array.from({ length: 1e6 }, (_, i) => i + 1);
    const line = (start) => n.map((each) => Math.floor(start + each * Math.SQRT1_2));
    const plan = { ...doublePlan, n, low: line(-90), high: line(90) };
    const read = readLink(writeLink({ ...lotScenario, plan })).scenario.plan;
    expect(JSON.stringify(read) === JSON.stringify(plan)).toBe(true);
  }, 120_000);

  test('survives half a surrogate pair in a name, and a full stop after it', () => {
    const names = { unit: 'leaf\ud83c', accept: '', reject: '' };
    expect(kinds(writeLink({ ...lotScenario, names }))).toEqual([]);
    expect(readLink(`${link}).`)).toEqual({ scenario: lotScenario, problems: [] });
  });

  test('does not pin a plan for other hypotheses', () => {
    expect(writeLink({ ...lotScenario, plan: { ...doublePlan, theta1: 0.2 } })).not.toMatch(
      /plan=/,
    );
  });
});

describe('a damaged link', () => {
  test('is noticed wherever it is cut, and keeps the inputs before the cut', () => {
    for (let end = '#v=1&c'.length; end < link.length; end++) {
      const { scenario, problems } = readLink(link.slice(0, end));
      expect(problems, link.slice(0, end)).toHaveLength(1);
      expect(scenario.plan).toBeUndefined();
      if (end >= link.indexOf('&plan'))
        expect(scenario).toEqual({ ...lotScenario, plan: undefined });
    }
  });

  test('is noticed whichever character is changed', () => {
    for (let at = 1; at < link.length; at++) {
      const edited = link.slice(0, at) + (link[at] === '7' ? '8' : '7') + link.slice(at + 1);
      const { scenario, problems } = readLink(edited) ?? {};
      expect(problems, edited).not.toEqual([]);
      expect([undefined, doublePlan]).toContainEqual(scenario.plan);
    }
  });

  test('keeps its plan if only a risk or a name was edited, and drops it for another question', () => {
    const edit = (from, to) => readLink(link.replace(from, to));
    for (const reading of [edit('alpha=0.05', 'alpha=0.001'), edit('return', 'scrap')]) {
      expect(reading).toMatchObject({
        scenario: { plan: doublePlan },
        problems: [{ kind: 'edited' }],
      });
    }
    for (const reading of [edit('18&', '2&'), edit('&plan', '&method=sprt&plan')]) {
      expect(reading.problems).toMatchObject([{ kind: 'edited' }]);
      expect(reading.scenario.plan).toBeUndefined();
    }
    expect(edit('&plan', '&view=learn&seed=3&plan').problems).toEqual([]);
  });

  test('from a newer version keeps its inputs', () => {
    const { scenario, problems } = readLink(link.replace('v=1', 'v=4'));
    expect(problems).toMatchObject([{ kind: 'newer' }]);
    expect(scenario).toEqual({ ...lotScenario, plan: undefined });
  });

  test.each([
    ['declares too many looks', () => withPlanBytes(1e9, new Uint8Array(9))],
    ['unpacks to more than it declares', () => withPlanBytes(2, new Uint8Array(2e7))],
    ['is too long', () => `${link}${'A'.repeat(9e6)}`],
  ])('that %s is refused', (_, make) => {
    const { scenario, problems } = readLink(make());
    expect(problems).toMatchObject([{ message: expect.stringContaining('too large') }]);
    expect(scenario).toEqual({ ...lotScenario, plan: undefined });
  });

  test('with sound checksums over any bytes gives a well-formed plan or a message', () => {
    const bytes = fc.uint8Array({ max: 3, maxLength: 18, size: 'max' });
    fc.assert(
      fc.property(fc.nat(2), fc.oneof(bytes, fc.uint8Array()), (looks, body) => {
        const { scenario, problems } = readLink(withPlanBytes(looks, body));
        expect(problems).toHaveLength(scenario.plan ? 0 : 1);
        expect(scenario.plan?.n.length ?? looks).toBe(looks);
      }),
      seeded(1000),
    );
  });
});
