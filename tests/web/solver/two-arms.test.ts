// The reference figures are those of gsDesign 3.9.0, with which rpact 4.4.0 agrees.
import { describe, expect, test } from 'vitest';
import { generator } from './oracle/random.ts';
import { bernoulli, expectWithin, normal, problem, refusal, solver } from './support.ts';

const means = (sd, allocation = 1) => ({ family: 'two-means', sd, allocation }) as const;
const rates = (baseline, allocation = 1) =>
  ({ family: 'two-proportions', baseline, allocation }) as const;
const logRank = (allocation = 1) => ({ family: 'log-rank', allocation }) as const;
const trial = (model, theta0, theta1, options = {}) =>
  problem(model, theta0, theta1, 0.025, 0.1, options);
const equal = (looks) => Array.from({ length: looks }, (_, k) => (k + 1) / looks);

/** So large that rounding does not move z. 1.959964 and 1.281552 are the two normal deviates. */
const large = (options) => trial(means(1), 0, 0.02, options);
const fixedSize = (4 * (1.959964 + 1.281552) ** 2) / 0.02 ** 2;

const obf = { alpha: 'obrien-fleming', beta: 'obrien-fleming' };
const pocock = { alpha: 'pocock', beta: 'pocock' };
const hsd = { alpha: { gamma: -4 }, beta: { gamma: -2 } };
const spending = (functions, looks, futility = 'non-binding') => ({
  method: 'spending',
  spending: functions,
  timing: equal(looks),
  futility,
});

function expectAll(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  for (const [i, each] of expected.entries()) expectWithin(actual[i], each, tolerance, `[${i}]`);
}

/** Within 3.5 standard errors. */
function expectRate(count, runs, chance) {
  expectWithin(count / runs, chance, 3.5 * Math.sqrt((chance * (1 - chance)) / runs));
}

const gauss = ({ uniform }) =>
  Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());

describe('fixed sizes', () => {
  test.each([
    ['means', (r) => trial(means(12, r), 0, 5), 242.09, 272.35],
    ['20% and 30%', (r) => trial(rates(0.2, r), 0, 0.1), 783.89, 888.8],
    ['10% and 12%', (r) => trial(rates(0.1, r), 0, 0.02), 10282.6, 11629.4],
    ['non-inferiority', (r) => trial(rates(0.85, r), -0.1, 0), 551.5, 556.28],
  ])('%s: gsDesign’s, with each arm rounded up', (_, request, ...sizes) => {
    for (const [i, size] of sizes.entries()) {
      const ratio = i + 1;
      const design = solver.design({ ...request(ratio), method: 'fixed' });
      expectWithin(design.fractionalSize, size, 0.06);
      const [a, b] = [1, ratio].map((share) => Math.ceil((size * share) / (1 + ratio)));
      if (!design.tightened) {
        expect(design.arms).toEqual({ a: [a], b: [b] });
        continue;
      }
      // It is larger only because the textbook test's true α is over 5% too large.
      const textbook = { ...design.plan, n: [a + b], low: [1.959964], high: [1.959964] };
      const [alpha] = solver.exactRisks(textbook, [design.plan.model.baseline]).alpha;
      expect(alpha).toBeGreaterThan(1.05 * 0.025);
      expect(design.maxSamples).toBeLessThan(1.01 * size);
    }
  });

  test('a hazard ratio of 0.7 needs 330.38 events, or 371.68 at two to one', () => {
    const events = (ratio) =>
      solver.design(trial(logRank(ratio), 1, 0.7, { method: 'fixed' })).maxSamples;
    expect([events(1), events(2)]).toEqual([331, 372]);
  });
});

