/** The reasons why an estimate, an interval or a p-value may seem to contradict the decision. */
import { listOf } from '../formats/error.ts';
import { formatPercent } from '../formats/format.ts';
import { plainName } from './findings.ts';
import { CUSTOMARY, formatValue, holds, sidesOf, type Interval, type Outcome } from './outcome.ts';

function estimateCaveats(outcome: Outcome): string[] {
  const { design, inference } = outcome;
  const { chosen, ruledOut } = sidesOf(outcome);
  const estimates = Object.entries({
    'the median-unbiased estimate': inference.medianUnbiased,
    'the unbiased estimate': inference.unbiased,
    [`the plain ${plainName(design.plan.model)}`]: inference.estimate,
  });
  const subject = (test: (value: number) => boolean): string => {
    const names = estimates.filter(([, each]) => each !== null && test(each)).map(([name]) => name);
    const text = `${listOf(names, 'and')} ${names.length > 1 ? 'lie' : 'lies'}`;
    return names.length > 0 ? `T${text.slice(1)}` : '';
  };
  const astray = ({ theta }: { theta: number }): string => {
    const nearer = (value: number): boolean => Math.abs(value - theta) <= Math.abs(value - chosen);
    const [which, other] = [subject(nearer), formatValue(theta, outcome)];
    const pulledBack =
      inference.estimate === null || nearer(inference.estimate)
        ? ''
        : ', and allowing for the stop pulls an estimate back from the limit that was crossed';
    return (
      which &&
      `${which} at least as near ${other} as ${formatValue(chosen, outcome)}, although the decision went against ${other}. The limits are set to keep two risks, not to pick the nearer value${pulledBack}.`
    );
  };
  const [low, high] = inference.interval;
  const outside = subject((value) => value < low || value > (high ?? Infinity));
  return [
    ...ruledOut.map(astray),
    outside &&
      `${outside} outside the confidence interval. The interval ranks runs first by when they stopped${design.plan.n.length > 1 ? ', and an early look weighs heavily in it' : ''}; an estimate need not fall inside it.`,
  ];
}

function stillHeld(outcome: Outcome): string[] {
  const { design, inference, level } = outcome;
  const tail = (1 - level) / 2;
  return sidesOf(outcome).ruledOut.map(({ theta, risk }) => {
    if (!holds(inference.interval, theta, outcome)) return '';
    const fact = `The confidence interval still holds ${formatValue(theta, outcome)}, which the decision ruled out.`;
    if (risk !== undefined && tail < risk) {
      return `${fact} The decision stands. The interval asks for stronger evidence: it allows ${formatPercent(tail)} on that side, where the plan allows ${formatPercent(risk)}.`;
    }
    return design.plan.theta2 === undefined
      ? ''
      : `${fact} It allows ${formatPercent(tail)} on each side, and the plan shares out its risks in another way.`;
  });
}

function leftOut(outcome: Outcome): string {
  const { decision, design, inference } = outcome;
  const { chosen, name, ruledOut } = sidesOf(outcome);
  const missing = [inference.interval, inference.matchedInterval].map(
    (interval) => !holds(interval, chosen, outcome),
  );
  if (!missing.some(Boolean)) return '';
  const which = missing[0] ? 'The confidence interval' : 'The matched interval';
  const kept = formatValue(chosen, outcome);
  const others = listOf(
    ruledOut.map(({ theta }) => formatValue(theta, outcome)),
    'and',
  );
  const way = decision === 'reject' && design.plan.theta2 !== undefined ? ' on this side' : '';
  return `${missing.every(Boolean) ? 'Both intervals leave' : `${which} leaves`} out ${kept}. “${name}” says that the data rule out ${others}${way}, not that θ is exactly ${kept}.`;
}

function pValueCaveat(outcome: Outcome): string {
  const { design, decision, inference } = outcome;
  const rejects = decision === 'reject';
  if (rejects !== inference.pValue <= design.alpha) return '';
  if (rejects === inference.pValue <= CUSTOMARY) return '';
  return `The p-value is ${rejects ? 'above' : 'not above'} the customary ${CUSTOMARY}, yet the decision is “${sidesOf(outcome).name}”. The mark that counts is the plan’s own α of ${formatPercent(design.alpha)}, which was fixed before the data were seen.`;
}

/** The figures that should agree with the decision, and do not. */
function atOdds(outcome: Outcome): string {
  const { design, decision, inference, level } = outcome;
  const { theta0, theta2 } = design.plan;
  const [{ theta, risk = 0 }] = sidesOf(outcome).ruledOut;
  const disagrees = (interval: Interval): boolean =>
    theta2 === undefined
      ? holds(interval, theta, outcome)
      : holds(interval, theta0, outcome) === (decision === 'reject');
  const names = [
    (decision === 'reject') !== inference.pValue <= design.alpha && 'the p-value',
    disagrees(inference.matchedInterval) && 'the interval matched to the plan’s own risks',
    theta2 === undefined &&
      disagrees(inference.interval) &&
      (1 - level) / 2 >= risk &&
      'the confidence interval',
  ].filter((name) => name !== false);
  if (names.length === 0) return '';
  const fact = `The decision is at odds with ${listOf(names, 'and')}.`;
  if (outcome.overrun) {
    return `${fact} The figures take in the over-run, which the decision does not. Every stop is binding, so the decision stands; report both analyses.`;
  }
  if (outcome.approximate) {
    return `${fact} A batch passed over looks, so both the decision and the figures are approximate.`;
  }
  return `${fact} These rank runs by when they stop and on which side, but in this plan the side does not always settle the decision. The decision stands, with the risks that the plan states.`;
}

/** What a reader of the leading estimate and interval needs to be told. */
export function mainCaveats(outcome: Outcome): string[] {
  return [atOdds(outcome), ...stillHeld(outcome)].filter(Boolean);
}

/** The rest, for a reader of all the figures. */
export function furtherCaveats(outcome: Outcome): string[] {
  return [pValueCaveat(outcome), leftOut(outcome), ...estimateCaveats(outcome)].filter(Boolean);
}

/** A reason for everything among the findings that could seem to contradict the decision. */
export function caveats(outcome: Outcome): string[] {
  return [...mainCaveats(outcome), ...furtherCaveats(outcome)];
}
