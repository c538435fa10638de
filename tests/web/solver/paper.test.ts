// Against the tables of Novikov and Farkhshatov, arXiv 2203.13957. Their parameters are printed
// rounded, which sets the tolerances.
import { describe, expect, test } from 'vitest';
import { paperDesigns } from '../../../web/page/views/learn/paper-tables.ts';
import { expectWithin, solver } from './support.ts';

const miss = (design, alpha, beta) =>
  Math.max(Math.abs(design.alpha / alpha - 1), Math.abs(design.beta / beta - 1));

test('all 24 designs are here', () => {
  expect(paperDesigns).toHaveLength(24);
});

describe.each(paperDesigns)('table $table, $model.family, risks $alpha and $beta', (row) => {
  const { model, theta0, theta1, alpha, beta, printed } = row;
  const hypotheses = { model, theta0, theta1 };
  const risks = { ...hypotheses, alpha, beta };
  const multipliers = { ...hypotheses, lambda0: printed.lambda0, lambda1: printed.lambda1 };
  const asPrinted = () => solver.fromMultipliers({ ...multipliers, theta: printed.theta });
  const fss = () => solver.design({ ...risks, method: 'fixed' }).fractionalSize;

  function expectEfficiencies(design, expected) {
    const size = fss();
    [design.asn, design.asn0, design.asn1, design.q99].forEach((figure, i) => {
      expectWithin(size / figure, expected[i], 0.01);
    });
  }

  test('the printed multipliers give the printed plan', () => {
    const design = asPrinted();
    expect([design.maxSamples, design.q99]).toEqual([printed.H, printed.q99]);
    for (const key of ['asn', 'asn0', 'asn1']) expectWithin(design[key], printed[key], 0.11, key);
    expectWithin(fss(), printed.fss, 0.006);
    expectEfficiencies(design, [printed.R, printed.R0, printed.R1, printed.QR]);
  });

  test('the printed thresholds give the printed SPRT', () => {
    const scale = row.sprtLogBase === '10' ? Math.LN10 : 1;
    const design = solver.fromThresholds({
      ...hypotheses,
      logA: printed.logA * scale,
      logB: printed.logB * scale,
      theta: printed.theta,
    });
    expectWithin(design.asn, printed.sprtAsn, 0.25);
    expectWithin(design.asn0, printed.sprtAsn0, 0.25);
    expectWithin(design.asn1, printed.sprtAsn1, 0.25);
    expectWithin(design.q99, printed.sprtQ99, 1);
    expectEfficiencies(design, [printed.sprtR, printed.sprtR0, printed.sprtR1, printed.sprtQR]);
    expect([design.maxSamples, design.plan.open]).toEqual([null, true]);
    const thetas = Array.from({ length: 41 }, (_, i) => theta0 + ((theta1 - theta0) * i) / 40);
    expect(Math.max(...solver.curves(design.plan, thetas).undecided)).toBeLessThan(1e-14);
  });

  test('the least favourable theta leaves a delta of at most 0.0001', () => {
    const design = solver.fromMultipliers(multipliers);
    expect(design.worstAsn - design.asn).toBeLessThanOrEqual(1e-4);
    expectWithin(design.theta, printed.theta, 0.01 * (theta1 - theta0));
  });

  test('from the risks, every test keeps both limits and none beats the bound', () => {
    const [best, sprt, twoSprt, fixed] = ['kiefer-weiss', 'sprt', '2-sprt', 'fixed'].map((method) =>
      solver.design({ ...risks, method }),
    );
    for (const { plan } of [best, sprt, twoSprt, fixed]) {
      expect(solver.evaluate(plan, theta0).reject).toBeLessThanOrEqual(alpha);
      expect(solver.evaluate(plan, theta1).accept).toBeLessThanOrEqual(beta);
      expect(solver.assess(plan).worstAsn).toBeGreaterThanOrEqual(best.lowerBound);
    }
    expect(best.worstAsn).toBeLessThanOrEqual(best.lowerBound * 1.0002);
    expect(twoSprt.worstAsn).toBeLessThanOrEqual(best.lowerBound * 1.04);
    expect(miss(sprt, alpha, beta)).toBeLessThanOrEqual(0.05);
    expect(solver.fromThresholds({ ...hypotheses, logA: sprt.logA, logB: sprt.logB }).plan).toEqual(
      sprt.plan,
    );
  });

  test('the closest fit misses by at most 0.2%', () => {
    expect(miss(solver.design({ ...risks, errors: 'closest' }), alpha, beta)).toBeLessThan(0.002);
  });
});
