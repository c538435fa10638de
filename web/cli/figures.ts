/** The figures that `design` prints above its tables, each with its label. */
import { circumstancesOf } from '../formats/circumstances.ts';
import { isTimed } from '../formats/families.ts';
import {
  formatExact,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
  roundBeside,
} from '../formats/format.ts';
import { facet } from '../models/facet.ts';
import type { Names, Question } from '../formats/question.ts';
import type { Call } from '../solver/call.ts';
import type { Design, Plan, Solver } from '../solver/index.ts';

/** A solved question, with the solver to ask for more. */
export interface Solved {
  solver: Solver;
  call: Call;
  design: Design;
  names: Names;
  question?: Question;
}

/** A figure that does not apply is false. */
export type Figures = Record<string, string | false>;

/** The `printout` facet of a model. */
export interface Printout {
  /** What is counted, and what the model assumes where its name does not say. */
  notes?(solved: Solved): string[];
  /** What the model and the user's circumstances add to the figures. */
  figures?(solved: Solved): Figures;
}

export const printoutOf = facet<Printout>(
  import.meta.glob('../models/*/printout.ts', { eager: true }),
);

/** Up to this many looks, each is worth a row of its own. */
const FEW_LOOKS = 10;

export function hasFewLooks(plan: Plan): boolean {
  return plan.n.length <= FEW_LOOKS && !plan.open && !isTimed(plan.model);
}

/** H0, H1 and with two sides H2, each with its θ. */
export function hypothesesIn({ theta0, theta1, theta2 }: Plan): [name: string, theta: number][] {
  const thetas = [theta0, theta1, ...(theta2 === undefined ? [] : [theta2])];
  return thetas.map((theta, i) => [`H${i}`, theta]);
}

/** "12 under H0, 15 under H1". */
export function underEach(plan: Plan, figure: (theta: number) => number): string {
  return hypothesesIn(plan)
    .map(([name, theta]) => `${formatNumber(figure(theta))} under ${name}`)
    .join(', ');
}

/** With the digits that resolve the gap between the hypotheses. */
function at(theta: number, { theta0, theta1 }: Plan): string {
  const further = Math.floor(Math.log10(Math.abs(theta / (theta1 - theta0))));
  return `θ = ${formatNumber(theta, 4 + Math.max(0, further))}`;
}

function risks({ design, call }: Solved): Figures {
  const limits = call.kind === 'design' ? call.request : undefined;
  const risk = (achieved: number, limit?: number): string => {
    if (limit === undefined) return formatRisk(achieved);
    const verb = achieved > limit ? 'exceeds the limit' : 'limit';
    return `${formatRisk(achieved, limit)} (${verb} ${formatPercent(limit, 15)})`;
  };
  const undecided = [design.undecided0, design.undecided1, design.undecided2].filter(
    (chance) => chance !== undefined,
  );
  return {
    'Risk α': risk(design.alpha, limits?.alpha),
    'Risk β': risk(design.beta, limits?.beta),
    'Risk β under H2': design.beta2 !== undefined && risk(design.beta2, limits?.beta),
    'No decision':
      Math.max(...undecided) > 1e-12 &&
      undecided.map((chance, i) => `${formatPercent(chance)} under H${i}`).join(', '),
  };
}

function averages({ design, call }: Solved): Figures {
  const { lowerBound, objective, worstTheta, plan, theta, asn, worstAsn } = design;
  const average = (value: number): string => formatExact(roundBeside(value, [lowerBound ?? 0]));
  const asked = call.kind !== 'assess' && call.request.theta !== undefined;
  const repeats =
    average(asn) === average(worstAsn) || hypothesesIn(plan).some(([, each]) => each === theta);
  return {
    'Average, at worst': `${average(worstAsn)}${worstTheta === null ? '' : ` at ${at(worstTheta, plan)}`}`,
    'Average under H0': formatNumber(design.asn0),
    'Average under H1': formatNumber(design.asn1),
    'Average under H2': design.asn2 !== undefined && formatNumber(design.asn2),
    [`Average at ${at(theta, plan)}`]:
      asn < worstAsn * (1 - 1e-5) && (asked || !repeats) && average(asn),
    Minimised: objective !== undefined && objective !== worstAsn && average(objective),
    'Lower bound': lowerBound !== undefined && formatLowerBound(lowerBound),
  };
}

/** planBound in words. The gap is rounded up, so that it never claims too much. */
function proof({ design: { objective, planBound } }: Solved): Figures {
  if (objective === undefined || planBound === undefined) return {};
  const gap = 1 - planBound / objective;
  const within = gap < 1e-9 ? '' : `, to within ${formatExact(Math.ceil(gap * 1e4) / 100)}%`;
  return { Proved: `the best plan with limits on the running total${within}` };
}

function lengths({ solver, design }: Solved): Figures {
  const { plan, theta, maxSamples, maxTime } = design;
  const timed = isTimed(plan.model);
  const most = (limit?: number | null): string =>
    typeof limit === 'number' ? formatNumber(limit, 6) : 'no limit';
  const point = (length: number): string => `${formatNumber(length)} at ${at(theta, plan)}`;
  const profile =
    timed || (hasFewLooks(plan) && plan.n.length > 1) ? solver.profile(plan, theta) : undefined;
  return {
    ...(profile && {
      '50% of runs end by': point(profile.q50),
      '80% of runs end by': point(profile.q80),
      '90% of runs end by': point(profile.q90),
    }),
    '99% of runs end by': point(design.q99),
    'Longest run': most(timed ? maxTime : maxSamples),
    'Most failures': timed && most(maxSamples),
    'Average failures':
      timed && underEach(plan, (mean) => solver.evaluate(plan, mean).failures ?? NaN),
  };
}

function own(solved: Solved): Figures {
  const { arms, plan, worstAsn, maxSamples, tightened } = solved.design;
  const { traffic } = circumstancesOf(solved.names);
  const days = (size: number): string => formatExact(Math.ceil(size / (traffic ?? 1)));
  return {
    'At most, in each arm':
      !!arms &&
      `${formatExact(arms.a[arms.a.length - 1])} in A, ${formatExact(arms.b[arms.b.length - 1])} in B`,
    Futility:
      plan.futility === 'non-binding' &&
      'non-binding: α holds even if a stop to accept is overruled',
    Tightened: !!tightened && 'the limits were tightened, to keep the enumerated α',
    Days:
      !!traffic &&
      `${days(worstAsn)} on average at worst${maxSamples ? `, ${days(maxSamples)} at most` : ''}`,
    ...printoutOf(plan.model).figures?.(solved),
  };
}

function parameters({ design }: Solved): Figures {
  const list = (...values: (number | undefined)[]): string | false =>
    values[0] !== undefined &&
    values.flatMap((value) => (value === undefined ? [] : formatNumber(value, 6))).join(', ');
  const { lambda0, lambda1, lambda2, logA, logB } = design;
  return {
    [`Multipliers λ0, λ1${lambda2 === undefined ? '' : ', λ2'}`]: list(lambda0, lambda1, lambda2),
    'Thresholds log A, log B': list(logA, logB),
  };
}

export function figuresOf(solved: Solved): string[][] {
  return [risks, averages, proof, lengths, own, parameters]
    .flatMap((figures) => Object.entries(figures(solved)))
    .filter((row): row is [string, string] => row[1] !== false);
}
