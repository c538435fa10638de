import { useMemo } from 'preact/hooks';
import { isTimed } from '../../../formats/families.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import type { Run } from '../../../formats/saved-run.ts';
import { decisionsBySide, roundLimit } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import { finishOptions } from '../../../report/finish.ts';
import type {
  Design,
  Finish,
  Inference,
  Judgement,
  Misfit,
  Outlook,
} from '../../../solver/index.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { unlessRefused } from '../../worker/calls.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';
import { endOfPath, isYesNo, pathOf, singlesOf } from './path.ts';

/** How many more observations, or how much more time on test, a run needs on average at theta. */
export interface Expectation {
  theta: number;
  more: number;
}

/** What the plan makes of the entries. */
interface Judged extends Pick<Run, 'plan' | 'entries' | 'final'> {
  verdict: Judgement;
  finish?: Finish;
  outlook?: Outlook;
}

interface Figures {
  expected?: Expectation[];
  atStop?: Inference;
  withOverrun?: Inference;
}

/** Where a run stands. Each figure is missing until it is known for the entries on screen. */
export interface Standing extends Figures {
  design?: Design;
  /** Only if the run was ended where its data end, and that decided it. */
  finish?: Finish;
  /** While `current` is false, these are for the entries before the latest change. */
  verdict?: Judgement;
  outlook?: Outlook;
  current: boolean;
  /** The figures for the verdict are still being worked out. */
  busy: boolean;
  misfit?: Misfit;
  error?: Error;
}

/** A long plan's figures take a while, and the verdict must not queue behind them. */
const figuresWorker = new SolverWorker();

async function judge(call: Call, { plan, entries, question, final }: Run): Promise<Judged> {
  if (final) {
    const verdict = await call('finish', plan, entries, finishOptions(question));
    return { plan, entries, final, verdict, finish: verdict.moved ? verdict : undefined };
  }
  const verdict = await call('judge', plan, entries, earlyStopOf(question));
  const { status, n, sum } = verdict;
  const outlook =
    status === 'continue' ? await unlessRefused(call('outlook', plan, { n, sum })) : undefined;
  return { plan, entries, final, verdict, outlook };
}

async function expectations(call: Call, design: Design, at: Judgement): Promise<Expectation[]> {
  const { plan, worstTheta } = design;
  const { theta0, theta1, theta2 } = plan;
  const between = worstTheta !== null && (worstTheta - theta0) * (worstTheta - theta1) < 0;
  const third = theta2 ?? (between ? worstTheta : undefined);
  const thetas = [theta0, theta1, ...(third === undefined ? [] : [third])];
  const from = { n: at.n, sum: at.sum };
  const expected: Expectation[] = [];
  for (const theta of thetas.sort((a, b) => a - b)) {
    // The solver refuses a value that the data have made impossible, as they can in a lot.
    const there = await unlessRefused(call('evaluate', plan, theta, from));
    if (there) expected.push({ theta, more: there.asn - (isTimed(plan.model) ? at.sum : at.n) });
  }
  return expected;
}

async function estimates(
  call: Call,
  { plan, entries, verdict, finish }: Judged,
  level: number,
  overrun: boolean,
): Promise<Figures> {
  if (finish) {
    const { ended, stop } = finish;
    return ended && stop ? { atStop: await call('infer', ended.plan, stop, level) } : {};
  }
  const { n, sum, after, approximate, used } = verdict;
  const atStop = await (approximate
    ? call('inferLate', plan, { n, sum, after }, level)
    : call('infer', plan, { n, sum }, level));
  if (!overrun || used === entries.length) return { atStop };
  const end = { ...endOfPath(pathOf(entries, plan.model)), after };
  return { atStop, withOverrun: await call('inferLate', plan, end, level) };
}

function useMisfit({ plan: { model }, entries }: Run): Misfit | undefined {
  const check = async (call: Call): Promise<{ model: object; found?: Misfit | null }> => {
    return { model, found: await unlessRefused(call('misfit', model, singlesOf(entries))) };
  };
  const { value } = useSolver(
    isYesNo(model) || !coreOf(model).statistic.sum ? undefined : check,
    [model, entries],
    figuresWorker,
  );
  return (value?.model === model && value.found) || undefined;
}

/** A life test that passes has ended at a limit, which is shown as in its table. */
function asShown({ plan, entries, verdict }: Judged): Judgement {
  if (!isTimed(plan.model) || verdict.status !== decisionsBySide(plan).high) return verdict;
  const entered = endOfPath(pathOf(entries)).sum;
  return { ...verdict, sum: Math.min(roundLimit(verdict.sum, plan, 'high'), entered) };
}

export function levelOf({ level = 0.95 }: Run): number {
  return level;
}

export function useStanding(run: Run): Standing {
  const { plan, entries, final, overrun = false } = run;
  const level = levelOf(run);
  const assessed = useSolver(
    async (call) => ({ ...(await call('assess', plan)), plan }),
    [plan],
    figuresWorker,
  );
  const judging = useSolver((call) => judge(call, run), [plan, entries, final]);
  const design = assessed.value?.plan === plan ? assessed.value : undefined;
  const judged = judging.value?.plan === plan ? judging.value : undefined;

  const figures = useSolver(
    design &&
      judged &&
      (async (call): Promise<Figures> => {
        const { status } = judged.verdict;
        if (status === 'undecided') return {};
        if (status !== 'continue') return estimates(call, judged, level, overrun);
        return { expected: await expectations(call, design, judged.verdict) };
      }),
    [design, judged, level, overrun],
    figuresWorker,
  );
  const misfit = useMisfit(run);
  const error = judging.error ?? assessed.error ?? figures.error;
  const known = design !== undefined && judged !== undefined && !figures.busy;
  return {
    design,
    verdict: useMemo(() => judged && asShown(judged), [judged]),
    finish: judged?.finish,
    outlook: judged?.outlook,
    current: judged?.entries === entries && judged.final === final,
    busy: !known && !error,
    ...(known && figures.value),
    misfit,
    error,
  };
}
