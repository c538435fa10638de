import type { VNode } from 'preact';
import { isSet, type Question, type QuestionField } from '../../../formats/question.ts';
import {
  earlyStopOf,
  fieldsInUse,
  withoutIdleOptions,
  type QuestionMethod,
} from '../../../formats/request.ts';
import { coreNamed } from '../../../models/index.ts';
import type { Plan } from '../../../solver/types.ts';
import { answer, errors, stale } from '../../state/answer.ts';
import { intent, question, scheduleFields, setFields, words } from '../../state/inputs.ts';
import { Field } from '../../ui/Field.tsx';
import { methods } from '../../words/methods.ts';
import { applies, ChoiceField, Drawer, NumberField, useHeld } from '../../form/fields.tsx';
import { ThetaBox } from './Values.tsx';

const settings: QuestionField[] = ['method', 'theta', 'extra', 'past', 'errors'];
const inputs: QuestionField[] = ['lambda0', 'lambda1', 'logA', 'logB', 'alphaSpending'];

/** A test that was left has its looks again. One that cannot choose its looks takes those on screen. */
function withMethod(method: string, plan?: Plan): Question {
  const next = { ...question.value, method };
  const left = intent.value.left?.[`method ${method}`] ?? {};
  if (left.looks || left.timing) [next.looksAt, next.timing] = ['', ''];
  for (const field of scheduleFields)
    if (!next.looksAt || field === 'earlyStop' || field === 'futility')
      next[field] ||= left[field] ?? '';
  const inUse = fieldsInUse(next);
  const placed = { looks: '', groupSize: '', minSamples: '', maxSamples: '' };
  if (method === 'spending') {
    const n = plan && plan.n.length > 1 && plan.n.length <= 10 ? plan.n : [1, 2, 3, 4];
    const shares = n.map((size) => Number((size / n[n.length - 1]).toFixed(3))).join('; ');
    return {
      ...next,
      ...placed,
      timing: next.timing || shares,
      betaSpending: next.betaSpending || '-2',
    };
  }
  const lost = (['looks', 'timing'] as const).some(
    (field) => next[field] && !inUse.includes(field),
  );
  return lost && inUse.includes('looksAt') && plan
    ? { ...next, ...placed, looksAt: plan.n.join('; ') }
    : next;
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
  const { observation, theta } = coreNamed(question.value.family) ?? {};
  if (
    observation?.values === 'yes-no' &&
    theta?.domain === 'probability' &&
    !isSet(question.value, 'theta2')
  ) {
    return [
      `Write “n = 125, Ac = 3”, or one look to a row: ${units} so far, the acceptance number, the rejection number. Write - for no limit.`,
      '13 0 2\n26 1 2',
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
          rows={Math.min(6, 1 + question.value.own.split('\n').length)}
          spellcheck={false}
          placeholder={placeholder}
          value={question.value.own}
          onInput={(event) => setFields({ own: event.currentTarget.value })}
        />
      )}
    />
  );
}

/** A spending function by its name, or one of the Hwang-Shih-DeCani family by its γ. */
function Spending({ field }: { field: 'alphaSpending' | 'betaSpending' }): VNode | null {
  const text = question.value[field].trim();
  const named = ['', 'obrien-fleming', 'pocock'].includes(text);
  const [choice, holder] = useHeld(named ? text : 'gamma');
  if (!applies(field)) return null;
  const forAlpha = field === 'alphaSpending';
  const gamma = forAlpha ? '-4' : '-2';
  const choices: [string, string][] = [
    ['', 'None: no futility stop'],
    ['obrien-fleming', 'O’Brien-Fleming'],
    ['pocock', 'Pocock'],
    ['gamma', 'Hwang-Shih-DeCani'],
  ];
  return (
    <>
      <ChoiceField
        name={`${field}-function`}
        label={`Spending of ${forAlpha ? 'α' : 'β'}`}
        value={choice || (forAlpha ? 'obrien-fleming' : '')}
        choices={choices.slice(Number(forAlpha))}
        onChoose={(value) => setFields({ [field]: value === 'gamma' ? gamma : value })}
      />
      {choice === 'gamma' && (
        <div {...holder}>
          <NumberField field={field} brief label="Its parameter" symbol="γ" inputMode="text" />
        </div>
      )}
    </>
  );
}

/** The settings that most visitors never need. */
export function OtherTests(): VNode {
  const current = question.value;
  const method = (current.method || 'kiefer-weiss') as QuestionMethod;
  const reportsOnly = ['sprt', 'fixed', 'thresholds'].includes(method);
  const oneStop = applies('earlyStop') && earlyStopOf(current) !== 'both';
  const spends = coreNamed(current.family)?.options?.alphaSpending !== undefined;
  return (
    <Drawer title="Other tests and aims" fields={settings} needed={inputs.some(applies)}>
      <ChoiceField
        name="method"
        label="Kind of test"
        hint={methods[method]?.[1]}
        value={method}
        choices={Object.entries(methods)
          .filter(([value]) => value !== 'spending' || spends)
          .map(([value, [label]]) => [value, label])}
        onChoose={chooseMethod}
      />
      <Spending field="alphaSpending" />
      <Spending field="betaSpending" />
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
