import { useMemo } from 'preact/hooks';
import type { Question } from '../../../formats/question.ts';
import type { Call as Request } from '../../../solver/call.ts';
import { numberIn } from '../../../formats/typed-theta.ts';
import { pageOf } from '../../state/uses.ts';
import { explain } from '../../words/refusal.ts';
import { fieldOf, toCall, withoutIdleOptions } from '../../../formats/request.ts';
import { SolverError } from '../../../solver/error.ts';
import type { Design } from '../../../solver/index.ts';
import { failure } from '../../state/answer.ts';
import { answer, question, stale } from '../../state/index.ts';
import { reading } from '../../state/inputs.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { patienceMs } from '../../worker/latest.ts';
import type { Call } from '../../worker/use-solver.ts';
import { attempt } from '../../worker/calls.ts';
import { compare, type Comparison } from '../../comparison/comparison.ts';
import {
  canDesignFor,
  limitsOf,
  ownAgainstOptimal,
  standardTests,
  type Lineup,
  type Risks,
} from '../../comparison/contenders.ts';
import { useStoppable, type Job } from '../../parts/Working.tsx';

/** The question that the tests are compared on, with its plan if it has one. */
export interface Subject {
  question: Question;
  call: Request;
  design?: Design;
  /** The visitor's plan, whose risks an improved plan is held to. */
  original?: Design;
  /** It is not the question on screen. */
  stale: boolean;
}

/** The standard tests have a thread to themselves, so that a slow one holds up nothing else. */
export const designWorker: SolverWorker = new SolverWorker();

/** Where the test on screen is out of reach, another may not be, so the comparison goes on. */
export function currentSubject(): Subject | undefined {
  const error = failure.value;
  const refused =
    error instanceof SolverError && (error.code !== 'invalid' || fieldOf(error) === 'maxSamples');
  // The same object at every drawing, or the comparison would start again without end.
  const read = reading.value;
  if (refused && read.ok && read.call.kind === 'design') {
    return { question: question.value, call: read.call, stale: false };
  }
  return answer.value && { ...answer.value, stale: stale.value };
}

/** The risks in the question. They stay there when an own plan is made the current one. */
export function askedRisks({
  question,
  call,
}: Pick<Subject, 'question' | 'call'>): Risks | undefined {
  if (call.kind === 'design') return call.request;
  const risks = { alpha: numberIn(question.alpha) ?? NaN, beta: numberIn(question.beta) ?? NaN };
  return call.kind === 'assess' && canDesignFor(risks) ? risks : undefined;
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

export function useStandardTests(subject: Subject | undefined): Job<Comparison> {
  const lineup =
    subject &&
    standardTests(
      subject.call,
      subject.design,
      subject.original ? limitsOf(subject.original) : askedRisks(subject),
      pageOf(subject.question).tests,
    );
  const key = JSON.stringify(lineup?.terms);
  return useStoppable(
    lineup && ((call, publish) => compareOpenly(call, lineup, publish)),
    [key, subject?.call, subject?.design],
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
  const table = useMemo(
    () => asked && toCall(withoutIdleOptions({ ...asked, method: 'own' })),
    [key],
  );
  const plan = table?.ok && table.call.kind === 'assess' ? table.call.request : undefined;
  const theta = subject?.call.kind === 'assess' ? undefined : subject?.call.request.theta;
  const job = useStoppable<Comparison | SolverError>(
    plan &&
      (async (call, publish) => {
        const design = await attempt(call('assess', plan));
        if (design instanceof SolverError) return design;
        return compareOpenly(call, ownAgainstOptimal(design, theta), publish);
      }),
    [key],
  );
  if (!plan) {
    return { ...job, value: undefined, problem: table?.ok ? undefined : table?.errors.own };
  }
  return job.value instanceof SolverError
    ? { ...job, value: undefined, problem: job.busy ? undefined : explain(job.value, asked) }
    : { ...job, value: job.value };
}
