/** Which tests are compared, and the request that each is designed from. */
import { isTimed } from '../../formats/families.ts';
import { coreOf } from '../../models/index.ts';
import type { Spending } from '../../solver/analyses.ts';
import type { Call } from '../../solver/call.ts';
import type { Design, DesignRequest } from '../../solver/index.ts';
import type { Hypotheses, Method, Options, Plan } from '../../solver/index.ts';
import type { Colour } from '../charts/spec.ts';
import { earlyStopsIn } from '../model/aim.ts';
import { minimaxCap } from '../worker/minimax.ts';
import type { Call as Caller } from '../worker/use-solver.ts';

export interface Risks {
  alpha: number;
  beta: number;
}

export interface Contender {
  id: Method | 'own' | 'optimal' | 'same-looks' | 'same-cap' | 'minimax';
  label: string;
  colour: Colour;
  /** What makes its plan. */
  call: Call;
  /** Options that its request takes from the solver or from earlier tests. With none it is left out. */
  depends?(call: Caller, earlier: Contender[]): Promise<Options | undefined> | Options | undefined;
  /** Its design, where that is known already. */
  design?: Design;
}

/** Tests that are held to the same terms. */
export interface Lineup {
  /** The hypotheses, the risks and the options that they share. */
  terms: DesignRequest;
  /** Whether the visitor set the risks; if not, they are those that a given plan has. */
  asked: boolean;
  contenders: Contender[];
}

const tests = [
  { id: 'kiefer-weiss', label: 'Kiefer-Weiss', colour: 'kiefer-weiss' },
  { id: 'sprt', label: 'SPRT', colour: 'sprt' },
  { id: '2-sprt', label: '2-SPRT', colour: 'two-sprt' },
  { id: 'fixed', label: 'Fixed size', colour: 'fixed' },
] as const;

/** Six digits fit a form field. Rounding up leaves the plan within its own risks. */
function roundUp(risk: number): number {
  const nearest = Number(risk.toPrecision(6));
  const unit = 10 ** (Math.floor(Math.log10(risk)) - 5);
  return Math.min(1, nearest >= risk ? nearest : Number((nearest + unit).toPrecision(6)));
}

/** The chances of missing the right decision. A run that ends undecided has missed it. */
export function realRisks(design: Design): Risks & { beta2?: number } {
  const { alpha, beta, beta2, undecided0, undecided1, undecided2 = 0, plan } = design;
  // What an unbounded SPRT leaves over is still running, not undecided.
  if (plan.open) return { alpha, beta, beta2 };
  return {
    alpha: alpha + undecided0,
    beta: beta + undecided1,
    beta2: beta2 === undefined ? undefined : beta2 + undecided2,
  };
}

/** The least limits that a plan keeps. One β limits both alternatives. */
export function limitsOf(design: Design): Risks {
  const { alpha, beta, beta2 = 0 } = realRisks(design);
  return { alpha: roundUp(alpha), beta: roundUp(Math.max(beta, beta2)) };
}

/** Whether any test can be designed for these risks. */
export function canDesignFor({ alpha, beta }: Risks): boolean {
  return alpha > 0 && beta > 0 && alpha + beta < 1;
}

export function hypothesesIn({ model, theta0, theta1, theta2 }: Hypotheses): Hypotheses {
  return { model, theta0, theta1, ...(theta2 !== undefined && { theta2 }) };
}

function without<Whole extends object>(whole: Whole, ...keys: string[]): Whole {
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !keys.includes(key))) as Whole;
}

/** Whether a request makes the average at one theta small, and not the worst case. */
export function aimsAtTheta({ theta, earlyStop = 'both' }: Options): boolean {
  return theta !== undefined || earlyStop === 'accept' || earlyStop === 'reject';
}

/** Only a test with an end can be optimised at or outside the hypotheses, and never a 2-SPRT. */
function canAim(method: Method, terms: DesignRequest): boolean {
  const { theta, theta0, theta1, theta2 = theta0 } = terms;
  if (theta === undefined || method === 'sprt' || method === 'fixed') return true;
  const between = [theta1, theta2].some((other) => (theta - theta0) * (theta - other) < 0);
  const end = terms.maxSamples ?? terms.maxTime ?? terms.looks ?? terms.looksAt ?? terms.timing;
  return between || (method === 'kiefer-weiss' && end !== undefined);
}

