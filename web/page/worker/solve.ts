import { brokenPromises } from '../../report/pinned.ts';
import type { Question } from '../../formats/question.ts';
import type { Call as Request } from '../../solver/call.ts';
import type { Design, Plan } from '../../solver/index.ts';
import { sampleNumberAt, unlessRefused } from './calls.ts';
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
  /** The size of the smallest fixed test with the same risks. */
  fixedSize?: number;
}

export type Solution = Omit<Answer, 'question'>;

export function samePlan(a: Plan, b: Plan): boolean {
  const limits = ({ n, low, high, cut, open }: Plan): string =>
    JSON.stringify([n, low, high, cut, open ?? false]);
  return a === b || (a.n.length === b.n.length && limits(a) === limits(b));
}

function designFor(call: Call, { kind, request }: Request): Promise<Design> {
  // The types cannot see that a kind and its request always match.
  return call(kind as 'assess', request as Plan);
}

/** Where no risks were asked for, the fixed test is given those that the plan has. */
async function fixedSizeFor(
  call: Call,
  asked: Request,
  design: Design,
): Promise<number | undefined> {
  const { model, theta0, theta1 } = design.plan;
  if (asked.kind === 'design' && asked.request.method === 'fixed') return undefined;
  const { alpha, beta } =
    asked.kind === 'design'
      ? asked.request
      : { alpha: design.alpha + design.undecided0, beta: design.beta + design.undecided1 };
  const request = { model, theta0, theta1, alpha, beta, method: 'fixed' as const };
  return (await unlessRefused(call('design', request)))?.plan.n[0];
}

export async function solve(call: Call, asked: Request): Promise<Solution> {
  const design = await designFor(call, asked);
  const fixedSize = await fixedSizeFor(call, asked, design);
  return { call: asked, design, pinned: false, flags: [], fixedSize };
}

/** Every figure of a pinned plan that needs no designing, computed from the plan itself. */
export async function assessPinned(call: Call, asked: Request, plan: Plan): Promise<Solution> {
  const design: Design = { ...(await call('assess', plan)), plan };
  const { theta, extra = [] } = asked.kind === 'assess' ? {} : asked.request;
  design.objective = design.worstAsn;
  const there =
    theta === undefined ? undefined : await unlessRefused(sampleNumberAt(call, plan, theta));
  if (theta !== undefined && there) {
    const thetas = extra.map((term) => term.theta);
    const terms = extra.length ? await unlessRefused(call('curves', plan, thetas)) : { asn: [] };
    const objective = terms?.asn.reduce((sum, asn, i) => sum + extra[i].weight * asn, there.asn);
    Object.assign(design, { theta, ...there, objective });
  }
  const flags = brokenPromises(asked, design);
  return {
    call: asked,
    design,
    pinned: true,
    flags,
    fixedSize: await fixedSizeFor(call, asked, design),
  };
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
    return { ...pinned, design: { ...fresh, plan }, pinned: false, flags: [] };
  }
  const boundApplies = asked.kind === 'design' && asked.request.errors !== 'closest';
  const lowerBound = boundApplies ? fresh.lowerBound : undefined;
  return { ...pinned, design: { ...pinned.design, lowerBound } };
}
