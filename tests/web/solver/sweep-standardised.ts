// A seeded sweep of the models whose limits are on t or z, and what must hold for each request.
import { SolverError } from '../../../web/solver/index.ts';
import { generator } from './oracle/random.ts';
import { designOrRefusal, need, taking } from './sweep-checks.ts';
import { z } from './sweep.ts';

/** A model, its null value, and the value `gap` standard errors of one unit of n away from it. */
function anyModel({ pick, between }) {
  const allocation = pick([1, 1, 2, 0.5]);
  const perSubject = (1 + allocation) / Math.sqrt(allocation);
  const [sd, baseline] = [between(0.1, 100), between(0.3, 0.7)];
  const spread = Math.sqrt(baseline * (1 - baseline));
  return pick([
    [{ family: 't' }, 1, (gap) => gap],
    [{ family: 't-two-sample' }, 1, (gap) => gap * Math.SQRT2],
    [{ family: 'two-means', sd, allocation }, 10, (gap) => gap * sd * perSubject],
    [{ family: 'two-proportions', baseline, allocation }, 40, (gap) => gap * spread * perSubject],
    [{ family: 'log-rank', allocation }, 10, (gap) => Math.exp(gap * perSubject)],
    [{ family: 'game-pairs' }, 300, (gap) => gap * 245],
  ]);
}

export function standardisedRequest(index) {
  const random = generator(3_000_000 + index);
  const { chance, between, pick, whole } = random;
  const [model, scale, at] = anyModel(random);
  const onZ = scale > 1;
  const [alpha, beta] = [between(0.005, 0.2), between(0.02, 0.3)];
  const size = scale * between(10, 40);
  const gap = (pick([1, -1]) * (z(alpha) + z(beta))) / Math.sqrt(size);
  const request = { model, theta0: at(0), theta1: at(gap), alpha, beta };
  if (chance(0.25)) request.theta2 = at(-gap);
  const schedule = pick(
    onZ ? ['groups', 'few', 'sizes', 'shares', 'spending'] : ['each', 'groups', 'few', 'sizes'],
  );
  const count = whole(2, 4);
  const shares = Array.from({ length: count }, (_, i) => (i + 1) / count);
  if (schedule === 'groups') request.groupSize = Math.ceil(size / whole(3, 12));
  if (schedule === 'few') request.looks = count;
  if (schedule === 'sizes') {
    const last = size * between(0.9, 2);
    request.looksAt = shares.map((share) => Math.ceil(share * last));
  }
  if (['shares', 'spending'].includes(schedule)) request.timing = shares;
  const fewLooks = !['each', 'groups'].includes(schedule);
  if (!fewLooks && chance(0.4)) request.maxSamples = Math.ceil(size * between(0.9, 2.5));
  if (onZ && fewLooks && chance(0.5)) request.futility = 'non-binding';
  if (schedule === 'spending') {
    const each = () => pick(['obrien-fleming', 'pocock', { gamma: between(0.5, 5) - 4 }]);
    return { ...request, method: 'spending', spending: { alpha: each(), beta: each() } };
  }
  if (fewLooks && !request.futility && chance(0.3)) request.earlyStop = pick(['accept', 'reject']);
  return request;
}

/** Throws if anything is wrong with the outcome of the request: a design, or a refusal. */
export function checkStandardised(solver, request, outcome) {
  if (outcome instanceof SolverError) {
    need(outcome.code === 'infeasible', `refused: ${outcome.message}`);
    const other = designOrRefusal(solver, taking(request, { maxSamples: outcome.maxSamples }));
    return need(!(other instanceof SolverError), `what it offers fails: ${other.message}`);
  }
  const { plan, worstAsn, objective, lowerBound } = outcome;
  need(plan.n.at(-1) <= (request.maxSamples ?? Infinity), 'it passes the cap');
  need(plan.n.length <= (request.looks ?? Infinity), 'it looks too often');
  need(lowerBound === undefined || lowerBound <= objective, 'it is below its lower bound');
  need(outcome.alpha <= request.alpha && outcome.beta <= request.beta, 'a limit is broken');
  // Random runs share nothing with the quadrature. They obey futility stops, which only lowers α.
  const runs = 4000;
  for (const [theta, wrong, limit] of [
    [plan.theta0, 'reject', outcome.alpha],
    [plan.theta1, 'accept', outcome.beta],
  ]) {
    const seen = solver.simulate(plan, { theta, runs, seed: 1 })[wrong] / runs;
    need(seen <= limit + 4.5 * Math.sqrt(limit / runs), `${seen} of the runs ${wrong}`);
  }
  const between = [0.3, 0.5, 0.7, 1].map(
    (share) => plan.theta0 + share * (plan.theta1 - plan.theta0),
  );
  need(
    Math.max(...solver.curves(plan, between).asn) <= worstAsn * (1 + 1e-5),
    'a worse case exists',
  );
}
