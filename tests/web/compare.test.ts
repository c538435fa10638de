import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Question } from '../../web/formats/question.ts';
import { toCall } from '../../web/formats/request.ts';
import { runCall } from '../../web/solver/call.ts';
import { namesWith, questionWith } from '../../web/formats/scenario.ts';
import { compare } from '../../web/page/comparison/comparison.ts';
import { askedRisks, fourTests, ownAgainstOptimal } from '../../web/page/comparison/contenders.ts';
import { findings, ownFindings } from '../../web/page/views/compare/findings.ts';
import { overlay, tailsTable } from '../../web/page/comparison/overlay.ts';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import { disagreements, recompute } from '../../web/page/views/learn/recompute.ts';
import { emptyTally, nextPart, nextRun } from '../../web/page/views/simulate/tally.ts';
import { wordsFor } from '../../web/page/words/words.ts';
import type { Call } from '../../web/page/worker/use-solver.ts';
import { loadSolver } from '../../web/solver/index.ts';

const solver = await loadSolver();
const call: Call = async (method, ...args) => Reflect.apply(solver[method], solver, args);
const words = wordsFor(namesWith());

const trial = { family: 'bernoulli', theta0: '0.25', theta1: '0.45', alpha: '5%', beta: '10%' };

function solve(question: Question) {
  const reading = toCall(question);
  if (!reading.ok) throw new Error(JSON.stringify(reading.errors));
  return runCall(solver, reading.call);
}

function compareFour(fields: Partial<Question>, solved = true) {
  const question = questionWith(fields);
  return compare(call, fourTests(question, solved ? solve(question) : undefined)!);
}

async function compareOwn(fields: Partial<Question>) {
  const question = questionWith(fields);
  const design = solve({ ...question, method: 'own' });
  const comparison = await compare(call, ownAgainstOptimal(question, design));
  return { ...comparison, text: ownFindings(comparison, askedRisks(question), words).join(' ') };
}

describe('the four tests', () => {
  test('share the looks and the cap', async () => {
    const looks = { minSamples: '20', groupSize: '10', maxSamples: '80' };
    const { entries } = await compareFour({ ...trial, ...looks });
    for (const { design } of entries) {
      expect([20, 30, 40, 50, 60, 70, 80]).toEqual(expect.arrayContaining(design!.plan.n));
      expect(design!.alpha).toBeLessThanOrEqual(0.05);
      expect(design!.beta).toBeLessThanOrEqual(0.1);
    }
  });

  test('are all measured at a theta that only some can be optimised at', async () => {
    const comparison = await compareFour({ ...trial, theta: '0.25', maxSamples: '57' });
    expect(comparison.theta).toBe(0.25);
    for (const { at, design } of comparison.entries) expect(at!.asn).toBeCloseTo(design!.asn0, 9);
    expect(findings(comparison, words)[0]).toMatch(/averages 24\.\d\d observations at θ = 0\.25/);
  });

  test('do not claim a win for an SPRT that has none', async () => {
    const comparison = await compareFour({ ...trial, theta: '0.25', maxSamples: '57' });
    expect(findings(comparison, words)[1]).toMatch(/(not when it is|does not win).* 0\.25 \(/);
  });

  test('say so when the current plan has risks that no test can be designed for', async () => {
    const prices = { method: 'multipliers', lambda0: '1000', lambda1: '0.001', maxSamples: '2' };
    const { entries } = await compareFour({ ...trial, ...prices, theta: '0.35' });
    expect(entries[0].design).toMatchObject({ alpha: 0, beta: expect.closeTo(1, 12) });
    for (const entry of entries.slice(1)) expect(entry.refusal).toMatch(/less than 100%/);
  });

  test('each give their own refusal of a problem that is too large', async () => {
    const comparison = await compareFour({ ...trial, theta1: '0.250001' }, false);
    expect(comparison.entries[0].refusal).toMatch(/\d/);
    for (const { design, refusal } of comparison.entries) expect(design ?? refusal).toBeDefined();
    expect(findings(comparison, words)).toEqual([]);
  });
});

describe('an own plan', () => {
  test('has the figures that the manual gives for its example', async () => {
    const manual = readFileSync('docs/comparing.md', 'utf8');
    const own = /```text\n(.*?)```/s.exec(manual)![1];
    const { entries, text } = await compareOwn({ ...trial, own, theta: '0.25', maxSamples: '57' });
    const [simon, optimal, sameLooks] = entries.map(({ design }) => design);
    // clinfun prints 32.52206 for this design.
    expect(simon!.asn0).toBeCloseTo(32.52206, 5);
    expect(manual).toContain(`α is ${(100 * simon!.alpha).toFixed(3)}%`);
    expect(manual).toContain(`averages ${simon!.asn0.toFixed(2)} patients`);
    expect(text).toContain('keeps both risks');
    expect(optimal!.alpha).toBeLessThanOrEqual(simon!.alpha * (1 + 1e-5));
    expect(optimal!.asn0).toBeLessThan(26);
    expect(sameLooks!.plan.n).toEqual([22, 57]);
  });

  test('is told which risk it breaks', async () => {
    const { text } = await compareOwn({ ...trial, own: '20 8 9' });
    expect(text).toContain('does not keep the β of 10% that');
  });

  test('with uneven looks gets no rival on other looks than its own', async () => {
    const { entries } = await compareOwn({ ...trial, own: '10 1 8\n25 6 13\n50 17 18' });
    expect(entries.map(({ id }) => id)).toEqual(['own', 'optimal']);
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

test('a simulation in parts equals one made whole', async () => {
  const { plan } = solve(questionWith(trial));
  let { tally } = await nextRun(call, await emptyTally(call, { plan, theta: 0.3, seed: 7 }));
  while (tally.runs < 5000) tally = await nextPart(call, tally, 5000);
  expect(tally).toMatchObject(
    solver.simulate(plan, { theta: 0.3, seed: 7, runs: 5000, paths: 40 }),
  );
});
