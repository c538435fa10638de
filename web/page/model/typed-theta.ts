/** The form in which values of theta were typed, so that the page can answer in it. */
import { families as traits, isFamily } from '../../formats/families.ts';
import { parseNumber } from '../../formats/number.ts';
import type { Question } from '../../formats/question.ts';
import { parseTheta, type ThetaForm } from '../../formats/theta.ts';
import type { Model } from '../../solver/index.ts';
import { familyNamed } from './families.ts';

export function numberIn(text: string): number | undefined {
  const reading = parseNumber(text);
  return reading.ok ? reading.value : undefined;
}

/** The model as far as it is typed. A constant that cannot be read is NaN. */
export function typedModel(question: Question): Model | undefined {
  const family = familyNamed(question.family);
  const field = isFamily(question.family) ? traits[question.family].parameter : undefined;
  const constant = field && { [field]: numberIn(question[field]) ?? NaN };
  return family && ({ family: question.family, ...constant } as Model);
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
