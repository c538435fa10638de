/** The solver's speed and memory: the shipped SIMD build beside a scalar and a native one. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from '../../scripts/cmake.js';
import { root } from '../../scripts/programs.js';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import { SolverError } from '../../web/solver/index.ts';
import { createSolver } from '../../web/solver/solver.ts';
import { least, percent, problem, round, row, table, timed } from './support.ts';

for (const build of ['wasm', 'scalar', 'native']) compile(build, 'induction_bench');

async function start(build, name, options = {}) {
  const url = pathToFileURL(join(root, 'build', build, `${name}.js`)).href;
  return (await import(/* @vite-ignore */ url)).default(options);
}

const megabytes = (engine) => Math.round(engine.memoryBytes() / 2 ** 20);

const cases = {
  'The paper’s 24, together': paperDesigns.map(({ model, theta0, theta1, alpha, beta }) => ({
    model,
    theta0,
    theta1,
    alpha,
    beta,
  })),
  'Poisson 0.5 against 0.7, risks 0.1': [problem('poisson', 0.5, 0.7, 0.1)],
  'The same, risks 0.0005': [problem('poisson', 0.5, 0.7, 0.0005)],
  'Bernoulli 0.001 against 0.002': [problem('bernoulli', 0.001, 0.002)],
  'Bernoulli 0.50 against 0.51': [problem('bernoulli', 0.5, 0.51)],
  'Poisson 10,000 against 10,050': [problem('poisson', 10000, 10050)],
  'Negative binomial, k = 0.5, 5 against 10': [
    problem('negative-binomial', 5, 10, 0.05, 0.05, { dispersion: 0.5 }),
  ],
  'Normal −0.1 against 0.1, risks 0.1 and 0.05': [
    problem('normal', -0.1, 0.1, 0.1, 0.05, { sd: 1 }),
  ],
  'Normal 500 against 502, σ = 4': [problem('normal', 500, 502, 0.05, 0.05, { sd: 4 })],
  'Exponential 2,000 against 1,000, risks 0.1': [problem('exponential', 2000, 1000, 0.1)],
  'Bernoulli 0.5 against 0.8, risks 0.1': [problem('bernoulli', 0.5, 0.8, 0.1)],
};

/** The most milliseconds for each case: four fifths of release 0.1.0's speed on the documented machine. */
const targets = [101, 2.3, 6.1, 100, 345, 173, 7.3, 105, 7.4, 4.6, 42].map((ms) => ms / 0.8);

function native(requests) {
  const line = ({ model: { family, ...own }, theta0, theta1, alpha, beta }) =>
    [family, Object.values(own)[0] ?? 0, theta0, theta1, alpha, beta].join(' ');
  const input = requests.map(line).join('\n');
  const printed = execFileSync(join(root, 'build/native/native_bench'), {
    input,
    encoding: 'utf8',
  });
  return printed
    .trim()
    .split('\n')
    .reduce((total, each) => total + Number(each), 0);
}

console.log(`\n${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
const engine = await start('wasm', 'engine');
const solvers = [engine, await start('scalar', 'engine')].map(createSolver);
const [solver] = solvers;
for (const each of solvers) for (const request of paperDesigns) each.design(request);

table(
  'Design from risks, in ms',
  'Problem',
  'Target',
  'SIMD',
  'Scalar',
  'Native',
  'Gap to the bound',
);
for (const [i, [name, requests]] of Object.entries(cases).entries()) {
  const total = (each) =>
    requests.reduce((sum, request) => sum + least(() => each.design(request)), 0);
  const gaps = requests
    .map((request) => solver.design(request))
    .map((d) => d.objective / (d.planBound ?? d.lowerBound) - 1);
  row(
    name,
    ...[targets[i], ...solvers.map(total), native(requests)].map(round),
    percent(Math.max(...gaps)),
  );
}
console.log(`\nMemory after all of these: ${megabytes(engine)} MB`);

table(
  'One induction of Poisson 100 against 101',
  'Build',
  'ms',
  'Multiply-adds per ns (target for SIMD: 7.5)',
  'Bare loop',
);
for (const build of ['wasm', 'scalar', 'native']) {
  let printed = '';
  if (build === 'native')
    printed = execFileSync(join(root, 'build/native/induction_bench'), { encoding: 'utf8' });
  else await start(build, 'induction_bench', { print: (text) => (printed += text) });
  const { seconds, multiplyAdds, bareRate } = JSON.parse(printed);
  row(
    build === 'wasm' ? 'SIMD' : build,
    ...[1e3 * seconds, multiplyAdds / seconds / 1e9, bareRate / 1e9].map(round),
  );
}

table('Growth with size', 'Bernoulli 0.5 against', 'Looks', 'Cells', 'ms', 'ns per cell');
for (const theta1 of [0.5464, 0.5215, 0.51]) {
  const request = problem('bernoulli', 0.5, theta1);
  const { n, low, high } = solver.design(request).plan;
  let [cells, floor, ceiling] = [0, -1, 1];
  n.forEach((_, i) => {
    [floor, ceiling] = [low[i] ?? floor, high[i] ?? ceiling + 1];
    cells += ceiling - floor - 1;
  });
  const ms = least(() => solver.design(request));
  row(theta1, n.length, cells, round(ms), round((1e6 * ms) / cells));
}

function refuse(request, by = solver) {
  try {
    by.design(request);
  } catch (error) {
    if (error instanceof SolverError) return;
  }
  throw new Error('The request was not refused.');
}

const tooLarge = [
  problem('bernoulli', 0.5, 0.500001),
  problem('bernoulli', 1e-9, 2e-9),
  problem('poisson', 1e6, 1e6 + 10),
  problem('geometric', 1e6, 2e6),
  problem('normal', 0, 1e-3, 0.05, 0.05, { sd: 1 }),
].flatMap((request) =>
  ['kiefer-weiss', 'sprt', '2-sprt'].map((method) => ({ ...request, method })),
);
const slowest = Math.max(...tooLarge.map((request) => timed(() => refuse(request)).ms));
console.log(`\nThe slowest of ${tooLarge.length} refusals as too large: ${round(slowest)} ms`);

const fresh = await start('wasm', 'engine');
const again = createSolver(fresh);
const [request] = cases['Poisson 0.5 against 0.7, risks 0.1'];
const sizes = [];
for (let call = 0; call < 10000; call += 4) {
  const { plan } = again.design(request);
  again.evaluate(plan, 0.6);
  again.simulate(plan, { theta: 0.6, runs: 5, seed: call, paths: 5 });
  refuse({ ...request, maxSamples: 50 }, again);
  sizes.push(megabytes(fresh));
}
console.log(`Memory after 4 calls: ${sizes[0]} MB; after 10,000: ${sizes.at(-1)} MB`);
