// Two seeded sweeps of requests. The tests run the start of each, and the benchmark all of them.
import { generator } from './oracle/random.ts';

/** A family and two values about `gap` standard deviations apart. */
function hypotheses({ pick, between, uniform }, gap) {
  const probability = (trials) => {
    const step = Math.min(gap / (2 * Math.sqrt(trials)), 1.3);
    const angle = 0.03 + uniform() * (Math.PI / 2 - 0.06 - step);
    return [Math.sin(angle) ** 2, Math.sin(angle + step) ** 2];
  };
  const mean = (k, least = 0.05, most = 20) => {
    const start = between(least, most);
    return [start, start + gap * Math.sqrt(start + start ** 2 / k) * (1 + gap / 4)];
  };
  const lifetime = (shape) => {
    const start = between(0.01, 1e4);
    return [start, start * Math.exp(gap / Math.sqrt(shape))];
  };
  const trials = pick([2, 3, 5, 10, 50]);
  const dispersion = between(0.3, 20);
  const shape = pick([0.5, 0.8, 2, 3.7, 15]);
  const sd = between(0.01, 100);
  const centre = (uniform() - 0.5) * 1000;
  return pick([
    () => [{ family: 'bernoulli' }, probability(1)],
    () => [{ family: 'bernoulli' }, probability(1)],
    () => [{ family: 'binomial', trials }, probability(trials)],
    () => [{ family: 'poisson' }, mean(Infinity)],
    () => [{ family: 'poisson' }, mean(Infinity)],
    () => [{ family: 'geometric' }, mean(1, 0.05, 5)],
    () => [{ family: 'negative-binomial', dispersion }, mean(dispersion, 0.05, 5)],
    () => [{ family: 'normal', sd }, [centre, centre + gap * sd]],
    () => [{ family: 'exponential' }, lifetime(1)],
    () => [{ family: 'gamma', shape }, lifetime(shape)],
  ])();
}

/** A rough normal quantile. */
export const z = (p) => Math.sqrt(-2 * Math.log(2 * p)) * 0.8;

/** One-sided tests on independent observations, with caps, groups and every kind of objective. */
export function sweepRequest(index) {
  const random = generator(index);
  const { chance, between, pick, uniform } = random;
  const risk = () => (chance(0.6) ? between(0.005, 0.45) : between(1e-8, 0.45));
  const [alpha, beta] = [risk(), risk()];
  const size = between(2, 250);
  const gap = Math.min((z(alpha) + z(beta)) / Math.sqrt(size), 2.5);
  const [model, [lower, upper]] = hypotheses(random, gap);
  const [theta0, theta1] = chance(0.5) ? [lower, upper] : [upper, lower];
  const method = chance(0.6) ? 'kiefer-weiss' : pick(['sprt', '2-sprt', 'fixed']);
  const request = { model, theta0, theta1, alpha, beta, method };

  if (chance(0.3)) request.groupSize = Math.ceil(between(1, 1 + size / 3));
  if (chance(0.25)) request.minSamples = Math.ceil(between(1, size));
  const cap = () => Math.max(Math.ceil(size * between(0.85, 3)), request.minSamples ?? 1);
  if (chance(0.35)) request.maxSamples = cap();
  if (method !== 'fixed' && chance(0.12)) request.errors = 'closest';
  const inside = () => lower + (upper - lower) * (0.1 + 0.8 * uniform());
  const outside = () => {
    const reach = (upper - lower) * uniform();
    if (model.family === 'normal') return pick([lower - reach, upper + reach]);
    const top = ['bernoulli', 'binomial'].includes(model.family) ? 1 : Infinity;
    return pick([Math.max(lower - reach, lower / 2), Math.min(upper + reach, (upper + top) / 2)]);
  };
  if (chance(0.3)) {
    const anywhere = () => pick([inside, inside, outside, () => theta0, () => theta1])();
    request.theta = method === '2-sprt' ? inside() : anywhere();
    if (method === 'kiefer-weiss') {
      if (!(request.theta > lower && request.theta < upper)) request.maxSamples ??= cap();
      if (chance(0.3)) request.extra = [{ theta: anywhere(), weight: between(0.02, 2) }];
    }
  }
  return request;
}

/** The value as far from theta0 as theta1 is, roughly, on its other side. */
function mirrored({ model, theta0, theta1 }) {
  if (model.family === 'normal') return 2 * theta0 - theta1;
  if (!isShare(model)) return theta0 ** 2 / theta1;
  const odds = (theta0 / (1 - theta0)) ** 2 / (theta1 / (1 - theta1));
  return odds / (1 + odds);
}

export const isShare = ({ family }) => ['bernoulli', 'binomial', 'hypergeometric'].includes(family);

/** Any model, with two values that a fixed test tells apart in about `size` observations. */
function anyHypotheses(random, gap, size) {
  const { pick, chance, between } = random;
  let [model, values] = hypotheses(random, gap);
  const kind = pick(['plain', 'plain', 'plain', 'lot', 'life', 'groups']);
  while (['lot', 'groups'].includes(kind) && model.family !== 'bernoulli') {
    [model, values] = hypotheses(random, gap);
  }
  if (kind === 'lot')
    model = { family: 'hypergeometric', lotSize: Math.ceil(size * between(2, 50)) };
  if (kind === 'groups') {
    model = { family: 'two-groups', allocation: pick([1, 1, 2, 0.3]) };
    values = values.map((p) => p / (1 - p) / model.allocation);
  }
  if (kind === 'life') {
    const unit = between(0.01, 1e5);
    [model, values] = [{ family: 'time-on-test' }, [unit, unit * Math.exp(gap)]];
  }
  if (chance(0.1) && (isShare(model) || model.family === 'poisson')) {
    values = isShare(model) && chance(0.3) ? [values[0], 1] : [0, values[1]];
  }
  const [theta0, theta1] = chance(0.5) ? values : values.toReversed();
  return { model, theta0, theta1 };
}

