// Timing, and Markdown tables.

/** What `work` returns, and the milliseconds that it took. */
export function timed(work) {
  const before = performance.now();
  const result = work();
  return { result, ms: performance.now() - before };
}

/** The least time of three calls, or of as many as fit in half a second. */
export function least(work) {
  const times = [];
  const end = performance.now() + 500;
  while (times.length < 3 || performance.now() < end) times.push(timed(work).ms);
  return Math.min(...times);
}

export const round = (value) => Number(value.toPrecision(value < 10 ? 2 : 3));
export const percent = (share) => `${round(100 * share)}%`;
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function table(title, ...heads) {
  console.log(`\n${title}\n`);
  row(...heads);
  row(...heads.map(() => '---'));
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? NaN;
}

export const targetTable = (title) => table(title, 'Measure', 'Target', 'Measured', 'Met');

const formats = {
  ms: (value) => `${round(value)} ms`,
  share: percent,
  figure: (value) => Number(value.toPrecision(6)),
};

/** A row of a targetTable. `kind` is a key of formats. */
export function atMost(name, measured, target, kind = 'figure') {
  row(
    name,
    `at most ${formats[kind](target)}`,
    formats[kind](measured),
    measured <= target ? 'yes' : 'NO',
  );
}

export function atLeast(name, measured, target, kind = 'figure') {
  row(
    name,
    `at least ${formats[kind](target)}`,
    formats[kind](measured),
    measured >= target ? 'yes' : 'NO',
  );
}

/** `own` holds the model's own field. */
export const problem = (family, theta0, theta1, alpha = 0.05, beta = alpha, own = {}) => ({
  model: { family, ...own },
  theta0,
  theta1,
  alpha,
  beta,
});
