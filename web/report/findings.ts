/** The estimates after a stop, in words, for the page's report and the command line alike. */
import { listOf } from '../formats/error.ts';
import { countsByGroup, isTimed, populationOf } from '../formats/families.ts';
import { formatExact, formatNumber, formatPercent, roundBeside } from '../formats/format.ts';
import { writeTheta } from '../formats/theta.ts';
import { coreOf } from '../models/index.ts';
import type { Model } from '../solver/index.ts';
import {
  CUSTOMARY,
  formatEstimate,
  formatInterval,
  formatValue,
  holds,
  sidesOf,
  type Outcome,
} from './outcome.ts';

export interface Finding {
  label: string;
  value: string;
  meaning: string;
  /** The one estimate and the one interval to report. The other figures are for specialists. */
  lead?: true;
}

const INFINITE = 'no finite value';

/** What the estimate that ignores the stopping rule is called. */
export function plainName(model: Model): string {
  if (isTimed(model)) return 'time per failure';
  if (!coreOf(model).statistic.sum) return 'estimate';
  if (countsByGroup(model)) return 'ratio';
  return populationOf(model) === undefined ? 'mean' : 'estimate';
}

/** After skipped looks or an over-run, the figures are for a plan that was not quite the one followed. */
function offPlan({ approximate, overrun }: Outcome): boolean {
  return Boolean(approximate) || Boolean(overrun);
}

function estimateText(value: number | null, outcome: Outcome): string {
  return value === null ? INFINITE : formatEstimate(value, outcome);
}

/** Items as a share of the lot, and ratios as the lift or the efficacy that the question asked about. */
function restated(values: (number | null)[], { design: { plan }, form }: Outcome): string {
  const inLot = populationOf(plan.model) !== undefined;
  const other = inLot ? 'percent' : form && !['plain', 'percent'].includes(form) ? form : undefined;
  const finite = values.filter((value) => value !== null);
  if (!other || finite.length < values.length) return '';
  const texts = finite.map((value) =>
    writeTheta(value, other, plan.model, (amount) => formatNumber(amount, 3)),
  );
  return `That is ${texts.join(' to ')}${inLot ? ' of the lot' : ''}. `;
}

function medianUnbiased(outcome: Outcome): Finding {
  const { medianUnbiased: estimate, interval } = outcome.inference;
  const use =
    estimate === null || interval[1] === null
      ? 'These data fit any value that is large enough, so report the lower limit in its place.'
      : 'This is the estimate to report. It allows for the stopping rule, and is about as likely to be too high as too low.';
  return {
    label: 'Median-unbiased estimate',
    value: estimateText(estimate, outcome),
    meaning: restated([estimate], outcome) + use,
    lead: true,
  };
}

function unbiased(outcome: Outcome): Finding[] {
  const estimate = outcome.inference.unbiased;
  if (estimate === null) return [];
  const how = offPlan(outcome) ? 'close to' : 'exactly';
  const meaning = `Its average over many runs of this plan is ${how} θ, so use it to pool runs.`;
  return [{ label: 'Unbiased estimate', value: formatEstimate(estimate, outcome), meaning }];
}

function plain(outcome: Outcome): Finding {
  const { design, inference } = outcome;
  const value = estimateText(inference.estimate, outcome);
  const finding = { label: `Plain ${plainName(design.plan.model)}`, value };
  if (design.plan.n.length === 1 && inference.unbiased !== null) {
    return { ...finding, meaning: 'The usual estimate. With a single look it is unbiased too.' };
  }
  const above = (inference.estimate ?? Infinity) > (inference.medianUnbiased ?? Infinity);
  const relation =
    value === estimateText(inference.medianUnbiased, outcome)
      ? ''
      : ` Here it lies ${above ? 'above' : 'below'} the median-unbiased one.`;
  return { ...finding, meaning: `The usual estimate, which ignores the stopping rule.${relation}` };
}

function confidence(outcome: Outcome): Finding {
  const { inference, level } = outcome;
  const oneSided = inference.interval[1] === null;
  // With no upper end only one tail is spent.
  const share = formatPercent(oneSided ? (1 + level) / 2 : level, 10);
  const often = `${offPlan(outcome) ? 'about' : 'at least'} ${share} of runs`;
  return {
    label: oneSided ? `One-sided ${share} confidence limit` : `${share} confidence interval`,
    value: formatInterval(inference.interval, outcome),
    meaning: oneSided
      ? `Lower limits made this way lie below the true θ in ${often}. The data set no upper limit.`
      : `${restated(inference.interval, outcome)}Intervals made this way hold the true θ in ${often}, allowing for the stopping rule.`,
    lead: true,
  };
}

function matched(outcome: Outcome): Finding {
  const { design, inference } = outcome;
  const others = sidesOf(outcome).ruledOut.map(({ theta }) => theta);
  const outside = (theta: number): boolean => !holds(inference.matchedInterval, theta, outcome);
  const names = others.map((theta) => formatValue(theta, outcome));
  const oneSided = design.plan.theta2 === undefined;
  const tails = oneSided
    ? `are the plan’s own risks, ${formatPercent(design.alpha)} and ${formatPercent(design.beta)}`
    : `share the plan’s own α of ${formatPercent(design.alpha)} as the plan does`;
  // With two sides the tails are made of α alone, so they answer only for theta0.
  const agreement =
    oneSided || outcome.decision === 'reject'
      ? others.every(outside) && `rules out ${listOf(names, 'and')}`
      : !outside(design.plan.theta0) && `keeps ${formatValue(design.plan.theta0, outcome)}`;
  return {
    label: 'Interval matched to the plan',
    value: formatInterval(inference.matchedInterval, outcome),
    meaning: `Its two tails ${tails}${agreement ? `, so like the decision it ${agreement}` : ''}.`,
  };
}

/** The p-value and the plan's α, with the digits that show which is larger. */
function compareP(p: number, alpha: number): { p: string; alpha: string; relation: string } {
  const round = (value: number, digits: number): number => Number(value.toPrecision(digits));
  const digits = [3, 4, 5, 6, 7, 8].find((kept) => round(p, kept) !== round(alpha, kept));
  const near = p > alpha ? 'just above' : 'at most';
  return {
    p: formatExact(p > 1 - 1e-9 ? 1 : roundBeside(p, p === CUSTOMARY ? [] : [1], digits ?? 4)),
    alpha: formatExact(round(alpha, Math.max(4, digits ?? 4))),
    relation: digits === undefined ? near : p > alpha ? 'above' : 'below',
  };
}

function pValue(outcome: Outcome): Finding {
  const { design, inference, words } = outcome;
  const { theta0, theta1, theta2 } = design.plan;
  const { p, alpha, relation } = compareP(inference.pValue, design.alpha);
  const [sided, direction, mark] =
    theta2 === undefined
      ? ['one', `toward ${formatValue(theta1, outcome)}`, `“${words.reject}”`]
      : ['two', 'away from it, on either side', 'ruling it out'];
  return {
    label: `p-value (${sided}-sided)`,
    value: p,
    meaning: `The chance, if θ is ${formatValue(theta0, outcome)}, of a run that points at least this strongly ${direction}. It is ${relation} the plan’s α of ${alpha}, the mark for ${mark}.`,
  };
}

/** Each figure, with a sentence that explains it. */
export function findings(outcome: Outcome): Finding[] {
  return [
    medianUnbiased(outcome),
    ...unbiased(outcome),
    plain(outcome),
    confidence(outcome),
    matched(outcome),
    pValue(outcome),
  ];
}
