import type { VNode } from 'preact';
import { isSet, type Question, type QuestionField } from '../../../formats/question.ts';
import { fieldsInUse, withoutIdleOptions, type QuestionMethod } from '../../../formats/request.ts';
import { coreNamed } from '../../../models/index.ts';
import type { Plan } from '../../../solver/types.ts';
import { answer, errors, stale } from '../../state/answer.ts';
import { intent, question, scheduleFields, setFields, words } from '../../state/inputs.ts';
import { Field } from '../../ui/Field.tsx';
import { methods } from '../../words/methods.ts';
import { applies, ChoiceField, Drawer, NumberField } from '../../form/fields.tsx';
import { ThetaBox } from './Values.tsx';

const settings: QuestionField[] = ['method', 'theta', 'extra', 'past', 'errors'];
const inputs: QuestionField[] = ['lambda0', 'lambda1', 'logA', 'logB'];

/** A test that was left has its looks again. One that cannot choose its looks takes those on screen. */
function withMethod(method: string, plan?: Plan): Question {
  const next = { ...question.value, method };
  const left = intent.value.left?.[`method ${method}`] ?? {};
  if (left.looks) next.looksAt = '';
  for (const field of scheduleFields)
    if (!next.looksAt || field === 'earlyStop') next[field] ||= left[field] ?? '';
  const inUse = fieldsInUse(next);
  if (!next.looks || inUse.includes('looks') || !inUse.includes('looksAt') || !plan) return next;
  return { ...next, looksAt: plan.n.join('; '), groupSize: '', minSamples: '', maxSamples: '' };
}

/** Empty multipliers or thresholds start from those of the plan on screen, or from Wald's. */
function chooseMethod(method: string): void {
  const design = stale.value ? undefined : answer.value?.design;
  const starts: Record<string, Partial<Record<QuestionField, number>>> = {
    multipliers: { lambda0: design?.lambda0 ?? 300, lambda1: design?.lambda1 ?? 300 },
    thresholds: { logA: design?.logA ?? -2.2, logB: design?.logB ?? 2.2 },
  };
  const next = withMethod(method === 'kiefer-weiss' ? '' : method, design?.plan);
  for (const [field, value] of Object.entries(starts[method] ?? {}) as [QuestionField, number][]) {
    next[field] ||= String(Number(value.toPrecision(6)));
  }
  setFields(withoutIdleOptions(next));
}

function ownLayout(): [hint: string, placeholder: string] {
  const { units } = words.value;
  if (coreNamed(question.value.family)?.cost.atLooks === false) {
    return [
      `A row for each number of ${units} from 0: that number, the total time up to which it stops the test, and the total time that passes the test. Write - for no limit.`,
      '0 - 2800\n1 - 4180\n2 4180 -',
    ];
  }
  const row = `One look to a row: ${units} so far, the low limit, the high limit`;
  const rule = 'Stop when the total is at most the low one or at least the high one';
  return isSet(question.value, 'theta2')
    ? [
        `${row}, and the first and last total that accept. ${rule}. Write - for no limit.`,
        '20 4 16 - -\n40 13 27 14 26',
      ]
    : [`${row}. ${rule}. Write - for no limit.`, '13 0 2\n26 1 2'];
}

export function OwnPlan(): VNode | null {
  if (!applies('own')) return null;
  const [hint, placeholder] = ownLayout();
  return (
    <Field
      label="Looks and limits"
      hint={hint}
      error={errors.value.own}
      control={(control) => (
        <textarea
          {...control}
          name="own"
          rows={3}
          spellcheck={false}
          placeholder={placeholder}
          value={question.value.own}
          onInput={(event) => setFields({ own: event.currentTarget.value })}
        />
      )}
    />
  );
}

/** The settings that most visitors never need. */
export function OtherTests(): VNode {
  const current = question.value;
  const method = (current.method || 'kiefer-weiss') as QuestionMethod;
  const reportsOnly = ['sprt', 'fixed', 'thresholds'].includes(method);
  const oneStop = applies('earlyStop') && isSet(current, 'earlyStop');
  return (
    <Drawer title="Other tests and aims" fields={settings} needed={inputs.some(applies)}>
      <ChoiceField
        name="method"
        label="Kind of test"
        hint={methods[method]?.[1]}
        value={method}
        choices={Object.entries(methods).map(([value, [label]]) => [value, label])}
        onChoose={chooseMethod}
      />
      <div class="pair">
        <NumberField field="lambda0" label="Weight on α" symbol="λ₀" />
        <NumberField field="lambda1" label="Weight on β" symbol="λ₁" />
        <NumberField
          field="logA"
          label="Lower"
          symbol="log A"
          hint="Natural log, below 0."
          inputMode="text"
        />
        <NumberField field="logB" label="Upper" symbol="log B" hint="Natural log, above 0." />
      </div>
      <ThetaBox
        field="theta"
        label={reportsOnly ? 'Report the average at' : 'Make the average least at'}
        symbol="θ"
        placeholder={oneStop ? (current.earlyStop === 'accept' ? 'θ₀' : 'θ₁') : 'the worst case'}
        hint={!reportsOnly && 'The modified problem. At or outside θ₀ and θ₁ it needs a cap.'}
      />
      <NumberField
        field="extra"
        label="Extra terms, as θ:weight"
        placeholder="none"
        hint="Also counts the average at other values, as in 0.7:0.05; 0.5:1. Needs θ above."
        inputMode="text"
      />
      <NumberField
        field="past"
        label="Looks already made"
        placeholder="none"
        hint="Each as its size, low limit and high limit, as in 13 3 -; 28 7 15. The plan begins with them."
        inputMode="text"
      />
      {applies('errors') && (
        <ChoiceField
          name="errors"
          label="How the risks are met"
          value={current.errors || 'at-most'}
          choices={[
            ['at-most', 'Never above the limits'],
            ['closest', 'Closest, as in the paper'],
          ]}
          onChoose={(value) => setFields({ errors: value === 'at-most' ? '' : value })}
        />
      )}
    </Drawer>
  );
}
