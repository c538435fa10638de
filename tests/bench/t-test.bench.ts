/** Sequential t-tests: time, memory, and the gap to the lower bound. */
import { loadSolver } from '../../web/solver/index.ts';
import { atMost, least, problem, targetTable } from './support.ts';

const solver = await loadSolver();

targetTable('t-tests');
for (const [name, request, ms] of [
  ['One sample, 0.5', problem('t', 0, 0.5), 300],
  [
    'Two samples, two sides, 0.5',
    { ...problem('t-two-sample', 0, 0.5, 0.05, 0.1), theta2: -0.5 },
    1500,
  ],
  ['Five looks, 0.2', { ...problem('t', 0, 0.2), looks: 5 }, 500],
  ['By variables, −2.33 against −1.64', problem('t', -2.33, -1.64, 0.05, 0.1), 1500],
]) {
  const { objective, lowerBound } = solver.design(request);
  const time = least(() => solver.design(request));
  atMost(`${name}: time`, time, ms, 'ms');
  atMost(`${name}: above the bound`, objective / lowerBound - 1, 0.005, 'share');
}
atMost('Peak memory of the process, in MB', process.resourceUsage().maxRSS / 1024, 200);
