/** A design in formal words, for the sheet and the protocol. Every figure is the plan's own. */
import { listOf } from '../../../formats/error.ts';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatRisk } from '../../../formats/format.ts';
import { coreOf, parametersOf } from '../../../models/index.ts';
import { ratio } from '../../../models/shared/theta.ts';
import type { Call } from '../../../solver/call.ts';
import type { Design, Method, Plan } from '../../../solver/index.ts';
import { uncapitalised } from '../../../words/words.ts';
import { looksOnce } from '../../model/aim.ts';
import { labelOf, statisticName } from '../../model/families.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import type { Answer } from '../../state/index.ts';
import { spendingPhrase } from '../../words/methods.ts';
import { isModified } from '../../words/proof.ts';
import { looks } from '../../words/sentences.ts';
import { exactTheta, formatTheta, thetaNoun, whenTheta } from '../../../words/theta.ts';
import { costUnits, counted, timed, type Words } from '../../../words/words.ts';
import { optionsOf } from '../../worker/solve.ts';

const hypothesisNames = ['H₀', 'H₁', 'H₂'];

const methodNames: Record<Method, string> = {
  'kiefer-weiss': 'a Kiefer-Weiss sequential test',
  sprt: 'a sequential probability ratio test (SPRT)',
  '2-sprt': 'Lorden’s 2-SPRT',
  fixed: 'a test of fixed size',
  spending: 'a Lan-DeMets error-spending test',
};

function testName({ kind, request }: Call): string {
  switch (kind) {
    case 'design':
      if (request.method === 'fixed' && isTimed(request.model)) return 'a test of fixed duration';
      if (request.spending)
        return `${methodNames.spending}, with ${spendingPhrase(request.spending)}`;
      return request.method === 'sprt' && request.theta2 !== undefined
        ? 'two one-sided SPRTs run together'
        : methodNames[request.method ?? 'kiefer-weiss'];
    case 'fromMultipliers':
      return `${methodNames['kiefer-weiss']} with multipliers λ₀ = ${formatExact(request.lambda0)} and λ₁ = ${formatExact(request.lambda1)}`;
    case 'fromThresholds':
      return `${methodNames.sprt} with thresholds log A = ${formatExact(request.logA)} and log B = ${formatExact(request.logB)}`;
    case 'improve':
      return methodNames['kiefer-weiss'];
    case 'assess':
      return 'a sampling plan with given limits';
  }
}

/** A plan optimised at one theta does not have the least worst case, as its name would suggest. */
function modification(answer: Answer, words: Words): string {
  if (answer.call.kind === 'assess' || !isModified(answer)) return '';
  const { theta, plan } = answer.design;
  const terms = optionsOf(answer).extra?.length ? ', with extra terms,' : '';
  return `, made to be quickest ${whenTheta(theta, plan, words)}${terms} and not in the worst case`;
}

/** A share of a lot is also given in the items that it was rounded to. */
function stated(theta: number, plan: Plan, words: Words): string {
  const value = formatTheta(theta, plan, words);
  if (!coreOf(plan.model).theta.denominator || words.form === 'items') return value;
  return `${value} (${exactTheta(theta, plan.model, { form: 'items' })})`;
}

/** B's rate beside A's, with the word that leads on to A: "20% higher" and "than". */
function compared(theta: number): [value: string, link: string] {
  if (theta === 1) return ['the same', 'as'];
  const change = formatExact(Number((100 * Math.abs(theta - 1)).toPrecision(12)));
  return [`${change}% ${theta > 1 ? 'higher' : 'lower'}`, 'than'];
}

/** What H₀ says, in a whole clause, and the value that each alternative puts in its place. */
function claims(plan: Plan, words: Words): [string, string[]] {
  if (coreOf(plan.model).theta === ratio) {
    const [first, ...others] = hypothesised(plan).map(compared);
    const rate = `the rate of ${words.units} in “${words.groupB}”`;
    return [`${rate} is ${first.join(' ')} in “${words.groupA}”`, others.map(([value]) => value)];
  }
  const [first, ...others] = hypothesised(plan).map((theta) => stated(theta, plan, words));
  const unit = isTimed(plan.model) ? ` ${words.timeUnits}` : '';
  return [`${thetaNoun(plan.model, words)} is ${first}${unit}`, others];
}

