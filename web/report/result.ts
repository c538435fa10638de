/** The estimates after a stop, in words, for the page's report and the command line alike. */
import type { Design, Inference, Plan } from '../solver/index.ts';
import { listOf } from '../formats/error.ts';
import { formatExact, formatPercent, roundBeside } from '../formats/format.ts';

export interface Outcome {
  design: Design;
  decision: 'accept' | 'reject';
  inference: Inference;
  level: number;
  /** What the two decisions are called. */
  words: Record<'accept' | 'reject', string>;
}

export interface Finding {
  label: string;
  value: string;
  meaning: string;
}

type Interval = Inference['interval'];

/** The level that readers hold a p-value against, whatever the plan's own risk. */
const CUSTOMARY = 0.05;
/** An end this near a hypothesis, as a share of the gap between the two, is at it. */
const TOUCHING = 1e-7;

function touched(value: number, { theta0, theta1 }: Plan): number | undefined {
  const near = TOUCHING * Math.abs(theta1 - theta0);
  return [theta0, theta1].find((theta) => Math.abs(value - theta) <= near);
}

/** With the digits that resolve the gap between the hypotheses, and keep it on its side of both. */
function formatEstimate(value: number, plan: Plan): string {
  const { theta0, theta1 } = plan;
  const magnitude = (size: number): number => Math.floor(Math.log10(Math.abs(size)));
  const digits = 3 + magnitude(value) - magnitude(theta1 - theta0);
  const kept = Math.min(15, Math.max(3, digits));
  return formatExact(touched(value, plan) ?? roundBeside(value, [theta0, theta1], kept));
}

function formatInterval([low, high]: Interval, plan: Plan): string {
  const end = (value: number, side: string): string =>
    `${touched(value, plan) === undefined ? '' : `just ${side} `}${formatEstimate(value, plan)}`;
  if (low === -Number.MAX_VALUE)
    return high === null ? 'any value' : `${end(high, 'below')} or less`;
  const from = end(low, 'above');
  return high === null ? `${from} or more` : `${from} to ${end(high, 'below')}`;
}

