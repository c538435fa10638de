/** The standard normal distribution, for turning a share beyond a limit into an effect size. */

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** By its series near the centre, and by Laplace's continued fraction in the tails. */
export function normalCdf(z: number): number {
  const size = Math.abs(z);
  if (size > 2.5) {
    let fraction = size;
    for (let k = 120; k > 0; k--) fraction = size + k / fraction;
    return z < 0 ? density(z) / fraction : 1 - density(z) / fraction;
  }
  let [sum, term] = [0, z];
  for (let k = 3; k < 100; k += 2) [sum, term] = [sum + term, (term * z * z) / k];
  return 0.5 + density(z) * sum;
}

/** To twelve digits, so that every browser gives the same number. */
export function normalQuantile(chance: number): number {
  const tail = Math.min(chance, 1 - chance);
  let [low, high] = [-40, 0];
  for (let step = 0; step < 64; step++) {
    const middle = (low + high) / 2;
    if (normalCdf(middle) < tail) low = middle;
    else high = middle;
  }
  return Number((chance < 0.5 ? high : -high).toFixed(11)) + 0;
}
