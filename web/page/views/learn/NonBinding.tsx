import type { VNode } from 'preact';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Futility } from '../../../solver/analyses.ts';
import type { DesignRequest, Plan } from '../../../solver/types.ts';
import { capitalised } from '../../../words/words.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { SolverWorker } from '../../worker/bridge.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

const request: DesignRequest = {
  model: { family: 'normal', sd: 1 },
  ...{ theta0: 0, theta1: 0.2, alpha: 0.025, beta: 0.1, timing: [0.25, 0.5, 0.75, 1] },
};

/** The chance of rejecting at θ₀ with the futility stops followed, and with all of them overruled. */
async function rowOf(call: Call, futility: Futility): Promise<string[]> {
  const { plan, worstAsn } = await call('design', { ...request, futility });
  const { model, theta0, theta1, n, high } = plan;
  const alphaWith = async (low: Plan['low']): Promise<string> =>
    formatPercent((await call('assess', { model, theta0, theta1, n, low, high })).alpha, 3);
  const overruled = plan.low.map((limit, look) => (look === n.length - 1 ? limit : null));
  return [
    capitalised(futility),
    await alphaWith(plan.low),
    await alphaWith(overruled),
    formatNumber(worstAsn, 3),
  ];
}

export function NonBinding({ worker }: { worker: SolverWorker }): VNode {
  const { value, error, busy } = useSolver(
    async (call) => [await rowOf(call, 'binding'), await rowOf(call, 'non-binding')],
    [],
    worker,
  );
  return (
    <div aria-busy={busy}>
      <p>
        A stop for futility ends a trial that is unlikely to succeed. It also ends a few runs that
        would have gone on to a false alarm. A binding design counts on that, and lowers its limits
        for efficacy to use the α that is saved. If the trial then goes on past a futility stop, its
        true α is above the one promised.
      </p>
      <p>
        A non-binding design keeps α even if every futility stop is overruled, so a committee is
        free to weigh other evidence. The power and the average size still assume that the stops are
        followed. The price is a slightly larger trial. Choose it under “When can you look?”, with a
        few looks.
      </p>
      {error && <p class="notice">{error.message}</p>}
      {value && (
        <>
          <DataTable
            label="Binding and non-binding futility"
            columns={['Futility', 'α if followed', 'α if overruled', 'Average at worst']}
            length={value.length}
            row={(i) => value[i]}
          />
          <p class="hint">
            For an effect of 0.2 σ, α = 2.5%, β = 10%, and four evenly spaced looks.
          </p>
        </>
      )}
    </div>
  );
}