describe('spending designs', () => {
  // prettier-ignore
  test.each([
    [{ alpha: 'obrien-fleming' }, 'binding', [3.7103, 2.5114, 1.993], [], [1.0119, 1.0098, 0.8115, 1.0119]],
    [obf, 'binding', [3.7103, 2.5114, 1.9588], [-0.7134, 0.9758], [1.0388, 0.6645, 0.8109, 0.8734]],
    [obf, 'non-binding', [3.7103, 2.5114, 1.993], [-0.6945, 1.0025], [1.0594, 0.6733, 0.8228, 0.8877]],
    [obf, 'non-binding', [4.8769, 3.357, 2.6803, 2.2898, 2.031], [-1.9773, -0.207, 0.7644, 1.4468], [1.0994, 0.6214, 0.773, 0.8501]],
    [pocock, 'binding', [2.2794, 2.2826, 2.1778], [0.4329, 1.3677], [1.2897, 0.5931, 0.7146, 0.8266]],
    [pocock, 'non-binding', [2.2794, 2.2949, 2.2959], [0.4872, 1.4465], [1.3564, 0.6107, 0.7339, 0.8526]],
    [hsd, 'non-binding', [2.75, 1.9811], [0.4122], [1.0429, 0.6972, 0.851, 0.9165]],
    [hsd, 'non-binding', [3.0107, 2.5465, 1.9992], [-0.2387, 0.9411], [1.0699, 0.6249, 0.7913, 0.8732]],
    [hsd, 'non-binding', [3.2527, 2.986, 2.6917, 2.3737, 2.0253], [-0.9016, -0.0367, 0.6945, 1.3603], [1.1013, 0.5726, 0.744, 0.8365]],
  ])('%j, %s, %j', (functions, futility, upper, lower, sizes) => {
    const { plan, maxSamples, asn0, asn1, worstAsn } = solver.design(large(spending(functions, upper.length, futility)));
    expectAll(plan.high, upper, 5e-4);
    expectAll(plan.low.slice(0, -1).filter((z) => z !== null), lower, 5e-4);
    expectAll([maxSamples, asn0, asn1, worstAsn].map((n) => n / fixedSize), sizes, 2e-4);
  });

  test('two sides each spend half of α', () => {
    const options = {
      ...spending({ alpha: 'obrien-fleming' }, 3, 'binding'),
      theta2: -0.02,
      alpha: 0.05,
    };
    const { plan } = solver.design(large(options));
    expectAll(plan.high, [3.7103, 2.5114, 1.993], 5e-4);
    expectAll(plan.low, [-3.7103, -2.5114, -1.993], 5e-4);
  });

  test('a survival trial’s events, patients and months', () => {
    const { plan } = solver.design(trial(logRank(), 1, 0.7, spending(obf, 3)));
    expectAll(plan.n, [116.66, 233.32, 349.98], 1.05);
    expectAll(plan.low.slice(0, 2), [-3.7103, -2.5114], 0.01);
    const request = { median: 12, accrual: 24, followUp: 12 };
    const whole = solver.calendar(plan, request);
    expectWithin(whole.subjects, 524.12 + 1.5, 2);
    expectAll(whole.times, [16.83, 25.29, 36], 0.06);
    const leaking = solver.calendar(plan, { ...request, dropout: -Math.log(0.95) / 12 });
    expectWithin(leaking.subjects, 546.37 + 1.5, 2);
    expectAll(leaking.times, [16.63, 25.08, 36], 0.06);
  });
});

describe('Kiefer-Weiss with futility that does not bind', () => {
  // The targets come from a separate prototype: a quasi-Newton search with an augmented Lagrangian.
  test.each([
    [2, undefined, 0.8877],
    [3, undefined, 0.845],
    [5, undefined, 0.8056],
    [3, 1.0699, 0.8629],
    [3, 1.0594, 0.8673],
  ])('%d looks, cap %s', (looks, cap, worst) => {
    const maxSamples = cap && Math.floor(cap * fixedSize);
    const design = solver.design(
      large({ timing: equal(looks), futility: 'non-binding', maxSamples }),
    );
    expect(design.worstAsn / fixedSize).toBeLessThan(worst + 5e-5);
    expect(design.lowerBound).toBeLessThan(design.worstAsn);
    const low = design.plan.low.map((z, k) => (k + 1 < looks ? null : z));
    const overruled = solver.assess({ ...design.plan, low, futility: undefined });
    expect(overruled.alpha).toBeLessThanOrEqual(0.025);
    expectWithin(solver.assess(design.plan).alpha, overruled.alpha, 1e-12);
  });

  test('timing serves binding futility too', () => {
    expectWithin(solver.design(large({ timing: equal(3) })).worstAsn / fixedSize, 0.8222, 1e-4);
  });

  test('a list of early stops is kept to, and a list of “both” equals the induction', () => {
    const looksAt = [40000, 80000, 125000];
    const listed = solver.design(large({ looksAt, earlyStop: ['both', 'both'] }));
    expectWithin(listed.worstAsn / solver.design(large({ looksAt })).worstAsn, 1, 5e-5);
    const { plan } = solver.design(large({ looksAt, earlyStop: ['accept', 'reject'] }));
    expect([plan.low[0], plan.high[0], plan.low[1], plan.high[1]]).toEqual([
      expect.any(Number),
      null,
      null,
      expect.any(Number),
    ]);
  });
});

