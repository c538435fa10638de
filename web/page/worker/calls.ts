/** Ways of calling the solver that several views share. */
import { SolverError } from '../../solver/error.ts';
import type { Plan } from '../../solver/index.ts';
import type { Call } from './use-solver.ts';

/** The sample number at one theta: its mean and its 0.99-quantile. */
export interface SampleNumber {
  asn: number;
  q99: number;
}

export async function sampleNumberAt(call: Call, plan: Plan, theta: number): Promise<SampleNumber> {
  const { asn } = await call('evaluate', plan, theta);
  return { asn, q99: (await call('profile', plan, theta)).q99 };
}

/** A refusal as a value, so that one test's trouble leaves the others standing. */
export async function attempt<T>(job: Promise<T>): Promise<T | SolverError> {
  try {
    return await job;
  } catch (error) {
    if (error instanceof SolverError) return error;
    throw error;
  }
}

/** The result, or nothing if the solver refuses. */
export async function unlessRefused<T>(job: Promise<T>): Promise<T | undefined> {
  const result = await attempt(job);
  return result instanceof SolverError ? undefined : result;
}
