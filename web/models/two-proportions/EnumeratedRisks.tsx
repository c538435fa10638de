import type { VNode } from 'preact';
import { formatExact, formatPercent } from '../../formats/format.ts';
import { hypothesised } from '../../page/model/theta-grid.ts';
import { DataTable } from '../../page/ui/DataTable.tsx';
import { useSolver } from '../../page/worker/use-solver.ts';
import type { Plan } from '../../solver/types.ts';
import { parametersOf } from '../index.ts';
import type { Context } from '../page-facet.ts';

/** The solver enumerates no more subjects than this. */
const mostSubjects = 2000;

/** The true rates of A that are tried, as multiples of the planned rate's odds. */
const odds = [0.5, 0.75, 1, 1.5, 2];

function ratesAround(plan: Plan): number[] {
  const planned = Number(parametersOf(plan.model).baseline);
  return odds
    .map((factor) => {
      const rate = (factor * planned) / (1 - planned + factor * planned);
      return factor === 1 ? planned : Number(rate.toPrecision(planned > 0.9 ? 4 : 2));
    })
    .filter((rate) => hypothesised(plan).every((theta) => rate + theta > 0 && rate + theta < 1));
}

/** The plan's risks on the binomial counts themselves, over a range of A's rate. */
export function EnumeratedRisks({ answer, words }: Context): VNode {
  const { plan } = answer.design;
  const small = !plan.open && plan.n[plan.n.length - 1] <= mostSubjects;
  const rates = ratesAround(plan);
  const { value, busy, error } = useSolver(
    small ? async (call) => ({ rates, ...(await call('exactRisks', plan, rates)) }) : undefined,
    [plan],
  );
  return (
    <div class={busy ? 'plan-table stale' : 'plan-table'} aria-busy={busy}>
      <h3>Enumerated risks</h3>
      {small && value && (
        <DataTable
          label="Enumerated risks"
          columns={[`True rate in “${words.groupA}”`, 'α', 'β', 'Power']}
          length={value.rates.length}
          row={(i) =>
            [value.rates[i], value.alpha[i], value.beta[i], 1 - value.beta[i]].map((each) =>
              formatPercent(each, 3),
            )
          }
        />
      )}
      <p class="hint">
        {error?.message ??
          (small
            ? 'These are exact: they sum over both arms’ counts, with the differences θ held as planned. Every other figure for this plan rests on the normal approximation.'
            : `Risks are enumerated for plans of up to ${formatExact(mostSubjects)} ${words.units}. This plan’s figures rest on the normal approximation, which is good if each arm expects dozens of each outcome by the first look.`)}
      </p>
    </div>
  );
}
