/** Seeded draws. `between` is uniform on the log scale. */
export function generator(seed) {
  let state = (seed * 2654435761 + 12345) >>> 0;
  const uniform = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    chance: (p) => uniform() < p,
    between: (least, most) => least * (most / least) ** uniform(),
    whole: (least, most) => least + Math.floor(uniform() * (most - least + 1)),
    pick: (choices) => choices[Math.floor(uniform() * choices.length)],
  };
}
