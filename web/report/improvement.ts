/** A plan that the user already has, and a better one with the same protection. */
import type { Model, Plan } from '../solver/index.ts';
import { coreOf } from '../models/index.ts';

/** Where no quality levels are given, they are those that the plan accepts with these chances. */
export const QUALITY_CHANCES = [0.95, 0.1];

/** The chance of accepting at each θ. */
export type Acceptance = (plan: Plan, thetas: number[]) => number[] | Promise<number[]>;

const POINTS = 64;

function between(from: number, to: number): number[] {
  return Array.from({ length: POINTS + 1 }, (_, i) => from + ((to - from) * i) / POINTS);
}

/** Hypotheses under which a table for this model can be read, before its own are known. */
export function provisionalLevels(model: Model): [number, number] | undefined {
  const { theta, observation } = coreOf(model);
  return ['yes-no', 'count'].includes(observation.values) && theta.domain !== 'positive'
    ? [0.25, 0.75]
    : undefined;
}

/** The θ that a plan which accepts low totals accepts 95% and 10% of the time, to three digits. */
export async function qualityLevels(plan: Plan, acceptance: Acceptance): Promise<number[]> {
  const limits = [...plan.low, ...plan.high].map((limit) => limit ?? 0);
  const top =
    coreOf(plan.model).theta.domain === 'probability'
      ? 1
      : (10 + 10 * Math.max(...limits)) / plan.n[0];
  const levels: number[] = [];
  for (const chance of QUALITY_CHANCES) {
    let [from, to] = [0, top];
    for (let round = 0; round < 4; round++) {
      const thetas = between(from, to);
      const first = Math.max(
        1,
        (await acceptance(plan, thetas)).findIndex((each) => each < chance),
      );
      [from, to] = [thetas[first - 1], thetas[first]];
    }
    levels.push(Number(to.toPrecision(3)));
  }
  return levels;
}

/** Where the two operating characteristics differ most, and by how much. */
export async function largestGap(
  old: Plan,
  improved: Plan,
  acceptance: Acceptance,
): Promise<{ theta: number; gap: number }> {
  const { theta0, theta1, model } = improved;
  const { domain } = coreOf(model).theta;
  const [least, most] = [Math.min(theta0, theta1), Math.max(theta0, theta1)];
  const from = domain === 'real' ? 2 * least - most : Math.max(2 * least - most, least / 10);
  const thetas = between(from, Math.min(2 * most - least, domain === 'probability' ? 1 : Infinity));
  const [before, after] = [await acceptance(old, thetas), await acceptance(improved, thetas)];
  const gaps = thetas.map((_, i) => Math.abs(before[i] - after[i]));
  const gap = Math.max(...gaps);
  return { theta: thetas[gaps.indexOf(gap)], gap };
}
