// The best plan on counts for a few looks, found by trying them all.
import { acceptingSide, actionAt, carrier, follow, upTo, worstAsn } from './counts.ts';

/** Each limit on an error: at theta, every side but `right` is wrong. */
function limitsOf(request) {
  const { theta0, theta1, theta2, alpha, beta } = request;
  const alternatives = theta2 === undefined ? [theta1] : [theta1, theta2];
  return [
    { theta: theta0, right: acceptingSide(request), left: alpha },
    ...alternatives.map((theta) => ({ theta, right: theta < theta0 ? 'low' : 'high', left: beta })),
  ];
}

/** Every look that differs on the sums from `least` to `most`. */
function* looksFor(request, least, most, last, cuts) {
  const twoSided = request.theta2 !== undefined;
  for (let low = least - 1; low <= most; low++) {
    for (let high = low + 1; high <= (last && !twoSided ? low + 1 : most + 1); high++) {
      if (last && twoSided) yield { low, high, innerLow: low + 1, innerHigh: high - 1 };
      else yield { low, high };
      if (last) continue;
      for (let a = low + 1; twoSided && a < high; a++) {
        for (let b = a; b < high; b++) yield { low, high, innerLow: a, innerHigh: b };
      }
      for (let cut = least - 1; cuts && cut <= most; cut++) {
        if (cut < low || cut >= high) yield { low, high, cut };
      }
    }
  }
}

function allowedEarly(request, side) {
  const { earlyStop = 'both' } = request;
  return earlyStop === 'both' || (side === acceptingSide(request)) === (earlyStop === 'accept');
}

/** The plans with looks at `sizes` that keep the risks; one for each way to reach the last look. */
export function plansAt(request, sizes, cuts = false) {
  const { model, theta0, theta1, theta2, past = { n: [] } } = request;
  const limits = limitsOf(request).map((each) => ({ ...each, carry: carrier(model, each.theta) }));
  const found = [];

  function extend(looks, states) {
    const [index, at] = [looks.length, sizes[looks.length - 1] ?? 0];
    const last = index === sizes.length - 1;
    const rows = states.map(({ row }, k) => limits[k].carry(row, at, sizes[index] - at));
    const reached = upTo(Math.max(0, ...rows.map((row) => row.length - 1))).filter((sum) =>
      rows.some((row) => row[sum] > 0),
    );
    const choices =
      index < past.n.length
        ? [{ low: past.low[index], high: past.high[index] }]
        : looksFor(request, reached[0] ?? 0, reached.at(-1) ?? 0, last, cuts);
    for (const look of choices) {
      const left = states.map((state) => state.left);
      const keeps = reached.every((sum) => {
        const side = actionAt(look, sum);
        if (side === 'go') return true;
        if (!last && !allowedEarly(request, side)) return false;
        return limits.every(
          ({ right }, k) => side === right || (left[k] -= rows[k][sum] ?? 0) >= 0,
        );
      });
      if (!keeps) continue;
      if (last) return void found.push([...looks, look]);
      const going = (row) => row.map((chance, sum) => (actionAt(look, sum) === 'go' ? chance : 0));
      extend(
        [...looks, look],
        rows.map((row, k) => ({ row: going(row), left: left[k] })),
      );
    }
  }

  extend(
    [],
    limits.map(({ left }) => ({ row: [1], left })),
  );
  return found.map((looks) => {
    const columns = ['low', 'high', 'cut', 'innerLow', 'innerHigh'].map((name) => [
      name,
      looks.map((look) => look[name] ?? null),
    ]);
    return { model, theta0, theta1, theta2, n: sizes, ...Object.fromEntries(columns) };
  });
}

/** Where the request has the ASN minimised; undefined for the worst case. */
export const aimOf = ({ theta, theta0, theta1, earlyStop }) =>
  theta ?? { accept: theta0, reject: theta1 }[earlyStop];

export function objectiveOf(request, plan) {
  const aim = aimOf(request);
  if (aim === undefined) return worstAsn(plan);
  const terms = [{ theta: aim, weight: 1 }, ...(request.extra ?? [])];
  return terms.reduce((sum, { theta, weight }) => sum + weight * follow(plan, theta).asn, 0);
}

/** The least objective of these plans, or Infinity. The ASN at one theta rules most of them out. */
export function leastObjective(request, plans) {
  const theta = aimOf(request) ?? (request.theta0 + request.theta1) / 2;
  const carry = carrier(request.model, theta);
  const ranked = plans
    .map((plan) => ({ plan, floor: follow(plan, theta, undefined, carry).asn }))
    .sort((a, b) => a.floor - b.floor);
  let least = Infinity;
  for (const { plan, floor } of ranked) {
    if (floor >= least - 1e-12) break;
    least = Math.min(least, objectiveOf(request, plan));
  }
  return least;
}

/** Every plan of one or two looks that the request's first look, groups and cap allow. */
export function twoLookPlans(request) {
  const { maxSamples, minSamples = 1, groupSize = 1 } = request;
  const sizes = upTo(maxSamples).filter((n) => n >= minSamples && n % groupSize === 0);
  return sizes.flatMap((last) =>
    [[last], ...sizes.filter((n) => n < last).map((n) => [n, last])].flatMap((looks) =>
      plansAt(request, looks),
    ),
  );
}
