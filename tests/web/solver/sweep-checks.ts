// What must hold for any request of the sweeps. Nothing here imports the test runner, so that the
// benchmark can use it.
import { SolverError } from '../../../web/solver/index.ts';
import { isShare } from './sweep.ts';

export function need(holds, what) {
  if (!holds) throw new Error(what);
}

/** The design, or the SolverError. */
export function designOrRefusal(solver, request) {
  try {
    return solver.design(request);
  } catch (error) {
    if (error instanceof SolverError) return error;
    throw error;
  }
}

/** The pairs of fields that the solver need not support together. */
function clashes(request) {
  const { model, method, theta0, theta1, looks, looksAt, earlyStop = 'both' } = request;
  const life = model.family === 'time-on-test';
  const classical = method !== 'kiefer-weiss';
  const atEnd = [theta0, theta1].some(
    (theta) => (theta === 0 && model.family !== 'normal') || (theta === 1 && isShare(model)),
  );
  const endless = !looks && !looksAt && !request.maxSamples;
  const lotOrLife = life || model.lotSize;
  const sizes = [request.minSamples ?? 0, ...(looksAt ?? [])];
  const pairs = [
    classical && ['method', 'looks'],
    classical && ['method', 'earlyStop'],
    classical && ['method', 'past'],
    method === 'fixed' && ['method', 'looksAt'],
    method === 'fixed' && ['method', 'errors'],
    method.endsWith('sprt') && ['method', 'theta2'],
    method.endsWith('sprt') && atEnd && ['method', 'theta0', 'theta1'],
    method === '2-sprt' && lotOrLife && ['method', 'model'],
    lotOrLife && ['model', 'theta2'],
    !life && ['model', 'maxTime'],
    ...['looks', 'looksAt', 'groupSize', 'minSamples', 'earlyStop'].map(
      (key) => life && ['model', key],
    ),
    ...['looks', 'groupSize', 'minSamples', 'maxSamples'].map((key) => ['looksAt', key]),
    ...['looks', 'theta2', 'past'].map((key) => ['errors', key]),
    (life || atEnd) && ['errors'],
    endless && earlyStop !== 'both' && ['earlyStop'],
    endless && ['theta', 'theta2'],
    sizes.some((size) => size > model.lotSize) && [looksAt ? 'looksAt' : 'minSamples'],
  ];
  return pairs.filter((pair) => pair && pair.every((key) => request[key] !== undefined)).flat();
}

/** The best fixed test that the request's own looks allow, or its refusal. */
function fixedTest(solver, request) {
  const { model, theta0, theta1, theta2, alpha, beta, looks, looksAt, maxTime } = request;
  let { minSamples, maxSamples, groupSize } = request;
  if (looksAt) [minSamples, maxSamples] = [looksAt.at(-1), looksAt.at(-1)];
  if (looks && groupSize) {
    minSamples &&= groupSize * Math.ceil(minSamples / groupSize);
    maxSamples &&= groupSize * Math.floor(maxSamples / groupSize);
  }
  if (looksAt) groupSize = undefined;
  const sizes = { minSamples, maxSamples, groupSize, maxTime };
  return designOrRefusal(solver, {
    model,
    theta0,
    theta1,
    theta2,
    alpha,
    beta,
    method: 'fixed',
    ...sizes,
  });
}

/** The request with what a refusal offers. */
export function taking(request, { maxSamples, maxTime, groupSize }) {
  const offer = Object.entries({ maxSamples, maxTime, groupSize }).filter(([, value]) => value);
  need(offer.length > 0, 'the refusal offers nothing');
  if (request.looksAt && maxSamples)
    return { ...request, looksAt: request.looksAt.with(-1, maxSamples) };
  return { ...request, ...Object.fromEntries(offer) };
}

