import { formatExact } from '../../formats/format.ts';
import type { QuestionMethod } from '../../formats/request.ts';
import type { Spending, SpendingFunction } from '../../solver/analyses.ts';

/** The kinds of test that the form offers. */
export const methods: Record<QuestionMethod, [label: string, hint: string]> = {
  'kiefer-weiss': [
    'Kiefer-Weiss (optimal)',
    'The fewest observations on average in the worst case.',
  ],
  sprt: ['Wald’s SPRT', 'Two parallel lines: fewest at θ₀ and θ₁, but slow between them.'],
  '2-sprt': ['Lorden’s 2-SPRT', 'Two lines that meet: nearly optimal, and simple to write down.'],
  fixed: ['Fixed size', 'One look, after a number of observations set in advance.'],
  multipliers: ['Kiefer-Weiss from multipliers', 'Minimises ASN + λ₀α + λ₁β, as in the paper.'],
  thresholds: ['SPRT from thresholds', 'Goes on while log A ≤ log(likelihood ratio) ≤ log B.'],
  spending: ['Error spending', 'A Lan-DeMets design, as gsDesign and rpact give it.'],
  improve: ['My own plan, improved', 'The same protection as your table, with less sampling.'],
  own: ['My own plan', 'Any table of looks and limits, evaluated exactly.'],
};

export function spendingPhrase({ alpha, beta }: Spending): string {
  const name = (spent: SpendingFunction): string =>
    typeof spent === 'object'
      ? `Hwang-Shih-DeCani (γ = ${formatExact(spent.gamma)})`
      : { 'obrien-fleming': 'O’Brien-Fleming', pocock: 'Pocock' }[spent];
  return `${name(alpha)} spending of α and ${beta ? `${name(beta)} spending of β` : 'no futility stop'}`;
}
