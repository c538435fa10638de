import type { VNode } from 'preact';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import { coreOf, parametersOf } from '../../../models/index.ts';
import type { Plan } from '../../../solver/types.ts';
import { tidy } from '../../model/theta-grid.ts';
import { answerWords } from '../../state/answer.ts';
import { practice } from '../../state/practice.ts';
import { unlessRefused } from '../../worker/calls.ts';
import type { Answer } from '../../worker/solve.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

/** The true risks if a parameter that the visitor had to estimate is off by a quarter. */
async function misestimate(call: Call, plan: Plan): Promise<string> {
  const fields = Object.entries(coreOf(plan.model).parameters ?? {});
  const [name, { symbol, noun }] = fields.find(([, { estimated }]) => estimated) ?? fields[0];
  const cases: string[] = [];
  for (const factor of [1.25, 0.75]) {
    const value = tidy(factor * Number(parametersOf(plan.model)[name]));
    const model = { ...plan.model, [name]: value };
    const found = await unlessRefused(call('assess', { ...plan, model }));
    if (!found) return '';
    const risks = [found.alpha, Math.max(found.beta, found.beta2 ?? 0)];
    cases.push(
      `${risks.map((risk) => formatPercent(risk, 2)).join(' and ')} at ${symbol ? `${symbol} = ` : ''}${formatNumber(value)}`,
    );
  }
  return `If ${symbol ?? noun} is off by a quarter, the true risks are ${cases.join(', or ')}.`;
}

/** What is counted and what is assumed, which stay in view whatever is edited. */
export function Assumptions({ answer }: { answer: Answer }): VNode {
  const { plan } = answer.design;
  const core = coreOf(plan.model);
  const estimates = Object.values(core.parameters ?? {}).some(({ estimated }) => estimated);
  const { value, busy } = useSolver(
    estimates ? async (call) => ({ core, text: await misestimate(call, plan) }) : undefined,
    [plan],
  );
  return (
    <div class="assumes" aria-busy={busy}>
      {practice.value?.notes.map((note) => (
        <p class="in-practice">{note}</p>
      ))}
      <p>
        {core.words.counted(answerWords.value)} {core.words.assumes(answerWords.value)}{' '}
        <span class={busy ? 'stale' : ''}>{value?.core === core && value.text}</span>
      </p>
    </div>
  );
}
