import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

/** What ties a control to its label, hint and error. */
interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

interface FieldProps {
  label: ComponentChildren;
  /** Stands before the control, and is read out with the label. */
  symbol?: string;
  /** Puts the label and a short box on one line, for something optional. */
  brief?: boolean;
  hint?: ComponentChildren;
  error?: string;
  /** The unit, or a choice of units, which stands right after the control. */
  unit?: ComponentChildren;
  /** A slider to stand beside the control. */
  slider?: ComponentChildren;
  /** A way out of the error, such as a button. */
  remedy?: ComponentChildren;
}

/** A labelled control, with its hint and error beneath it. */
export function Field(props: FieldProps & { control: (props: ControlProps) => VNode }): VNode {
  const { label, symbol, brief, hint, error, unit, slider, remedy, control } = props;
  const id = useId();
  return (
    <div class={brief ? 'field brief' : 'field'}>
      <label for={id}>
        {label}
        {symbol && <span class="visually-hidden">, {symbol}</span>}
      </label>
      <div class={slider ? 'field-inputs with-slider' : 'field-inputs'}>
        {symbol && (
          <span class="symbol" aria-hidden="true">
            {symbol}
          </span>
        )}
        {control({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-about` })}
        {unit}
        {slider}
      </div>
      <div id={`${id}-about`}>
        <div aria-live="polite">{error !== undefined && <p class="error">{error}</p>}</div>
        {hint && <p class="hint">{hint}</p>}
      </div>
      {remedy}
    </div>
  );
}

interface TextFieldProps extends FieldProps {
  value: string;
  onInput: (text: string) => void;
  name?: string;
  placeholder?: string;
  inputMode?: 'decimal' | 'numeric' | 'text';
  maxLength?: number;
}

/** A line of text, kept exactly as typed. */
export function TextField(props: TextFieldProps): VNode {
  const { value, onInput, name, placeholder, inputMode, maxLength } = props;
  return (
    <Field
      {...props}
      control={(control) => (
        <input
          {...control}
          {...{ value, name, placeholder, inputMode, maxLength }}
          type="text"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      )}
    />
  );
}