/** An interval is open at an end that touches a hypothesis. */
function holds([low, high]: Interval, theta: number, plan: Plan): boolean {
  const touches = [low, high].some((end) => end !== null && touched(end, plan) === theta);
  return !touches && low < theta && theta < (high ?? Infinity);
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

/** The hypothesis that the decision went for, the one it ruled out, and the risk of doing so wrongly. */
function sidesOf({ design, decision }: Outcome): { chosen: number; other: number; risk: number } {
  const { theta0, theta1 } = design.plan;
  return decision === 'reject'
    ? { chosen: theta1, other: theta0, risk: design.alpha }
    : { chosen: theta0, other: theta1, risk: design.beta };
}

/** Each figure, with a sentence that explains it. */
export function findings(outcome: Outcome): Finding[] {
  const { design, inference, level, words } = outcome;
  const { plan } = design;
  const [theta0, theta1] = [plan.theta0, plan.theta1].map(formatExact);
  const { p, alpha, relation } = compareP(inference.pValue, design.alpha);
  const { other } = sidesOf(outcome);
  const agrees = !holds(inference.matchedInterval, other, plan);
  return [
    {
      label: 'Median-unbiased estimate',
      value: formatEstimate(inference.medianUnbiased, plan),
      meaning:
        'The estimate of θ to report. It allows for the stopping rule, and is about as likely to be too high as too low.',
    },
    {
      label: 'Unbiased estimate',
      value: formatEstimate(inference.unbiased, plan),
      meaning: 'Its average over many runs of this plan is exactly θ, so use it to pool runs.',
    },
    {
      label: 'Plain mean',
      value: formatEstimate(inference.estimate, plan),
      meaning:
        plan.n.length === 1
          ? 'The usual estimate. With a single look it is unbiased too.'
          : 'The usual estimate. It tends to exaggerate, because a run stops when its total is extreme.',
    },
    {
      label: `${formatPercent(level, 10)} confidence interval`,
      value: formatInterval(inference.interval, plan),
      meaning: `Intervals made this way hold the true θ in at least ${formatPercent(level, 10)} of runs, allowing for the stopping rule.`,
    },
    {
      label: 'Interval matched to the plan',
      value: formatInterval(inference.matchedInterval, plan),
      meaning: `Its two tails are the plan’s own risks, ${formatPercent(design.alpha)} and ${formatPercent(design.beta)}${agrees ? `, so like the decision it rules out ${formatExact(other)}` : ''}.`,
    },
    {
      label: 'p-value (one-sided)',
      value: p,
      meaning: `The chance, if θ is ${theta0}, of a run that points at least this strongly toward ${theta1}. It is ${relation} the plan’s α of ${alpha}, the mark for “${words.reject}”.`,
    },
  ];
}

function estimateCaveats(outcome: Outcome): string[] {
  const { design, inference } = outcome;
  const { chosen, other } = sidesOf(outcome);
  const estimates = Object.entries({
    'the median-unbiased estimate': inference.medianUnbiased,
    'the unbiased estimate': inference.unbiased,
    'the plain mean': inference.estimate,
  });
  const subject = (test: (value: number) => boolean): string => {
    const names = estimates.filter(([, value]) => test(value)).map(([name]) => name);
    const text = `${listOf(names, 'and')} ${names.length > 1 ? 'lie' : 'lies'}`;
    return names.length > 0 ? `T${text.slice(1)}` : '';
  };
  const astray = subject((value) => Math.abs(value - other) <= Math.abs(value - chosen));
  const meanAgrees = Math.abs(inference.estimate - chosen) < Math.abs(inference.estimate - other);
  const pulledBack = meanAgrees
    ? ', and allowing for the stop pulls an estimate back from the limit that was crossed'
    : '';
  const [low, high] = inference.interval;
  const outside = subject((value) => value < low || value > (high ?? Infinity));
  return [
    astray &&
      `${astray} at least as near ${formatExact(other)} as ${formatExact(chosen)}, although the decision went against ${formatExact(other)}. The limits are set to keep two risks, not to pick the nearer value${pulledBack}.`,
    outside &&
      `${outside} outside the confidence interval. The interval ranks runs first by when they stopped${design.plan.n.length > 1 ? ', and an early look weighs heavily in it' : ''}; an estimate need not fall inside it.`,
  ];
}

function intervalCaveats(outcome: Outcome): string[] {
  const { design, decision, inference, level, words } = outcome;
  const { chosen, other, risk } = sidesOf(outcome);
  const [kept, ruledOut] = [chosen, other].map(formatExact);
  const tail = (1 - level) / 2;
  const missing = [inference.interval, inference.matchedInterval].map(
    (interval) => !holds(interval, chosen, design.plan),
  );
  const which = missing[0] ? 'The confidence interval' : 'The matched interval';
  return [
    holds(inference.interval, other, design.plan) && tail < risk
      ? `The confidence interval still holds ${ruledOut}, which the decision ruled out. It asks for stronger evidence: it allows ${formatPercent(tail)} on that side, where the plan allows ${formatPercent(risk)}.`
      : '',
    missing.some(Boolean)
      ? `${missing.every(Boolean) ? 'Both intervals leave' : `${which} leaves`} out ${kept}. “${words[decision]}” says that the data rule out ${ruledOut}, not that θ is exactly ${kept}.`
      : '',
  ];
}

function pValueCaveat({ design, decision, inference: { pValue }, words }: Outcome): string {
  const rejects = decision === 'reject';
  if (rejects !== pValue <= design.alpha || rejects === pValue <= CUSTOMARY) return '';
  return `The p-value is ${rejects ? 'above' : 'not above'} the customary ${CUSTOMARY}, yet the decision is “${words[decision]}”. The mark that counts is the plan’s own α of ${formatPercent(design.alpha)}, which was fixed before the data were seen.`;
}

/** Such plans rank runs otherwise than by when and where they stop, or leave some undecided. */
function unusualCaveat(outcome: Outcome): string {
  const { design, decision, inference, level } = outcome;
  const { other, risk } = sidesOf(outcome);
  const atOdds = [
    (decision === 'reject') !== inference.pValue <= design.alpha && 'the p-value',
    holds(inference.matchedInterval, other, design.plan) && 'the matched interval',
    holds(inference.interval, other, design.plan) &&
      (1 - level) / 2 >= risk &&
      'the confidence interval',
  ].filter((name) => name !== false);
  if (atOdds.length === 0) return '';
  return `The decision is at odds with ${listOf(atOdds, 'and')}. These rank runs by when they stop and on which side, but in this plan the side does not always settle the decision. The decision stands, with the risks that the plan states.`;
}

/** A reason for everything among the findings that could seem to contradict the decision. */
export function caveats(outcome: Outcome): string[] {
  return [
    unusualCaveat(outcome),
    pValueCaveat(outcome),
    ...intervalCaveats(outcome),
    ...estimateCaveats(outcome),
  ].filter(Boolean);
}