describe('analyses at any time', () => {
  const { plan } = solver.design(large(spending(obf, 3)));
  const at = (share, z) => ({ n: Math.round(share * plan.n[2]), z });

  test('gsDesign’s limits at 0.41, 0.72 and 1.04, and its conditional power', () => {
    const { limits, status } = solver.monitor(plan, [at(0.41, 1), at(0.72, 2), at(1.04, 2)]);
    expectAll(
      limits.map(({ high }) => high),
      [3.3112, 2.4045, 2.0109],
      5e-4,
    );
    expectAll(
      limits.map(({ low }) => low),
      [-0.1824, 1.1807, 2.0109],
      5e-4,
    );
    expect(status).toBe('accept');
    expectWithin(solver.monitor(plan, [{ n: plan.n[0], z: 1.5 }]).conditionalPower, 0.90599, 1e-4);
  });

  test('a Kiefer-Weiss plan’s limits return as the analyses near its looks', () => {
    const own = solver.design(large({ looks: 3, theta2: -0.02, futility: 'non-binding' })).plan;
    const analyses = own.n.map((n) => ({ n: n + 1, z: 1.9, overrule: true }));
    const { limits } = solver.monitor(own, analyses);
    expectAll(
      limits.map(({ high }) => high),
      own.high,
      1e-3,
    );
    expectAll(
      limits.map(({ innerHigh }) => innerHigh),
      own.innerHigh,
      1e-3,
    );
  });

  test.each([
    ['binding', {}],
    ['non-binding', {}],
    ['non-binding', { theta2: -0.02 }],
  ])('α holds on an uneven schedule that ends early: %s %j', (futility, sides) => {
    const own = solver.design(large({ looks: 4, futility, ...sides })).plan;
    const sizes = [0.03, 0.2, 0.21, 0.55, 0.56, 0.8].map((t) => Math.round(t * own.n[3]));
    // Each limit is read from a run that is steered between the limits before it.
    const analyses = [];
    const limits = sizes.map((n, k) => {
      const final = k + 1 === sizes.length;
      const limit = solver.monitor(own, [...analyses, { n, z: 0, final }]).limits[k];
      analyses.push({ n, z: (limit.high ?? 3) - 0.01 });
      return limit;
    });
    const random = generator(7);
    const runs = 200000;
    let rejected = 0;
    for (let run = 0; run < runs; run++) {
      let sum = 0;
      for (const [k, { n, low, high }] of limits.entries()) {
        sum += Math.sqrt(n - (sizes[k - 1] ?? 0)) * gauss(random);
        const z = sum / Math.sqrt(n);
        const rejects = z >= (high ?? Infinity) || (sides.theta2 && z <= (low ?? -Infinity));
        if (rejects) rejected++;
        if (rejects || (futility === 'binding' && z <= (low ?? -Infinity))) break;
      }
    }
    expectRate(rejected, runs, 0.025);
  });

  test('a stop at the first analysis has the ordinary estimates, in the data’s own spread', () => {
    const own = solver.design(trial(means(12), 0, 5, spending(pocock, 2))).plan;
    const arm = (mean) => ({ n: 5000, mean, sd: 50 });
    const { estimate, interval, pValue } = solver.inferAnalyses(own, [{ a: arm(10), b: arm(13) }]);
    expectAll([estimate, ...interval], [3, 3 - 1.96, 3 + 1.96], 2e-3);
    expectWithin(pValue, 0.00135, 1e-5);
  });

  test('Welch’s t becomes the z with its p-value', () => {
    // Student's t with 10 degrees of freedom has 2.5% above 2.228139.
    const own = solver.design(trial(means(12), 0, 5, { looks: 2 })).plan;
    const arm = (mean) => ({ n: 6, mean, sd: Math.sqrt(3) });
    expectWithin(solver.monitor(own, [{ a: arm(0), b: arm(2.228139) }]).sum, 1.959964, 1e-6);
  });

  test('an uneven split is flagged, and a worse B does not win by it', () => {
    const own = solver.design(trial(rates(0.1), 0, 0.02, { looks: 3 })).plan;
    const verdict = solver.monitor(own, [
      { a: { n: 9400, events: 940 }, b: { n: 10600, events: 1040 } },
    ]);
    expect(verdict).toMatchObject({ status: 'accept', imbalance: { share: 0.53, planned: 0.5 } });
    expectWithin(
      verdict.sum,
      -0.00188679 / Math.sqrt(0.099 * 0.901 * (1 / 9400 + 1 / 10600)),
      1e-5,
    );
  });
});

