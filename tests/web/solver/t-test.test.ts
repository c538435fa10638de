import { describe, expect, it } from 'vitest';
import { expectRelative, expectWithin, problem, refusal, solver } from './support.ts';

const one = { family: 't' };
const two = { family: 't-two-sample' };

/** Lehmer's generator, and normal deviates from it by Box and Muller. */
function generator(seed) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { normal, pick: (list) => list[Math.floor(uniform() * list.length)] };
}

/** The totals of a run on raw data, and the textbook t. With one sample, A stays empty. */
class Sums {
  n = 0;
  a = 0;
  b = 0;
  squares = 0;

  constructor(groups) {
    this.groups = groups;
  }

  add(a, b) {
    this.n += 1;
    this.a += a;
    this.b += b;
    this.squares += a * a + b * b;
  }

  get t() {
    const { n, a, b, squares, groups } = this;
    const variance = (squares - (a * a + b * b) / n) / (groups * (n - 1));
    return (b - a) / n / Math.sqrt((variance * groups) / n);
  }
}

/** Whether a look rejects, accepts, or (undefined) goes on. */
function rejects(plan, i, t) {
  const high = t >= (plan.high[i] ?? Infinity);
  if (high || t <= (plan.low[i] ?? -Infinity)) {
    return plan.theta2 !== undefined || high === plan.theta1 > plan.theta0;
  }
  const inner = t >= (plan.innerLow?.[i] ?? Infinity) && t <= (plan.innerHigh?.[i] ?? -Infinity);
  return inner ? false : undefined;
}

/** Compares `exact` with runs on raw normal data, which share nothing with the solver. */
function expectSimulated(plan, theta, exact, runs, start = (sums) => sums) {
  const { normal } = generator(20260101);
  const groups = plan.model.family === 't' ? 1 : 2;
  let rejected = 0;
  let total = 0;
  for (let run = 0; run < runs; run++) {
    const sums = start(new Sums(groups), normal);
    let verdict;
    for (let i = plan.n.findIndex((n) => n > sums.n); verdict === undefined; i++) {
      while (sums.n < plan.n[i]) sums.add(groups === 2 ? normal() : 0, theta + normal());
      verdict = rejects(plan, i, sums.t);
    }
    rejected += verdict ? 1 : 0;
    total += sums.n;
  }
  const error = Math.sqrt((exact.reject * (1 - exact.reject) + 2 / runs) / runs);
  expectWithin(rejected / runs, exact.reject, 4 * error, `rejections at ${theta}`);
  expectWithin(total / runs, exact.asn, (4 * exact.sd + 1) / Math.sqrt(runs), `ASN at ${theta}`);
}

function expectSound(request, runs) {
  const design = solver.design(request);
  expect(design.alpha).toBeLessThanOrEqual(request.alpha);
  expect(Math.max(design.beta, design.beta2 ?? 0)).toBeLessThanOrEqual(request.beta);
  if (request.method === undefined) {
    expect(design.lowerBound).toBeLessThanOrEqual(design.objective);
    expect(design.objective).toBeLessThan(1.005 * design.lowerBound);
  }
  for (const [theta, reject, asn] of [
    [request.theta0, design.alpha, design.asn0],
    [request.theta1, 1 - design.beta, design.asn1],
  ]) {
    const { sd, accept, reject: either } = solver.evaluate(design.plan, theta);
    expectWithin(accept + either, 1, 2e-6, 'the total chance');
    expectSimulated(design.plan, theta, { reject, asn, sd }, runs);
  }
  return design;
}

const small = solver.design(problem(one, 0, 0.8, 0.05, 0.1)).plan;

describe('the fixed t-test', () => {
  // The sizes for a power of 0.8 that R's power.t.test and G*Power give.
  it.each([
    [one, 0.5, false, 27],
    [one, 0.5, true, 34],
    [one, 0.2, true, 199],
    [two, 0.5, false, 51],
    [two, 0.8, true, 26],
    [two, 0.5, true, 64],
    [two, 0.2, true, 394],
  ])('of %o at %d, two sides %s, takes %d', (model, d, sides, size) => {
    const options = { method: 'fixed', ...(sides && { theta2: -d }) };
    expect(solver.design(problem(model, 0, d, 0.05, 0.2, options)).maxSamples).toBe(size);
  });

  it('has the tails of Student’s t', () => {
    const alpha = (model, n, t) =>
      solver.assess({ model, theta0: 0, theta1: 1, n: [n], low: [t], high: [t] }).alpha;
    expectRelative(alpha(one, 2, 1e6), Math.atan(1e-6) / Math.PI, 1e-8);
    expectRelative(alpha(two, 2, 3), (1 - 3 / Math.sqrt(11)) / 2, 1e-8);
    expectRelative(alpha(one, 11, 2.228139), 0.025, 1e-6);
  });
});

