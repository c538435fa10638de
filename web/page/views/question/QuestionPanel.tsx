import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { busy, errors, stale } from '../../state/answer.ts';
import { view } from '../../state/inputs.ts';
import { amountOf, practice } from '../../state/practice.ts';
import { currentUse } from '../../state/uses.ts';
import { showResult } from '../../ui/show-result.ts';
import { Examples } from './Examples.tsx';
import { OtherTests, OwnPlan } from './OtherTests.tsx';
import { OwnWords } from './OwnWords.tsx';
import { WhatIsRecorded } from './Recorded.tsx';
import { Schedule } from './Schedule.tsx';
import { Risks, Values } from './Values.tsx';
import './question.css';

/** On a phone the answer is below the form, so its first figure stays in sight here. */
function Glimpse(): VNode {
  const waiting = busy.value ? 'Finding the plan…' : 'No plan yet: see why';
  const price = stale.value ? undefined : practice.value?.prices[0];
  return (
    <button type="button" class="glimpse primary" onClick={showResult}>
      {price ? `${amountOf(price, price.average)} ${price.units} ${price.measure}` : waiting}&nbsp;↓
    </button>
  );
}

export function QuestionPanel(): VNode {
  // On a narrow screen the form folds away outside the Plan view, unless it has an error to show.
  const [unfolded, setUnfolded] = useState(true);
  const faulty = Object.keys(errors.value).length > 0;
  useEffect(() => setUnfolded(view.value === 'plan'), [view.value]);
  useEffect(() => {
    if (faulty) setUnfolded(true);
  }, [faulty, view.value]);
  return (
    <section
      class={`question panel no-print${unfolded ? '' : ' folded'}`}
      aria-labelledby="question-title"
    >
      <div class="question-head">
        <h2 id="question-title">Your question</h2>
        <Examples />
        <button
          type="button"
          class="fold"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        >
          {unfolded ? 'Hide' : 'Change'}
          <span class="visually-hidden"> the question</span>
        </button>
      </div>
      <div class="question-body">
        <WhatIsRecorded />
        <OwnPlan />
        <Values key={currentUse.value?.id} />
        <Risks />
        <Schedule />
        <OwnWords />
        <OtherTests />
        <Glimpse />
      </div>
    </section>
  );
}
