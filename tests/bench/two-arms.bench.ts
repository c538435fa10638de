/** Two arms and pairs of games, each beside its target. */
import { loadSolver } from '../../web/solver/index.ts';
import { atMost, least, problem, targetTable } from './support.ts';

const solver = await loadSolver();
const equal = (looks) => Array.from({ length: looks }, (_, k) => (k + 1) / looks);
const time = (name, work, ms) => atMost(name, least(work), ms, 'ms');

const trial = {
  ...problem('two-means', 0, 0.02, 0.025, 0.1, { sd: 1 }),
  timing: equal(5),
  futility: 'non-binding',
};
const spending = { alpha: { gamma: -4 }, beta: { gamma: -2 } };

targetTable('Two arms and pairs of games');
time(
  'A spending design with five looks (gsDesign takes 50 to 190 ms)',
  () => solver.design({ ...trial, method: 'spending', spending }),
  5,
);
time('Kiefer-Weiss with five looks, non-binding', () => solver.design(trial), 200);

const { plan } = solver.design(trial);
// The first size changes with each call, as the solver remembers the last run's limits.
let calls = 0;
const analyses = () =>
  equal(100).map((t, k) => ({
    n: Math.round(t * plan.n[4]) + (k === 0 ? calls++ % 2 : 0),
    z: 2 * Math.sqrt(t),
    overrule: true,
  }));
time('100 analyses', () => solver.monitor(plan, analyses()), 100);

const rates = problem('two-proportions', 0, 0.1, 0.025, 0.1, { baseline: 0.25 });
const baselines = equal(9).map((share) => 0.45 * share);
for (const [name, options] of [
  ['five looks', { looks: 5 }],
  ['a look after every pair', {}],
]) {
  const own = solver.design({ ...rates, ...options, maxSamples: 1000 }).plan;
  time(
    `Exact risks for 1,000 subjects at nine rates, ${name}`,
    () => solver.exactRisks(own, baselines),
    1000,
  );
}

time(
  'Game pairs, bounds 0 and 3, a look every 100',
  () => solver.design({ ...problem('game-pairs', 0, 3), groupSize: 100 }),
  500,
);
