import { useMemo } from 'preact/hooks';
import { toJudge } from '../../../../formats/analyses.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { judgementOf, NO_ANALYSIS, type Monitored } from '../../../../report/monitoring.ts';
import type { Design, Inference, Judgement } from '../../../../solver/index.ts';
import { useSolver, type Call } from '../../../worker/use-solver.ts';
import { levelOf } from '../use-standing.ts';

export interface MonitoredStanding {
  design?: Design;
  monitored?: Monitored;
  verdict?: Judgement;
  atStop?: Inference;
  /** The figures are those of the analyses on screen. */
  current: boolean;
  error?: Error;
}

async function monitor(
  call: Call,
  run: Run,
): Promise<Pick<MonitoredStanding, 'monitored' | 'atStop'>> {
  const { plan, analyses: made = [], final } = run;
  const analyses = toJudge(plan, { analyses: made, latest: run.latest }, final);
  const verdict = analyses.length > 0 ? await call('monitor', plan, analyses) : NO_ANALYSIS;
  const going = verdict.status === 'continue';
  const latest = going ? run.latest : undefined;
  const glance = latest && (await call('monitor', plan, [latest], { brief: true }));
  const atStop = going ? undefined : await call('inferAnalyses', plan, analyses, levelOf(run));
  return { monitored: { analyses, latest, verdict, glance }, atStop };
}

export function useMonitoring(run: Run): MonitoredStanding {
  const { plan, analyses, latest, final, level } = run;
  const assessed = useSolver(async (call) => ({ ...(await call('assess', plan)), plan }), [plan]);
  const job = useSolver(
    async (call) => ({ ...(await monitor(call, run)), plan }),
    [plan, analyses, latest, final, level],
  );
  const { monitored, atStop } = job.value?.plan === plan && !job.error ? job.value : {};
  return {
    ...{ monitored, atStop, current: !job.busy, error: job.error ?? assessed.error },
    design: assessed.value?.plan === plan ? assessed.value : undefined,
    verdict: useMemo(() => monitored && judgementOf(monitored.verdict), [monitored]),
  };
}