/**
 * The terms as one method can take them. Only Kiefer-Weiss chooses its looks, so the other
 * sequential tests get the sizes that it chose.
 */
function requestFor(method: Method, terms: DesignRequest, sizes?: number[]): DesignRequest {
  const request = { ...(canAim(method, terms) ? terms : without(terms, 'theta', 'extra')), method };
  if (method === 'kiefer-weiss') return request;
  if (method === 'fixed') {
    return without(
      request,
      'extra',
      'errors',
      'looks',
      'looksAt',
      'timing',
      'futility',
      'earlyStop',
      'past',
    );
  }
  const sequential = without(request, 'extra', 'looks', 'timing');
  if ((terms.looks ?? terms.timing) === undefined || !sizes) return sequential;
  return { ...without(sequential, 'minSamples', 'groupSize', 'maxSamples'), looksAt: sizes };
}

/**
 * The options under which a given plan is a fair rival. One that stops early for one decision only,
 * as Simon's does, is made to be quick when that decision is right, within its largest size.
 */
function optionsLike(plan: Plan): Options {
  const earlyStop = earlyStopsIn(plan);
  return earlyStop === 'both' ? {} : { earlyStop, maxSamples: plan.n.at(-1) };
}

function labelOf({ id, label }: (typeof tests)[number], { model, theta2 }: Hypotheses): string {
  if (id === 'sprt' && theta2 !== undefined) return 'Two SPRTs';
  return id === 'fixed' && isTimed(model) ? 'Fixed duration' : label;
}

function methodOf({ kind, request }: Call): Method | undefined {
  if (kind === 'design') return request.method ?? 'kiefer-weiss';
  return (
    {
      fromMultipliers: 'kiefer-weiss',
      fromThresholds: 'sprt',
      improve: 'kiefer-weiss',
      assess: undefined,
    } as const
  )[kind];
}

function termsOf({ kind, request }: Call, risks: Risks): DesignRequest {
  if (kind === 'assess') return { ...hypothesesIn(request), ...optionsLike(request), ...risks };
  if (kind === 'improve') {
    return { ...without(request, 'n', 'low', 'high', 'innerLow', 'innerHigh', 'cut'), ...risks };
  }
  return {
    ...without(request, 'method', 'spending', 'lambda0', 'lambda1', 'logA', 'logB'),
    ...risks,
  };
}

/** gsDesign's default spending functions. */
const usualSpending: Spending = { alpha: { gamma: -4 }, beta: { gamma: -2 } };

/** At a few looks on normal data: the spending design, and the optimal plan at that design's sizes. */
function spendingTests(call: Call, terms: DesignRequest, current?: Design): Contender[] {
  const sizes = current && !current.plan.open && current.plan.n.length <= 10 ? current.plan.n : [];
  const timing = terms.timing ?? sizes.map((n) => Number((n / sizes[sizes.length - 1]).toFixed(4)));
  if (!coreOf(terms.model).options?.timing || timing.length < 2 || terms.past) return [];
  const { alpha, beta, futility, earlyStop } = terms;
  const shared = { ...hypothesesIn(terms), alpha, beta, futility };
  const spending = earlyStop === 'reject' ? { alpha: usualSpending.alpha } : usualSpending;
  const request: DesignRequest = { ...shared, timing, spending, method: 'spending' };
  const asked = methodOf(call) === 'spending';
  const optimal = without(terms, 'timing', 'looks', 'maxSamples', 'minSamples', 'groupSize');
  return [
    {
      id: 'spending',
      label: 'Spending',
      colour: 'two-sprt',
      ...(asked ? { call, design: current } : { call: { kind: 'design', request } }),
    },
    {
      ...{ id: 'same-cap', label: 'Kiefer-Weiss at its cap', colour: 'muted' },
      call: { kind: 'design', request: { ...optimal, method: 'kiefer-weiss' } },
      depends(_, earlier): Options | undefined {
        const looksAt = earlier.find(({ id }) => id === 'spending')?.design?.plan.n;
        return looksAt && { looksAt };
      },
    },
  ];
}

