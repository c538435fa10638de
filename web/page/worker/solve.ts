import { brokenPromises } from '../../report/pinned.ts';
import type { Question } from '../../formats/question.ts';
import type { Call as Request } from '../../solver/call.ts';
import type { Design, DesignRequest, Hypotheses, Options, Plan } from '../../solver/index.ts';
import { earlyStopsIn } from '../model/aim.ts';
import { unlessRefused } from './calls.ts';
import { isMinimax } from './minimax.ts';
import type { Call } from './use-solver.ts';

/** A solved question. */
export interface Answer {
  question: Question;
  call: Request;
  design: Design;
  /** The plan comes from a link or a file, and is not known to be the solver's own choice. */
  pinned: boolean;
  /** The ways in which a pinned plan fails what its question states. */
  flags: string[];
  /** The size of the smallest fixed test with the same risks; for time on test, its duration. */
  fixedSize?: number;
  /** The visitor's plan, where this one improves on it. */
  original?: Design;
  /** No design with as few looks has a smaller largest size. */
  minimax?: boolean;
  /** The search goes on. The plan keeps the risks, but may yet change. */
  draft?: boolean;
}

export type Solution = Omit<Answer, 'question'>;

export function samePlan(a: Plan, b: Plan): boolean {
  const limits = ({ n, low, high, cut, innerLow, innerHigh, open }: Plan): string =>
    JSON.stringify([n, low, high, cut, innerLow, innerHigh, open ?? false]);
  return a === b || (a.n.length === b.n.length && limits(a) === limits(b));
}

/** An own plan is judged by what its stops were made for, as a Simon design is at theta0. */
export function optionsOf({ call }: Pick<Answer, 'call'>): Options {
  return call.kind === 'assess' ? { earlyStop: earlyStopsIn(call.request) } : call.request;
}

function assess(call: Call, asked: Request, plan: Plan): Promise<Design> {
  const { theta, extra, earlyStop } = optionsOf({ call: asked });
  return call('assess', plan, { theta, extra, earlyStop });
}

function designFor(call: Call, asked: Request): Promise<Design> {
  if (asked.kind === 'assess') return assess(call, asked, asked.request);
  if (asked.kind === 'improve') {
    const { looks, groupSize, minSamples, theta } = asked.request;
    const maxSamples = asked.uncapped ? null : asked.request.maxSamples;
    return call('improve', asked.request, { maxSamples, looks, groupSize, minSamples, theta });
  }
  // The types cannot see that a kind and its request always match.
  return call(asked.kind as 'design', asked.request as DesignRequest);
}

async function fixedSizeAt(
  call: Call,
  { model, theta0, theta1, theta2 }: Hypotheses,
  { alpha, beta }: Record<'alpha' | 'beta', number>,
): Promise<number | undefined> {
  const request = { model, theta0, theta1, theta2, alpha, beta, method: 'fixed' as const };
  const fixed = await unlessRefused(call('design', request));
  return fixed?.maxTime ?? fixed?.plan.n[0];
}

async function originalOf(call: Call, asked: Request): Promise<Design | undefined> {
  return asked.kind === 'improve' ? call('assess', asked.request) : undefined;
}

function fixedSizeAsked(
  call: Call,
  request: DesignRequest,
): Promise<number | undefined> | undefined {
  return request.method === 'fixed' ? undefined : fixedSizeAt(call, request, request);
}

/** Where no risks were asked for, the fixed test is given those that the plan has. */
function fixedSizeLike(call: Call, design: Design): Promise<number | undefined> {
  const alpha = design.alpha + design.undecided0;
  const beta = Math.max(design.beta + design.undecided1, design.beta2 ?? 0);
  return fixedSizeAt(call, design.plan, { alpha, beta });
}

/** `begun` gets all but the design as soon as it is known, so that a draft can be shown with it. */
export async function solve(
  call: Call,
  asked: Request,
  begun?: (rest: Omit<Solution, 'design'>) => void,
): Promise<Solution> {
  const rest = { call: asked, pinned: false, flags: [] };
  if (asked.kind !== 'design') {
    const design = await designFor(call, asked);
    const original = await originalOf(call, asked);
    return { ...rest, design, original, fixedSize: await fixedSizeLike(call, original ?? design) };
  }
  const fixedSize = await fixedSizeAsked(call, asked.request);
  begun?.({ ...rest, fixedSize });
  const design = await designFor(call, asked);
  return { ...rest, fixedSize, design, minimax: await isMinimax(call, asked, design) };
}

/** Every figure of a pinned plan that needs no designing, computed from the plan itself. */
export async function assessPinned(call: Call, asked: Request, plan: Plan): Promise<Solution> {
  const assessed = (await unlessRefused(assess(call, asked, plan))) ?? (await call('assess', plan));
  const design: Design = { ...assessed, plan };
  const fixedSize = await (asked.kind === 'design'
    ? fixedSizeAsked(call, asked.request)
    : fixedSizeLike(call, design));
  const [flags, original] = [brokenPromises(asked, design), await originalOf(call, asked)];
  return { call: asked, design, pinned: true, flags, fixedSize, original };
}

/**
 * Adds what only solving the request can give. If that finds the pinned plan itself, all its
 * figures apply; otherwise only a bound that belongs to the stated risks does.
 */
export async function completePinned(call: Call, pinned: Solution): Promise<Solution> {
  const asked = pinned.call;
  const { plan } = pinned.design;
  const fresh = await designFor(call, asked);
  if (samePlan(fresh.plan, plan)) {
    const minimax = await isMinimax(call, asked, fresh);
    return { ...pinned, design: { ...fresh, plan }, pinned: false, flags: [], minimax };
  }
  // Where the solver chooses the sizes, its bounds speak of those sizes alone.
  const boundsApply =
    asked.kind === 'design' &&
    asked.request.errors !== 'closest' &&
    (asked.request.looks === undefined || String(fresh.plan.n) === String(plan.n));
  if (!boundsApply) return pinned;
  const { lowerBound, planBound } = fresh;
  return { ...pinned, design: { ...pinned.design, lowerBound, planBound } };
}