/** A refusal names its field. It is for a clash, or for a cap too small for a fixed test. */
function checkRefusal(solver, request, error) {
  const field = error.field?.replace(/[[.].*/, '').replace('family', 'model');
  if (error.code === 'invalid') {
    const blamed = [field, error.refusal.other];
    need(
      field && clashes(request).some((key) => blamed.includes(key)),
      `refused: ${error.message}`,
    );
    return;
  }
  need(error.code === 'infeasible', `refused: ${error.message}`);
  need(
    ['maxSamples', 'maxTime', 'looksAt'].includes(field) && request[field],
    `it blames ${field}`,
  );
  const fixed = fixedTest(solver, request);
  // A test held to Wald's or Lorden's lines may miss a cap that a fixed test meets with room to spare.
  const cap = request[field];
  const excused = request.method.endsWith('sprt') && (request.looksAt || fixed[field] < cap);
  need(fixed instanceof SolverError || excused, 'a fixed test fits the cap');
  const other = designOrRefusal(solver, taking(request, error));
  need(!(other instanceof SolverError), `what it offers fails: ${other.message}`);
}

function checkSizes(request, { plan, maxSamples: longest, maxTime }) {
  const { groupSize = 1, minSamples, method, looks, looksAt, model } = request;
  const cap = Math.min(request.maxSamples ?? Infinity, model.lotSize ?? Infinity);
  const last = plan.n.at(-1);
  need(
    last <= cap && (cap === Infinity || (longest !== null && longest <= cap)),
    'it passes the cap',
  );
  need(!request.maxTime || (maxTime !== null && maxTime <= request.maxTime), 'it passes maxTime');
  if (looksAt) {
    need(
      !looks && !request.groupSize && !minSamples && !request.maxSamples,
      'an option is ignored',
    );
    need(
      plan.n.every((n, i) => n === looksAt[i]),
      'it looks off the schedule',
    );
  } else if (looks) {
    need(method === 'kiefer-weiss' && plan.n.length <= looks, 'it looks too often');
    const allowed = (n) => (n % groupSize === 0 || n === model.lotSize) && n >= (minSamples ?? 1);
    need(plan.n.every(allowed), 'it looks off the schedule');
  } else {
    const first = minSamples ?? Math.min(groupSize, cap);
    const start = method === 'fixed' ? Math.ceil((plan.n[0] - first) / groupSize) : 0;
    const scheduled = (n, i) => n === Math.min(first + (start + i) * groupSize, cap);
    need(start >= 0 && plan.n.every(scheduled), 'it looks off the schedule');
  }
}

function checkRisks(solver, request, design) {
  const { plan } = design;
  need(plan.theta2 === request.theta2, 'theta2 is ignored');
  const thetas = [plan.theta0, plan.theta1, plan.theta2].filter((theta) => theta !== undefined);
  const found = thetas.map((theta) => solver.evaluate(plan, theta));
  const errors = [design.alpha, design.beta, design.beta2];
  found.forEach((at, i) => {
    const wrongSide = (thetas[i] < plan.theta0 ? at.rejectHigh : at.rejectLow) ?? 0;
    const error = i === 0 ? at.reject : at.accept + wrongSide;
    const rounding = plan.theta2 === undefined ? 0 : 1e-13 * error;
    need(Math.abs(error - errors[i]) <= rounding, 'the errors differ afresh');
    need(at.undecided < 1e-14, 'it can end undecided');
    need(Math.abs(at.accept + at.reject - 1) < 1e-6, 'the chances do not add up to 1');
    need(
      request.errors === 'closest' || errors[i] <= (i === 0 ? request.alpha : request.beta),
      'a limit is broken',
    );
  });
  const forbidden = { accept: 'reject', reject: 'accept' }[request.earlyStop];
  for (const theta of forbidden ? thetas : []) {
    const early = solver.profile(plan, theta)[forbidden].slice(0, -1);
    need(
      early.every((chance) => chance === 0),
      'earlyStop is ignored',
    );
  }
}

function checkObjective(solver, request, design) {
  const { plan, objective, lowerBound, planBound } = design;
  const asnAt = (theta) => solver.evaluate(plan, theta).asn;
  for (const other of [plan.theta1, plan.theta2].filter((theta) => theta !== undefined)) {
    for (const share of [-0.3, 0.1, 0.3, 0.5, 0.7, 0.9, 1.3]) {
      const theta = plan.theta0 + share * (other - plan.theta0);
      if (plan.model.family !== 'normal' && (theta <= 0 || (isShare(plan.model) && theta > 1)))
        continue;
      need(asnAt(theta) <= design.worstAsn * (1 + 1e-6), 'a worse case exists');
    }
  }
  if (request.method !== 'kiefer-weiss') return;

  const { extra = [], earlyStop = 'both' } = request;
  const aim = request.theta ?? { accept: plan.theta0, reject: plan.theta1 }[earlyStop];
  // On a lot, a theta that is one of the hypotheses may have been rounded with it.
  if (!plan.model.lotSize || ![request.theta0, request.theta1].includes(request.theta)) {
    const start = aim === undefined ? design.worstAsn : asnAt(aim);
    const wanted = extra.reduce((sum, { theta, weight }) => sum + weight * asnAt(theta), start);
    need(Math.abs(objective / wanted - 1) < 1e-6, 'it has another objective');
  }
  need(lowerBound > 0 && objective >= lowerBound, 'it is below its lower bound');
  if (!onCounts(request)) need(planBound === undefined, 'continuous data have a planBound');
  else if (request.errors !== 'closest') {
    need(lowerBound <= planBound && planBound <= objective, 'planBound is out of order');
  }
  if (request.errors === 'closest' || request.past || (earlyStop !== 'both' && !request.looks))
    return;
  const fixed = fixedTest(solver, request);
  if (fixed instanceof SolverError) return;
  const weight = extra.reduce((total, term) => total + term.weight, 1);
  need(objective <= fixed.worstAsn * weight * (1 + 1e-9), 'the fixed test is better');
}

function checkDesign(solver, request, design) {
  const { plan, worstTheta: _, maxSamples: __, maxTime: ___, ...figures } = design;
  need(Object.values(figures).every(Number.isFinite), 'a figure is not finite');
  need(
    Object.values(plan)
      .flat()
      .every((value) => !Number.isNaN(value)),
    'a limit is NaN',
  );
  checkSizes(request, design);
  checkRisks(solver, request, design);
  checkObjective(solver, request, design);
}

/** A plan's first looks. */
export function pastOf(plan, count) {
  const columns = ['n', 'low', 'high', 'cut', 'innerLow', 'innerHigh'].filter((key) => plan[key]);
  return Object.fromEntries(columns.map((key) => [key, plan[key].slice(0, count)]));
}

/** With its own first look as the past, a request has a plan: the one that it had. */
function checkPast(solver, request, { plan, objective }) {
  const past = pastOf(plan, 1);
  const columns = Object.keys(past);
  const again = designOrRefusal(solver, { ...request, past });
  const label = `with past ${JSON.stringify(past)}`;
  need(!(again instanceof SolverError), `${label}: ${again.message}`);
  const kept = (key) => key === 'cut' || (again.plan[key]?.[0] ?? null) === past[key][0];
  need(columns.every(kept), `${label}: the past has changed`);
  need(again.lowerBound <= objective * (1 + 1e-6), `${label}: the bound is above a real plan`);
  checkDesign(solver, { ...request, past }, again);
}

export const onCounts = ({ model }) =>
  !['normal', 'exponential', 'gamma', 'time-on-test'].includes(model.family);

/** Throws if anything is wrong with the outcome of the request: a design, or a refusal. */
export function checkOutcome(solver, request, outcome) {
  if (outcome instanceof SolverError) return checkRefusal(solver, request, outcome);
  need(!request.maxTime || request.model.family === 'time-on-test', 'maxTime is ignored');
  checkDesign(solver, request, outcome);
  const movable = request.looksAt && request.method === 'kiefer-weiss' && !request.errors;
  if (movable && outcome.plan.n.length > 1) checkPast(solver, request, outcome);
}