describe('the Kiefer-Weiss t-test', () => {
  // A separate prototype's worst ASNs in all subjects, to four figures.
  it.each([
    [problem(one, 0, 0.8, 0.05, 0.1), 11.21],
    [problem(one, 0, 0.5, 0.05, 0.05), 32.62],
    [problem(two, 0, 0.8, 0.05, 0.05), 50.19],
    [problem(two, 0, 0.5, 0.05, 0.1, { theta2: -0.5 }), 124.3],
  ])('meets the reference for %j', { timeout: 60_000 }, (request, reference) => {
    const subjects = expectSound(request, 40_000).worstAsn * (request.model === two ? 2 : 1);
    expect(Number(subjects.toPrecision(4))).toBeLessThanOrEqual(reference);
    expect(subjects).toBeGreaterThan(0.997 * reference);
  });

  it.each([
    problem(one, -2.33, -1.64, 0.05, 0.1),
    problem(one, 0, 0.5, 0.05, 0.2, { theta2: -0.5 }),
    problem(one, 0, -0.8, 0.01, 0.3),
    problem(one, 0, 0.2, 0.05, 0.1, { looks: 5 }),
    problem(two, 0, 1, 0.05, 0.1, { looksAt: [2, 9, 25] }),
    problem(one, 0, 0.8, 0.05, 0.1, { earlyStop: 'accept', maxSamples: 20 }),
    problem(two, 0, 1, 0.05, 0.1, { earlyStop: 'reject', maxSamples: 24 }),
    problem(one, 0, 0.8, 0.05, 0.1, { theta: 0, maxSamples: 30, minSamples: 4 }),
    problem(one, 0, 0.8, 0.05, 0.1, { past: { n: [3, 6], low: [-1, 0], high: [20, 5] } }),
    problem(two, 0, 1, 0.05, 0.1, { method: 'sprt' }),
  ])('keeps its claims for %j', { timeout: 60_000 }, (request) => {
    expectSound(request, 20_000);
  });

  it('keeps them over a seeded sweep', { timeout: 120_000 }, () => {
    const { pick } = generator(987654321);
    for (let i = 0; i < 10; i++) {
      const theta0 = pick([0, 0, 0.4, -1.5]);
      const theta1 = theta0 + pick([-1.5, -1, 1, 2]);
      const options = pick([{}, { groupSize: 3 }, { looks: 3 }, { minSamples: 5 }]);
      const risks = [pick([0.1, 0.05, 0.001]), pick([0.2, 0.05])];
      expectSound(problem(pick([one, two]), theta0, theta1, ...risks, options), 5000);
    }
  });

  it('has a true bound where the likelihood ratio cannot reach a multiplier', () => {
    const { lowerBound, objective } = solver.design(problem(one, -2.33, 3.495, 1e-9, 0.1));
    expect(lowerBound).toBeLessThanOrEqual(objective);
  });

  it('shows a draft and progress in a long search', { timeout: 60_000 }, () => {
    const fractions = [];
    const drafts = [];
    const design = solver.design(
      problem(one, 0, 0.3, 0.05, 0.05),
      (fraction) => fractions.push(fraction),
      (draft) => drafts.push(draft),
    );
    expect(fractions.length).toBeGreaterThan(3);
    expect(drafts).toHaveLength(1);
    expect(drafts[0].alpha).toBeLessThanOrEqual(0.05);
    expectRelative(drafts[0].worstAsn, design.worstAsn, 0.05);
  });

  it('offers a group size that works for a problem past the limits', { timeout: 60_000 }, () => {
    const request = problem(one, 0, 0.02, 0.05, 0.05);
    const { code, groupSize } = refusal(() => solver.design(request));
    expect(code).toBe('too-large');
    expect(solver.design({ ...request, groupSize }).plan.n[0]).toBe(groupSize);
  });

  it.each([
    [{ minSamples: 1 }, 'minSamples'],
    [{ looksAt: [1, 50] }, 'looksAt[0]'],
    [{ method: '2-sprt' }, 'method'],
    [{ theta1: 11 }, 'theta1'],
    [{ theta: 900, maxSamples: 60 }, 'theta'],
  ])('refuses %j', (options, field) => {
    const error = refusal(() => solver.design(problem(one, 0, 0.5, 0.05, 0.05, options)));
    expect([error.code, error.field]).toEqual(['invalid', field]);
  });
});

