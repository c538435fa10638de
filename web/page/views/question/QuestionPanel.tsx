import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { answer, busy, errors, stale } from '../../state/answer.ts';
import { view, words } from '../../state/inputs.ts';
import { showResult } from '../../ui/show-result.ts';
import { headline } from '../../words/sentences.ts';
import { Examples } from './Examples.tsx';
import { OtherTests } from './OtherTests.tsx';
import { OwnWords } from './OwnWords.tsx';
import { WhatIsRecorded } from './Recorded.tsx';
import { Schedule } from './Schedule.tsx';
import { Risks, Values } from './Values.tsx';
import './question.css';

/** On a phone the answer is below the form, so its first figure stays in sight here. */
function Glimpse(): VNode {
  const waiting = busy.value ? 'Finding the plan…' : 'No plan yet: see why';
  const current = answer.value;
  return (
    <button type="button" class="glimpse primary" onClick={showResult}>
      {current && !stale.value ? headline(current, words.value) : waiting}&nbsp;↓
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
        <Examples />
        <WhatIsRecorded />
        <Values />
        <Risks />
        <Schedule />
        <OwnWords />
        <OtherTests />
        <Glimpse />
      </div>
    </section>
  );
}
