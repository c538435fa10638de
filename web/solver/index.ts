export { type Offer, type Refusal, SolverError } from './error.ts';
export { loadSolver } from './load.ts';
export type * from './types.ts';
export type * from './analyses.ts';
