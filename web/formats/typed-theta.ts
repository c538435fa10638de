/** The form in which values of theta were typed, so that the page can answer in it. */
import { FormatError } from './error.ts';
import { parseNumber } from './number.ts';
import type { Question, QuestionField } from './question.ts';
import { parseTheta, type ThetaForm } from './theta.ts';
import { coreNamed } from '../models/index.ts';
import type { Model } from '../solver/index.ts';

export function numberIn(text: string): number | undefined {
  const reading = parseNumber(text);
  return reading.ok ? reading.value : undefined;
}

/** The model as far as it is typed. A parameter that cannot be read is NaN. */
export function typedModel(question: Question): Model | undefined {
  const core = coreNamed(question.family);
  if (!core) return undefined;
  const model: Record<string, unknown> = { family: core.family };
  for (const [name, field] of Object.entries(core.parameters ?? {})) {
    const text = question[name as QuestionField];
    try {
      if (text.trim() || !field.optional) model[name] = field.read(text, Number);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      model[name] = NaN;
    }
  }
  return model as Model;
}

/** A value of theta in this question's terms, if the text can be read. */
export function thetaIn(
  text: string,
  question: Question,
): { value: number; form: ThetaForm } | undefined {
  const model = typedModel(question);
  const reading = model && parseTheta(text, model);
  return reading?.ok && Number.isFinite(reading.value) ? reading : undefined;
}

/** The form of the first hypothesis that is more than a bare number. */
export function formOf(question: Question): ThetaForm {
  const forms = [question.theta1, question.theta0].map((text) => thetaIn(text, question)?.form);
  return forms.find((form) => form && form !== 'plain') ?? 'plain';
}
