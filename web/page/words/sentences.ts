import { listOf } from '../../formats/error.ts';
import {
  formatExact,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
} from '../../formats/format.ts';
import { decisionsBySide } from '../../formats/table.ts';
import type { DesignRequest, Options, Plan } from '../../solver/index.ts';
import { families } from '../model/families.ts';
import type { Answer } from '../worker/solve.ts';
import { counted, type Words } from './words.ts';
import { ruleOfLook } from './rule.ts';

/** A chance below this is what an open plan leaves past its last listed look, or rounding. */
const negligible = 1e-12;

export function optionsOf({ call }: Answer): Options {
  return call.kind === 'assess' ? {} : call.request;
}

/** The request, where it states risks. */
export function risksOf({ call }: Answer): DesignRequest | undefined {
  return call.kind === 'design' ? call.request : undefined;
}

/** Whether the plan was optimised at one theta. For an SPRT or a fixed test it is only reported. */
function isModified(answer: Answer): boolean {
  const method = risksOf(answer)?.method;
  const optimises =
    answer.call.kind !== 'fromThresholds' && method !== 'sprt' && method !== 'fixed';
  return optimises && optionsOf(answer).theta !== undefined;
}

function roundTheta(theta: number, { theta0, theta1 }: Plan): number {
  if (theta === theta0 || theta === theta1) return theta;
  const decimals = 2 - Math.floor(Math.log10(Math.abs(theta1 - theta0)));
  return Number(theta.toFixed(Math.min(100, Math.max(0, decimals)))) + 0;
}

/** A value of theta that was found, with the digits that tell it from the hypotheses. */
export function formatTheta(theta: number, plan: Plan): string {
  return formatExact(roundTheta(theta, plan));
}

/** A value of theta in the visitor's own style, 25% or 0.25. Only one that was found is rounded. */
function value(theta: number, answer: Answer): string {
  const shown = theta === optionsOf(answer).theta ? theta : roundTheta(theta, answer.design.plan);
  const percent = answer.question.theta0.includes('%') && shown > 0 && shown < 1;
  return percent ? formatPercent(shown, 15) : formatExact(shown);
}

/** "when the mean is 0.5", or "when the rate is 25%". */
function when(theta: number, answer: Answer): string {
  const { domain } = families[answer.design.plan.model.family];
  return `when the ${domain === 'probability' ? 'rate' : 'mean'} is ${value(theta, answer)}`;
}

/** An average to three digits, or to the four of its bound where it would seem to be under it. */
function average(exact: number, { design }: Answer): string {
  const { lowerBound = 0 } = design;
  return formatNumber(
    exact,
    Number(exact.toPrecision(3)) < Number(lowerBound.toPrecision(4)) ? 4 : 3,
  );
}

/** The figure that the answer leads with, such as "68 observations on average at worst". */
export function headline(answer: Answer, words: Words): string {
  const { plan, asn, worstAsn, theta, maxSamples } = answer.design;
  if (plan.n.length === 1 && maxSamples !== null) return counted(plan.n[0], words);
  if (!isModified(answer))
    return `${counted(average(worstAsn, answer), words)} on average at worst`;
  return `${counted(average(asn, answer), words)} on average ${when(theta, answer)}`;
}

/** When to look, unless it is after every observation. */
export function looks({ n }: Plan, words: Words): string {
  const gap = n[1] - n[0];
  const regular = n.slice(1, -1).every((each, i) => each - n[i] === gap);
  if (regular && gap === 1 && n[0] === 1) return '';
  if (n.length <= 5) {
    const earlier = n.slice(0, -1).map(formatExact);
    return `Look only after ${earlier.join(', ')} and ${counted(n[n.length - 1], words)}.`;
  }
  if (!regular) return 'Look only at the steps in the table.';
  const every = gap === 1 ? `every ${words.unit}` : `every ${counted(gap, words)}`;
  return n[0] === gap
    ? `Look only after ${every}.`
    : `Look first after ${counted(n[0], words)}, then after ${every}.`;
}

function procedure(answer: Answer, words: Words): string[] {
  const { plan } = answer.design;
  const { total } = families[plan.model.family];
  if (plan.n.length === 1) {
    return [`Take ${headline(answer, words)}, and look once: ${ruleOfLook(plan, 0, words)}.`];
  }
  const { low, high } = decisionsBySide(plan);
  const stop = plan.cut
    ? 'stop when it leaves the band. The side does not always settle the decision, so follow the table'
    : `stop when it leaves the band: above it, ${words[high]}; below it, ${words[low]}`;
  return [`Keep ${total}, and ${stop}.`, looks(plan, words)];
}

/** Where the worst case lies, when that is not between the hypotheses as one would expect. */
function worstPlace(answer: Answer): string {
  const { plan, worstTheta, worstAsn, asn0, asn1 } = answer.design;
  if (worstTheta === null) {
    const flat = worstAsn - Math.min(asn0, asn1) <= 1e-9 * worstAsn;
    return flat ? '' : ', approached only as the mean goes to infinity';
  }
  const outside = (worstTheta - plan.theta0) * (worstTheta - plan.theta1) >= 0;
  return outside ? `, ${when(worstTheta, answer)}` : '';
}