/** Every model with few looks, one-sided stopping and two sides. A few mix what cannot be mixed. */
export function combinedRequest(index) {
  const random = generator(1_000_000 + index);
  const { chance, between, pick, whole, uniform } = random;
  const [alpha, beta] = [0, 1].map(() => (chance(0.85) ? between(0.01, 0.3) : between(1e-5, 0.45)));
  const size = between(4, 50);
  const gap = Math.min((z(alpha) + z(beta)) / Math.sqrt(size), 2);
  const method = chance(0.75) ? 'kiefer-weiss' : pick(['sprt', '2-sprt', 'fixed']);
  const request = { ...anyHypotheses(random, gap, size), alpha, beta, method };
  const { model, theta0, theta1 } = request;
  const life = model.family === 'time-on-test';
  const best = method === 'kiefer-weiss';
  const often = (suits, p) => chance(suits ? p : 0.03);

  const atEnd = [theta0, theta1].some((theta) => theta === 0 || theta === 1) && !life;
  const endless = !life && !model.lotSize && (best || method === 'fixed');
  if (often(endless, 0.3) && !(atEnd && model.family !== 'two-groups'))
    request.theta2 = mirrored(request);
  const cap = Math.ceil(size * between(0.85, 2.5) * (request.theta2 === undefined ? 1 : 1.3));
  if (often(best && !life, 0.3)) request.looks = pick([1, 2, 2, 2, 3, 3, 4]);
  if (often(!request.looks && !life && method !== 'fixed', 0.35)) {
    const sizes = [cap, ...Array.from({ length: whole(1, 4) }, () => whole(1, cap))];
    request.looksAt = [...new Set(sizes)].sort((a, b) => a - b);
  }
  if (often(!request.looksAt && !life, 0.25)) request.groupSize = whole(2, 5);
  if (often(!request.looksAt && !life, 0.15)) request.minSamples = whole(1, Math.ceil(cap / 2));
  if (often(!request.looksAt, 0.45)) request.maxSamples = cap;
  if (often(life, 0.4)) request.maxTime = size * between(0.85, 2.5) * Math.sqrt(theta0 * theta1);
  const ends = request.looks || request.looksAt || request.maxSamples;
  if (often(best && ends && !life, 0.35)) request.earlyStop = pick(['accept', 'reject', 'both']);
  if (chance(0.04)) request.errors = 'closest';
  const inside = () => theta0 + (theta1 - theta0) * (0.1 + 0.8 * uniform());
  if (best && chance(0.25)) {
    request.theta = ends ? pick([theta0, theta1, inside()]) : inside();
    if (chance(0.25)) request.extra = [{ theta: inside(), weight: between(0.02, 2) }];
  }
  return request;
}

/**
 * Short plans with the options that the other two sweeps leave out: `earlyStop` with every model
 * and method, a life test's two caps, and a `theta` outside the hypotheses. `pastLooks` is not a
 * field of the request: it says how many of the plan's own looks to give back as `past`.
 */
export function constrainedRequest(index) {
  const random = generator(2_000_000 + index);
  const { chance, between, pick, whole } = random;
  const [alpha, beta] = [0, 1].map(() => (chance(0.85) ? between(0.01, 0.4) : between(1e-6, 0.4)));
  const size = between(4, 30);
  const gap = Math.min((z(alpha) + z(beta)) / Math.sqrt(size), 2);
  const life = chance(0.25);
  const question = life
    ? {
        model: { family: 'time-on-test' },
        theta0: 1000,
        theta1: 1000 * Math.exp(pick([gap, -gap])),
      }
    : anyHypotheses(random, gap, size);
  const { model, theta0, theta1 } = question;
  const method = chance(0.8) ? 'kiefer-weiss' : 'sprt';
  const request = { ...question, alpha, beta, method };
  const timed = model.family === 'time-on-test';

  if (chance(0.5)) request.earlyStop = pick(['accept', 'reject']);
  if (chance(0.7)) request.maxSamples = Math.ceil(size * between(0.7, 3));
  if (timed && chance(0.7)) request.maxTime = size * between(0.5, 3) * Math.sqrt(theta0 * theta1);
  if (!timed && chance(0.3)) request.groupSize = whole(2, 4);
  if (method === 'kiefer-weiss' && chance(0.25)) {
    const [near, far] = chance(0.5) ? [theta0, theta1] : [theta1, theta0];
    const beyond = near + (near - far) * between(0.05, 1);
    const top = isShare(model) ? 1 : Infinity;
    const inRange = Math.min(Math.max(beyond, near / 2), (near + top) / 2);
    request.theta = model.family === 'normal' ? beyond : inRange;
  }
  return { request, pastLooks: chance(0.5) ? whole(1, 4) : 0 };
}