describe('the log-rank test', () => {
  const { plan } = solver.design(trial(logRank(), 1, 0.7, spending(obf, 3)));

  test('the leukaemia trial of Freireich and others (1963) has χ² = 16.79', () => {
    const arm = (events, censored) => [
      ...events.map((time) => ({ time, event: true })),
      ...censored.map((time) => ({ time, event: false })),
    ];
    const a = arm([1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23], []);
    const b = arm([6, 6, 6, 7, 10, 13, 16, 22, 23], [6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35]);
    const { n, sum, analyses } = solver.monitor(plan, [{ a, b }]);
    expect(n).toBe(30);
    expectWithin(sum, -Math.sqrt(16.79), 1e-3);
    // Cox's estimate, with Breslow's rule for ties.
    expectWithin(Math.log(analyses[0].estimate), -1.509, 1e-3);
  });

  test('simulated patients give the stated power', () => {
    const { a: size } = solver.calendar(plan, { median: 12, accrual: 24, followUp: 12 });
    const { uniform } = generator(11);
    const arm = (ratio) =>
      Array.from({ length: size }, () => ({
        entry: 24 * uniform(),
        life: (-12 * Math.log2(1 - uniform())) / ratio,
      }));
    const runs = 1500;
    let rejected = 0;
    for (let run = 0; run < runs; run++) {
      const [a, b] = [arm(1), arm(0.7)];
      const dates = [...a, ...b].map(({ entry, life }) => entry + life).sort((x, y) => x - y);
      const analyses = plan.n.map((events) => {
        const date = dates[events - 1];
        const seen = (patients) =>
          patients
            .filter(({ entry }) => entry < date)
            .map(({ entry, life }) => ({
              time: Math.min(life, date - entry),
              event: entry + life <= date,
            }));
        return { a: seen(a), b: seen(b) };
      });
      if (solver.monitor(plan, analyses).status === 'reject') rejected++;
    }
    expectRate(rejected, runs, 0.9);
  }, 60_000);
});

