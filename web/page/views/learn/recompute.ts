import { efficiencies } from '../../comparison/comparison.ts';
import { sampleNumberAt } from '../../worker/calls.ts';
import type { Call } from '../../worker/use-solver.ts';
import type { PaperDesign, PaperFigures } from './paper-tables.ts';

/** The printed figures that define a column's two tests. The rest follow from them. */
export type Given = 'lambda0' | 'lambda1' | 'theta' | 'logA' | 'logB';
export type Derived = Exclude<keyof PaperFigures, Given>;

/** A column as the solver finds it, with the real risks that the paper leaves out. */
export type Recomputed = Record<Derived | 'alpha' | 'beta', number>;

/**
 * How far a recomputed figure may be from the printed one. The paper rounds theta, the multipliers
 * and the thresholds, and that can move a boundary by a cell. Delta is rounding noise and has none.
 */
const tolerances: Record<Exclude<Derived, 'delta'>, number> = {
  H: 0,
  q99: 0,
  asn: 0.11,
  asn0: 0.11,
  asn1: 0.11,
  sprtAsn: 0.25,
  sprtAsn0: 0.25,
  sprtAsn1: 0.25,
  sprtQ99: 1,
  fss: 0.006,
  R: 0.01,
  R0: 0.01,
  R1: 0.01,
  QR: 0.01,
  sprtR: 0.01,
  sprtR0: 0.01,
  sprtR1: 0.01,
  sprtQR: 0.01,
};

export const checkedFigures = Object.keys(tolerances) as (keyof typeof tolerances)[];

/** The figures of a column that rounding does not explain. */
export function disagreements(printed: PaperFigures, found: Recomputed): Derived[] {
  return checkedFigures.filter((key) => !(Math.abs(found[key] - printed[key]) <= tolerances[key]));
}

export async function recompute(call: Call, column: PaperDesign): Promise<Recomputed> {
  const { model, theta0, theta1, alpha, beta, sprtLogBase } = column;
  const { theta, lambda0, lambda1, logA, logB } = column.printed;
  const hypotheses = { model, theta0, theta1 };
  const toNatural = sprtLogBase === '10' ? Math.LN10 : 1;
  const thresholds = { logA: logA * toNatural, logB: logB * toNatural };

  const optimal = await call('fromMultipliers', { ...hypotheses, theta, lambda0, lambda1 });
  const sprt = await call('fromThresholds', { ...hypotheses, ...thresholds });
  const sprtAt = await sampleNumberAt(call, sprt.plan, theta);
  const fixed = await call('design', { ...hypotheses, alpha, beta, method: 'fixed' });
  const fss = fixed.fractionalSize ?? fixed.asn;
  const { R, R0, R1, QR } = efficiencies(fss, sprt, sprtAt);
  return {
    alpha: optimal.alpha,
    beta: optimal.beta,
    H: optimal.maxSamples ?? Infinity,
    asn: optimal.asn,
    asn0: optimal.asn0,
    asn1: optimal.asn1,
    q99: optimal.q99,
    delta: optimal.worstAsn - optimal.asn,
    sprtAsn: sprtAt.asn,
    sprtAsn0: sprt.asn0,
    sprtAsn1: sprt.asn1,
    sprtQ99: sprtAt.q99,
    fss,
    ...efficiencies(fss, optimal, optimal),
    sprtR: R,
    sprtR0: R0,
    sprtR1: R1,
    sprtQR: QR,
  };
}
