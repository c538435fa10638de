import type { VNode } from 'preact';
import { FormatError } from '../../formats/error.ts';
import type { Names, QuestionField } from '../../formats/question.ts';
import { hypothesesOf } from '../../formats/request.ts';
import type { ThetaForm } from '../../formats/theta.ts';
import type { Field } from '../../models/field.ts';
import { coreNamed } from '../../models/index.ts';
import { capitalised } from '../../words/words.ts';
import { labelOf } from '../model/families.ts';
import { names, question, setFields, setNames, words } from '../state/inputs.ts';
import { pageOf } from '../state/uses.ts';
import { NumberBox, type NumberBoxProps } from './NumberBox.tsx';
import { ChoiceField, NumberField } from './fields.tsx';
import { inRiskForm } from './stops.ts';

interface ModelFieldProps extends Partial<NumberBoxProps> {
  name: string;
  slider?: boolean;
}

/** What is wrong with a circumstance, alone or beside the hypotheses. */
function faultOf(name: keyof Names, field: Field): string | undefined {
  const text = names.value[name];
  if (!text.trim()) return undefined;
  try {
    field.read(text, Number);
  } catch (error) {
    if (error instanceof FormatError) return error.message;
    throw error;
  }
  const hypotheses = hypothesesOf(question.value);
  return hypotheses && pageOf(hypotheses.model).conflicts?.(hypotheses, names.value)[name];
}

/** The control for one of the model's parameters or circumstances, made from its declaration. */
export function ModelField({ name, ...given }: ModelFieldProps): VNode | null {
  const { parameters = {}, circumstances = {} } = coreNamed(question.value.family) ?? {};
  const field = (parameters[name] ?? circumstances[name]) as Field | undefined;
  if (!field) return null;
  const isParameter = name in parameters;
  const text = isParameter
    ? question.value[name as QuestionField]
    : names.value[name as keyof Names];
  const onText = (typed: string): void => (isParameter ? setFields : setNames)({ [name]: typed });
  const label = labelOf(field, words.value);
  if (field.choices) {
    const choices = field.choices.map((each): [string, string] => [each, capitalised(each)]);
    const value = text || String(field.byDefault ?? choices[0][0]);
    return <ChoiceField {...{ name, label, value, choices }} onChoose={onText} />;
  }
  const { symbol, hint, byDefault, control, optional } = field;
  const isRate = field.flag[0] === 'rate';
  const box = {
    ...{ label, symbol, hint, onText },
    brief: !field.estimated,
    placeholder: optional && (typeof byDefault === 'number' ? String(byDefault) : 'optional'),
    inputMode: control === 'whole' ? ('numeric' as const) : ('text' as const),
    forms: isRate ? ['percent', 'plain'] : undefined,
    onConvert: (form: ThetaForm): void => onText(inRiskForm(text, form)),
    ...given,
  };
  return isParameter ? (
    <NumberField field={name as QuestionField} slider={field.estimated} {...box} />
  ) : (
    <NumberBox {...box} {...{ name, text }} error={faultOf(name as keyof Names, field)} />
  );
}
