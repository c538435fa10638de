/** Few looks, lots, life tests, two sides and the slow corner, each beside its target. */
import { loadSolver } from '../../web/solver/index.ts';
import { atMost, least, problem, targetTable } from './support.ts';

const solver = await loadSolver();

/** Prints the time of a design, if it has a target, and returns the design. */
function design(name, request, ms) {
  if (ms)
    atMost(
      `${name}: time`,
      least(() => solver.design(request)),
      ms,
      'ms',
    );
  return solver.design(request);
}

const gap = ({ objective, lowerBound }) => objective / lowerBound - 1;

targetTable('Few looks');
for (const [theta0, theta1, beta, best] of [
  [0.2, 0.4, 0.2, 20.5803],
  [0.05, 0.25, 0.2, 11.9581],
  [0.1, 0.3, 0.1, 22.5255],
]) {
  const name = `Simon, ${theta0} against ${theta1}`;
  const request = {
    ...problem('bernoulli', theta0, theta1, 0.05, beta),
    looks: 2,
    earlyStop: 'accept',
  };
  atMost(`${name}: ASN`, design(name, request, 30).objective, best);
}
const three = { ...problem('bernoulli', 0.2, 0.4, 0.05, 0.2), looks: 3, earlyStop: 'accept' };
atMost('Three looks, accept only, 0.2 against 0.4: ASN', design('', three).objective, 18.41665);
const near50 = { ...problem('bernoulli', 0.25, 0.45, 0.05, 0.1), looks: 3 };
design('Three looks, fixed size 49, worst case', near50, 1000);
design('Three looks, fixed size 49, accept only', { ...near50, earlyStop: 'accept' }, 1000);
// The sums of z values make the fixed size 10,000.
for (const [alpha, beta, z, looks, share] of [
  [0.025, 0.1, 3.241515550084655, 2, 0.864995],
  [0.025, 0.1, 3.241515550084655, 3, 0.815985],
  [0.025, 0.1, 3.241515550084655, 5, 0.774525],
  // With real sizes, Simpson's rule gives an optimum of 0.8574871. Whole sizes cost a little more.
  [0.05, 0.2, 2.486474860524387, 2, 0.85749],
  [0.05, 0.2, 2.486474860524387, 5, 0.758765],
]) {
  const name = `Normal, ${looks} looks, risks ${alpha} and ${beta}`;
  const request = { ...problem('normal', 0, z / 100, alpha, beta, { sd: 1 }), looks };
  atMost(
    `${name}: share of the fixed size`,
    design(name, request, looks === 5 && 200).objective / 1e4,
    share,
  );
}

targetTable('Lots, at risks of 0.05 and 0.1');
for (const [lotSize, few, many, known, ms] of [
  [500, 5, 25, 77.03, 200],
  [100, 2, 10, 29.99],
  [50, 1, 5, 23.06],
  [80, 0, 4, 35],
]) {
  const name = `${few} against ${many} in ${lotSize}`;
  const request = problem('hypergeometric', few / lotSize, many / lotSize, 0.05, 0.1, { lotSize });
  atMost(`${name}: worst ASN`, design(name, request, ms).objective, known * 1.003);
}

targetTable('Time on test, for a ratio of 2');
for (const [name, options, known] of [
  ['Risks 0.1', {}, 13.329],
  ['Risks 0.1, cap 22', { maxTime: 22 }, 13.898],
  ['The handbook’s risks and cap', { alpha: 0.2231, beta: 0.225, maxTime: 9.74 }, 4.658],
]) {
  const found = design(name, { ...problem('time-on-test', 2, 1, 0.1), ...options }, 50);
  atMost(`${name}: worst expected time`, found.objective, known * 1.001);
  atMost(`${name}: gap to the bound`, gap(found), 0.001, 'share');
}

targetTable('Two sides and two groups');
for (const [theta1, theta2, known, ms] of [
  [0.75, 0.25, 27.87],
  [0.6, 0.4, 189.145, 300],
]) {
  const name = `A coin against ${theta2} and ${theta1}`;
  const found = design(name, { ...problem('bernoulli', 0.5, theta1, 0.05, 0.1), theta2 }, ms);
  atMost(`${name}: worst ASN`, found.objective, known);
  atMost(`${name}: gap to the bound`, gap(found), 0.01, 'share');
}
const filling = { ...problem('normal', 500, 502, 0.05, 0.05, { sd: 4 }), theta2: 498 };
atMost(
  'Normal 500 against 498 and 502: gap to the bound',
  gap(design('', filling)),
  0.001,
  'share',
);
const lift = { ...problem('two-groups', 1, 1.2, 0.05, 0.2), maxSamples: 808 };
atMost('A lift of 20%, cap 808: worst ASN', design('', lift).objective, 556.35);

targetTable('Gamma data of shape 0.7');
const slow = problem('gamma', 1, 1.2, 0.01, 0.01, { shape: 0.7 });
const name = '1 against 1.2, risks 0.01';
atMost(`${name}: gap to the bound`, gap(design(name, slow, 2000)), 0.0002, 'share');
