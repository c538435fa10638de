// A plan on counts, followed from its definition. It shares no code with the solver.

const logFactorials = [0];

function logFactorial(k) {
  for (let i = logFactorials.length; i <= k; i++) {
    logFactorials.push(logFactorials[i - 1] + Math.log(i));
  }
  return logFactorials[k];
}

const logChoose = (n, k) =>
  k < 0 || k > n ? -Infinity : logFactorial(n) - logFactorial(k) - logFactorial(n - k);
const logPower = (base, exponent) => (exponent === 0 ? 0 : exponent * Math.log(base));
export const upTo = (last) => Array.from({ length: last + 1 }, (_, k) => k);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

export const binomialMasses = (n, p) =>
  upTo(n).map((k) => Math.exp(logChoose(n, k) + logPower(p, k) + logPower(1 - p, n - k)));

/** It ends where less than 1e-18 is left. */
export const poissonMasses = (mean) =>
  upTo(Math.ceil(mean + 9 * Math.sqrt(mean) + 14)).map((k) =>
    Math.exp(logPower(mean, k) - mean - logFactorial(k)),
  );

/** Of `size` items drawn from a lot of which `marked` count 1. */
export const lotMasses = (lot, marked, size) =>
  upTo(size).map((k) =>
    Math.exp(logChoose(marked, k) + logChoose(lot - marked, size - k) - logChoose(lot, size)),
  );

/** The masses of what `size` more observations add to a run at (n, sum). */
function increments(model, theta) {
  const { trials = 1, allocation = 1, lotSize } = model;
  if (lotSize)
    return (n, sum, size) => lotMasses(lotSize - n, Math.round(theta * lotSize) - sum, size);
  const chance =
    model.family === 'two-groups' ? (allocation * theta) / (1 + allocation * theta) : theta;
  const tables = [];
  return (_n, _sum, size) =>
    (tables[size] ??=
      model.family === 'poisson'
        ? poissonMasses(size * theta)
        : binomialMasses(size * trials, chance));
}

/** Carries the chances of the sums after n observations, `row`, over `size` more. */
export function carrier(model, theta) {
  const masses = increments(model, theta);
  return (row, n, size) => {
    const next = [];
    row.forEach((chance, sum) => {
      if (chance === 0) return;
      const added = masses(n, sum, size);
      while (next.length < sum + added.length) next.push(0);
      for (let k = 0; k < added.length; k++) next[sum + k] += chance * added[k];
    });
    return next;
  };
}

export const lookOf = (plan, i) =>
  Object.fromEntries(
    ['n', 'low', 'high', 'cut', 'innerLow', 'innerHigh']
      .filter((column) => plan[column])
      .map((column) => [column, plan[column][i]]),
  );

/** 'go', or the side that a look decides for: 'low', 'high' or, with two sides, 'inner'. */
export function actionAt({ low, high, cut, innerLow, innerHigh }, sum) {
  if (innerLow != null && sum >= innerLow && sum <= innerHigh) return 'inner';
  const below = low != null && sum <= low;
  if (!below && !(high != null && sum >= high)) return 'go';
  return (cut == null ? below : sum <= cut) ? 'low' : 'high';
}

export function acceptingSide({ theta0, theta1, theta2 }) {
  if (theta2 !== undefined) return 'inner';
  return theta0 < theta1 ? 'low' : 'high';
}

/** The plan's behaviour at theta, with every outcome that has a chance. */
export function follow(plan, theta, from = { n: 0, sum: 0 }, carry = carrier(plan.model, theta)) {
  const found = { low: 0, inner: 0, high: 0, asn: from.n, outcomes: [] };
  let row = upTo(from.sum).map((sum) => (sum === from.sum ? 1 : 0));
  let at = from.n;
  plan.n.forEach((n, index) => {
    if (n <= from.n) return;
    const look = lookOf(plan, index);
    found.asn += (n - at) * total(row);
    row = carry(row, at, n - at).map((chance, sum) => {
      const side = actionAt(look, sum);
      if (side === 'go' || chance === 0) return chance;
      found[side] += chance;
      found.outcomes.push({ index, n, sum, side, chance });
      return 0;
    });
    at = n;
  });
  const accept = found[acceptingSide(plan)];
  const reject = total(
    ['low', 'inner', 'high'].map((s) => (s === acceptingSide(plan) ? 0 : found[s])),
  );
  return { ...found, accept, reject, undecided: total(row) };
}

/** The highest value of f: each peak of a grid is climbed by golden sections. */
export function highest(f, from, to, points = 40) {
  const xs = upTo(points).map((i) => from + ((to - from) * i) / points);
  const ys = xs.map(f);
  const peaks = ys.map((y, i) => {
    if (y <= (ys[i - 1] ?? -Infinity) || y < (ys[i + 1] ?? -Infinity)) return y;
    let [a, b] = [xs[i - 1] ?? from, xs[i + 1] ?? to];
    for (let step = 0; step < 24; step++) {
      const [c, d] = [a + 0.382 * (b - a), a + 0.618 * (b - a)];
      [a, b] = f(c) < f(d) ? [c, b] : [a, d];
    }
    return Math.max(y, f((a + b) / 2));
  });
  return Math.max(...peaks);
}

export function worstAsn(plan) {
  const { family, lotSize } = plan.model;
  const asn = (theta) => follow(plan, theta).asn;
  if (lotSize) return Math.max(...upTo(lotSize).map((marked) => asn(marked / lotSize)));
  if (family === 'two-groups') return worstAsn({ ...plan, model: { family: 'bernoulli' } });
  const top = family === 'poisson' ? 4 * Math.max(plan.theta0, plan.theta1, plan.theta2 ?? 0) : 1;
  return highest((root) => asn(top * root ** 2), 0, 1);
}
