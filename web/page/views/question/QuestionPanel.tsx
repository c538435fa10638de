import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Names, Question } from '../../../formats/question.ts';
import { namesWith } from '../../../formats/scenario.ts';
import { headline } from '../../words/sentences.ts';
import { families, familyNamed } from '../../model/families.ts';
import { answer, busy, errors, stale } from '../../state/answer.ts';
import { names, question, setFields, view, words } from '../../state/inputs.ts';
import { loadScenario } from '../../state/scenario.ts';
import { TextField } from '../../ui/Field.tsx';
import { Drawer } from './Drawer.tsx';
import { areExampleNames, exampleOf, examples, scenarioOf } from '../../state/examples.ts';
import { ChoiceField, NumberField } from './fields.tsx';
import { numberIn } from './stops.ts';
import './question.css';

function Examples(): VNode {
  const shown = exampleOf(question.value);
  return (
    <div class="examples" role="group" aria-labelledby="examples-label">
      <p class="hint" id="examples-label">
        Start from an example, or type your own.
      </p>
      <div class="chips">
        {examples.map((example) => (
          <button
            type="button"
            aria-pressed={example === shown}
            onClick={() => loadScenario({ ...scenarioOf(example), view: view.value })}
          >
            {example.title}
          </button>
        ))}
      </div>
    </div>
  );
}

/** The two values stay as typed. A constant that the family needs gets a value to start from. */
function chooseFamily(name: string): void {
  const family = familyNamed(name);
  const current = question.value;
  const fields: Partial<Question> = { family: name };
  if (family?.constant && !current[family.constant.field]) {
    fields[family.constant.field] = family.constant.usual;
  }
  batch(() => {
    setFields(fields);
    // An example's words, such as "toss", would be nonsense for other data.
    if (areExampleNames(names.value, current.family)) {
      names.value = namesWith();
    }
  });
}

function Hypotheses(): VNode {
  const family = familyNamed(question.value.family);
  const { accept, reject } = words.value;
  const theta = family?.theta ?? 'Value';
  return (
    <>
      <ChoiceField
        field="family"
        label="What do you record?"
        hint={family?.hint}
        value={question.value.family}
        choices={Object.entries(families).map(([value, { label }]) => [value, label])}
        onChoose={chooseFamily}
      />
      {family?.constant && <NumberField {...family.constant} key={family.constant.field} slider />}
      <fieldset>
        <legend>The two values to tell apart</legend>
        <NumberField
          field="theta0"
          label={`${theta} that calls for “${accept}”`}
          symbol="θ₀"
          slider
        />
        <NumberField
          field="theta1"
          label={`${theta} that calls for “${reject}”`}
          symbol="θ₁"
          slider
        />
      </fieldset>
    </>
  );
}

function Risks(): VNode | null {
  const { method, theta0, theta1 } = question.value;
  const { accept, reject } = words.value;
  if (['multipliers', 'thresholds', 'own'].includes(method)) return null;
  const at = (text: string, symbol: string): string =>
    numberIn(text) === undefined || text.length > 12 ? symbol : text.trim();
  return (
    <fieldset>
      <legend>The risks you can bear</legend>
      <NumberField
        field="alpha"
        label={`Risk of “${reject}” when it is ${at(theta0, 'θ₀')}`}
        symbol="α"
        slider
      />
      <NumberField
        field="beta"
        label={`Risk of “${accept}” when it is ${at(theta1, 'θ₁')}`}
        symbol="β"
        slider
      />
    </fieldset>
  );
}

function OwnWords(): VNode {
  const { unit, accept, reject } = names.value;
  const name = (key: keyof Names, label: string, placeholder: string, hint?: string): VNode => (
    <TextField
      {...{ label, placeholder, hint }}
      name={key}
      maxLength={60}
      value={names.value[key]}
      onInput={(text) => (names.value = { ...names.value, [key]: text })}
    />
  );
  return (
    <details class="drawer">
      <summary>
        Use your own words
        <span class="hint">
          {[unit && words.value.unit, accept, reject].filter(Boolean).join(', ')}
        </span>
      </summary>
      {name('unit', 'One observation is a…', 'plant', 'For an odd plural, write child/children.')}
      {name('accept', 'The decision that suits θ₀', 'leave')}
      {name('reject', 'The decision that suits θ₁', 'spray')}
    </details>
  );
}

/** On a phone the answer is below the form, so its first figure stays in sight here. */
function Glimpse(): VNode {
  const waiting = busy.value ? 'Finding the plan…' : 'No plan yet: see why';
  const current = answer.value;
  return (
    <button
      type="button"
      class="glimpse primary"
      onClick={() => document.getElementById('result')?.focus()}
    >
      {current && !stale.value ? headline(current, words.value) : waiting} ↓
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
        <Hypotheses />
        <Risks />
        <Drawer />
        <OwnWords />
        <Glimpse />
      </div>
    </section>
  );
}
