import { describe, expect, test } from 'vitest';
import { questionWith } from '../../../web/formats/scenario.ts';
import { readOutcomes } from '../../../web/page/views/run/entry/outcomes.ts';
import { movableLooks, moveProblem, moveRequest } from '../../../web/page/views/run/looks/move.ts';
import { singlesOf } from '../../../web/page/views/run/path.ts';
import { loadSolver } from '../../../web/solver/index.ts';

const solver = await loadSolver();

test.each([
  ['HTHHT', 'Heads', 'Tails', [1, 0, 1, 1, 0]],
  [' heads, TAILS;h\n01', 'Heads', 'Tails', [1, 0, 1, 0, 1]],
  ['no response response N', 'Response', 'No response', [0, 1, 0]],
  ['Pass, Passable 10', 'Passable', 'Pass', [0, 1, 1, 0]],
  ['10', '0', '1', [0, 1]],
  ['PP', 'Passable', 'Pass', expect.stringContaining('Write 0 for “Pass” and 1 for')],
  ['HT2', 'Heads', 'Tails', expect.stringContaining('“2” cannot be read')],
  [' , ', 'Heads', 'Tails', 'Write T or H for each one.'],
])('%j is read as outcomes named %s and %s, or refused', (text, yes, no, expected) => {
  expect(readOutcomes(text, { yes, no })).toEqual(expected);
});

test('the check on the model gets whole gaps between failures, and no batch', () => {
  const wait = (total) => ({ total, size: 0 });
  const entries = [wait(100), wait(50), 25, 40, wait(9), { total: 70, size: 2 }, 5, wait(3)];
  expect(singlesOf(entries)).toEqual([175, 40, 5]);
});

describe('moving a look', () => {
  const hypotheses = { family: 'bernoulli', theta0: '0.2', theta1: '0.4' };
  const stated = { ...hypotheses, alpha: '0.05', beta: '0.2', looks: '3', earlyStop: 'accept' };
  const plan = {
    ...{ model: { family: 'bernoulli' }, theta0: 0.2, theta1: 0.4 },
    ...{ n: [8, 22, 38], low: [1, 5, 11], high: [null, null, 12] },
  };
  const runWith = (entries, fields = stated) => ({ question: questionWith(fields), plan, entries });
  const atTen = [{ total: 3, size: 8 }, 0, 1];

  /** The chance of rejecting, one observation at a time. */
  function power({ n, low, high }, p) {
    let [going, rejected] = [[1], 0];
    for (let size = 1; size <= n.at(-1); size++) {
      going = [...going, 0].map((chance, sum) => chance * (1 - p) + (going[sum - 1] ?? 0) * p);
      const look = n.indexOf(size);
      going = going.map((chance, sum) => {
        const rejects = sum >= (high[look] ?? Infinity);
        if (rejects) rejected += chance;
        return rejects || sum <= (low[look] ?? -1) ? 0 : chance;
      });
    }
    return rejected;
  }

  test('is offered for looks to come, and for one that the last batch overshot', () => {
    expect(movableLooks(runWith(atTen))).toEqual([1, 2]);
    expect(movableLooks(runWith([{ total: 3, size: 10 }]))).toEqual([0, 1, 2]);
    expect(movableLooks(runWith([{ total: 9, size: 22 }]))).toEqual([2]);
    expect(movableLooks({ plan: { ...plan, n: [8, 9, 10] }, entries: [] })).toEqual([]);
    expect(moveProblem(runWith(atTen), { look: 1, to: 9 })).toMatch(/from 10 up/);
    expect(moveProblem(runWith(atTen), { look: 1, to: 10 })).toBeUndefined();
  });

  test.each([
    [{ look: 1, to: 40 }, [8, 40]],
    [{ look: 2, to: 22 }, [8, 22]],
    [{ look: 1, to: 24, end: 41 }, [8, 24, 41]],
  ])('%j gives looks at %j', (change, looksAt) => {
    expect(moveRequest(runWith(atTen), solver.assess(plan), change).looksAt).toEqual(looksAt);
  });

  test.each([stated, { ...hypotheses, method: 'own', own: '8 1 -\n22 5 -\n38 11 12' }])(
    'keeps the look made, the risks and the rule for stopping early, case %#',
    (fields) => {
      const change = { look: 1, to: 24, end: 50 };
      const request = moveRequest(runWith(atTen, fields), solver.assess(plan), change);
      const moved = solver.design(request).plan;
      expect(moved).toMatchObject({ n: [8, 24, 50], high: [null, null, expect.any(Number)] });
      expect(moved.low[0]).toBe(1);
      const [alpha, beta] = fields.own ? [power(plan, 0.2), 1 - power(plan, 0.4)] : [0.05, 0.2];
      expect(power(moved, 0.2)).toBeLessThanOrEqual(alpha + 1e-12);
      expect(1 - power(moved, 0.4)).toBeLessThanOrEqual(beta + 1e-12);
    },
  );
});

test('among single letters, NR is one patient with no response', () => {
  expect(readOutcomes('R NR NR', { yes: 'Response', no: 'No response' })).toEqual([1, 0, 0]);
});
