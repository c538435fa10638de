import type { Hypotheses } from '../../../solver/index.ts';
import type { Risks } from '../../comparison/contenders.ts';
import type { Call } from '../../worker/use-solver.ts';

/** The paper's three problems, then one for each other kind of data, of a like size. */
export const problems: (Hypotheses & { label: string })[] = [
  { label: 'Poisson', model: { family: 'poisson' }, theta0: 0.5, theta1: 0.7 },
  { label: 'Geometric', model: { family: 'geometric' }, theta0: 1, theta1: 2 },
  {
    label: 'Binomial, m = 3',
    model: { family: 'binomial', trials: 3 },
    theta0: 0.05,
    theta1: 0.08,
  },
  { label: 'Bernoulli', model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.7 },
  { label: 'Normal, σ = 1', model: { family: 'normal', sd: 1 }, theta0: 0, theta1: 0.5 },
  { label: 'Exponential', model: { family: 'exponential' }, theta0: 1, theta1: 2 },
  { label: 'Gamma, k = 2', model: { family: 'gamma', shape: 2 }, theta0: 1, theta1: 1.5 },
];

/** Two symmetric pairs, and a lopsided one each way round. */
export const riskPairs: Risks[] = [
  { alpha: 0.1, beta: 0.1 },
  { alpha: 0.01, beta: 0.01 },
  { alpha: 0.1, beta: 0.0005 },
  { alpha: 0.0005, beta: 0.1 },
];

/** Each problem at each pair of risks, problem by problem. */
export const studyCases: (Hypotheses & Risks)[] = problems.flatMap(({ model, theta0, theta1 }) =>
  riskPairs.map((risks) => ({ model, theta0, theta1, ...risks })),
);

/** The two tests' worst-case ASNs, and the first over the second. */
export interface Finding {
  optimal: number;
  twoSprt: number;
  efficiency: number;
}

export async function study(call: Call, request: Hypotheses & Risks): Promise<Finding> {
  const optimal = (await call('design', request)).worstAsn;
  const twoSprt = (await call('design', { ...request, method: '2-sprt' })).worstAsn;
  return { optimal, twoSprt, efficiency: optimal / twoSprt };
}