describe('a t plan', () => {
  it('with Wald’s thresholds has the ASNs simulated for the R package sprtt', () => {
    const level = Math.log(19);
    const request = { model: one, theta0: 0, theta1: 0.5, logA: -level, logB: level };
    const { asn0, asn1, worstAsn } = solver.fromThresholds(request);
    expectRelative(asn0, 24.38, 0.005);
    expectRelative(asn1, 26.35, 0.005);
    expectRelative(worstAsn, 42.9, 0.005);
  });

  it('loses no runs where two singularities differ by rounding', () => {
    const limits = { n: [2, 10], low: [null, -4], high: [-1.1060914391495738, -4] };
    const { accept, reject } = solver.evaluate({ model: one, theta0: 0, theta1: -1, ...limits }, 0);
    expectWithin(accept + reject, 1, 1e-6);
  });

  it('is evaluated from a run in progress', () => {
    const [n, t, theta] = [4, 1.5, 0.6];
    // Given t, the length r of the data has a density r^(n − 1) exp(a r − r²/2). It is drawn by
    // Metropolis steps.
    const c = t / Math.sqrt(n - 1 + t * t);
    const logDensity = (r) => (n - 1) * Math.log(r) + theta * Math.sqrt(n) * c * r - (r * r) / 2;
    let r = 2;
    const start = (sums, normal) => {
      for (let step = 0; step < 20; step++) {
        const next = r + 1.5 * normal();
        const exponential = (normal() ** 2 + normal() ** 2) / 2;
        if (next > 0 && logDensity(r) - logDensity(next) < exponential) r = next;
      }
      return Object.assign(sums, { n, b: r * c * Math.sqrt(n), squares: r * r });
    };
    expectSimulated(small, theta, solver.evaluate(small, theta, { n, sum: t }), 40_000, start);
  });

  it('is simulated by the solver as it is evaluated', () => {
    const { plan } = solver.design(problem(two, 0, 1, 0.05, 0.1, { groupSize: 4 }));
    const runs = 100_000;
    const found = solver.simulate(plan, { theta: 0.5, runs, seed: 7 });
    expectWithin(found.reject / runs, solver.curves(plan, [0.5]).reject[0], 2 / Math.sqrt(runs));
  });

  it('has a p-value that is the α spent, for a stop on the limit', () => {
    const look = small.n.indexOf(12);
    const { pValue, estimate, interval } = solver.infer(small, { n: 12, sum: small.high[look] });
    const spent = solver.profile(small, 0).reject.slice(0, look + 1);
    expectRelative(
      pValue,
      spent.reduce((a, b) => a + b),
      1e-6,
    );
    expectRelative(estimate, small.high[look] / Math.sqrt(12), 1e-12);
    const below = solver.profile(small, interval[0]).reject.slice(0, look + 1);
    expectRelative(
      below.reduce((a, b) => a + b),
      0.025,
      1e-6,
    );
  });

  it('spends all of α when the data end early', () => {
    const { ended, stop } = solver.finish(small, [{ size: 9, mean: 0.5, sd: 1 }], { alpha: 0.05 });
    expect(stop).toEqual({ n: 9, sum: expect.closeTo(1.5, 12) });
    expectRelative(ended.alpha, 0.05, 1e-6);
  });
});

describe('the data of a t-test', () => {
  const open = (model) => ({ model, theta0: 0, theta1: 1, n: [50], low: [0], high: [0] });
  // Student's sleep data, whose paired t is 4.0621 and pooled t 1.8608.
  const a = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const b = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const pairs = a.map((value, i) => [value, b[i]]);
  const summary = (values) => {
    const mean = values.reduce((x, y) => x + y) / values.length;
    const squares = values.reduce((total, value) => total + (value - mean) ** 2, 0);
    return { mean, sd: Math.sqrt(squares / (values.length - 1)) };
  };

  it('give the textbook t', () => {
    const differences = pairs.map(([x, y]) => y - x);
    expectWithin(solver.decide(open(one), differences).sum, 4.0621, 1e-4);
    expectWithin(solver.decide(open(two), pairs).sum, 1.8608, 1e-4);
    expectWithin(solver.decide(open({ ...two, origin: 1.58 }), pairs).sum, 0, 1e-12);
  });

  it('may come as summaries', () => {
    const batch = { size: 6, a: summary(a.slice(2, 8)), b: summary(b.slice(2, 8)) };
    const entries = [...pairs.slice(0, 2), batch, ...pairs.slice(8)];
    const { n, sum } = solver.judge(open(two), entries);
    expect(n).toBe(10);
    expectRelative(sum, solver.decide(open(two), pairs).sum, 1e-12);
  });

  it('lose no accuracy near 1e9', () => {
    const far = b.map((value) => 1e9 + value / 100);
    const near = far.map((value) => value - 1e9);
    const t = solver.decide(open({ ...one, origin: 1e9 }), far).sum;
    expectRelative(t, solver.decide(open(one), near).sum, 1e-13);
  });

  it('have no t while they are all equal', () => {
    expect(solver.decide(small, Array(20).fill(0.1)).status).toBe('continue');
    expect(solver.decide(small, Array(99).fill(0.1)).status).toBe('undecided');
    expect(solver.decide(small, [...Array(20).fill(0.1), 0.11]).status).toBe('reject');
  });

  it.each([
    [two, [[1, 2], [3]], 'entries[1]'],
    [two, [[1, NaN]], 'entries[0][1]'],
    [two, [4], 'entries[0]'],
    [two, [{ size: 3, a: { mean: 1, sd: 1 }, b: { mean: 1, sd: -1 } }], 'entries[0].b.sd'],
    [one, [{ size: 3, total: 5 }], 'entries[0].mean'],
  ])('of %o are refused as %j', (model, entries, field) => {
    expect(refusal(() => solver.judge(open(model), entries)).field).toBe(field);
  });
});
