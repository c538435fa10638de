// What the oracles must find in a design on counts.
import { expect } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import { acceptingSide, follow } from './oracle/counts.ts';
import { objectiveOf } from './oracle/every-plan.ts';
import { attempt, expectRelative, expectWithin, solver } from './support.ts';

/** The design's figures are those of its plan, which keeps the request and lies above its bounds. */
export function expectSound(design, request) {
  const { plan } = design;
  const [at0, at1] = [follow(plan, plan.theta0), follow(plan, plan.theta1)];
  const missed = (at, theta) => 1 - at[theta < plan.theta0 ? 'low' : 'high'];
  expectWithin(design.alpha, at0.reject, 1e-10, 'alpha');
  expectWithin(design.beta, missed(at1, plan.theta1), 1e-10, 'beta');
  expectRelative(design.asn0, at0.asn, 1e-10, 'asn0');
  expectRelative(design.asn1, at1.asn, 1e-10, 'asn1');
  expect(design.alpha).toBeLessThanOrEqual(request.alpha);
  expect(design.beta).toBeLessThanOrEqual(request.beta);
  if (request.theta2 !== undefined) {
    const at2 = follow(plan, plan.theta2);
    expectWithin(design.beta2, missed(at2, plan.theta2), 1e-10, 'beta2');
    expectRelative(design.asn2, at2.asn, 1e-10, 'asn2');
    expect(design.beta2).toBeLessThanOrEqual(request.beta);
  }
  if (['accept', 'reject'].includes(request.earlyStop)) {
    const early = [...at0.outcomes, ...at1.outcomes].filter(({ n }) => n < plan.n.at(-1));
    const accepts = ({ side }) => side === acceptingSide(plan);
    expect(early.filter((each) => accepts(each) !== (request.earlyStop === 'accept'))).toEqual([]);
  }
  if ((request.method ?? 'kiefer-weiss') !== 'kiefer-weiss') return design;
  expectRelative(design.objective, objectiveOf(request, plan), 1e-7, 'objective');
  expect(design.lowerBound).toBeGreaterThan(0);
  expect(design.planBound).toBeGreaterThanOrEqual(design.lowerBound);
  expect(design.planBound).toBeLessThanOrEqual(design.objective);
  return design;
}

export const soundDesign = (request) => expectSound(solver.design(request), request);

/**
 * `best` is the least objective of every plan tried, or Infinity if none keeps the risks. The design
 * is within `share` of it, and its bound is not above it. Returns the design, or the refusal.
 */
export function expectBest(request, best, share) {
  const outcome = attempt(() => solver.design(request));
  if (outcome instanceof SolverError) {
    expect(best, outcome.message).toBe(Infinity);
    expect(outcome).toMatchObject({ code: 'infeasible', refusal: { reason: 'no-plan-exists' } });
    return outcome;
  }
  expectSound(outcome, request);
  expect(outcome.planBound, 'planBound').toBeLessThanOrEqual(best * (1 + 1e-9));
  expect(outcome.objective, 'objective').toBeLessThanOrEqual(best * (1 + share));
  // This guards the oracle: only a plan with a cut may be one that it has not tried.
  if (!outcome.plan.cut) expect(outcome.objective).toBeGreaterThanOrEqual(best * (1 - 1e-7));
  return outcome;
}

/** `runs` seeded runs agree with exact chances of each side, and the exact ASN, within 4 sigma. */
export function expectSimulationAgrees(plan, theta, exact, runs = 20_000) {
  const found = solver.simulate(plan, { theta, runs, seed: 5 });
  const chances = { accept: exact[acceptingSide(plan)] };
  if (plan.theta2 !== undefined)
    Object.assign(chances, { rejectLow: exact.low, rejectHigh: exact.high });
  for (const [name, p] of Object.entries(chances)) {
    expectWithin(found[name], runs * p, 4 * Math.sqrt(runs * p * (1 - p)) + 1, name);
  }
  expect(found.accept + found.reject).toBe(runs);
  const spent =
    found.times?.reduce((sum, time) => sum + time, 0) ??
    found.stopping.reduce((sum, count, i) => sum + count * plan.n[i], 0);
  const { sd } = solver.evaluate(plan, theta);
  expectWithin(spent / runs, exact.asn, (4 * sd) / Math.sqrt(runs) + 1e-9, 'asn');
}
