// The page's own way from a question to its answer, with the solver called directly.
import type { Names, Question } from '../../../web/formats/question.ts';
import { toCall } from '../../../web/formats/request.ts';
import { namesWith, questionWith } from '../../../web/formats/scenario.ts';
import { wordsFor } from '../../../web/words/words.ts';
import { solve } from '../../../web/page/worker/solve.ts';
import type { Call } from '../../../web/page/worker/use-solver.ts';
import { loadSolver } from '../../../web/solver/index.ts';

export const solver = await loadSolver();
export const call: Call = async (method, ...args) => Reflect.apply(solver[method], solver, args);

export function requestOf(fields: Partial<Question>) {
  const reading = toCall(questionWith(fields));
  if (!reading.ok) throw new Error(JSON.stringify(reading.errors));
  return reading.call;
}

export async function solved(fields: Partial<Question>, names: Partial<Names> = {}) {
  const question = questionWith(fields);
  const answer = { ...(await solve(call, requestOf(fields))), question };
  return { answer, words: wordsFor(namesWith(names), question) };
}
