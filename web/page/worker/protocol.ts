import type { Offer, Refusal } from '../../solver/error.ts';
import type { Design, Solver, SolverError } from '../../solver/index.ts';

export type SolverMethod = keyof Solver;

/** A method's arguments as they cross to the worker, which adds the callbacks itself. */
export type Arguments<M extends SolverMethod> = M extends 'design'
  ? [request: Parameters<Solver['design']>[0]]
  : Parameters<Solver[M]>;

/** Structured cloning drops an error's own fields, so a SolverError travels as a value. */
export interface Refused extends Offer, Pick<SolverError, 'code' | 'message' | 'field'> {
  refusal: Refusal;
}

export type Reply = { value: unknown } | { refused: Refused };

export interface WorkerApi {
  load(): Promise<void>;
  run(method: SolverMethod, args: unknown[]): Promise<Reply>;
}

/** What the worker says in the course of a long design. */
export interface Bulletin {
  progress?: number;
  draft?: Design;
}