/** Two looks at counts with no cap: the design whose largest size is smallest. */
function minimaxTest(terms: DesignRequest): Contender[] {
  if (terms.looks !== 2 || terms.maxSamples || !coreOf(terms.model).statistic.whole) return [];
  const call: Call = { kind: 'design', request: { ...terms, method: 'kiefer-weiss' } };
  const depends = async (solver: Caller): Promise<Options | undefined> => {
    const maxSamples = await minimaxCap(solver, call);
    return maxSamples === undefined ? undefined : { maxSamples };
  };
  return [{ id: 'minimax', label: 'Minimax', colour: 'muted', call, depends }];
}

/**
 * Each kind of test on the terms of `call`, whose plan is `current` if it has one. A call that states
 * no risks is given those `typed`, or else those that its plan has. The current plan stands for its
 * own kind, so a pinned plan is compared as it is.
 */
export function standardTests(
  call: Call,
  current?: Design,
  typed?: Risks,
  labels?: Partial<Record<Method, string>>,
): Lineup | undefined {
  const asked = call.kind === 'design' ? call.request : typed;
  const risks = asked ?? (current && limitsOf(current));
  if (!risks) return undefined;
  const terms = termsOf(call, { alpha: risks.alpha, beta: risks.beta });
  const spending = spendingTests(call, terms, current);
  // The ratio tests have no stops that may be overruled, and no list of early stops.
  const unfit =
    terms.futility === 'non-binding' ||
    Array.isArray(terms.earlyStop) ||
    methodOf(call) === 'spending';
  const rivals = tests.filter(({ id }) => {
    if (id === methodOf(call) || !id.endsWith('sprt')) return true;
    return !unfit && (id === 'sprt' || spending.length === 0);
  });
  const contenders = rivals.map((test): Contender => {
    const label =
      (!(test.id === 'sprt' && terms.theta2 !== undefined) && labels?.[test.id]) ||
      labelOf(test, terms);
    if (current && test.id === methodOf(call)) return { ...test, label, call, design: current };
    const request = requestFor(test.id, terms, current?.plan.n);
    return { ...test, label, call: { kind: 'design', request } };
  });
  contenders.splice(1, 0, ...spending, ...minimaxTest(terms));
  return { terms, asked: asked !== undefined, contenders };
}

/**
 * The visitor's plan beside the optimal plan at its real risks, and the optimal one on its looks or,
 * if it looks at every observation, within its cap. Both stop early only as it does. They are
 * optimised at `theta`, if the question names one.
 */
export function ownAgainstOptimal(design: Design, theta?: number): Lineup {
  const { plan } = design;
  const own: Call = { kind: 'assess', request: plan };
  const aim = theta === undefined ? {} : { theta, maxSamples: plan.n.at(-1) };
  const terms = { ...termsOf(own, limitsOf(design)), ...aim };
  const optimal = (request: DesignRequest): Call => ({
    kind: 'design',
    request: { ...request, method: 'kiefer-weiss' },
  });
  const contenders: Contender[] = [
    { id: 'own', label: 'Your plan', colour: 'own', call: own, design },
    { id: 'optimal', label: 'Optimal at its risks', colour: 'ink', call: optimal(terms) },
  ];
  if (plan.n.length < plan.n[plan.n.length - 1]) {
    const call = optimal({ ...without(terms, 'maxSamples'), looksAt: plan.n });
    contenders.push({ id: 'same-looks', label: 'Optimal on its looks', colour: 'muted', call });
  } else if (terms.maxSamples === undefined && design.maxTime !== null) {
    const cap = isTimed(plan.model) ? { maxTime: design.maxTime } : { maxSamples: plan.n.length };
    const call = optimal({ ...terms, ...cap });
    contenders.push({ id: 'same-cap', label: 'Optimal within its cap', colour: 'muted', call });
  }
  return { terms, asked: false, contenders };
}
