import { useMemo } from 'preact/hooks';
import type { Question } from '../../../formats/question.ts';
import { fieldOf, toCall } from '../../../formats/request.ts';
import { SolverError } from '../../../solver/error.ts';
import type { Design } from '../../../solver/index.ts';
import { failure } from '../../state/answer.ts';
import { answer, question, stale } from '../../state/index.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { patienceMs } from '../../worker/latest.ts';
import type { Call } from '../../worker/use-solver.ts';
import { attempt } from '../../worker/calls.ts';
import { compare, type Comparison } from '../../comparison/comparison.ts';
import { fourTests, ownAgainstOptimal, type Lineup } from '../../comparison/contenders.ts';
import { useStoppable, type Job } from '../../parts/Working.tsx';

/** The question that the tests are compared on, with its plan if it has one. */
export interface Subject {
  question: Question;
  design?: Design;
  /** It is not the question on screen. */
  stale: boolean;
}

/** The four tests have a thread to themselves, so that a slow one holds up nothing else. */
export const designWorker: SolverWorker = new SolverWorker();

/** Where the test on screen is out of reach, another may not be, so the comparison goes on. */
export function currentSubject(): Subject | undefined {
  const error = failure.value;
  const refused =
    error instanceof SolverError && (error.code !== 'invalid' || fieldOf(error) === 'maxSamples');
  if (refused && fourTests(question.value)) return { question: question.value, stale: false };
  return answer.value && { ...answer.value, stale: stale.value };
}

/** A quick comparison appears whole, and a slow one test by test. */
function compareOpenly(
  call: Call,
  lineup: Lineup,
  publish: (partial: Comparison) => void,
): Promise<Comparison> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const due = performance.now() + 1.5 * patienceMs;
  return compare(call, lineup, (partial) => {
    clearTimeout(timer);
    timer = setTimeout(() => publish(partial), due - performance.now());
  }).finally(() => clearTimeout(timer));
}

export function useFourTests(subject: Subject | undefined): Job<Comparison> {
  const lineup = subject && fourTests(subject.question, subject.design);
  // Typing an own plan changes the question, but not these four.
  const key = JSON.stringify({ ...subject?.question, own: '' });
  return useStoppable(
    lineup && ((call, publish) => compareOpenly(call, lineup, publish)),
    [key, subject?.design],
    designWorker,
  );
}

/** The own plan's comparison, or what is wrong with its table. Both are missing if it is empty. */
export function useOwnPlan(
  subject: Subject | undefined,
): Job<Comparison | undefined> & { problem?: string } {
  const { own } = question.value;
  const asked = subject && own.trim() !== '' ? { ...subject.question, own } : undefined;
  const key = JSON.stringify(asked);
  const reading = useMemo(() => asked && toCall({ ...asked, method: 'own' }), [key]);
  const plan = reading?.ok && reading.call.kind === 'assess' ? reading.call.request : undefined;
  const job = useStoppable<Comparison | SolverError>(
    asked &&
      plan &&
      (async (call, publish) => {
        const design = await attempt(call('assess', plan));
        if (design instanceof SolverError) return design;
        return compareOpenly(call, ownAgainstOptimal(asked, design), publish);
      }),
    [key],
  );
  if (!plan) {
    return { ...job, value: undefined, problem: reading?.ok ? undefined : reading?.errors.own };
  }
  return job.value instanceof SolverError
    ? { ...job, value: undefined, problem: job.busy ? undefined : job.value.message }
    : { ...job, value: job.value };
}
