/**
 * A known-answer test of the engine. Some browsers compile WebAssembly's SIMD instructions without
 * complaint and then compute wrong values with them (WebKit bugs 257842 and 258302).
 */
import type { Plan, Solver } from './types.ts';

/** The engine cannot be trusted on this device. Across a worker's boundary, know it by its name. */
export class SelfCheckError extends Error {
  override readonly name: string = 'SelfCheckError';

  constructor(options?: ErrorOptions) {
    super(
      'This browser gave a wrong answer to a test calculation, so no result here could be trusted. ' +
        'This is a known fault of Safari on iOS 16: update the device, or use another one.',
      options,
    );
  }
}

/** Its looks are wide enough to fill the SIMD lanes, and odd enough to leave a remainder. */
const counts: Plan = {
  model: { family: 'bernoulli' },
  theta0: 0.25,
  theta1: 0.5,
  n: [21, 45, 70],
  low: [2, 10, 26],
  high: [14, 24, 27],
};

/** A symmetric random walk stays positive for k steps with chance C(2k, k) / 4^k (Sparre Andersen). */
const walk: Plan = {
  model: { family: 'normal', sd: 1 },
  theta0: 0,
  theta1: 1,
  n: [1, 2, 3],
  low: [0, 0, 0],
  high: [null, null, 0],
};

/** Each figure from the engine, beside its true value. Those for counts are sums of fractions. */
function answers(solver: Solver): [number | undefined, number][] {
  const forward = solver.evaluate(counts, 0.25);
  const curves = solver.curves(counts, [0.25, 0.375, 0.5]);
  const { model, theta0, theta1 } = counts;
  const prices = { lambda0: 400, lambda1: 300, theta: 0.375, groupSize: 21, maxSamples: 63 };
  const backward = solver.fromMultipliers({ model, theta0, theta1, ...prices });
  return [
    [forward.reject, 0.00839875873506],
    [forward.asn, 57.792137381],
    [curves.accept[2], 0.020738855842],
    [curves.asn[1], 68.486923769],
    [
      backward.asn + prices.lambda0 * backward.alpha + prices.lambda1 * backward.beta,
      62.7811632007,
    ],
    [solver.evaluate(walk, 0).reject, 5 / 16],
  ];
}

/** Throws SelfCheckError unless every answer is right. */
export function selfCheck(solver: Solver): void {
  let pairs;
  try {
    pairs = answers(solver);
  } catch (cause) {
    throw new SelfCheckError({ cause });
  }
  const right = pairs.every(([found = NaN, known]) => Math.abs(found / known - 1) < 1e-7);
  if (!right) throw new SelfCheckError();
}
