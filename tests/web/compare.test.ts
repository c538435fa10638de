import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Question } from '../../web/formats/question.ts';
import { namesWith } from '../../web/formats/scenario.ts';
import { compare } from '../../web/page/comparison/comparison.ts';
import { ownAgainstOptimal, standardTests } from '../../web/page/comparison/contenders.ts';
import { overlay, tailsTable } from '../../web/page/comparison/overlay.ts';
import { findings, ownFindings } from '../../web/page/views/compare/findings.ts';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import { disagreements, recompute } from '../../web/page/views/learn/recompute.ts';
import { wordsFor } from '../../web/words/words.ts';
import { runCall } from '../../web/solver/call.ts';
import { call, requestOf, solver } from './page/solved.ts';

const words = wordsFor(namesWith());

const trial = { family: 'bernoulli', theta0: '0.25', theta1: '0.45', alpha: '5%', beta: '10%' };

const simon = { ...trial, theta0: '0.2', theta1: '0.4', beta: '20%' };
const lifeTest = { family: 'time-on-test', theta0: '2', theta1: '1', alpha: '10%', beta: '10%' };

function compareStandard(fields: Partial<Question>, solved = true) {
  const request = requestOf(fields);
  return compare(call, standardTests(request, solved ? runCall(solver, request) : undefined)!);
}

async function compareOwn(fields: Partial<Question>) {
  const design = runCall(solver, requestOf({ ...fields, method: 'own' }));
  const comparison = await compare(call, ownAgainstOptimal(design));
  const text = ownFindings(comparison, { alpha: 0.05, beta: 0.1 }, words).join(' ');
  return { ...comparison, text };
}

