import { expect, test } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import { attempt, refusal, solver } from '../solver/support.ts';
import {
  expectKeepsRequest,
  expectKept,
  expectNoWorse,
  expectSameFigures,
  records,
  roundingFor,
} from './frozen.ts';

const designs = records('designs').map((each) => [each.method, JSON.stringify(each.request), each]);

test.each(designs.filter(([, , each]) => each.result))('%s %s', (method, _, { request, result }) =>
  expectNoWorse(solver[method](request), result, request),
);

test.each(designs.filter(([, , each]) => each.refusal))('%s refuses %s', (method, _, record) => {
  const { request, refusal: old } = record;
  const outcome = attempt(() => solver[method](request));
  // Bad input stays bad. A cap, or the lack of one, and a size may come within reach.
  const mayPass = old.code !== 'invalid' || old.maxSamples !== undefined;
  if (mayPass && !(outcome instanceof SolverError)) return expectKeepsRequest(outcome, request);
  expect(outcome).toBeInstanceOf(SolverError);
  expect(outcome.code).toBe(old.code);
  if (old.field !== undefined) expect(outcome.field).toBe(old.field);
  if (old.maxSamples === undefined) return;
  expect(outcome.maxSamples).toBeLessThanOrEqual(old.maxSamples);
  const offered = { ...request, maxSamples: outcome.maxSamples };
  expectKeepsRequest(solver[method](offered), offered);
});

test.each(records('plans'))('the behaviour of plan %#: $plan.model.family', ({ plan, calls }) => {
  for (const { method, args, result, refusal: old } of calls) {
    const call = () => solver[method](plan, ...args);
    const label = `${method} ${JSON.stringify(args)}`;
    if (old) expectKept(refusal(call), old, 0, label);
    else if (method === 'assess') {
      const design = call();
      expect(design.plan).toEqual(plan);
      expectSameFigures(design, result, plan);
    } else expectKept(call(), result, roundingFor(plan), label);
  }
});
