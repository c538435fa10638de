import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { formatPercent } from '../../../formats/format.ts';
import { isSet } from '../../../formats/question.ts';
import { numberIn } from '../../../formats/typed-theta.ts';
import { coreNamed } from '../../../models/index.ts';
import type { Use } from '../../../models/page-facet.ts';
import { plain } from '../../../models/shared/theta.ts';
import { join, split } from '../../form/units.ts';
import { inForm, mirrorOf, thetaFields, type ThetaField } from '../../model/edits.ts';
import { tidy } from '../../model/theta-grid.ts';
import { formOf, thetaIn } from '../../../formats/typed-theta.ts';
import { intent, question, setFields, words } from '../../state/inputs.ts';
import { takesLevels } from '../../state/levels.ts';
import { currentUse, pageOf } from '../../state/uses.ts';
import { capitalised } from '../../../words/words.ts';
import { applies, NumberField, useHeld, type NumberFieldProps } from '../../form/fields.tsx';
import { riskSlip } from './risk-slip.tsx';
import { inRiskForm } from '../../form/stops.ts';

/** The second alternative as the page last mirrored it. */
let mirrored: string | undefined;

/** The second alternative follows the other two values, until the visitor gives it one of its own. */
function setTheta(field: ThetaField, text: string): void {
  const before = question.value;
  const next = { ...before, [field]: text };
  const value = (typed = ''): number | undefined => thetaIn(typed, before)?.value;
  const follows = before.theta2 === mirrored || value(before.theta2) === value(mirrorOf(before));
  if (field === 'theta2') mirrored = undefined;
  else if (field !== 'theta' && isSet(before, 'theta2') && follows) {
    next.theta2 = mirrored = mirrorOf(next) ?? before.theta2;
  }
  // A share is beyond the upper limit or the lower one, for all the values alike.
  const side = /above|below/.exec(text)?.[0];
  for (const each of side ? thetaFields : [])
    next[each] = next[each].replace(/above|below/, side ?? '');
  batch(() => {
    if (intent.value.levels && field !== 'theta') intent.value = { ...intent.value, levels: false };
    setFields(next);
  });
}

/** A value of theta, in any of the forms that its family has. */
export function ThetaBox(props: NumberFieldProps & { field: ThetaField }): VNode {
  const core = coreNamed(question.value.family);
  const { domain, forms: all = { plain } } = core?.theta ?? {};
  // A link may have a form that this use does not offer.
  const typed = thetaIn(question.value[props.field], question.value)?.form ?? [];
  const forms = [...new Set((currentUse.value?.forms ?? Object.keys(all)).concat(typed))];
  const [usual, isEmpty] = [formOf(question.value), question.value[props.field] === ''];
  return (
    <NumberField
      {...props}
      key={core?.family}
      forms={isEmpty && forms.includes(usual) ? [...new Set([usual, ...forms])] : forms}
      unit={core?.cost.atLooks === false ? words.value.timeUnits : undefined}
      // A phone's decimal pad has no minus sign.
      inputMode={domain === 'real' ? 'text' : 'decimal'}
      onText={(text) => setTheta(props.field, text)}
      onConvert={(form) => {
        const text = question.value[props.field];
        const next = inForm(question.value, form);
        // A form that needs another field, as units need a rough σ, is refused with that reason.
        if (next[props.field] === text)
          next[props.field] = join(split(text, forms).number, form, forms);
        setFields(next);
      }}
    />
  );
}

type Termed = keyof NonNullable<Use['terms']>;

/** A label with the trade's own name for its input, such as AQL. */
function withTerm(label: string, field?: Termed): string {
  const term = field && currentUse.value?.terms?.[field];
  return term ? `${label} (${term})` : label;
}

function power(beta: string): string {
  const risk = numberIn(beta) ?? 0;
  return risk > 0 && risk < 1 ? ` (power ${formatPercent(tidy(1 - risk), 6)})` : '';
}

function LevelsSwitch(): VNode {
  return (
    <label class="switch">
      <input
        type="checkbox"
        role="switch"
        checked={takesLevels.value}
        onChange={(event) =>
          (intent.value = { ...intent.value, levels: event.currentTarget.checked })
        }
      />
      Those that my plan accepts 95% and 10% of the time
    </label>
  );
}

export function Values(): VNode {
  const current = question.value;
  const family = coreNamed(current.family);
  const { accept, reject, reject2 } = words.value;
  const [twoSided, holder] = useHeld(isSet(current, 'theta2'));
  const noun = family?.theta.forms[words.value.form]?.noun ?? family?.theta.noun ?? 'value';
  const truth =
    currentUse.value?.asked ?? pageOf(current).asked?.(words.value) ?? `the true ${noun} is`;
  const label = (decision: string, field?: Termed): string =>
    withTerm(`${capitalised(decision)} if ${truth}`, field);

  function switchSides(on: boolean): void {
    // Without a mirror image, theta1 stands in, and the refusal says what is needed.
    mirrored = on ? (mirrorOf(current) ?? current.theta1) : undefined;
    setFields({ theta2: mirrored ?? '' });
  }
  return (
    <fieldset class="step">
      <legend>The values to tell apart</legend>
      {current.method === 'improve' && family?.statistic.whole && <LevelsSwitch />}
      <ThetaBox field="theta0" label={label(accept, 'theta0')} symbol="θ₀" slider />
      <ThetaBox field="theta1" label={label(reject, 'theta1')} symbol="θ₁" slider />
      {(twoSided || !(family?.oneSided ?? currentUse.value?.oneSided)) && (
        <label class="switch">
          <input
            type="checkbox"
            role="switch"
            name="twoSided"
            checked={twoSided}
            onChange={(event) => switchSides(event.currentTarget.checked)}
          />
          Either direction matters
        </label>
      )}
      {twoSided && (
        <div {...holder}>
          <ThetaBox field="theta2" label={label(reject2)} symbol="θ₂" slider />
        </div>
      )}
    </fieldset>
  );
}

export function Risks(): VNode | null {
  if (!applies('alpha')) return null;
  const current = question.value;
  const { accept, reject } = words.value;
  function at(text: string, symbol: string): string {
    const read = thetaIn(text, current);
    if (!read || text.length > 12) return symbol;
    return coreNamed(current.family)?.theta.forms[read.form]?.say?.(read.value) ?? text.trim();
  }
  const [at0, at1] = [at(current.theta0, 'θ₀'), at(current.theta1, 'θ₁')];
  const labels = isSet(current, 'theta2')
    ? [`a false alarm at ${at0}`, `a miss at ${at1}, and at ${at(current.theta2, 'θ₂')}`]
    : [`“${reject}” at ${at0}`, `“${accept}” at ${at1}`];
  const powered = currentUse.value?.terms?.beta ? '' : power(current.beta);
  return (
    <fieldset class="step">
      <legend>The risks you can bear</legend>
      {(['alpha', 'beta'] as const).map((field, i) => (
        <NumberField
          field={field}
          label={withTerm(`Risk of ${labels[i]}`, field) + (i ? powered : '')}
          symbol={'αβ'[i]}
          hint={riskSlip({
            field,
            text: current[field],
            onText: (text) => setFields({ [field]: text }),
          })}
          forms={['percent', 'plain']}
          onConvert={(form) => setFields({ [field]: inRiskForm(current[field], form) })}
          slider
        />
      ))}
    </fieldset>
  );
}
