/** The manual's table of which options go with which models and methods. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SolverError } from '../../../web/solver/index.ts';
import { attempt, solver } from './support.ts';

const [[, ...headings], , ...rows] = readFileSync('docs/trades.md', 'utf8')
  .split('## Which options go together')[1]
  .match(/^\|.*\|$/gm)
  .map((line) =>
    line
      .slice(1, -1)
      .split('|')
      .map((cell) => cell.trim()),
  );

const shares = { theta0: 0.1, theta1: 0.4, theta: 0.2 };
const models = {
  Independent: { model: { family: 'bernoulli' }, ...shares },
  Lot: { model: { family: 'hypergeometric', lotSize: 100 }, ...shares },
  'Time on test': { model: { family: 'time-on-test' }, theta0: 1, theta1: 3, theta: 2 },
};
const methods = {
  'Kiefer-Weiss': 'kiefer-weiss',
  SPRT: 'sprt',
  '2-SPRT': '2-sprt',
  Fixed: 'fixed',
};

function optionsFor(option, { model, theta }) {
  const timed = model.family === 'time-on-test';
  return {
    maxSamples: { maxSamples: 40 },
    minSamples: { minSamples: 5 },
    groupSize: { groupSize: 5 },
    maxTime: { maxTime: 30 },
    looks: { looks: 2 },
    looksAt: { looksAt: [10, 40] },
    earlyStop: { earlyStop: 'reject', maxSamples: 20 },
    past: { past: { n: [1], low: [null], high: [timed ? 9 : null] } },
    theta2: { theta2: 0.005 },
    theta: { theta },
    extra: { theta, extra: [{ theta, weight: 1 }] },
    errors: { errors: 'closest' },
  }[option];
}

const cases = rows.flatMap(([name, ...ticks]) => {
  const ticked = (heading) => ticks[headings.indexOf(heading)] === '✓';
  return Object.keys(models).flatMap((model) =>
    Object.keys(methods).map((method) => ({
      option: name.match(/\w+/)[0],
      model,
      method,
      works: ticked(model) && ticked(method) && (method !== '2-SPRT' || model === 'Independent'),
    })),
  );
});

test.each(cases)('$option, $model, $method: $works', ({ option, model, method, works }) => {
  const { theta: _, ...question } = models[model];
  const request = { ...question, alpha: 0.1, beta: 0.1, method: methods[method] };
  const options = optionsFor(option, models[model]);
  expect(options).toHaveProperty(option);
  const outcome = attempt(() => solver.design({ ...request, ...options }));
  const refused = outcome instanceof SolverError;
  expect(refused ? outcome.refusal.reason : 'a plan', outcome.message).toBe(
    works ? 'a plan' : 'excludes',
  );
});
