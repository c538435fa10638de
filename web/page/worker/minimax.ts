/** The minimax design: of those with a few looks, the one whose largest size is smallest. */
import type { Call as Request } from '../../solver/call.ts';
import { SolverError } from '../../solver/error.ts';
import type { Design, DesignRequest } from '../../solver/index.ts';
import { attempt, unlessRefused } from './calls.ts';
import type { Call } from './use-solver.ts';

function withFewLooks(asked: Request): DesignRequest | undefined {
  return asked.kind === 'design' && (asked.request.looks ?? 1) > 1 ? asked.request : undefined;
}

async function oneSmaller(
  call: Call,
  request: DesignRequest,
  cap: number,
): Promise<number | undefined> {
  const design = await unlessRefused(call('design', { ...request, maxSamples: cap - 1 }));
  return design?.plan.n.at(-1);
}

/** The smallest cap that works. It descends from the one that the solver offers. */
export async function minimaxCap(call: Call, asked: Request): Promise<number | undefined> {
  const request = withFewLooks(asked);
  if (!request) return undefined;
  const least = request.minSamples ?? request.groupSize ?? 1;
  const tried = await attempt(call('design', { ...request, maxSamples: least }));
  let cap = tried instanceof SolverError ? tried.maxSamples : least;
  for (let next = cap; next !== undefined; next = await oneSmaller(call, request, next)) cap = next;
  return cap;
}

/** Only two looks are searched in full, so only there is a refusal of a smaller cap a proof. */
export async function isMinimax(call: Call, asked: Request, { plan }: Design): Promise<boolean> {
  const request = withFewLooks(asked);
  if (request?.looks !== 2 || request.maxSamples === undefined) return false;
  return (await oneSmaller(call, request, plan.n[plan.n.length - 1])) === undefined;
}
