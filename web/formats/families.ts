/** The traits of a family as flags, for the code that does not yet ask `coreOf`. */
import { coreNamed, coreOf, cores, parametersOf, type Family } from '../models/index.ts';
import type { Core, Observation } from '../models/contract.ts';
import { ratio } from '../models/shared/theta.ts';
import type { Model } from '../solver/index.ts';

export type { Family };
export { sameHypotheses } from './theta.ts';

type Parameter = 'trials' | 'dispersion' | 'sd' | 'shape' | 'lotSize' | 'allocation';

interface Traits extends Observation<Model> {
  parameter?: Parameter;
  byDefault?: number;
  theta: 'probability' | 'share' | 'mean' | 'ratio';
  timed: boolean;
  version: number;
  ends?: number[];
}

function traitsOf({ parameters = {}, theta, observation, cost, version }: Core): Traits {
  const parameter = Object.keys(parameters).find((name) => !parameters[name].since) as string;
  const kind = theta.domain === 'probability' ? 'probability' : 'mean';
  return {
    ...observation,
    parameter: parameter as Parameter | undefined,
    byDefault: parameters[parameter]?.byDefault as number | undefined,
    theta: theta.denominator ? 'share' : theta === ratio ? 'ratio' : kind,
    timed: !cost.atLooks,
    version,
    ends: theta.ends,
  };
}

export const families = Object.fromEntries(
  cores.map((core) => [core.family, traitsOf(core)]),
) as Record<Family, Traits>;

export function isFamily(name: string): name is Family {
  return coreNamed(name) !== undefined;
}

export function isContinuous(model: Model): boolean {
  return !coreOf(model).statistic.whole;
}

export function isTimed(model: Model): boolean {
  return !coreOf(model).cost.atLooks;
}

export function isTwoGroups(model: Model): boolean {
  return model.family === 'two-groups';
}

export function largestValue(model: Model): number {
  return coreOf(model).observation.largest?.(model) ?? Infinity;
}

export function lotSizeOf(model: Model): number | undefined {
  return coreOf(model).observation.population?.(model);
}

export function parameterOf(model: Model): number | undefined {
  return parametersOf(model)[families[model.family].parameter ?? ''] as number | undefined;
}
