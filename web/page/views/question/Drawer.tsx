import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Question, QuestionField } from '../../../formats/question.ts';
import { fieldsInUse, type QuestionMethod } from '../../../formats/request.ts';
import { answer, errors, stale } from '../../state/answer.ts';
import { question, setFields, words } from '../../state/inputs.ts';
import { Field } from '../../ui/Field.tsx';
import { ChoiceField, NumberField } from './fields.tsx';

const methods: Record<QuestionMethod, [label: string, hint: string]> = {
  'kiefer-weiss': [
    'Kiefer-Weiss (optimal)',
    'The fewest observations on average in the worst case.',
  ],
  sprt: ['Wald’s SPRT', 'Two parallel lines: fewest at θ₀ and θ₁, but slow between them.'],
  '2-sprt': ['Lorden’s 2-SPRT', 'Two lines that meet: nearly optimal, and simple to write down.'],
  fixed: ['Fixed size', 'One look, after a number of observations set in advance.'],
  multipliers: ['Kiefer-Weiss from multipliers', 'Minimises ASN + λ₀α + λ₁β, as in the paper.'],
  thresholds: ['SPRT from thresholds', 'Goes on while log A ≤ log(likelihood ratio) ≤ log B.'],
  own: ['My own plan', 'Any table of looks and limits, evaluated exactly.'],
};

/** How a setting is mentioned on the closed drawer. */
const mentions: Partial<Record<QuestionField, (text: string) => string>> = {
  method: (text) => (text === 'kiefer-weiss' ? '' : (methods[text as QuestionMethod]?.[0] ?? '')),
  maxSamples: (text) => `cap ${text}`,
  minSamples: (text) => `first look ${text}`,
  groupSize: (text) => `groups of ${text}`,
  theta: (text) => `θ = ${text}`,
  extra: () => 'extra terms',
  errors: (text) => (text === 'closest' ? 'closest fit' : ''),
};
const inputFields: QuestionField[] = ['lambda0', 'lambda1', 'logA', 'logB', 'own'];

/** Empty multipliers or thresholds start from those of the plan on screen, or from Wald's. */
function chooseMethod(method: string): void {
  const design = stale.value ? undefined : answer.value?.design;
  const starts: Record<string, Partial<Record<QuestionField, number>>> = {
    multipliers: { lambda0: design?.lambda0 ?? 300, lambda1: design?.lambda1 ?? 300 },
    thresholds: { logA: design?.logA ?? -2.2, logB: design?.logB ?? 2.2 },
  };
  const fields: Partial<Question> = { method: method === 'kiefer-weiss' ? '' : method };
  for (const [field, value] of Object.entries(starts[method] ?? {}) as [QuestionField, number][]) {
    fields[field] = question.value[field] || String(Number(value.toPrecision(6)));
  }
  setFields(fields);
}

function OwnPlan(): VNode {
  return (
    <Field
      label="Looks and limits"
      hint={`One look to a row: ${words.value.units} so far, the low limit, the high limit. Stop when the total is at most the low one or at least the high one. Write - for no limit.`}
      error={errors.value.own}
      control={(control) => (
        <textarea
          {...control}
          name="own"
          rows={5}
          spellcheck={false}
          placeholder={'13 0 2\n26 1 2'}
          value={question.value.own}
          onInput={(event) => setFields({ own: event.currentTarget.value })}
        />
      )}
    />
  );
}

/** The settings that most visitors never need. It opens by itself to show an error. */
export function Drawer(): VNode {
  const [open, setOpen] = useState(false);
  const current = question.value;
  const inUse = fieldsInUse(current);
  const method = (current.method || 'kiefer-weiss') as QuestionMethod;
  const needed =
    inUse.some((field) => inputFields.includes(field)) ||
    Object.keys(errors.value).some((field) => field in mentions);
  useEffect(() => {
    if (needed) setOpen(true);
  }, [needed]);
  const settings = inUse.map((field) => current[field].trim() && mentions[field]?.(current[field]));
  const reportsOnly = ['sprt', 'fixed', 'thresholds'].includes(method);

  return (
    <details class="drawer" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        Cap, groups and other tests
        <span class="hint">{settings.filter(Boolean).join(', ')}</span>
      </summary>
      <NumberField
        field="maxSamples"
        label={`Cap: the most ${words.value.units} you can take`}
        placeholder="no cap"
      />
      <div class="pair">
        <NumberField field="groupSize" label="Group size" placeholder="1" />
        <NumberField field="minSamples" label="First look after" placeholder="one group" />
      </div>
      <ChoiceField
        field="method"
        label="Kind of test"
        hint={methods[method]?.[1]}
        value={method}
        choices={Object.entries(methods).map(([value, [label]]) => [value, label])}
        onChoose={chooseMethod}
      />
      <div class="pair">
        <NumberField field="lambda0" label="Weight on α" symbol="λ₀" />
        <NumberField field="lambda1" label="Weight on β" symbol="λ₁" />
        <NumberField field="logA" label="Lower" symbol="log A" hint="Natural log, below 0." />
        <NumberField field="logB" label="Upper" symbol="log B" hint="Natural log, above 0." />
      </div>
      {inUse.includes('own') && <OwnPlan />}
      <NumberField
        field="theta"
        label={reportsOnly ? 'Report the average at' : `Fewest ${words.value.units} at`}
        symbol="θ"
        placeholder="the worst case"
        hint={!reportsOnly && 'The modified problem. At or outside θ₀ and θ₁ it needs a cap.'}
      />
      <NumberField
        field="extra"
        label="Extra terms, as θ:weight"
        placeholder="none"
        hint="Also counts the average at other values, as in 0.7:0.05; 0.5:1. Needs θ above."
      />
      {inUse.includes('errors') && (
        <ChoiceField
          field="errors"
          label="How the risks are met"
          value={current.errors || 'at-most'}
          choices={[
            ['at-most', 'Never above the limits'],
            ['closest', 'Closest, as in the paper'],
          ]}
          onChoose={(value) => setFields({ errors: value === 'at-most' ? '' : value })}
        />
      )}
    </details>
  );
}
