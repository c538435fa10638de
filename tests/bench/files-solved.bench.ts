/** The length of pinned links, and what rounding real-valued limits does to the risks. */
import { writeLink } from '../../web/formats/link.ts';
import { scenarioWith } from '../../web/formats/scenario.ts';
import { lookRows } from '../../web/formats/table.ts';
import { paperDesigns } from '../../web/page/views/learn/paper-tables.ts';
import { loadSolver } from '../../web/solver/index.ts';

const solver = await loadSolver();

function linkLength({ model, theta0, theta1, alpha, beta }) {
  const { plan } = solver.design({ model, theta0, theta1, alpha, beta });
  const fields = Object.entries({ ...model, theta0, theta1, alpha, beta });
  const question = Object.fromEntries(fields.map(([name, value]) => [name, String(value)]));
  return writeLink({ ...scenarioWith(question), plan }).length;
}

const lengths = paperDesigns.map(linkLength);
console.log(
  `The paper's 24 links have ${Math.min(...lengths)} to ${Math.max(...lengths)} characters.`,
);

console.log('\n| Problem | Risks | Looks | Link | Relative change of a risk by rounding |');
console.log('|---|--:|--:|--:|--:|');
for (const [model, theta0, theta1, risk] of [
  [{ family: 'normal', sd: 4 }, 500, 502, 0.05],
  [{ family: 'normal', sd: 1 }, 0, 1, 0.001],
  [{ family: 'exponential' }, 2000, 1000, 0.1],
  [{ family: 'gamma', shape: 0.5 }, 1, 5, 0.05],
  [{ family: 'gamma', shape: 3 }, 10, 15, 0.01],
]) {
  const request = { model, theta0, theta1, alpha: risk, beta: risk };
  const { plan, alpha, beta } = solver.design(request);
  const rows = lookRows(plan);
  const [low, high] = ['low', 'high'].map((side) => rows.map((row) => row[side]));
  const rounded = solver.assess({ ...plan, low, high });
  const change = Math.max(Math.abs(rounded.alpha / alpha - 1), Math.abs(rounded.beta / beta - 1));
  const name = `${Object.values(model).join(' ')}, ${theta0} against ${theta1}`;
  console.log(
    `| ${name} | ${risk} | ${rows.length} | ${linkLength(request)} | ${change.toExponential(1)} |`,
  );
}
