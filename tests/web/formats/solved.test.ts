/** The formats, on plans that the solver makes. */
import { describe, expect, test } from 'vitest';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { brokenPromises } from '../../../web/report/pinned.ts';
import { toCall } from '../../../web/formats/request.ts';
import { runCall } from '../../../web/solver/call.ts';
import { caveats, findings } from '../../../web/report/result.ts';
import { scenarioWith } from '../../../web/formats/scenario.ts';
import { lookRows } from '../../../web/formats/table.ts';
import { paperDesigns } from '../../../web/page/views/learn/paper-tables.ts';
import { loadSolver } from '../../../web/solver/index.ts';
import { doublePlan, fixture, questionOf } from './samples.ts';

const solver = await loadSolver();

test('the paper’s 24 designs are pinned exactly, in under 2,000 characters', () => {
  expect(paperDesigns).toHaveLength(24);
  for (const { model, theta0, theta1, alpha, beta } of paperDesigns) {
    const { plan } = solver.design({ model, theta0, theta1, alpha, beta });
    const question = { ...questionOf(plan), alpha: String(alpha), beta: String(beta) };
    const link = writeLink({ ...scenarioWith(question), plan });
    expect(link.length).toBeLessThan(1900);
    expect(readLink(link).scenario.plan).toEqual(plan);
  }
});

describe('a pinned plan', () => {
  const { question, plan } = readLink(fixture('link-v1.txt').trim()).scenario;
  const broken = (fields, pinned = plan) =>
    brokenPromises(toCall({ ...question, ...fields }).call, solver.assess(pinned));

  test('need not be the one that the solver would choose', () => {
    expect(plan).toEqual(doublePlan);
    expect(runCall(solver, toCall(question).call).plan.n).not.toEqual(plan.n);
    expect(broken({})).toEqual([]);
    expect(broken({ groupSize: '13', maxSamples: '26' })).toEqual([]);
    expect(broken({ looksAt: '13; 26', earlyStop: 'accept', past: '13 0 2' })).toEqual([]);
  });

  test.each([
    // The SAS/QC manual gives β = 0.0921738126.
    [{ beta: '0.09217' }, /risk β: it is 9.2174%, above the limit of 9.217%/],
    [{ alpha: '0.01' }, /risk α/],
    [{ maxSamples: '25' }, /cap of 25/],
    [{ minSamples: '14' }, /first look at 14/],
    [{ groupSize: '5' }, /groups of 5/],
    [{ looks: '1' }, /more looks than the stated 1/],
    [{ looksAt: '13; 30' }, /looks at 26, which is not a stated size/],
    [{ earlyStop: 'accept' }, /can reject before its last look/],
  ])('is flagged against %j', (fields, message) => {
    expect(broken(fields)).toEqual([expect.stringMatching(message)]);
  });

  test('is flagged if it can end undecided', () => {
    expect(broken({}, { ...plan, high: [2, 4] })).toEqual([expect.stringMatching(/no decision/)]);
  });
});

test.each([
  [{ family: 'normal', sd: 4 }, 500, 502, 0.05],
  [{ family: 'normal', sd: 1 }, 0, 1, 0.001],
  [{ family: 'exponential' }, 2000, 1000, 0.1],
  [{ family: 'gamma', shape: 0.5 }, 1, 5, 0.05],
  [{ family: 'gamma', shape: 3 }, 10, 15, 0.01],
])(
  'rounded limits for %j move each risk by under 0.1%% of itself',
  (model, theta0, theta1, risk) => {
    const exact = solver.design({ model, theta0, theta1, alpha: risk, beta: risk });
    const rows = lookRows(exact.plan);
    const [low, high] = ['low', 'high'].map((side) => rows.map((row) => row[side]));
    expect(low).not.toEqual(exact.plan.low);
    const rounded = solver.assess({ ...exact.plan, low, high });
    expect(Math.abs(rounded.alpha / exact.alpha - 1)).toBeLessThan(1e-3);
    expect(Math.abs(rounded.beta / exact.beta - 1)).toBeLessThan(1e-3);
  },
);

/** Every stop that a run of yeses and noes can reach. */
function stopsOf(plan) {
  const stops = [];
  let going = [[]];
  while (going.length > 0) {
    const longer = new Map(
      going.flatMap((run) => [0, 1].map((x) => [run.reduce((a, b) => a + b, x), [...run, x]])),
    );
    going = [...longer.values()].filter((run) => {
      const verdict = solver.decide(plan, run);
      if (verdict.status !== 'continue') stops.push(verdict);
      return verdict.status === 'continue';
    });
  }
  return stops;
}

test('whatever in a report seems to contradict the decision is explained, and nothing else', () => {
  const met = new Set();
  for (const [theta0, theta1, alpha, beta] of [
    [0.2, 0.6, 0.1, 0.1],
    [0.6, 0.2, 0.01, 0.2],
    [0.1, 0.5, 0.2, 0.01],
  ]) {
    const design = solver.design({ model: { family: 'bernoulli' }, theta0, theta1, alpha, beta });
    for (const { status: decision, n, sum } of stopsOf(design.plan)) {
      const inference = solver.infer(design.plan, { n, sum });
      const words = { accept: 'keep', reject: 'return' };
      const outcome = { design, decision, inference, level: 0.95, words };
      const shown = findings(outcome);
      const [chosen, other] = decision === 'reject' ? [theta1, theta0] : [theta0, theta1];
      // Judge by the printed figures, as a reader would.
      const [median, unbiased, mean, interval, matched, [p]] = shown.map(({ value }) =>
        value.match(/[\d.]+(?: × 10⁻.+)?/g).map((text) => (text.includes('×') ? 0 : Number(text))),
      );
      const inside = ([low, high], theta) => low < theta && theta < high;
      const seeming = {
        'still holds': inside(interval, other),
        'not that θ is exactly': !inside(interval, chosen) || !inside(matched, chosen),
        'customary 0.05': p <= 0.05 !== (decision === 'reject'),
        'at least as near': [median, unbiased, mean].some(
          ([value]) => Math.abs(value - other) <= Math.abs(value - chosen) + 1e-12,
        ),
        'at odds': inside(matched, other),
      };
      const said = caveats(outcome).join(' ');
      for (const [phrase, expected] of Object.entries(seeming)) {
        expect(said.includes(phrase), `${phrase}: ${JSON.stringify([n, sum, shown])}`).toBe(
          expected,
        );
        if (expected) met.add(phrase);
      }
      expect(shown[5].meaning).toMatch(decision === 'reject' ? /is (below|at most)/ : /above/);
    }
  }
  expect(met.size).toBe(4);
  expect(met).not.toContain('at odds');
});