/** "H₀, that the rate is 20%, against H₁, that it is 40%". */
export function hypothesesPhrase(plan: Plan, words: Words): string {
  if (!coreOf(plan.model).statistic.sum) {
    const [first, ...rest] = hypothesised(plan).map(
      (theta, i) =>
        `${hypothesisNames[i]}, ${whenTheta(theta, plan, words).replace('when', 'that')}`,
    );
    return `${first}, against ${rest.join(', and ')}`;
  }
  const [that, others] = claims(plan, words);
  const against = others.map((value, i) => `${hypothesisNames[i + 1]}, that it is ${value}`);
  return `H₀, that ${that}, against ${against.join(', and ')}`;
}

/** The model by its name, with its known constant. */
function modelSentence({ model }: Plan, words: Words): string {
  const { words: wording, parameters = {}, observation } = coreOf(model);
  const values = Object.entries(parametersOf(model)).flatMap(([name, value]) => {
    if (typeof value !== 'number') return [];
    const { symbol } = parameters[name];
    const link = symbol ? ` ${symbol} =` : observation.population ? '' : ':';
    return `${labelOf(parameters[name], words)}${link} ${formatExact(value)}`;
  });
  return `Data: ${[wording.label, ...values].map(uncapitalised).join('; ')}.`;
}

/** What is tested, by which test and on which model. `name` replaces the test's general name. */
export function designSentence(answer: Answer, words: Words, name?: string): string {
  const { plan } = answer.design;
  const test = name ?? testName(answer.call) + modification(answer, words);
  return `We test ${hypothesesPhrase(plan, words)}, by ${test}. ${modelSentence(plan, words)}`;
}

export function lookSentence(
  plan: Plan,
  words: Words,
  figure: string = `the ${statisticName(plan.model)}`,
): string {
  if (looksOnce(plan)) return `Check ${figure} once, after ${counted(plan.n[0], words)}.`;
  const when = looks(plan, words).replace(/^Look/, `Check ${figure}`);
  return when || `Check ${figure} after every ${words.unit}.`;
}

/** The achieved risks beside any limits, and any chance of no decision. */
export function riskSentences({ call, design }: Answer, words: Words): string {
  const risk = (name: 'alpha' | 'beta', value: number): string => {
    const limit = call.kind === 'design' ? call.request[name] : undefined;
    const achieved = formatRisk(value, limit);
    if (limit === undefined) return achieved;
    const relation = value > limit ? 'above the limit of' : 'limit';
    return `${achieved} (${relation} ${formatRisk(limit, limit, 15)})`;
  };
  const { alpha, beta, beta2, undecided0, undecided1 } = design;
  const risks =
    beta2 === undefined
      ? `Under H₀ the risk of deciding “${words.reject}” is α = ${risk('alpha', alpha)}. Under H₁ the risk of deciding “${words.accept}” is β = ${risk('beta', beta)}.`
      : `Under H₀ the risk of rejecting, on either side, is α = ${risk('alpha', alpha)}. The risk of not deciding “${words.reject}” under H₁ is β = ${risk('beta', beta)}, and that of not deciding “${words.reject2}” under H₂ is ${risk('beta', beta2)}.`;
  if (Math.max(undecided0, undecided1) < 1e-12) return risks;
  return `${risks} Apart from these risks, a run can end with no decision: the chance is ${formatRisk(undecided0)} under H₀ and ${formatRisk(undecided1)} under H₁.`;
}

/** One figure for each hypothesis: "20.58 under H₀ and 37.94 under H₁". */
export function underEach(figures: string[], ...more: string[]): string {
  const each = figures.map((figure, i) => `${figure} under ${hypothesisNames[i]}`);
  return listOf([...each, ...more], 'and');
}

/** How many observations, or how much time, the plan takes. */
export function sizeSentences(design: Design, words: Words): string {
  const { asn0, asn1, asn2, worstAsn, maxSamples, maxTime, plan } = design;
  if (maxSamples === plan.n[0] && maxTime === undefined) {
    return `The test takes exactly ${counted(maxSamples, words)}.`;
  }
  const averages = [asn0, asn1, asn2 ?? []].flat().map((asn) => formatNumber(asn));
  const caps = [
    typeof maxTime === 'number' ? timed(formatNumber(maxTime), words) : [],
    maxSamples === null ? [] : counted(maxSamples, words),
  ].flat();
  const most = caps.length
    ? `No run takes more than ${listOf(caps, 'or')}.`
    : 'There is no upper limit.';
  // With one kind of early stop, the worst case is only the cap.
  const isCap = formatNumber(worstAsn) === formatNumber(maxTime ?? maxSamples ?? 0);
  const worst = isCap ? [] : [`${formatNumber(worstAsn)} at worst`];
  return `The expected number of ${costUnits(plan.model, words)} is ${underEach(averages, ...worst)}. ${most}`;
}
