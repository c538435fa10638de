import type { VNode } from 'preact';
import { FormatError } from '../../formats/error.ts';
import type { Names, QuestionField } from '../../formats/question.ts';
import { hypothesesOf } from '../../formats/request.ts';
import type { ThetaForm } from '../../formats/theta.ts';
import type { Field } from '../../models/field.ts';
import { coreNamed } from '../../models/index.ts';
import { labelOf } from '../model/families.ts';
import { names, question, setFields, setNames, words } from '../state/inputs.ts';
import { currentUse, pageOf } from '../state/uses.ts';
import { NumberBox } from './NumberBox.tsx';
import { NumberField } from './fields.tsx';
import { inRiskForm } from './stops.ts';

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
export function ModelField({ name }: { name: string }): VNode | null {
  const { parameters = {}, circumstances = {} } = coreNamed(question.value.family) ?? {};
  const field = (parameters[name] ?? circumstances[name]) as Field | undefined;
  if (!field) return null;
  const isParameter = name in parameters;
  const text = isParameter
    ? question.value[name as QuestionField]
    : names.value[name as keyof Names];
  const onText = (typed: string): void => (isParameter ? setFields : setNames)({ [name]: typed });
  const label = currentUse.value?.labels?.[name] ?? labelOf(field, words.value);
  const { symbol, hint, byDefault, control, optional } = field;
  const isRate = ['rate', 'share'].includes(field.flag[0]);
  const box = {
    ...{ label, symbol, hint, onText },
    brief: !field.estimated,
    placeholder: optional && (typeof byDefault === 'number' ? String(byDefault) : 'optional'),
    inputMode: control === 'whole' ? ('numeric' as const) : ('text' as const),
    unit: field.flag[0] === 'time' ? words.value.timeUnits : undefined,
    forms: isRate ? ['percent', 'plain'] : undefined,
    onConvert: (form: ThetaForm): void => onText(inRiskForm(text, form)),
  };
  return isParameter ? (
    <NumberField field={name as QuestionField} slider={field.estimated} {...box} />
  ) : (
    <NumberBox {...box} {...{ name, text }} error={faultOf(name as keyof Names, field)} />
  );
}
