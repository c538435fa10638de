/** A request for a plan as one plain value, for the page's worker and the command line alike. */
import type {
  Design,
  DesignRequest,
  Options,
  MultipliersRequest,
  Plan,
  Solver,
  ThresholdsRequest,
} from './types.ts';

/** A solver method's name with its argument. */
export type Call =
  | { kind: 'design'; request: DesignRequest }
  | { kind: 'fromMultipliers'; request: MultipliersRequest }
  | { kind: 'fromThresholds'; request: ThresholdsRequest }
  | { kind: 'assess'; request: Plan }
  /** The plan to improve, with the options beside it. */
  | { kind: 'improve'; request: Plan & Options; uncapped: boolean };

export function runCall(
  solver: Solver,
  call: Call,
  onProgress?: (fraction: number) => void,
  onDraft?: (draft: Design) => void,
): Design {
  switch (call.kind) {
    case 'design':
      return solver.design(call.request, onProgress, onDraft);
    case 'fromMultipliers':
      return solver.fromMultipliers(call.request);
    case 'fromThresholds':
      return solver.fromThresholds(call.request);
    case 'assess':
      return solver.assess(call.request);
    case 'improve': {
      const { looks, groupSize, minSamples, theta } = call.request;
      const maxSamples = call.uncapped ? null : call.request.maxSamples;
      return solver.improve(call.request, { maxSamples, looks, groupSize, minSamples, theta });
    }
  }
}
