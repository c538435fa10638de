/** The answer in sentences: what it costs, what to do, and what is guaranteed. */
import { listOf } from '../../formats/error.ts';
import { isTimed } from '../../formats/families.ts';
import { formatExact, formatNumber, formatPercent, formatRisk } from '../../formats/format.ts';
import { decisionsBySide } from '../../formats/table.ts';
import { coreOf } from '../../models/index.ts';
import type { Paper } from '../../models/page-facet.ts';
import type { DesignRequest, Plan } from '../../solver/index.ts';
import type { Method } from '../../solver/types.ts';
import { uncapitalised } from '../../words/words.ts';
import { earlyStopsIn, looksOnce } from '../model/aim.ts';
import { hypothesised } from '../model/theta-grid.ts';
import { optionsOf, type Answer } from '../worker/solve.ts';
import { bound, isModified } from './proof.ts';
import { ruleAt, ruleOfLook } from './rule.ts';
import { exactTheta, formatTheta, thetaNoun, whenTheta, whenValue } from '../../words/theta.ts';
import { isSimons } from './two-stage.ts';
import { capitalised, costed, counted, namesBySide, timed, type Words } from '../../words/words.ts';

/** A chance below this is what an open plan leaves past its last listed look, or rounding. */
const negligible = 1e-12;
/** Up to this many looks, the answer gives the rule of each. */
const mostSpelledOut = 3;
/** It stands where the proof will, and is about as long, so that the chart holds still. */
const draftNote =
  'This plan is a draft: it keeps the risks, but the search for a better one goes on. Until that ends, it cannot be shared, printed or run.';

/** The request, where it states risks. */
export function risksOf({ call }: Answer): DesignRequest | undefined {
  return call.kind === 'design' ? call.request : undefined;
}

/** "when the mean is 0.5". Only a value that was found is rounded. */
function when(theta: number, answer: Answer, words: Words): string {
  const { plan } = answer.design;
  if (theta !== optionsOf(answer).theta) return whenTheta(theta, plan, words);
  return whenValue(exactTheta(theta, plan.model, words), plan.model, words);
}

/** "when it is 0.7", after a first "when the mean is". */
function whenIt(theta: number, answer: Answer, words: Words): string {
  const { plan } = answer.design;
  return whenTheta(theta, plan, words, true);
}

/** An average to three digits, or to the four of its bound where it would seem to be under it. */
function average(exact: number, { design }: Answer): string {
  const least = design.planBound ?? design.lowerBound ?? 0;
  return formatNumber(exact, Number(exact.toPrecision(3)) < Number(least.toPrecision(4)) ? 4 : 3);
}

export function isFixedDuration(answer: Answer): boolean {
  return isTimed(answer.design.plan.model) && risksOf(answer)?.method === 'fixed';
}

/** The figure that the plan was made for, such as "68 observations on average at worst". */
export function headline(answer: Answer, words: Words): string {
  const { plan, asn, worstAsn, theta, maxTime } = answer.design;
  if (looksOnce(plan)) return counted(plan.n[0], words);
  if (isFixedDuration(answer) && maxTime) return `${timed(formatNumber(maxTime), words)} on test`;
  const amount = (value: number): string => costed(average(value, answer), plan.model, words);
  if (!isModified(answer)) return `${amount(worstAsn)} on average at worst`;
  return `${amount(asn)} on average ${when(theta, answer, words)}`;
}

/** When to look, unless it is after every observation. */
export function looks({ n }: Plan, words: Words): string {
  const gap = n[1] - n[0];
  const regular = n.slice(1, -1).every((each, i) => each - n[i] === gap);
  if (regular && gap === 1 && n[0] === 1) return '';
  if (n.length <= 5 || (!regular && n.length <= 10)) {
    const earlier = n.slice(0, -1).map(formatExact);
    return `Look only after ${earlier.join(', ')} and ${counted(n[n.length - 1], words)}.`;
  }
  if (!regular) return 'Look only at the steps in the table.';
  const every = gap === 1 ? `every ${words.unit}` : `every ${counted(gap, words)}`;
  return n[0] === gap
    ? `Look only after ${every}.`
    : `Look first after ${counted(n[0], words)}, then after ${every}.`;
}

