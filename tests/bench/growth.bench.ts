/**
 * Time and memory at the usual size and at ten times it, each in a fresh solver. A plan for ten times
 * as many observations has ten times the looks, each about ten times as wide, so 100 times the work.
 */
import createEngine from '#engine';
import { createSolver } from '../../web/solver/solver.ts';
import { least, problem, round, row, table } from './support.ts';

const simon = { looks: 2, earlyStop: 'accept' };
const lot = (lotSize, theta1) => problem('hypergeometric', 0.01, theta1, 0.05, 0.1, { lotSize });
const trial = (family, theta0, theta1, own = {}) => ({
  ...problem(family, theta0, theta1, 0.025, 0.1, own),
  looks: 5,
  futility: 'non-binding',
});

/** Each takes the factor by which the two values move together. */
const kinds = {
  'Bernoulli 0.2 against 0.4': (closer) => problem('bernoulli', 0.2, 0.2 + 0.2 / closer, 0.05, 0.2),
  'Simon’s design for it': (closer) => ({
    ...kinds['Bernoulli 0.2 against 0.4'](closer),
    ...simon,
  }),
  'Three looks for it': (closer) => ({ ...kinds['Bernoulli 0.2 against 0.4'](closer), looks: 3 }),
  'Normal data, five looks': (closer) => ({
    ...problem('normal', 0, 0.3 / closer, 0.025, 0.1, { sd: 1 }),
    looks: 5,
  }),
  'A lot of 500, then 5,000': (closer) => (closer === 1 ? lot(500, 0.05) : lot(5000, 0.0192)),
  'A lot of 100,000, then 1,000,000': (closer) => lot(closer === 1 ? 1e5 : 1e6, 0.05),
  'Time on test, a ratio of 2': (closer) => problem('time-on-test', 2 ** (1 / closer), 1, 0.1),
  'A coin against 0.25 and 0.75': (closer) => ({
    ...problem('bernoulli', 0.5, 0.5 + 0.25 / closer, 0.05, 0.1),
    theta2: 0.5 - 0.25 / closer,
  }),
  't, 0.8': (closer) => problem('t', 0, 0.8 / closer),
  'Two-sample t, 1.2': (closer) => problem('t-two-sample', 0, 1.2 / closer),
  'Two means, five looks': (closer) => trial('two-means', 0, 0.3 / closer, { sd: 1 }),
  'Two proportions, five looks': (closer) =>
    trial('two-proportions', 0, 0.15 / closer, { baseline: 0.25 }),
  'Log-rank, five looks': (closer) => trial('log-rank', 1, 0.7 ** (1 / closer)),
  'Game pairs, 0 against 5': (closer) => problem('game-pairs', 0, 5 / closer),
};

async function measure(request) {
  const engine = await createEngine();
  const solver = createSolver(engine);
  const { objective } = solver.design(request);
  return {
    objective,
    ms: least(() => solver.design(request)),
    megabytes: engine.memoryBytes() / 2 ** 20,
  };
}

table('The usual size, and ten times it', 'Problem', 'Objective', 'ms', 'MB', 'Time grows by');
for (const [name, make] of Object.entries(kinds)) {
  const both = [await measure(make(1)), await measure(make(Math.sqrt(10)))];
  const cells = ['objective', 'ms', 'megabytes'].map((key) =>
    both.map((each) => round(each[key])).join(' → '),
  );
  row(name, ...cells, round(both[1].ms / both[0].ms));
}
