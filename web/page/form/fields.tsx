import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { QuestionField } from '../../formats/question.ts';
import { fieldsInUse } from '../../formats/request.ts';
import { Offers } from '../parts/Offers.tsx';
import { errors } from '../state/answer.ts';
import { question, setFields, words } from '../state/inputs.ts';
import { Field } from '../ui/Field.tsx';
import { settingsOf } from '../words/settings.ts';
import { NumberBox, type NumberBoxProps } from './NumberBox.tsx';
import { Slider } from './Slider.tsx';

export interface NumberFieldProps extends Partial<NumberBoxProps> {
  field: QuestionField;
  label: string;
  slider?: boolean;
  /** Shows it even though the question does not use it yet. */
  always?: boolean;
}

/** Whether the question reads this field, or has an error in it to show. */
export function applies(field: QuestionField): boolean {
  return fieldsInUse(question.value).includes(field) || field in errors.value;
}

/** One of the question's numbers. It is absent while the family or kind of test does not use it. */
export function NumberField({ field, slider, always, ...box }: NumberFieldProps): VNode | null {
  if (!always && !applies(field)) return null;
  const { onText = (text): void => setFields({ [field]: text }) } = box;
  const error = errors.value[field];
  return (
    <NumberBox
      inputMode="decimal"
      {...box}
      {...{ error, onText }}
      name={field}
      text={question.value[field]}
      slider={slider && <Slider {...{ field, onText }} name={box.symbol ?? box.label} />}
      remedy={error !== undefined && <Offers />}
    />
  );
}

interface ChoiceFieldProps {
  name: string;
  label: ComponentChildren;
  hint?: string;
  error?: string;
  value: string;
  choices: [value: string, label: string][];
  onChoose: (value: string) => void;
}

/** A list to choose from. A value that is not in it, from a link, is shown as it came. */
export function ChoiceField(props: ChoiceFieldProps): VNode {
  const { name, label, hint, value, choices, onChoose } = props;
  const { error = errors.value[name as QuestionField] } = props;
  const known = choices.some(([each]) => each === value);
  return (
    <Field
      {...{ label, hint, error }}
      control={(control) => (
        <select {...control} {...{ name, value }} onChange={(e) => onChoose(e.currentTarget.value)}>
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

interface DrawerProps {
  title: string;
  /** The fields inside. The closed drawer lists those that are set, and an error in one opens it. */
  fields?: QuestionField[];
  /** What the closed drawer says while none is set. */
  otherwise?: string;
  /** It holds something that must be filled in. */
  needed?: boolean;
  children: ComponentChildren;
}

export function Drawer({ title, fields = [], otherwise, needed, children }: DrawerProps): VNode {
  const [open, setOpen] = useState(false);
  const wanted = needed || fields.some((field) => field in errors.value);
  useEffect(() => {
    if (wanted) setOpen(true);
  }, [wanted]);
  const set = settingsOf(question.value, words.value).filter(({ field }) => fields.includes(field));
  return (
    <details class="drawer" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title}
        <span class="hint">{set.map(({ text }) => text).join(', ') || otherwise}</span>
      </summary>
      {children}
    </details>
  );
}

/**
 * Keeps a choice while the keyboard is in its box. Otherwise emptying the box, to type another
 * number, would undo the choice and take the box away.
 */
export function useHeld<T>(value: T): [T, { onFocusIn(): void; onFocusOut(): void }] {
  const [held, setHeld] = useState<{ value: T } | undefined>(undefined);
  const holder = {
    onFocusIn: (): void => setHeld({ value }),
    onFocusOut: (): void => setHeld(undefined),
  };
  return [held ? held.value : value, holder];
}
