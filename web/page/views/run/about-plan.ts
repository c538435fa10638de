/** What the Run view and its report say about the run's plan. */
import { listOf } from '../../../formats/error.ts';
import { isTimed, countsByGroup, populationOf } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatPercent, formatRisk } from '../../../formats/format.ts';
import { toCall } from '../../../formats/request.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { coreOf, parametersOf } from '../../../models/index.ts';
import { brokenPromises } from '../../../report/pinned.ts';
import type { Design, Model, Plan } from '../../../solver/index.ts';
import { families } from '../../model/families.ts';
import { formatTheta, whenTheta } from '../../../words/theta.ts';
import { costed, counted, type Words } from '../../../words/words.ts';
import { isYesNo } from './path.ts';

export function alternatives({ theta1, theta2 }: Plan): number[] {
  return theta2 === undefined ? [theta1] : [theta1, theta2].sort((a, b) => a - b);
}

/** The visitor's title, if there is one, and the run's own. */
export function titleOf(run: Run, words: Words): string {
  return [words.title, run.title].filter(Boolean).join(' · ');
}

function questionSubject(model: Model, words: Words): string {
  const lot = populationOf(model);
  if (lot !== undefined) return `“${words.yes}” in a lot of ${counted(lot, words)}`;
  if (isTimed(model)) return `MTBF in ${words.timeUnits}`;
  if (countsByGroup(model)) return `Rate in “${words.groupB}” compared with “${words.groupA}”`;
  return isYesNo(model) ? `Rate of “${words.yes}”` : families[model.family].theta;
}

/** "Mean count: 2 against 4. Dispersion: 1.5." */
export function describeQuestion({ plan, question }: Run, words: Words): string {
  const { constant } = families[plan.model.family];
  const value =
    constant && question[constant.field].trim()
      ? (parametersOf(plan.model)[constant.field] as number | undefined)
      : undefined;
  const known = value === undefined ? '' : ` ${constant?.label(words)}: ${formatExact(value)}.`;
  const [first, ...others] = [plan.theta0, ...alternatives(plan)].map((theta) =>
    formatTheta(theta, plan, words),
  );
  return `${questionSubject(plan.model, words)}: ${first} against ${listOf(others, 'or')}.${known}`;
}

/** What the estimates are of, as it follows "θ is". */
export function describeTheta(model: Model, words: Words): string {
  const lot = populationOf(model);
  if (lot !== undefined) return `the number of “${words.yes}” in the lot of ${formatExact(lot)}`;
  if (isTimed(model)) return `the mean time between failures, in ${words.timeUnits}`;
  const { statistic, theta } = coreOf(model);
  if (!statistic.sum) return `the ${theta.label[0].toLowerCase()}${theta.label.slice(1)}`;
  if (countsByGroup(model)) return `the rate in “${words.groupB}” ÷ the rate in “${words.groupA}”`;
  return `the ${isYesNo(model) ? `rate of “${words.yes}”` : families[model.family].theta.toLowerCase()}`;
}

/** The ways in which the run's plan fails what its question states. */
export function planFlags({ question, moves }: Run, design: Design): string[] {
  const stated = toCall(question);
  return stated.ok ? brokenPromises(stated.call, design, Boolean(moves?.length)) : [];
}

export function describeRisks({ question }: Run, design: Design, words: Words): string {
  const { plan } = design;
  const stated = toCall(question);
  const limits = stated.ok && stated.call.kind === 'design' ? stated.call.request : undefined;
  const at = (theta: number, risk: number, limit: number | undefined): string =>
    `${formatRisk(risk, limit)} ${whenTheta(theta, plan, words)}`;
  const alpha = at(plan.theta0, design.alpha, limits?.alpha);
  const beta = at(plan.theta1, design.beta, limits?.beta);
  const risks =
    plan.theta2 === undefined
      ? `The risk of “${words.reject}” is α = ${alpha}, and that of “${words.accept}” is β = ${beta}.`
      : `The risk of a wrong decision is α = ${alpha}, β = ${beta}, and ${at(plan.theta2, design.beta2 ?? 0, limits?.beta)}.`;
  return Math.max(design.undecided0, design.undecided1) > 1e-12
    ? `${risks} The plan ends with no decision in ${formatPercent(design.undecided0)} and ${formatPercent(design.undecided1)} of runs.`
    : risks;
}

/** The plan's average length under its first two hypotheses, and its greatest. */
export function describeLength(design: Design, words: Words): string {
  const { plan, asn0, asn1 } = design;
  const most = isTimed(plan.model) ? design.maxTime : design.maxSamples;
  const cost = (amount: number): string => costed(formatNumber(amount, 3), plan.model, words);
  if (plan.n.length === 1 && !isTimed(plan.model)) return `The plan takes ${cost(plan.n[0])}.`;
  const end = most == null ? 'It has no upper limit.' : `It never takes more than ${cost(most)}.`;
  return `On average the plan takes ${cost(asn0)} ${whenTheta(plan.theta0, plan, words)}, and ${formatNumber(asn1, 3)} ${whenTheta(plan.theta1, plan, words)}. ${end}`;
}
