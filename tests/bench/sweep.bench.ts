/** The seeded sweeps in full: every outcome is checked, and gaps and times are summed up. */
import { loadSolver, SolverError } from '../../web/solver/index.ts';
import { checkOutcome, designOrRefusal, onCounts } from '../web/solver/sweep-checks.ts';
import { checkStandardised, standardisedRequest } from '../web/solver/sweep-standardised.ts';
import { combinedRequest, sweepRequest } from '../web/solver/sweep.ts';
import {
  atLeast,
  atMost,
  percent,
  quantile,
  round,
  row,
  table,
  targetTable,
  timed,
} from './support.ts';

const solver = await loadSolver();

/** Returns the Kiefer-Weiss plans that keep their limits. A fault is printed, and fails the run. */
function sweep(name, count, make, check = checkOutcome) {
  const results = Array.from({ length: count }, (_, index) => {
    const request = make(index);
    const { result: outcome, ms } = timed(() => designOrRefusal(solver, request));
    try {
      check(solver, request, outcome);
    } catch (error) {
      console.error(`Request ${index} failed: ${error.message} ${JSON.stringify(request)}`);
      process.exitCode = 1;
    }
    return { request, outcome, ms };
  });
  const refused = (code) => results.filter(({ outcome }) => outcome.code === code).length;
  const planned = results.filter(({ outcome }) => !(outcome instanceof SolverError));
  const slowest = results.reduce((a, b) => (a.ms > b.ms ? a : b));
  console.log(
    `\n${name}: of ${count} requests, ${planned.length} got a plan, ${refused('infeasible')} had too small a cap,`,
    `and ${refused('invalid')} mixed options that exclude one another.`,
    `The slowest took ${round(slowest.ms)} ms: ${JSON.stringify(slowest.request)}`,
  );
  return planned
    .filter(({ request, outcome }) => outcome.lowerBound && request.errors !== 'closest')
    .map(({ request, outcome, ms }) => ({ ...request, ...outcome, request, ms }));
}

const gap = (each) => each.objective / (each.planBound ?? each.lowerBound) - 1;

function summary(plans, kinds) {
  const heads = ['Number', 'Median gap', '90% under', 'Worst', 'Median ms', '99% under'];
  table('Gaps to planBound on counts, and otherwise to lowerBound', 'Kiefer-Weiss plans', ...heads);
  for (const [name, belongs] of Object.entries(kinds)) {
    const [gaps, times] = [gap, ({ ms }) => ms].map((of) => plans.filter(belongs).map(of));
    row(
      name,
      gaps.length,
      ...[0.5, 0.9, 1].map((share) => percent(quantile(gaps, share))),
      ...[0.5, 0.99].map((share) => round(quantile(times, share))),
    );
  }
}

const averaging = (least, most) => (each) =>
  onCounts(each) && each.objective >= least && each.objective < most;

const plans = sweep('One side, independent observations', 2000, sweepRequest);
summary(plans, {
  All: () => true,
  'Counts, objective under 10': averaging(0, 10),
  'Counts, 10 to 100': averaging(10, 100),
  'Counts, 100 or more': averaging(100, Infinity),
  'Continuous, worst case': (each) => !onCounts(each) && each.request.theta === undefined,
  'Continuous, given θ': (each) => !onCounts(each) && each.request.theta !== undefined,
});

const short = plans.filter(averaging(0, 100));
const proved = (some) => some.filter((each) => gap(each) <= 0.002).length / some.length;
const times = short.map(({ ms }) => ms);
const fewLooks = short.filter(({ plan }) => plan.n.length <= 4);
targetTable(`The ${short.length} plans on counts with an objective under 100`);
atLeast('Within 0.2% of planBound', proved(short), 0.95, 'share');
atLeast(
  `The same, of the ${fewLooks.length} with at most four looks`,
  proved(fewLooks),
  1,
  'share',
);
atMost('Median time', quantile(times, 0.5), 50, 'ms');
atMost('99% take under', quantile(times, 0.99), 1000, 'ms');

const combined = sweep('Every model and option', 1000, combinedRequest);
const family = (name) => (each) => each.model.family === name;
const twoSided = (each) => each.theta2 !== undefined;
summary(combined, {
  All: () => true,
  'Sizes given': (each) => each.looksAt,
  'Sizes chosen': (each) => each.looks,
  'One decision early': (each) => ['accept', 'reject'].includes(each.earlyStop),
  Lots: family('hypergeometric'),
  'Time on test': family('time-on-test'),
  'Two groups': family('two-groups'),
  'Two sides': twoSided,
});

const worstGap = (belongs) => Math.max(...combined.filter(belongs).map(gap));
const everyLook = ({ looks, looksAt, groupSize, minSamples }) =>
  !(looks || looksAt || groupSize || minSamples);
targetTable('The worst gaps');
atMost('Time on test', worstGap(family('time-on-test')), 0.001, 'share');
atMost(
  'Two sides on counts, every observation a look, objective over 25',
  worstGap((each) => twoSided(each) && everyLook(each) && averaging(25, Infinity)(each)),
  0.01,
  'share',
);
atMost(
  'Two sides on continuous data',
  worstGap((each) => twoSided(each) && !onCounts(each)),
  0.001,
  'share',
);

const standardised = sweep('Limits on t or z', 200, standardisedRequest, checkStandardised);
const onT = (each) => ['t', 't-two-sample'].includes(each.model.family);
summary(standardised, {
  't-tests': onT,
  'On z, binding': (each) => !onT(each) && !each.futility,
  'On z, non-binding': (each) => each.futility,
});
