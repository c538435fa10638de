// A plan on normal data by Simpson's rule. It shares no code with the solver.
import { actionAt, lookOf, upTo } from './counts.ts';

function simpson(from, to, width) {
  const steps = 2 * Math.ceil((to - from) / width / 2);
  const h = (to - from) / steps;
  const weight = (i) => (i === 0 || i === steps ? 1 : 2 + 2 * (i % 2));
  return upTo(steps).map((i) => ({ sum: from + i * h, weight: (weight(i) * h) / 3 }));
}

/** The chance of each side, and the ASN, to about 1e-7. */
export function followNormal(plan, theta) {
  const found = { low: 0, inner: 0, high: 0, asn: 0 };
  const sizes = plan.n.map((n, i) => n - (plan.n[i - 1] ?? 0));
  const width = (plan.model.sd * Math.sqrt(Math.min(...sizes))) / 20;
  let going = [{ sum: 0, chance: 1 }];
  plan.n.forEach((n, i) => {
    const [mean, sd] = [sizes[i] * theta, plan.model.sd * Math.sqrt(sizes[i])];
    const density = (at) =>
      going.reduce(
        (p, { sum, chance }) => p + chance * Math.exp(-(((at - sum - mean) / sd) ** 2) / 2),
        0,
      ) /
      (sd * Math.sqrt(2 * Math.PI));
    const { n: _, ...look } = lookOf(plan, i);
    const [least, most] = [-7, 7].map((z) => n * theta + z * plan.model.sd * Math.sqrt(n));
    const limits = Object.values(look).filter((x) => x !== null && x > least && x < most);
    const edges = [...new Set([least, most, ...limits])].sort((a, b) => a - b);
    const next = [];
    edges.slice(1).forEach((to, j) => {
      const side = actionAt(look, (edges[j] + to) / 2);
      for (const { sum, weight } of simpson(edges[j], to, width)) {
        if (side === 'go') next.push({ sum, chance: weight * density(sum) });
        else found[side] += weight * density(sum);
      }
    });
    found.asn += sizes[i] * going.reduce((p, { chance }) => p + chance, 0);
    going = next;
  });
  return found;
}
