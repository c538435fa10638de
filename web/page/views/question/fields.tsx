import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Question, QuestionField } from '../../../formats/question.ts';
import { fieldsInUse } from '../../../formats/request.ts';
import { CapOffer } from '../../parts/CapOffer.tsx';
import { firstFrom } from '../../model/outline.ts';
import { errors } from '../../state/answer.ts';
import { question, setFields } from '../../state/inputs.ts';
import { Field, TextField } from '../../ui/Field.tsx';
import { numberIn, stopsFor, typedLike } from './stops.ts';

/** The last question that a slider made. */
let slid: Question | undefined;

/** Its scale is set by what was last typed or opened, so that it holds still under the hand. */
function Slider({ field, name }: { field: QuestionField; name: string }): VNode {
  const current = question.value;
  const basis = useRef(current);
  if (current !== slid) basis.current = current;
  const stops = stopsFor(field, basis.current);
  const twin = { theta0: current.theta1, theta1: current.theta0 }[field as string] ?? '';

  function slide(index: number): void {
    // The two hypotheses cannot be equal, so one steps over the other.
    const onward = Math.sign(stops[index] - (numberIn(current[field]) ?? 0));
    const value = stops[index] === numberIn(twin) ? stops[index + onward] : stops[index];
    if (value === undefined) return;
    setFields({ [field]: typedLike(value, basis.current[field]) });
    slid = question.peek();
  }

  return (
    <input
      type="range"
      aria-label={`Slider for ${name}`}
      aria-valuetext={current[field]}
      disabled={stops.length === 0}
      max={Math.max(1, stops.length - 1)}
      value={firstFrom(stops, numberIn(current[field]) ?? 0)}
      onInput={(event) => slide(event.currentTarget.valueAsNumber)}
    />
  );
}

interface NumberFieldProps {
  field: QuestionField;
  label: string;
  symbol?: string;
  hint?: ComponentChildren;
  placeholder?: string;
  slider?: boolean;
}

const wholeFields: QuestionField[] = ['trials', 'maxSamples', 'minSamples', 'groupSize'];

/** A phone's decimal pad has no minus or percent sign, so it serves only where neither is needed. */
function keyboardFor(field: QuestionField): 'numeric' | 'decimal' | 'text' {
  if (wholeFields.includes(field)) return 'numeric';
  const signed = field.startsWith('theta') && question.value.family === 'normal';
  return signed || ['extra', 'logA', 'logB'].includes(field) ? 'text' : 'decimal';
}

/** One of the question's numbers. It is absent while the family or kind of test does not use it. */
export function NumberField(props: NumberFieldProps): VNode | null {
  const { field, label, symbol, hint, placeholder, slider } = props;
  if (!fieldsInUse(question.value).includes(field)) return null;
  const error = errors.value[field];
  return (
    <TextField
      {...{ hint, placeholder, error }}
      name={field}
      label={label}
      symbol={symbol}
      inputMode={keyboardFor(field)}
      value={question.value[field]}
      onInput={(text) => setFields({ [field]: text })}
      slider={slider && <Slider field={field} name={symbol ?? label} />}
      remedy={error !== undefined && <CapOffer />}
    />
  );
}

interface ChoiceFieldProps {
  field: QuestionField;
  label: string;
  hint?: string;
  value: string;
  choices: [value: string, label: string][];
  onChoose: (value: string) => void;
}

/** A list to choose from. A value that is not in it, from a link, is shown as it came. */
export function ChoiceField(props: ChoiceFieldProps): VNode {
  const { field, label, hint, value, choices, onChoose } = props;
  const known = choices.some(([each]) => each === value);
  return (
    <Field
      {...{ label, hint }}
      error={errors.value[field]}
      control={(control) => (
        <select
          {...control}
          name={field}
          value={value}
          onChange={(e) => onChoose(e.currentTarget.value)}
        >
          {!known && <option value={value}>{value.slice(0, 40) || 'Choose…'}</option>}
          {choices.map(([each, text]) => (
            <option key={each} value={each}>
              {text}
            </option>
          ))}
        </select>
      )}
    />
  );
}
