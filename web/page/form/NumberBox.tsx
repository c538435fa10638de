import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { quote } from '../../formats/error.ts';
import { numberWith, parseNumber } from '../../formats/number.ts';
import type { ThetaForm } from '../../formats/theta.ts';
import { TextField } from '../ui/Field.tsx';
import { join, plainLabel, split, units } from './units.ts';

export interface NumberBoxProps {
  name: string;
  label: string;
  /** The number with its unit, as a link has it. */
  text: string;
  onText: (text: string) => void;
  /** The units to choose from. An empty box starts on the first. */
  forms?: ThetaForm[];
  /** Rewrites the value in another unit. */
  onConvert?: (form: ThetaForm) => void;
  /** A unit that cannot be changed. */
  unit?: string;
  symbol?: string;
  brief?: boolean;
  hint?: ComponentChildren;
  placeholder?: string;
  error?: string;
  inputMode?: 'decimal' | 'numeric' | 'text';
  slider?: ComponentChildren;
  remedy?: ComponentChildren;
}

/** Both things that "12,345" can mean. */
function readingsOf(number: string): string[] {
  const reading = parseNumber(number);
  if (reading.ok || reading.reason !== 'ambiguous') return [];
  return (['.', ','] as const).map((mark) => String(numberWith(number.trim(), mark)));
}

/** An error about text that is no number quotes what the box shows, and asks for what it takes. */
function inOwnTerms(
  { error, inputMode }: NumberBoxProps,
  number: string,
  form: ThetaForm,
): string | undefined {
  if (!error?.includes('is not a number')) return error;
  const typed = quote(number.trim());
  if (inputMode === 'numeric') return `Enter a whole number from 1 up, not ${typed}.`;
  return form === 'plain' ? error : `${typed} is not a number. Write it like 5 or 2.5.`;
}

/** A box for a number, with its unit beside it. */
export function NumberBox(props: NumberBoxProps): VNode {
  const { name, label, symbol, text, onText, onConvert, forms = ['plain'] } = props;
  const last = useRef<{ form?: ThetaForm }>({}).current;
  const parts = split(text, forms);
  const form = text ? parts.form : (forms.find((each) => each === last.form) ?? forms[0]);
  if (text) last.form = form;
  const readings = readingsOf(parts.number);

  function type(number: string, unit: ThetaForm = form): void {
    onText(join(number, unit, forms));
  }

  /** A value is converted. A refused number takes the unit, as does one that turns from more to fewer. */
  function chooseUnit(unit: ThetaForm): void {
    last.form = unit;
    const turns = [form, unit].every((each) => units[each].directed);
    if (turns || props.error || !parseNumber(parts.number).ok) type(parts.number, unit);
    else onConvert?.(unit);
  }

  const unit =
    forms.length > 1 ? (
      <select
        class="unit"
        name={`${name}-unit`}
        aria-label={`Unit of ${symbol ?? label}`}
        value={form}
        onChange={(event) => chooseUnit(event.currentTarget.value as ThetaForm)}
      >
        {forms.map((each) => (
          <option key={each} value={each}>
            {each === 'plain' ? plainLabel(forms) : units[each].label}
          </option>
        ))}
      </select>
    ) : (
      props.unit && <span class="unit">{props.unit}</span>
    );
  const choices = readings.map((reading) => (
    <button type="button" onClick={() => type(reading)}>
      {reading + units[form].ending}
    </button>
  ));
  const thousands = /^[1-9]\d{0,2}\.\d\d0$/.test(parts.number) && parts.number.replace('.', '');
  const slip = thousands && (
    <>
      That is read as {Number(parts.number)}.{' '}
      <button type="button" class="link" onClick={() => type(thousands)}>
        Use {thousands}
      </button>
    </>
  );
  const unclear = readings.length > 0 && props.error !== undefined;
  return (
    <TextField
      {...props}
      value={parts.number}
      onInput={type}
      unit={unit}
      error={
        unclear
          ? `${quote(parts.number)} can be read in two ways. Which is it?`
          : inOwnTerms(props, parts.number, form)
      }
      hint={thousands ? slip : props.hint}
      remedy={unclear ? <div class="row">{choices}</div> : props.remedy}
    />
  );
}
