import createEngine from '#engine';
import { selfCheck } from './self-check.ts';
import { createSolver } from './solver.ts';
import type { Solver } from './types.ts';

/**
 * Starts a solver, in Node, a worker or a page. Its WebAssembly is embedded: nothing is fetched.
 * It rejects with an error named 'SelfCheckError' where a few known answers come out wrong.
 */
export async function loadSolver(): Promise<Solver> {
  const solver = createSolver(await createEngine());
  selfCheck(solver);
  return solver;
}
