/** A model that is only a folder and a line in the list works everywhere. */
import createEngine from '#engine';
import { expect, test, vi } from 'vitest';
import { designFlags } from '../../../web/cli/design-flags.ts';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { toCall } from '../../../web/formats/request.ts';
import { boundarySpec } from '../../../web/page/charts/boundary-spec.ts';
import { runCall } from '../../../web/solver/call.ts';
import { createSolver } from '../../../web/solver/solver.ts';
import { wordsFor } from '../../../web/words/words.ts';
import { values } from '../formats/observations/support.ts';

vi.mock('../../../web/models/list.ts', async (original) => ({
  list: [...(await original()).list, (await import('./typos/model.ts')).default],
}));

// This stands in for the toy's line in the solver's own list, where it would be a Poisson count.
const engine = await createEngine();
const solver = createSolver(
  new Proxy(engine, {
    get: (_, call) => (first, second) =>
      engine[call]({ ...first, model: { family: 'poisson' } }, second),
  }),
);

const { scenario, problems } = readLink(
  '#v=3&family=typos&lines=40&theta0=0.5&theta1=0.7&alpha=0.1&beta=0.1',
);
const { plan, worstAsn } = runCall(solver, toCall(scenario.question).call);

test('it designs, with its own field and flag', () => {
  expect(problems).toEqual([]);
  expect(plan.model).toEqual({ family: 'typos', lines: 40 });
  expect(worstAsn).toBeCloseTo(67.95, 2);
  expect(toCall({ ...scenario.question, lines: '0' }).errors.lines).toMatch(/at least 1/);
  expect(designFlags.map(({ field }) => field)).toContain('lines');
});

test('it draws in its own words', () => {
  const words = wordsFor(scenario.names, scenario.question);
  const drawn = JSON.stringify(boundarySpec([{ plan }], words, { from: 0, to: 99, slope: 0 }));
  expect(drawn).toContain('Typos so far');
  expect(drawn).toMatch(/pages/i);
});

test('its link pins its plan', () => {
  expect(readLink(writeLink({ ...scenario, plan })).scenario.plan).toEqual(plan);
});

test('it runs on a file', () => {
  const entries = values(`typos\n${'4\n3\n'.repeat(9)}`, plan.model);
  expect(solver.judge(plan, entries).status).toBe('reject');
});
