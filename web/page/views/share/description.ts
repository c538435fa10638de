// A design in the formal words of a protocol. Every figure is the plan's own, computed exactly.
import { version } from '../../../../package.json';
import { formatExact, formatNumber, formatRisk } from '../../../formats/format.ts';
import type { Call } from '../../../solver/call.ts';
import type { Design, Method, Model, Plan } from '../../../solver/index.ts';
import { bound, formatTheta, looks } from '../../words/sentences.ts';
import { families } from '../../model/families.ts';
import type { Answer } from '../../state/index.ts';
import { counted, type Words } from '../../words/words.ts';
import { citation } from '../../words/citation.ts';

const RISK_DIGITS = 6;

const methodNames: Record<Method, string> = {
  'kiefer-weiss': 'a Kiefer-Weiss sequential test',
  sprt: 'a sequential probability ratio test (SPRT)',
  '2-sprt': 'Lorden’s 2-SPRT',
  fixed: 'a test of fixed size',
};

function testName({ kind, request }: Call): string {
  switch (kind) {
    case 'design':
      return methodNames[request.method ?? 'kiefer-weiss'];
    case 'fromMultipliers':
      return `${methodNames['kiefer-weiss']} with multipliers λ₀ = ${formatExact(request.lambda0)} and λ₁ = ${formatExact(request.lambda1)}`;
    case 'fromThresholds':
      return `${methodNames.sprt} with thresholds log A = ${formatExact(request.logA)} and log B = ${formatExact(request.logB)}`;
    case 'assess':
      return 'a sampling plan with given limits';
  }
}

function distribution(model: Model): string {
  switch (model.family) {
    case 'bernoulli':
      return 'yes (1) or no (0), with a chance θ of yes';
    case 'binomial':
      return `a binomial count of ${formatExact(model.trials)} trials with a chance θ of success`;
    case 'poisson':
      return 'a Poisson count with mean θ';
    case 'geometric':
      return 'a geometric count (0, 1, 2, …) with mean θ';
    case 'negative-binomial':
      return `a negative binomial count with mean θ and dispersion k = ${formatExact(model.dispersion)}`;
    case 'normal':
      return `a normal measurement with mean θ and standard deviation ${formatExact(model.sd)}`;
    case 'exponential':
      return 'an exponential time with mean θ, observed to its end';
    case 'gamma':
      return `a gamma time with mean θ and shape ${formatExact(model.shape)}, observed to its end`;
  }
}

/** A plan optimised at one theta does not have the least worst case, as its name would suggest. */
function modification(call: Call): string {
  if (call.kind === 'assess' || call.kind === 'fromThresholds') return '';
  const { theta, extra } = call.request;
  const method = call.kind === 'design' ? call.request.method : undefined;
  if (theta === undefined || method === 'sprt' || method === 'fixed') return '';
  const terms = extra?.length ? ', with extra terms,' : '';
  return `, optimised at θ = ${formatExact(theta)}${terms} in place of the worst case`;
}

/** What is tested, by which test, and on what assumption. */
export function designSentences(call: Call, plan: Plan, words: Words): string {
  const hypotheses = `H₀: θ = ${formatExact(plan.theta0)} against H₁: θ = ${formatExact(plan.theta1)}`;
  return `We test ${hypotheses} by ${testName(call)}${modification(call)}. Each ${words.unit} is assumed to give, independently of the others, ${distribution(plan.model)}.`;
}

export function lookSentence(plan: Plan, words: Words): string {
  if (plan.n.length === 1) return `Check the total once, after ${counted(plan.n[0], words)}.`;
  return looks(plan, words) || `Check the total after every ${words.unit}.`;
}

/** The two achieved risks beside any limits, and any chance of no decision. */
export function riskSentences(call: Call, design: Design, words: Words): string {
  const risk = (name: 'alpha' | 'beta'): string => {
    const limit = call.kind === 'design' ? call.request[name] : undefined;
    const achieved = formatRisk(design[name], limit, RISK_DIGITS);
    if (limit === undefined) return achieved;
    const relation = design[name] > limit ? 'above the limit of' : 'limit';
    return `${achieved} (${relation} ${formatRisk(limit, limit, 15)})`;
  };
  const { plan, undecided0, undecided1 } = design;
  const risks = `If θ = ${formatExact(plan.theta0)}, the risk of deciding “${words.reject}” is α = ${risk('alpha')}. If θ = ${formatExact(plan.theta1)}, the risk of deciding “${words.accept}” is β = ${risk('beta')}.`;
  if (Math.max(undecided0, undecided1) < 1e-12) return risks;
  return `${risks} Apart from these risks, a run can end with no decision: the chance is ${formatRisk(undecided0)} under H₀ and ${formatRisk(undecided1)} under H₁.`;
}

/** How many observations the plan takes. */
export function sizeSentences(design: Design, words: Words): string {
  const { asn0, asn1, worstAsn, worstTheta, maxSamples, plan } = design;
  if (maxSamples === plan.n[0]) return `The test takes exactly ${counted(maxSamples, words)}.`;
  const place = worstTheta === null ? '' : ` (at θ = ${formatTheta(worstTheta, plan)})`;
  const most =
    maxSamples === null
      ? 'There is no upper limit on the number.'
      : `No run takes more than ${formatExact(maxSamples)}.`;
  return `The expected number of ${words.units} is ${formatNumber(asn0)} under H₀, ${formatNumber(asn1)} under H₁ and ${formatNumber(worstAsn)} at worst${place}. ${most}`;
}

/** A paragraph for a study protocol, and its reference. */
export function protocolText(answer: Answer, words: Words): string {
  const { call, design, flags } = answer;
  const { plan } = design;
  const paragraph = [
    designSentences(call, plan, words),
    `Keep ${families[plan.model.family].total(words)}.`,
    lookSentence(plan, words),
    'Stop when the total reaches a limit in the plan’s decision table.',
    riskSentences(call, design, words),
    ...flags,
    sizeSentences(design, words),
    bound(answer),
    `These figures were computed from the plan’s own limits, not simulated, with Kiefer-Weiss ${version}, which implements the method of Novikov and Farkhshatov (2022).`,
  ];
  return `${paragraph.filter(Boolean).join(' ')}\n\n${citation}`;
}