function procedure(answer: Answer, words: Words, paper?: Paper): string[] {
  const { plan } = answer.design;
  if (paper && plan.n.length <= mostSpelledOut && plan.theta2 === undefined) {
    const rule = (n: number, look: number): string =>
      `After ${counted(n, words)}: ${ruleOfLook(paper.plan, look, words, paper.figure)}.`;
    return [paper.how, ...plan.n.map(rule)];
  }
  const keep = `Keep ${coreOf(plan.model).statistic.kept(words)}`;
  const { low, high } = namesBySide(plan, words);
  if (looksOnce(plan)) {
    return [`Take ${headline(answer, words)}, and look once: ${ruleOfLook(plan, 0, words)}.`];
  }
  if (isFixedDuration(answer)) {
    const failures = formatExact(plan.n.length);
    return [
      `Take ${headline(answer, words)}. If ${words.unit} number ${failures} comes by then, ${low}; otherwise ${high}.`,
    ];
  }
  if (isTimed(plan.model)) {
    return [
      `${keep}. When enough time has gone by for the ${words.units} so far, ${high}; when they come too fast, ${low}.`,
    ];
  }
  if (plan.n.length <= mostSpelledOut && !plan.open) {
    return [`${keep}.`, ...plan.n.map((n) => ruleAt(plan, n, words))];
  }
  const early = earlyStopsIn(plan);
  if (early !== 'both' && plan.theta2 === undefined) {
    const side = decisionsBySide(plan).high === early ? 'upper' : 'lower';
    const other = words[early === 'accept' ? 'reject' : 'accept'];
    const end = counted(plan.n[plan.n.length - 1], words);
    return [
      `${keep}. If it reaches the ${side} limit on the chart, ${words[early]}; if it has not by ${end}, ${other}.`,
      looks(plan, words),
    ];
  }
  const wedge = plan.theta2 === undefined ? '' : `; in the wedge in the middle, ${words.accept}`;
  const stop = plan.cut
    ? 'stop when it leaves the band. The side does not always settle the decision, so follow the table'
    : `stop when it leaves the band on the chart: above it, ${high}; below it, ${low}${wedge}`;
  return [`${keep}, and ${stop}.`, looks(plan, words)];
}

/** Where the worst case lies, when that is not between the hypotheses as one would expect. */
function worstPlace(answer: Answer, words: Words): string {
  const { plan, worstTheta, worstAsn, asn0, asn1 } = answer.design;
  if (worstTheta === null) {
    const flat = worstAsn - Math.min(asn0, asn1) <= 1e-9 * worstAsn;
    return flat ? '' : `, approached only as ${thetaNoun(plan.model, words)} goes to infinity`;
  }
  const given = hypothesised(plan);
  const outside = worstTheta <= Math.min(...given) || worstTheta >= Math.max(...given);
  return outside ? `, ${whenTheta(worstTheta, plan, words)}` : '';
}

/** With one early stop the worst case is only the cap, so the other hypothesis says more. */
function otherAverage(answer: Answer, words: Words): string {
  const { plan, theta, worstAsn, asn0, asn1 } = answer.design;
  if (!isModified(answer)) return worstPlace(answer, words);
  if ((optionsOf(answer).earlyStop ?? 'both') === 'both') {
    return `, and ${average(worstAsn, answer)} at worst${worstPlace(answer, words)}`;
  }
  const [asn, at] = theta === plan.theta1 ? [asn0, plan.theta0] : [asn1, plan.theta1];
  return `, and ${formatNumber(asn, 3)} ${whenIt(at, answer, words)}`;
}

function longest(answer: Answer, words: Words): string {
  const { design } = answer;
  const { plan, q99, maxSamples, maxTime, theta } = design;
  const most = isTimed(plan.model) ? (maxTime ?? null) : maxSamples;
  const limit = isTimed(plan.model)
    ? `${timed(formatNumber(most ?? 0), words)} or ${counted(maxSamples ?? 0, words)}`
    : formatExact(most ?? 0);
  if (q99 === most) return `No run goes past ${limit}.`;
  const end = most === null ? 'but there is no upper limit' : `and none goes past ${limit}`;
  const atWorst = optionsOf(answer).theta === undefined && design.asn > 0.999 * design.worstAsn;
  const where = atWorst ? 'In that worst case,' : `${capitalised(when(theta, answer, words))},`;
  return `${where} 99% of runs end by ${formatNumber(q99)}, ${end}.`;
}

function cost(answer: Answer, words: Words): string[] {
  const { design, fixedSize } = answer;
  const { plan } = design;
  if (isFixedDuration(answer)) return [];
  if (looksOnce(plan)) {
    const saving = fixedSize !== undefined && fixedSize < plan.n[0];
    return saving ? [`A fixed test of ${formatExact(fixedSize)} would keep the same risks.`] : [];
  }
  // Compare holds its fixed test to the groups, and so may show a larger one.
  const ungrouped = (optionsOf(answer).groupSize ?? 1) > 1 ? ' without groups' : '';
  const fixed = answer.original
    ? `; your plan takes ${formatNumber(answer.original.worstAsn, 3)} at worst`
    : fixedSize === undefined
      ? ''
      : `; a fixed test${ungrouped} needs ${formatNumber(fixedSize)}`;
  return [
    `You need ${headline(answer, words)}${otherAverage(answer, words)}${fixed}.`,
    longest(answer, words),
  ];
}

