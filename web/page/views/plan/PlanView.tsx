import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { BoundaryChart } from '../../charts/BoundaryChart.tsx';
import { looksOnce } from '../../model/aim.ts';
import { answerNames, answerOrDraft, answerWords, outdated } from '../../state/answer.ts';
import { pageOf } from '../../state/uses.ts';
import { useAfterPaint } from '../../ui/use-after-paint.ts';
import { risksOf } from '../../words/sentences.ts';
import type { Answer } from '../../worker/solve.ts';
import { CapCost } from './CapCost.tsx';
import { Characteristics } from './Characteristics.tsx';
import { DecisionTable } from './DecisionTable.tsx';
import { Improvement } from './Improvement.tsx';
import { KeyFigures } from './KeyFigures.tsx';
import { LookByLook } from './LookByLook.tsx';
import { LooksWorth } from './LooksWorth.tsx';
import { SampleNumber } from './SampleNumber.tsx';
import './plan.css';

const mostLooksListed = 10;

function Details({ answer }: { answer: Answer }): VNode {
  const { design } = answer;
  const { plan } = design;
  const few = plan.n.length <= mostLooksListed && !plan.open && !isTimed(plan.model);
  const { Panels } = pageOf(plan.model);
  const shown = { answer, words: answerWords.value, names: answerNames.value };
  return (
    <>
      {answer.original && <Improvement original={answer.original} design={design} />}
      <DecisionTable answer={answer} />
      {few && <LookByLook plan={plan} />}
      {Panels && <Panels {...shown} />}
      <KeyFigures answer={answer} />
      <Characteristics design={design} />
      {!looksOnce(plan) && <SampleNumber design={design} />}
      <div class="columns">
        <LooksWorth answer={answer} />
        <CapCost answer={answer} />
      </div>
    </>
  );
}

function showTrade(): void {
  document.querySelector('.cap-cost')?.scrollIntoView({ block: 'start' });
}

export function PlanView(): VNode | null {
  const current = answerOrDraft.value;
  const plans = useMemo(() => current && [{ plan: current.design.plan }], [current?.design.plan]);
  // The tables and the other charts wait until the answer and its boundaries are on the screen.
  const painted = useAfterPaint(current);
  const details = useMemo(() => painted && <Details answer={painted} />, [painted]);
  if (!current || !plans) return null;
  const { design } = current;
  return (
    <section class="plan-view" aria-labelledby="plan-title">
      <h2 class="visually-hidden" id="plan-title">
        The plan in charts and tables
      </h2>
      {(risksOf(current)?.looks ?? 1) > 1 && (
        <p class="no-print">
          <button type="button" class="link" onClick={showTrade}>
            Compare the optimal and the minimax design
          </button>
        </p>
      )}
      <BoundaryChart
        key={design.plan.model.family}
        title="When to stop"
        plans={plans}
        reach={design.q99}
        words={answerWords.value}
        table={null}
        compact
        stale={outdated.value}
      />
      <div class={outdated.value ? 'outdated' : undefined} aria-busy={painted !== current}>
        {details}
      </div>
    </section>
  );
}
