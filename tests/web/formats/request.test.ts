import { describe, expect, test } from 'vitest';
import { fieldOf, toCall } from '../../../web/formats/request.ts';
import { questionWith } from '../../../web/formats/scenario.ts';
import { SolverError } from '../../../web/solver/error.ts';
import { doublePlan, lotQuestion } from './samples.ts';

const read = (fields) => toCall(questionWith({ ...lotQuestion, ...fields }));
const hypotheses = { model: { family: 'bernoulli' }, theta0: 0.01, theta1: 0.18 };

describe('a question', () => {
  test('becomes a request with every option', () => {
    const fields = { theta: '5%', extra: '0,1:2; 0.2 : 0.5', maxSamples: '1 000', groupSize: '5' };
    expect(read({ ...fields, family: 'binomial', trials: '3', errors: 'closest' }).call).toEqual({
      kind: 'design',
      request: {
        ...hypotheses,
        model: { family: 'binomial', trials: 3 },
        ...{ alpha: 0.05, beta: 0.1, method: 'kiefer-weiss', errors: 'closest' },
        ...{ theta: 0.05, maxSamples: 1000, groupSize: 5 },
        extra: [
          { theta: 0.1, weight: 2 },
          { theta: 0.2, weight: 0.5 },
        ],
      },
    });
  });

  test('ignores the fields that its family and method do not read', () => {
    const idle = { alpha: 'x', sd: 'x', extra: 'x', errors: 'x', lambda0: 'x', own: 'x' };
    expect(read({ ...idle, method: 'thresholds', logA: '−2', logB: '3' }).call).toEqual({
      kind: 'fromThresholds',
      request: { ...hypotheses, logA: -2, logB: 3 },
    });
    expect(read({ method: 'multipliers', lambda0: '300', lambda1: '1e3' }).call).toEqual({
      kind: 'fromMultipliers',
      request: { ...hypotheses, lambda0: 300, lambda1: 1000 },
    });
    expect(read({ method: 'own', own: '13 0 2\n26 1 2' }).call).toEqual({
      kind: 'assess',
      request: doublePlan,
    });
  });

  test('gets a message at every faulty field at once', () => {
    const faults = { trials: '2.5', theta0: '', alpha: 'NaN', maxSamples: '1,000', extra: '0.3' };
    expect(read({ ...faults, family: 'binomial' }).errors).toEqual({
      trials: expect.stringContaining('whole number'),
      theta0: 'Enter a number.',
      alpha: expect.stringContaining('not a number'),
      maxSamples: expect.stringContaining('could mean 1000 or 1'),
      extra: expect.stringContaining('θ:weight'),
    });
    expect(Object.keys(read({ family: 'constructor', method: 'toString' }).errors)).toEqual([
      'family',
      'method',
    ]);
  });

  test.each([
    ['alpha', 'alpha'],
    ['extra[1].weight', 'extra'],
    ['low[3]', 'own'],
    ['observations[7]', undefined],
    [undefined, undefined],
  ])('the solver’s field %s is the question’s %s', (field, expected) => {
    expect(fieldOf(new SolverError('invalid', '', field))).toBe(expected);
  });
});
