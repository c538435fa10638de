/** The plans with two looks that have names of their own. */
import { coreOf } from '../../models/index.ts';
import type { Answer } from '../worker/solve.ts';

/** Two looks at yes-or-no data, with no option that narrows the choice of plans but a cap. */
export function isPlainTwoStage({ call, design: { plan }, pinned }: Answer): boolean {
  const { observation, theta } = coreOf(plan.model);
  const isRate = observation.values === 'yes-no' && theta.domain === 'probability';
  if (call.kind !== 'design' || pinned || !isRate) return false;
  const { looks, minSamples, groupSize, extra, past, errors, theta2 } = call.request;
  const others = [minSamples, groupSize, extra, past, errors, theta2];
  return looks === 2 && plan.n.length === 2 && others.every((other) => other === undefined);
}

/** Such a plan for independent patients, which stops early only for futility and is quickest then. */
export function isSimons(answer: Answer): boolean {
  const { call, design } = answer;
  const { plan, theta } = design;
  if (!isPlainTwoStage(answer) || call.kind !== 'design') return false;
  const independent = !coreOf(plan.model).observation.population;
  const futility = call.request.earlyStop === 'accept' && plan.low[0] !== null && !plan.cut;
  return independent && futility && theta === plan.theta0 && theta < plan.theta1;
}
