import { expect, test } from 'vitest';
import { entryProblem, hidesLooks, passesLook } from '../../../web/formats/entries.ts';
import { doublePlan } from './samples.ts';

const batch = (size, total = 0) => ({ total, size });

test('a batch passes a look only if the look falls inside it', () => {
  expect([10, 11].map((size) => passesLook(doublePlan, 3, batch(size)))).toEqual([false, true]);
  expect(hidesLooks(doublePlan, [batch(13), 0, batch(12), batch(50)])).toBe(false);
  expect(hidesLooks(doublePlan, [batch(13), 0, batch(13)])).toBe(true);
});

test('only a life test has entries of no observations', () => {
  expect(entryProblem({ model: { family: 'time-on-test' } }, 2, batch(0, 50))).toBeUndefined();
  expect(entryProblem({ model: { family: 'exponential' } }, 2, batch(0, 50))).toMatch(/from 1 up/);
});

test('no more can be drawn than the lot holds', () => {
  const plan = { model: { family: 'hypergeometric', lotSize: 50 } };
  expect(entryProblem(plan, 49, 1)).toBeUndefined();
  expect(entryProblem(plan, 50, 1)).toMatch(/lot holds 50 items/);
});
