import { toObservations } from '../../../formats/entries.ts';
import type { Run } from '../../../formats/saved-run.ts';
import type { Design, Inference, Plan, Verdict } from '../../../solver/index.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

/** How many more observations a run needs on average, if theta is the truth. */
export interface Outlook {
  theta: number;
  more: number;
}

/** Where a run stands. Each part is missing until it is known for the entries on screen. */
export interface Standing {
  design?: Design;
  verdict?: Verdict;
  /** The verdict on the entries before the latest change, to show meanwhile. */
  lastVerdict?: Verdict;
  outlook?: Outlook[];
  inference?: Inference;
  error?: Error;
}

/** A long plan's figures take a while, and the verdict must not queue behind them. */
const figuresWorker = new SolverWorker();

async function lookAhead(call: Call, design: Design, { n, sum }: Verdict): Promise<Outlook[]> {
  const { plan, worstTheta } = design;
  const between = (theta: number): boolean => (theta - plan.theta0) * (theta - plan.theta1) < 0;
  const hardest = worstTheta !== null && between(worstTheta) ? [worstTheta] : [];
  const outlook: Outlook[] = [];
  for (const theta of [plan.theta0, plan.theta1, ...hardest]) {
    const { asn } = await call('evaluate', plan, theta, { n, sum });
    outlook.push({ theta, more: asn - n });
  }
  return outlook;
}

export function useStanding({ plan, entries }: Run, level: number): Standing {
  const assessed = useSolver(
    async (call) => ({ ...(await call('assess', plan)), plan }),
    [plan],
    figuresWorker,
  );
  const decided = useSolver(
    async (call): Promise<{ plan: Plan; verdict: Verdict }> => {
      return { plan, verdict: await call('decide', plan, toObservations(plan.model, entries)) };
    },
    [plan, entries],
  );
  const design = assessed.value?.plan === plan ? assessed.value : undefined;
  const lastVerdict = decided.value?.plan === plan ? decided.value.verdict : undefined;
  const verdict = decided.busy ? undefined : lastVerdict;

  const figures = useSolver(
    design &&
      lastVerdict &&
      (async (call): Promise<Pick<Standing, 'outlook' | 'inference'>> => {
        const { status, n, sum } = lastVerdict;
        if (status === 'continue') return { outlook: await lookAhead(call, design, lastVerdict) };
        if (status === 'undecided') return {};
        return { inference: await call('infer', plan, { n, sum }, level) };
      }),
    [design, lastVerdict?.status, lastVerdict?.n, lastVerdict?.sum, level],
    figuresWorker,
  );
  return {
    design,
    verdict,
    lastVerdict,
    ...(design && lastVerdict && !figures.busy && figures.value),
    error: decided.error ?? assessed.error ?? figures.error,
  };
}
