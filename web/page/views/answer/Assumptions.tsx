import type { VNode } from 'preact';
import { circumstancesOf } from '../../../formats/circumstances.ts';
import { families } from '../../model/families.ts';
import { answerWords } from '../../state/answer.ts';
import { names } from '../../state/inputs.ts';
import type { Answer } from '../../worker/solve.ts';
import { useSolver } from '../../worker/use-solver.ts';
import { calendarNote, misestimateNote, roundingNote, subjectsNote } from './notes.ts';

/** What is counted and what is assumed, which stay in view whatever is edited. */
export function Assumptions({ answer }: { answer: Answer }): VNode {
  const { model } = answer.design.plan;
  const family = families[model.family];
  const circumstances = circumstancesOf(names.value);
  const needsSolver = family.constant?.estimated || family.circumstance === 'baseline';
  const { value, busy } = useSolver(
    needsSolver
      ? async (call) => ({
          family,
          subjects: await subjectsNote(call, answer, circumstances, answerWords.value),
          misestimate: await misestimateNote(call, answer),
        })
      : undefined,
    [answer.design.plan, circumstances.baseline, answerWords.value],
  );
  const found = value?.family === family ? value : undefined;
  const inPractice =
    roundingNote(answer, answerWords.value) +
    calendarNote(answer, circumstances, answerWords.value);
  const pending = busy ? 'stale' : '';
  return (
    <div class="assumes" aria-busy={busy}>
      {inPractice && <p class="in-practice">{inPractice}</p>}
      {found?.subjects && <p class={`in-practice ${pending}`}>{found.subjects}</p>}
      <p>
        {family.counted(answerWords.value)} {family.assumes(answerWords.value)}{' '}
        <span class={pending}>{found?.misestimate}</span>
      </p>
    </div>
  );
}