function risks(answer: Answer, words: Words): string[] {
  const { plan, alpha, beta, beta2, undecided0, undecided1 } = answer.design;
  const asked = risksOf(answer);
  const [at0, at1] = [whenTheta(plan.theta0, plan, words), whenIt(plan.theta1, answer, words)];
  const [first, second] = [formatRisk(alpha, asked?.alpha), formatRisk(beta, asked?.beta)];
  const sentences = [
    plan.theta2 === undefined || beta2 === undefined
      ? `The risks are ${first} (“${words.reject}” ${at0}) and ${second} (“${words.accept}” ${at1}).`
      : `The risks are ${first} (a false alarm either way ${at0}), ${second} (a miss ${at1}) and ${formatRisk(beta2, asked?.beta)} (a miss ${whenIt(plan.theta2, answer, words)}).`,
  ];
  if (Math.max(undecided0, undecided1) > negligible) {
    sentences.push(
      `They leave out the chance of ending with no decision: ${formatPercent(undecided0)} ${at0}, and ${formatPercent(undecided1)} ${at1}.`,
    );
  }
  if (answer.original) {
    const own = [answer.original.alpha, answer.original.beta].map((risk) => formatRisk(risk));
    sentences.push(`Your plan’s are ${own.join(' and ')}.`);
  }
  if (plan.futility === 'non-binding') sentences.push('Futility stops do not bind.');
  if (asked?.errors === 'closest') {
    const over = [
      alpha > asked.alpha && `α exceeds its limit of ${formatPercent(asked.alpha, 15)}`,
      Math.max(beta, beta2 ?? 0) > asked.beta &&
        `β exceeds its limit of ${formatPercent(asked.beta, 15)}`,
    ].filter((each) => each !== false);
    const outcome = over.length ? listOf(over, 'and') : 'here it keeps both';
    sentences.push(`The closest fit may miss a limit on either side: ${outcome}.`);
  }
  return sentences;
}

/** The paper's measure of how far the design point is from the worst case. */
export function formatDelta({ design }: Answer): string {
  const delta = design.worstAsn - design.asn;
  return delta < 1e-9 * design.worstAsn ? '0' : formatNumber(delta, 2);
}

function origin(answer: Answer, words: Words): string {
  if (answer.call.kind !== 'fromMultipliers' || answer.pinned) return '';
  const { theta, plan } = answer.design;
  const delta = `Δ = ${formatDelta(answer)}`;
  return isModified(answer)
    ? `The worst case exceeds the average at the chosen θ by ${delta}.`
    : `For these multipliers the least favourable θ is ${formatTheta(theta, plan, words)}, with ${delta}.`;
}

/** With `paper`, a short rule is given on the figure that the trade works out, such as k. */
export function answerParagraphs(answer: Answer, words: Words, paper?: Paper): string[][] {
  const proof = answer.draft ? draftNote : bound(answer, words);
  const promises = [...risks(answer, words), proof, origin(answer, words)];
  const both = [cost(answer, words), procedure(answer, words, paper)];
  return [...(looksOnce(answer.design.plan) ? both.reverse() : both), promises]
    .map((sentences) => sentences.filter(Boolean))
    .filter((sentences) => sentences.length > 0);
}

/** The name of the kind of test. */
export function testName(answer: Answer, testNames?: Partial<Record<Method, string>>): string {
  const { call, design } = answer;
  if (call.kind === 'assess') return 'Your own plan';
  if (call.kind === 'improve') return 'Your plan, improved';
  const method = call.kind === 'fromThresholds' ? 'sprt' : risksOf(answer)?.method;
  const own = method && testNames?.[method];
  if (own) return `The ${uncapitalised(own)}`;
  if (method === 'sprt') return design.plan.open ? 'Wald’s SPRT' : 'Wald’s SPRT, truncated';
  if (method === 'spending') return 'The error-spending design';
  if (method === '2-sprt') return 'Lorden’s 2-SPRT';
  if (isFixedDuration(answer)) return 'The fixed-duration test';
  if (method === 'fixed') return 'The fixed-size test';
  const { looks, earlyStop, maxSamples } = optionsOf(answer);
  if (looks === 2 && design.plan.n.length === 2 && !answer.pinned) {
    const kind = earlyStop === 'accept' ? 'two-stage design' : 'two-look plan';
    const whose = isSimons(answer) ? 'Simon’s' : 'The';
    // "Optimal" is Simon's name for the one with no cap.
    if (answer.minimax) return `${whose} minimax ${kind}`;
    return maxSamples === undefined ? `${whose} optimal ${kind}` : `The best ${kind} under the cap`;
  }
  return isModified(answer) ? 'The modified Kiefer-Weiss plan' : 'The Kiefer-Weiss plan';
}
