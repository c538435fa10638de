import type { VNode } from 'preact';
import { circumstancesOf } from '../../formats/circumstances.ts';
import { formatExact, formatPercent } from '../../formats/format.ts';
import { fieldsOf } from '../../formats/request.ts';
import { scenarioWith } from '../../formats/scenario.ts';
import { writeTheta } from '../../formats/theta.ts';
import { hypothesised } from '../../page/model/theta-grid.ts';
import { practice } from '../../page/state/practice.ts';
import { loadScenario } from '../../page/state/scenario.ts';
import { risksOf } from '../../page/words/sentences.ts';
import { unlessRefused } from '../../page/worker/calls.ts';
import { useSolver } from '../../page/worker/use-solver.ts';
import type { Context } from '../page-facet.ts';
import { monitored } from '../shared/arms.ts';
import { clean } from '../shared/theta.ts';

/**
 * Counting events alone ignores the subjects who have none. Where events are common that wastes so
 * much that even a fixed test of two proportions needs fewer subjects.
 */
export function CommonEvents({ answer, names }: Context): VNode | null {
  const { baseline } = circumstancesOf(names);
  const { plan } = answer.design;
  const { alpha, beta } = risksOf(answer) ?? answer.design;
  const differences = hypothesised(plan).map((ratio) => clean((ratio - 1) * (baseline ?? 0)));
  const [theta0, theta1, theta2] = differences;
  const { allocation } = plan.model as { allocation?: number };
  const model = { family: 'two-proportions' as const, baseline: baseline ?? 0, allocation };
  const request = { model, theta0, theta1, theta2, alpha, beta, method: 'fixed' as const };
  const { value, busy } = useSolver(
    baseline ? (call) => unlessRefused(call('design', request)) : undefined,
    [plan, baseline],
  );
  const price = practice.value?.prices.find(({ units }) => units === 'subjects');
  const size = value?.plan.n[0];
  if (!baseline || busy || !size || !price || size >= price.average) return null;

  function askAsProportions(): void {
    const [at0, at1, at2 = ''] = differences.map((theta) => writeTheta(theta, 'lift', model));
    const question = { ...fieldsOf({ model, alpha, beta }), theta0: at0, theta1: at1, theta2: at2 };
    loadScenario(
      scenarioWith(
        { ...question, baseline: names.baseline, ...monitored(5) },
        { ...names, unit: '' },
      ),
    );
  }

  return (
    <p class="notice">
      This plan counts only the events, which suits rare ones. At a usual rate of{' '}
      {formatPercent(baseline)}, an ordinary fixed test of two proportions needs fewer subjects:{' '}
      {formatExact(size)}.{' '}
      <button type="button" class="link no-print" onClick={askAsProportions}>
        Ask it as two proportions
      </button>
    </p>
  );
}
