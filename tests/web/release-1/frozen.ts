// Comparing today's outputs with those of the first release. A design may return another plan if it
// is no worse. Bounds may tighten, multipliers and messages may change, refusals may become plans,
// offered caps may fall, and fields may be added. Everything else stays, up to rounding.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { expectRelative, expectWithin, solver } from '../solver/support.ts';

export function records(name) {
  const text = readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** The accuracy that docs/method.md gives to quadrature and to fitted errors, or that of sums. */
export const roundingFor = ({ model }) =>
  ['normal', 'exponential', 'gamma'].includes(model?.family) ? 2e-6 : 1e-9;

/** Every value in `old` is in `now`. An object may have more keys. */
export function expectKept(now, old, rounding, path = '') {
  if (typeof old === 'number') {
    expect(now, path).toBeTypeOf('number');
    expectWithin(now, old, rounding * Math.abs(old) + 1e-14, path);
  } else if (typeof old === 'object' && old !== null) {
    expect(now, path).toBeInstanceOf(Object);
    if (Array.isArray(old)) expect(now, path).toHaveLength(old.length);
    for (const key of Object.keys(old)) expectKept(now[key], old[key], rounding, `${path}.${key}`);
  } else expect(now, path).toBe(old);
}

/** The figures of one plan. The ASN is flat at its peak, so rounding moves the peak much further. */
export function expectSameFigures(now, old, plan) {
  const { worstTheta, theta, ...figures } = old;
  const rounding = roundingFor(plan);
  const near = Math.sqrt(rounding) * Math.abs(plan.theta1 - plan.theta0);
  expectKept(now, figures, rounding);
  if (theta !== undefined) expectWithin(now.theta, theta, near, 'theta');
  expect(now.worstTheta === null, 'worstTheta').toBe(worstTheta === null);
  expectWithin(now.worstTheta, worstTheta, near, 'worstTheta');
}

export function expectKeepsRequest({ plan, alpha, beta, maxSamples }, request) {
  const { model, theta0, theta1, groupSize = 1, maxSamples: cap = Infinity } = request;
  expect(plan).toMatchObject({ model, theta0, theta1 });
  expect(maxSamples ?? Infinity).toBeLessThanOrEqual(cap);
  const first = request.minSamples ?? groupSize;
  const scheduled = (n) => n === cap || (n >= first && (n - first) % groupSize === 0);
  expect(plan.n.filter((n) => !scheduled(n))).toEqual([]);
  if (request.alpha === undefined || request.errors === 'closest') return;
  expect(alpha).toBeLessThanOrEqual(request.alpha);
  expect(beta).toBeLessThanOrEqual(request.beta);
}

/** What the request asks to have small. */
function cost(design, request) {
  const { alpha, beta, objective = design.worstAsn } = design;
  if (request.lambda0) return objective + request.lambda0 * alpha + request.lambda1 * beta;
  if (request.errors !== 'closest') return objective;
  return 1 + Math.max(Math.abs(alpha / request.alpha - 1), Math.abs(beta / request.beta - 1));
}

export function expectNoWorse(now, old, request) {
  const rounding = roundingFor(request);
  const { plan, lowerBound, lambda0, lambda1, logA, logB, ...figures } = old;
  expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(old)));
  expectKeepsRequest(now, request);

  if (request.method === 'fixed' || request.logA !== undefined) {
    // The request leaves no choice of plan.
    expect(Object.keys(now.plan).sort()).toEqual(Object.keys(plan).sort());
    expectKept(now, { plan, logA, logB }, rounding);
    expectSameFigures(now, figures, plan);
    return;
  }

  // Its figures are those of its plan, and the old plan still has the old figures.
  for (const design of [now, old]) {
    const { alpha, beta, asn0, asn1, worstAsn, maxSamples } = design;
    const assessed = solver.assess(design.plan);
    expectKept(assessed, { alpha, beta, asn0, asn1, worstAsn, maxSamples }, rounding);
    expectRelative(solver.evaluate(design.plan, design.theta).asn, design.asn, rounding, 'asn');
  }
  if (request.theta !== undefined) expectKept(now.theta, request.theta, rounding, 'theta');
  expect(cost(now, request), 'cost').toBeLessThanOrEqual(cost(old, request) * (1 + rounding));

  // Otherwise the bound speaks of the errors achieved, which another plan changes.
  const sameLimits = request.alpha !== undefined && request.errors !== 'closest';
  const samePlan = JSON.stringify(now.plan) === JSON.stringify(plan);
  if (lowerBound !== undefined && (sameLimits || samePlan)) {
    expect(now.lowerBound, 'lowerBound').toBeGreaterThanOrEqual(lowerBound * (1 - 2e-6));
    expect(now.lowerBound, 'lowerBound').toBeLessThanOrEqual(old.objective * (1 + rounding));
  }
}