function cost(answer: Answer, words: Words): string[] {
  const { design, fixedSize } = answer;
  const { plan, q99, maxSamples, theta } = design;
  if (plan.n.length === 1) {
    const saving = fixedSize !== undefined && fixedSize < plan.n[0];
    return saving ? [`A fixed test of ${formatExact(fixedSize)} would keep the same risks.`] : [];
  }
  const worst = isModified(answer) ? `, and ${average(design.worstAsn, answer)} at worst` : '';
  // Compare holds its fixed test to the groups, and so may show a larger one.
  const ungrouped = (optionsOf(answer).groupSize ?? 1) > 1 ? ' without groups' : '';
  const fixed =
    fixedSize === undefined ? '' : `; a fixed test${ungrouped} needs ${formatExact(fixedSize)}`;
  const end =
    maxSamples === null
      ? 'but there is no upper limit'
      : `and none goes past ${formatExact(maxSamples)}`;
  const atWorst = optionsOf(answer).theta === undefined && design.asn > 0.999 * design.worstAsn;
  const where = atWorst ? 'In that worst case,' : `${when(theta, answer).replace('w', 'W')},`;
  return [
    `You need ${headline(answer, words)}${worst}${worstPlace(answer)}${fixed}.`,
    q99 === maxSamples
      ? `No run goes past ${formatExact(q99)}.`
      : `${where} 99% of runs end by ${formatExact(q99)}, ${end}.`,
  ];
}

function risks(answer: Answer, words: Words): string[] {
  const { plan, alpha, beta, undecided0, undecided1 } = answer.design;
  const asked = risksOf(answer);
  const [at0, at1] = [when(plan.theta0, answer), `when it is ${value(plan.theta1, answer)}`];
  const sentences = [
    `The risks are ${formatRisk(alpha, asked?.alpha)} (“${words.reject}” ${at0}) and ${formatRisk(beta, asked?.beta)} (“${words.accept}” ${at1}).`,
  ];
  if (Math.max(undecided0, undecided1) > negligible) {
    sentences.push(
      `They leave out the chance of ending with no decision: ${formatPercent(undecided0)} ${at0}, and ${formatPercent(undecided1)} ${at1}.`,
    );
  }
  if (asked?.errors === 'closest') {
    const over = [
      alpha > asked.alpha ? `α exceeds its limit of ${formatPercent(asked.alpha, 15)}` : '',
      beta > asked.beta ? `β exceeds its limit of ${formatPercent(asked.beta, 15)}` : '',
    ].filter(Boolean);
    const outcome = over.length ? listOf(over, 'and') : 'here it keeps both';
    sentences.push(`The closest fit may miss a limit on either side: ${outcome}.`);
  }
  return sentences;
}

export function bound(answer: Answer): string {
  const { lowerBound, objective, theta } = answer.design;
  if (lowerBound === undefined) return '';
  const { maxSamples, minSamples, groupSize = 1, extra } = optionsOf(answer);
  const conditions = listOf(
    [
      answer.flags.length ? 'the stated risks' : 'these risks',
      maxSamples === undefined ? '' : `a cap of ${formatExact(maxSamples)}`,
      minSamples === undefined ? '' : `a first look at ${formatExact(minSamples)}`,
      groupSize === 1 ? '' : `groups of ${formatExact(groupSize)}`,
    ].filter(Boolean),
    'and',
  );
  const least = formatLowerBound(lowerBound);
  if (!isModified(answer)) return `No test with ${conditions} has a worst case under ${least}.`;
  if (!extra?.length) {
    return `No test with ${conditions} averages under ${least} ${when(theta, answer)}.`;
  }
  return `With the extra terms the weighted sum is ${average(objective ?? 0, answer)}; no test with ${conditions} gets it under ${least}.`;
}

/** The paper's measure of how far the design point is from the worst case. */
export function formatDelta({ design }: Answer): string {
  const delta = design.worstAsn - design.asn;
  return delta < 1e-9 * design.worstAsn ? '0' : formatNumber(delta, 2);
}

function origin(answer: Answer): string {
  if (answer.call.kind !== 'fromMultipliers' || answer.pinned) return '';
  const { theta, plan } = answer.design;
  const delta = `Δ = ${formatDelta(answer)}`;
  return isModified(answer)
    ? `The worst case exceeds the average at the chosen θ by ${delta}.`
    : `For these multipliers the least favourable θ is ${formatTheta(theta, plan)}, with ${delta}.`;
}

/** The answer in three short paragraphs: what to do, what it costs, and what is guaranteed. */
export function answerParagraphs(answer: Answer, words: Words): string[][] {
  const promises = [...risks(answer, words), bound(answer), origin(answer)];
  return [procedure(answer, words), cost(answer, words), promises]
    .map((sentences) => sentences.filter(Boolean))
    .filter((sentences) => sentences.length > 0);
}

/** The name of the kind of test. */
export function testName(answer: Answer): string {
  const { call } = answer;
  if (call.kind === 'assess') return 'Your own plan';
  const method = call.kind === 'fromThresholds' ? 'sprt' : risksOf(answer)?.method;
  if (method === 'sprt') return answer.design.plan.open ? 'Wald’s SPRT' : 'Wald’s SPRT, truncated';
  if (method === '2-sprt') return 'Lorden’s 2-SPRT';
  if (method === 'fixed') return 'The fixed-size test';
  return isModified(answer) ? 'The modified Kiefer-Weiss plan' : 'The Kiefer-Weiss plan';
}
