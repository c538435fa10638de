import { describe, expect, test } from 'vitest';
import { describeDesign } from '../../../web/cli/printout.ts';
import { namesWith } from '../../../web/formats/scenario.ts';
import { tableCsv } from '../../../web/formats/table.ts';
import { SolverError } from '../../../web/solver/index.ts';
import { attempt, problem, refusal, solver, timeOnTest } from './support.ts';
import { pastOf, taking } from './sweep-checks.ts';
import { constrainedRequest } from './sweep.ts';

/** The plan passes as a user's own, keeps every limit, and can be shown in every way. */
function expectValid(request, design) {
  const { plan } = design;
  const afresh = solver.assess(plan);
  expect(afresh.alpha).toBeLessThanOrEqual(request.alpha);
  expect(afresh.beta).toBeLessThanOrEqual(request.beta);
  expect(afresh.maxSamples ?? Infinity).toBeLessThanOrEqual(request.maxSamples ?? Infinity);
  if (request.maxTime) expect(afresh.maxTime).toBeLessThanOrEqual(request.maxTime);
  expect(design.lowerBound ?? 0).toBeLessThanOrEqual(design.objective ?? Infinity);
  const solved = { solver, call: { kind: 'design', request }, design, names: namesWith() };
  const shown = [
    describeDesign(solved, true),
    describeDesign(solved, false),
    tableCsv(plan, namesWith()),
    solver.curves(plan, [plan.theta0, plan.theta1]).asn,
    solver.profile(plan, plan.theta1).q99,
    solver.simulate(plan, { theta: plan.theta0, runs: 20, seed: 1 }).accept,
  ];
  expect(shown.join()).not.toMatch(/NaN|undefined|null/);
}

/** The request that is answered, at once or with what its refusal offers, and its design. */
function answered(request) {
  const outcome = attempt(() => solver.design(request));
  if (!(outcome instanceof SolverError)) return [request, outcome];
  if (outcome.refusal.reason === 'excludes') return [];
  const offered = taking(request, outcome);
  return [offered, solver.design(offered)];
}

describe('life tests', () => {
  const life = (options) => problem(timeOnTest, 2000, 1000, 0.1, 0.1, options);

  test('with early stops only to reject, every look passes at the cap on time', () => {
    const options = { earlyStop: 'reject', maxSamples: 30, maxTime: 61000 };
    const request = problem(timeOnTest, 3000, 1500, 0.1, 0.1, options);
    const design = solver.design(request);
    expectValid(request, design);
    expect(new Set(design.plan.high)).toEqual(new Set([61000]));
  });

  test('no time limit falls below a past one', () => {
    const request = life({ past: { n: [1], low: [null], high: [6726] } });
    const design = solver.design(request);
    expectValid(request, design);
    expect(Math.min(...design.plan.high)).toBe(6726);
  });

  test('an offer keeps to the early stops that are allowed', () => {
    expectValid(...answered(life({ earlyStop: 'accept', maxSamples: 16, maxTime: 1000 })));
  });

  test('two missing caps are offered at once', () => {
    const request = life({ earlyStop: 'reject' });
    const { maxSamples, maxTime } = refusal(() => solver.design(request));
    const capped = { ...request, maxSamples, maxTime };
    expectValid(capped, solver.design(capped));
  });
});

test.each(
  Array.from({ length: Number(process.env.COUNT ?? 150) }, (_, i) => [i, constrainedRequest(i)]),
)('seeded request %i is answered, or its offer is: %j', (_, { request: asked, pastLooks }) => {
  const [request, design] = answered(asked);
  if (!request) return expect(asked.method).not.toBe('kiefer-weiss');
  expectValid(request, design);
  if (request.method !== 'kiefer-weiss' || pastLooks === 0) return;
  if (design.plan.n.length <= pastLooks) return;
  const again = { ...request, past: pastOf(design.plan, pastLooks) };
  const rest = solver.design(again);
  expectValid(again, rest);
  expect(rest.objective).toBeLessThanOrEqual(design.objective * 1.001);
});