describe('the standard tests', () => {
  test('share the looks and the cap', async () => {
    const looks = { minSamples: '20', groupSize: '10', maxSamples: '80' };
    const { entries } = await compareStandard({ ...trial, ...looks });
    for (const { design } of entries) {
      expect([20, 30, 40, 50, 60, 70, 80]).toEqual(expect.arrayContaining(design!.plan.n));
      expect(design!.alpha).toBeLessThanOrEqual(0.05);
      expect(design!.beta).toBeLessThanOrEqual(0.1);
    }
  });

  test('are all measured at a theta that only some can be optimised at', async () => {
    const comparison = await compareStandard({ ...trial, theta: '0.25', maxSamples: '57' });
    expect(comparison.theta).toBe(0.25);
    for (const { at, design } of comparison.entries) expect(at!.asn).toBeCloseTo(design!.asn0, 9);
    expect(findings(comparison, words)[0]).toMatch(
      /averages 24\.\d\d observations when the rate is 0\.25/,
    );
  });

  test('do not claim a win for an SPRT that has none', async () => {
    const comparison = await compareStandard({ ...trial, theta: '0.25', maxSamples: '57' });
    expect(findings(comparison, words)[1]).toMatch(/(not when it is|does not win).* 0\.25 \(/);
  });

  test('say so when the current plan has risks that no test can be designed for', async () => {
    const prices = { method: 'multipliers', lambda0: '1000', lambda1: '0.001', maxSamples: '2' };
    const { entries } = await compareStandard({ ...trial, ...prices, theta: '0.35' });
    expect(entries[0].design).toMatchObject({ alpha: 0, beta: expect.closeTo(1, 12) });
    for (const entry of entries.slice(1)) expect(entry.refusal?.code).toBe('invalid');
  });

  test('stand beside a Simon design on its own measure, with percentages that fit', async () => {
    const comparison = await compareStandard({ ...simon, looks: '2', earlyStop: 'accept' });
    const [optimal, sprt, fixed] = ['kiefer-weiss', 'sprt', 'fixed'].map((name) =>
      comparison.entries.find(({ id }) => id === name),
    );
    expect(comparison.theta).toBe(0.2);
    expect(optimal.at?.asn).toBeCloseTo(20.58027, 5);
    expect(sprt.call.request).toMatchObject({ looksAt: [13, 43], earlyStop: 'accept' });
    expect(fixed.design?.plan.n).toEqual([35]);
    expect(findings(comparison, words)[0]).toContain('35.00 (70% more)');
  });

  test('may need more than twice as many', async () => {
    const comparison = await compareStandard({ ...trial, alpha: '1%', beta: '1%', theta: '0.26' });
    const [optimal, , , fixed] = comparison.entries.map(({ at }) => at!.asn);
    expect(fixed / optimal).toBeGreaterThan(2.05);
    expect(findings(comparison, words)[0]).toContain(
      `(${Math.round(100 * (fixed / optimal - 1))}% more)`,
    );
  });

  test('on two sides are the plan, two SPRTs and the fixed test of 42', async () => {
    const { entries } = await compareStandard({
      ...trial,
      theta0: '0.5',
      theta1: '0.75',
      theta2: '0.25',
    });
    expect(entries.map(({ label }) => label)).toEqual(['Kiefer-Weiss', 'Two SPRTs', 'Fixed size']);
    const [optimal, sprts, fixed] = entries.map(({ design }) => design!.worstAsn);
    expect(optimal).toBeLessThan(sprts);
    expect(fixed).toBeCloseTo(42, 9);
  });

  test('of a life test are measured in time', async () => {
    const comparison = await compareStandard(lifeTest);
    expect(comparison.entries.map(({ id }) => id)).toEqual(['kiefer-weiss', 'sprt', 'fixed']);
    expect(findings(comparison, words)[0]).toMatch(/averages 13\.3\d hours at worst.* 14\.\d\d \(/);
  });

  test('each give their own refusal of a problem that is too large', async () => {
    const comparison = await compareStandard({ ...trial, theta1: '0.250001' }, false);
    expect(comparison.entries[0].refusal?.message).toMatch(/\d/);
    for (const { design, refusal } of comparison.entries) expect(design ?? refusal).toBeDefined();
    expect(findings(comparison, words)).toEqual([]);
  });
});

describe('an own plan', () => {
  test('has the figures that the manual gives for its example', async () => {
    const manual = readFileSync('docs/using-the-page.md', 'utf8');
    const own = /```text\n(.*?)```/s.exec(manual)![1];
    const { entries, text } = await compareOwn({ ...trial, own });
    const [yours, optimal, sameLooks] = entries.map(({ design }) => design);
    // clinfun prints 32.52206 for this design.
    expect(yours!.asn0).toBeCloseTo(32.52206, 5);
    expect(manual).toContain(`α is ${(100 * yours!.alpha).toFixed(3)}%`);
    expect(manual).toContain(`averages ${yours!.asn0.toFixed(2)} patients`);
    expect(text).toContain('keeps both risks');
    expect(optimal!.alpha).toBeLessThanOrEqual(yours!.alpha * (1 + 1e-5));
    // The rivals stop only for futility too, within the same size, and are judged under H₀.
    expect(optimal!.asn0).toBeLessThan(yours!.asn0);
    expect(optimal!.maxSamples).toBeLessThanOrEqual(57);
    expect(optimal!.plan.high.slice(0, -1).filter((limit) => limit !== null)).toEqual([]);
    expect(text).toMatch(/when the rate is 0\.25, [\d.]+% fewer than your 32\.52/);
    expect(sameLooks!.plan.n).toEqual([22, 57]);
  });

  test('is told which risk it breaks', async () => {
    const { text } = await compareOwn({ ...trial, own: '20 8 9' });
    expect(text).toContain('does not keep the β of 10% that');
  });

  test('with uneven looks gets a rival on exactly those', async () => {
    const { entries } = await compareOwn({ ...trial, own: '10 1 8\n25 6 13\n50 17 18' });
    expect(entries[2].design?.plan.n).toEqual([10, 25, 50]);
  });

  test('from a handbook of life tests is beaten within its own time', async () => {
    const accept = [2.8, 4.18, 5.58, 6.96, 8.34, 9.74, 9.74, 9.74, '-'];
    const reject = ['-', '-', 0.7, 2.08, 3.46, 4.86, 6.24, 7.62, 9.74];
    const own = accept
      .map((time, failures) => `${failures} ${reject[failures]} ${time}`)
      .join('\n');
    const { text } = await compareOwn({ ...lifeTest, own });
    expect(text).toMatch(/Within your plan’s cap, .* 4\.66 hours at worst, .* than your 4\.86/);
  });

  test('that never decides is no better than a coin', async () => {
    const { text, entries } = await compareOwn({ ...trial, own: '5 - -' });
    expect(text).toMatch(/undecided: in 100% .* no better than tossing a coin/);
    expect(entries[1].design).toBeUndefined();
  });

  test('has a tail that holds between its looks', async () => {
    const { entries } = await compareOwn({ ...trial, own: '2 0 2\n4 1 2' });
    const table = tailsTable((await overlay(call, entries.slice(0, 1), 0.5))!);
    const tail = Array.from({ length: table.length }, (_, i) => table.row(i)[1]);
    expect(tail).toEqual(['100%', '50%', '50%', '0%']);
  });
});

test('a printed figure that the solver does not reproduce is flagged', async () => {
  const { printed } = paperDesigns[0];
  const found = await recompute(call, paperDesigns[0]);
  expect(disagreements(printed, found)).toEqual([]);
  expect(disagreements({ ...printed, H: 352, sprtAsn1: 51 }, found)).toEqual(['H', 'sprtAsn1']);
});