describe('exact risks', () => {
  const binomial = (n, p) => {
    const chances = [(1 - p) ** n];
    for (let k = 0; k < n; k++) chances.push((chances[k] * (n - k) * p) / ((k + 1) * (1 - p)));
    return chances;
  };

  /** The score, with the restricted rates found by bisection and not from the cubic. */
  function score(x, m, y, n, margin) {
    let [low, high] = [Math.max(0, -margin), Math.min(1, 1 - margin)];
    for (let i = 0; i < 45; i++) {
      const [a, b] = [(low + high) / 2, (low + high) / 2 + margin];
      if (x / a - (m - x) / (1 - a) + y / b - (n - y) / (1 - b) > 0) low = a;
      else high = a;
    }
    const variance = (low * (1 - low)) / m + ((low + margin) * (1 - low - margin)) / n;
    return variance > 1e-13 ? (y / n - x / m - margin) / Math.sqrt(variance) : 0;
  }

  test.each([0, -0.2])(
    'they match a sum over all four counts of two looks, margin %d',
    (theta0) => {
      const plan = {
        model: rates(0.4, 2),
        theta0,
        theta1: 0.3,
        n: [18, 33],
        low: [0.1, 1.7],
        high: [2.2, 1.7],
      };
      const rejection = (rateA, rateB) => {
        let total = 0;
        for (const [x, p] of binomial(6, rateA).entries()) {
          for (const [y, q] of binomial(12, rateB).entries()) {
            const z = score(x, 6, y, 12, theta0);
            if (z >= 2.2) total += p * q;
            if (z >= 2.2 || z <= 0.1) continue;
            for (const [u, r] of binomial(5, rateA).entries()) {
              for (const [v, s] of binomial(10, rateB).entries()) {
                if (score(x + u, 11, y + v, 22, theta0) >= 1.7) total += p * q * r * s;
              }
            }
          }
        }
        return total;
      };
      const baselines = [0.25, 0.6];
      const { alpha, beta } = solver.exactRisks(plan, baselines);
      expectAll(
        alpha,
        baselines.map((rate) => rejection(rate, rate + theta0)),
        1e-12,
      );
      expectAll(
        beta,
        baselines.map((rate) => 1 - rejection(rate, rate + 0.3)),
        1e-12,
      );
    },
  );

  test('limits are tightened where the enumerated α is over 5% too large', () => {
    const designs = [0.03, 0.1, 0.3, 0.5].flatMap((baseline) =>
      [0.5, 1].map((ratio) => solver.design(trial(rates(baseline, ratio), 0, 0.3, { looks: 3 }))),
    );
    expect(designs.some(({ tightened }) => tightened)).toBe(true);
    for (const { plan } of designs) {
      expect(solver.exactRisks(plan, [plan.model.baseline]).alpha[0]).toBeLessThanOrEqual(
        1.05 * 0.025,
      );
    }
  });
});

describe('refusals name the field', () => {
  test.each([
    [trial(rates(0.05), -0.1, 0), 'theta0'],
    [trial(rates(0.9), 0, 0.1), 'theta1'],
    [trial(bernoulli, 0.1, 0.2, { looks: 2, futility: 'non-binding' }), 'futility'],
    [trial(normal(1), 0, 1, { futility: 'non-binding' }), 'futility'],
    [large({ method: 'spending' }), 'method'],
    [large({ spending: obf, timing: [0.5, 1] }), 'spending'],
    [large({ timing: [0.5, 0.9] }), 'timing[1]'],
    [large({ timing: [0.5, 0.4, 1] }), 'timing[1]'],
    [large({ timing: [0.5, 1], looks: 2 }), 'timing'],
    [large({ timing: [0.5, 1], method: 'sprt' }), 'timing'],
    [large({ looks: 3, earlyStop: ['accept'] }), 'earlyStop'],
  ])('design %#', (request, field) => {
    expect(refusal(() => solver.design(request))).toMatchObject({ code: 'invalid', field });
  });

  const { plan } = solver.design(trial(rates(0.1), 0, 0.02, { looks: 3 }));
  const first = { a: { n: 100, events: 10 }, b: { n: 100, events: 12 } };
  test.each([
    [{ a: { n: 200, events: 20 }, b: { n: 200, events: 201 } }, 'analyses[1].b.events'],
    [{ a: { n: 200, events: 9 }, b: { n: 200, events: 20 } }, 'analyses[1].a.events'],
    [{ a: { n: 90, events: 10 }, b: { n: 200, events: 20 } }, 'analyses[1].a.n'],
    [{ a: { n: 300, events: 10 }, b: { n: 0, events: 0 } }, 'analyses[1].b.n'],
    [{ a: { n: 300, events: 10 } }, 'analyses[1].b'],
    [{ counts: [1, 2, 3, 4, 5] }, 'analyses[1]'],
    [{ n: 200, z: 1 }, 'analyses[1].n'],
    [{ n: 300, z: 1, overrule: true }, 'analyses[1].overrule'],
  ])('monitor %#', (second, field) => {
    expect(refusal(() => solver.monitor(plan, [first, second]))).toMatchObject({
      code: 'invalid',
      field,
    });
  });
});
