import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { answer, stale, words } from '../../state/index.ts';
import { CapCost } from './CapCost.tsx';
import { Characteristics } from './Characteristics.tsx';
import { DecisionTable } from './DecisionTable.tsx';
import { KeyFigures } from './KeyFigures.tsx';
import { SampleNumber } from './SampleNumber.tsx';
import './plan.css';

export function PlanView(): VNode | null {
  const current = answer.value;
  const plans = useMemo(() => current && [{ plan: current.design.plan }], [current?.design.plan]);
  if (!current || !plans) return null;
  const { design } = current;
  return (
    <section class="plan-view" aria-labelledby="plan-title">
      <h2 class="visually-hidden" id="plan-title">
        The plan in charts and tables
      </h2>
      <BoundaryChart
        key={design.plan.model.family}
        title="When to stop"
        plans={plans}
        reach={design.q99}
        words={words.value}
        table={null}
        stale={stale.value}
      />
      <div class="columns">
        <DecisionTable plan={design.plan} />
        <KeyFigures answer={current} />
      </div>
      <Characteristics design={design} />
      {design.plan.n.length > 1 && <SampleNumber design={design} />}
      <CapCost answer={current} />
    </section>
  );
}
