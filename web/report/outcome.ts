/** A stopped run with its estimates, and how they stand to the hypotheses. */
import { populationOf } from '../formats/families.ts';
import { coreOf } from '../models/index.ts';
import { formatExact, formatNumber, roundBeside } from '../formats/format.ts';
import { writeTheta, type ThetaForm } from '../formats/theta.ts';
import type { Design, Inference, Plan } from '../solver/index.ts';

export interface Outcome {
  design: Design;
  decision: 'accept' | 'reject';
  /** Two sides: the side of a rejection. */
  side?: 'low' | 'high';
  inference: Inference;
  level: number;
  /** What the decisions for theta0, theta1 and theta2 are called. */
  words: { accept: string; reject: string; reject2?: string };
  /** How the question's values were written. */
  form?: ThetaForm;
  /** A batch passed over looks. */
  approximate?: boolean;
  /** The estimates take in observations that came after the stop. */
  overrun?: boolean;
}

export type Interval = Inference['interval'];

/** The level that readers hold a p-value against, whatever the plan's own risk. */
export const CUSTOMARY = 0.05;
/** An end this near a hypothesis, as a share of the gap between the first two, is at it. */
const TOUCHING = 1e-7;

function hypothesesOf({ theta0, theta1, theta2 }: Plan): number[] {
  return theta2 === undefined ? [theta0, theta1] : [theta0, theta1, theta2];
}

interface Sides {
  /** The hypothesis that the decision went for, and the decision's name. */
  chosen: number;
  name: string;
  /** Those that it went against. The risk of doing so wrongly is given where it is one tail's. */
  ruledOut: { theta: number; risk?: number }[];
}

/** The hypothesis that a decision goes for. */
export function chosenValue(
  plan: Plan,
  decision: Outcome['decision'],
  side: Outcome['side'],
): number {
  const { theta0, theta1, theta2 } = plan;
  if (decision === 'accept') return theta0;
  return theta2 !== undefined && (side === 'high') === theta2 > theta0 ? theta2 : theta1;
}

export function sidesOf({ design, decision, side, words }: Outcome): Sides {
  const { theta0, theta1, theta2 } = design.plan;
  const chosen = chosenValue(design.plan, decision, side);
  if (decision === 'accept') {
    const second = theta2 === undefined ? [] : [{ theta: theta2, risk: design.beta2 }];
    const ruledOut = [{ theta: theta1, risk: design.beta }, ...second];
    return { chosen, name: words.accept, ruledOut };
  }
  const name = chosen === theta2 ? (words.reject2 ?? words.reject) : words.reject;
  const risk = theta2 === undefined ? design.alpha : undefined;
  return { chosen, name, ruledOut: [{ theta: theta0, risk }] };
}

function touched(value: number, plan: Plan): number | undefined {
  const near = TOUCHING * Math.abs(plan.theta1 - plan.theta0);
  return hypothesesOf(plan).find((theta) => Math.abs(value - theta) <= near);
}

/**
 * An interval is open at an end that touches a hypothesis. The exceptions are whole numbers of items,
 * and a chosen value at the end of θ's range.
 */
function isOpenAt(end: number, outcome: Outcome): boolean {
  const { plan } = outcome.design;
  const theta = touched(end, plan);
  if (theta === undefined || populationOf(plan.model) !== undefined) return false;
  return !(coreOf(plan.model).theta.ends?.includes(theta) && theta === sidesOf(outcome).chosen);
}

export function holds([low, high]: Interval, theta: number, outcome: Outcome): boolean {
  const at = [low, high].find((end) => end !== null && touched(end, outcome.design.plan) === theta);
  return at == null ? low < theta && theta < (high ?? Infinity) : !isOpenAt(at, outcome);
}

/** A value of θ: the items of a lot, a percentage if the question had one, or else a plain number. */
export function formatValue(theta: number, { design: { plan }, form }: Outcome): string {
  if (populationOf(plan.model) !== undefined) {
    return writeTheta(theta, 'items', plan.model, (items) => formatNumber(items, 3));
  }
  return writeTheta(theta, form === 'percent' ? form : 'plain', plan.model, formatExact);
}

/** With the digits that resolve the gap between the hypotheses, and keep it on its side of each. */
export function formatEstimate(value: number, outcome: Outcome): string {
  const { plan } = outcome.design;
  if (populationOf(plan.model) !== undefined) return formatValue(value, outcome);
  const magnitude = (size: number): number => Math.floor(Math.log10(Math.abs(size)));
  const digits = 3 + magnitude(value) - magnitude(plan.theta1 - plan.theta0);
  const kept = Math.min(15, Math.max(3, digits));
  return formatValue(touched(value, plan) ?? roundBeside(value, hypothesesOf(plan), kept), outcome);
}

export function formatInterval([low, high]: Interval, outcome: Outcome): string {
  const end = (value: number, side: string): string =>
    `${isOpenAt(value, outcome) ? `just ${side} ` : ''}${formatEstimate(value, outcome)}`;
  if (low === -Number.MAX_VALUE) {
    return high === null ? 'any value' : `${end(high, 'below')} or less`;
  }
  const from = end(low, 'above');
  return high === null
    ? `${from} or more`
    : `${from.replace(/ items?$/, '')} to ${end(high, 'below')}`;
}
