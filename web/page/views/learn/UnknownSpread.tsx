import type { VNode } from 'preact';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Design } from '../../../solver/types.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { SolverWorker } from '../../worker/bridge.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

const question = { theta0: 0, theta1: 0.5, alpha: 0.05, beta: 0.1 };

/** The guesses of σ that are tried, as shares of the true one. */
const guesses = [1, 0.9, 0.75, 0.5];

async function compute(
  call: Call,
): Promise<Record<'known' | 't' | 'fixed', Design> & { alphas: number[] }> {
  const known = await call('design', { ...question, model: { family: 'normal', sd: 1 } });
  const alphas: number[] = [];
  for (const guess of guesses) {
    const model = { family: 'normal' as const, sd: 1 / guess };
    alphas.push((await call('assess', { ...known.plan, model })).alpha);
  }
  const request = { ...question, model: { family: 't' as const } };
  const t = await call('design', request);
  return { known, alphas, t, fixed: await call('design', { ...request, method: 'fixed' }) };
}

export function UnknownSpread({ worker }: { worker: SolverWorker }): VNode {
  const { value, error, busy } = useSolver(compute, [], worker);
  return (
    <div aria-busy={busy}>
      <p>
        A plan for a known σ sets its limits in the data’s own units. If the data vary more than you
        guessed, they reach those limits by chance more often. Putting the sample’s s in place of σ
        does not mend that: after a few observations s is often far too small, and a test that looks
        every time catches those very moments.
      </p>
      <p>
        The t-test’s plan puts its limits on t = (mean − target) × √n ÷ s. That is the same in grams
        as in ounces, so its course depends only on the effect size d, the difference in standard
        deviations. Its limits start wide, while s is unsure. A rough σ is needed only to turn your
        difference into d, so a wrong guess costs power, and never α.
      </p>
      {error && <p class="notice">{error.message}</p>}
      {value && (
        <>
          <DataTable
            label="False alarms with a guessed σ"
            columns={['Guess ÷ true σ', 'α of the plan for a known σ', 'α of the t-test’s plan']}
            length={guesses.length}
            row={(i) => [
              formatPercent(guesses[i]),
              formatPercent(value.alphas[i], 2),
              formatPercent(value.t.alpha, 2),
            ]}
          />
          <p class="hint">
            For d = 0.5, α = 5% and β = 10%. Not knowing σ costs little:{' '}
            {formatNumber(value.t.worstAsn, 3)} observations on average at worst, against{' '}
            {formatNumber(value.known.worstAsn, 3)} with σ known, and {value.fixed.plan.n[0]} for
            the fixed t-test.
          </p>
        </>
      )}
    </div>
  );
}
