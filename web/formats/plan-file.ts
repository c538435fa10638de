import * as v from 'valibot';
import type { Design, Plan } from '../solver/index.ts';
import { FormatError } from './error.ts';
import { sameHypotheses } from './theta.ts';
import { parseJson, readStamped, writeJson } from './json-file.ts';
import { checkPlan, planSchema } from './plan.ts';
import type { Names, Question } from './question.ts';
import { hypothesesOf } from './request.ts';
import { askedFields, filledFields, namesWith, questionWith } from './scenario.ts';
import { versionFor } from './version.ts';

const FORMAT = 'kiefer-weiss-plan';

/** A plan with the question that it answers and the visitor's names. */
export interface NamedPlan {
  question: Question;
  names: Names;
  plan: Plan;
}

const fields = v.record(v.string(), v.pipe(v.union([v.string(), v.number()]), v.transform(String)));

export const namedPlanSchema = v.object({
  question: fields,
  names: v.optional(fields, {}),
  plan: planSchema,
});

/** Completes and checks what namedPlanSchema has read. */
export function toNamedPlan(stored: v.InferOutput<typeof namedPlanSchema>): NamedPlan {
  const { plan } = stored;
  checkPlan(plan);
  const question = questionWith(stored.question);
  const hypotheses = hypothesesOf(question);
  if (!hypotheses || !sameHypotheses(hypotheses, plan)) {
    throw new FormatError(
      'The file was altered: its question and its plan are for different data or values.',
    );
  }
  return { question, names: namesWith(stored.names), plan };
}

/** The design's figures are written for people and scripts. Reading ignores them. */
export function writePlanFile(question: Question, names: Names, design: Design): string {
  const { plan, ...figures } = design;
  const words = { question: askedFields(question), names: filledFields(names) };
  return `${writeJson({ format: FORMAT, version: versionFor(question, plan), ...words, ...figures, plan })}\n`;
}

/** Throws FormatError. Check a file's size against MAX_JSON_BYTES before loading it. */
export function readPlanFile(file: string | Uint8Array): NamedPlan {
  return toNamedPlan(readStamped(parseJson(file, FORMAT), FORMAT, namedPlanSchema));
}
