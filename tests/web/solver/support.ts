import { expect } from 'vitest';
import { loadSolver, SolverError } from '../../../web/solver/index.ts';

export const solver = await loadSolver();

export const bernoulli = { family: 'bernoulli' } as const;
export const poisson = { family: 'poisson' } as const;
export const exponential = { family: 'exponential' } as const;
export const timeOnTest = { family: 'time-on-test' } as const;
export const lot = (lotSize) => ({ family: 'hypergeometric', lotSize }) as const;
export const twoGroups = (allocation = 1) => ({ family: 'two-groups', allocation }) as const;
export const binomial = (trials) => ({ family: 'binomial', trials }) as const;
export const negativeBinomial = (dispersion) =>
  ({ family: 'negative-binomial', dispersion }) as const;
export const normal = (sd) => ({ family: 'normal', sd }) as const;
export const gamma = (shape) => ({ family: 'gamma', shape }) as const;

export const problem = (model, theta0, theta1, alpha, beta, options = {}) => ({
  model,
  theta0,
  theta1,
  alpha,
  beta,
  ...options,
});

export function expectWithin(actual, expected, tolerance, label = '') {
  expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function expectRelative(actual, expected, tolerance, label = '') {
  expectWithin(actual, expected, tolerance * Math.abs(expected), label);
}

/** The SolverError that `call` throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(SolverError);
    return error;
  }
  throw new Error('The call was not refused.');
}

/** What `call` returns, or the SolverError that it throws. */
export function attempt(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof SolverError) return error;
    throw error;
  }
}
