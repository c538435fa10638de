/** Where a run stands, whichever way its model is judged. */
import { sizeOfAnalysis, toJudge } from '../formats/analyses.ts';
import { circumstancesOf } from '../formats/circumstances.ts';
import { sizeOf, totalOf } from '../formats/entries.ts';
import { isTimed } from '../formats/families.ts';
import { pool } from '../formats/log.ts';
import type { Data } from '../formats/observations/form.ts';
import { groupNames } from '../formats/observations/groups.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { earlyStopOf } from '../formats/request.ts';
import { describeMoments, sampleWarnings } from '../formats/samples.ts';
import { coreOf } from '../models/index.ts';
import { finishOptions } from '../report/finish.ts';
import { judgementOf, NO_ANALYSIS, splitWarning, type Monitored } from '../report/monitoring.ts';
import type {
  Design,
  Finish,
  Inference,
  Judgement,
  Misfit,
  Plan,
  Solver,
} from '../solver/index.ts';
import { wordsFor } from '../words/words.ts';
import { asScore } from './score.ts';

export interface Standing {
  /** If the last look was moved, that of the plan as it was carried out. */
  design: Design;
  judgement: Judgement;
  finish?: Finish;
  monitored?: Monitored;
  /** The number of observations that came after the stop. */
  unused: number;
  inference?: Inference;
  /** The further total time without a failure that would stop the test, and the units that share it. */
  timeLeft?: number | null;
  running?: number;
  /** The plain means and standard deviations, where the statistic is t. */
  moments?: string;
  misfit?: Misfit | null;
  /** What the data say against the model. */
  warnings: { kind: string; message: string }[];
}

interface Asked {
  level: number;
  final?: boolean;
  /** The data are a score so far, from --total and --count. */
  score?: boolean;
}

export function isDecided({ status }: Pick<Judgement, 'status'>): boolean {
  return status === 'accept' || status === 'reject';
}

function byAnalyses(
  solver: Solver,
  named: NamedPlan,
  { analyses = [], latest }: Data,
  asked: Asked,
): Standing {
  const { plan, names, question } = named;
  const judged = toJudge(plan, { analyses, latest }, asked.final);
  const verdict = judged.length > 0 ? solver.monitor(plan, judged) : NO_ANALYSIS;
  const waiting = verdict.status === 'continue' ? latest : undefined;
  const glance = waiting && solver.monitor(plan, [waiting], { brief: true });
  const monitored = { analyses: judged, latest: waiting, verdict, glance };
  const message = splitWarning(monitored, wordsFor(names, question));
  const last = latest ?? analyses.at(-1);
  return {
    ...{
      design: solver.assess(plan),
      monitored,
      warnings: message ? [{ kind: 'split', message }] : [],
    },
    judgement: judgementOf(verdict),
    unused: isDecided(verdict) && last ? sizeOfAnalysis(last) - verdict.n : 0,
    inference: isDecided(verdict) ? solver.inferAnalyses(plan, judged, asked.level) : undefined,
  };
}

function estimate(
  solver: Solver,
  plan: Plan,
  judgement: Judgement,
  level: number,
): Inference | undefined {
  const { approximate, n, sum, after } = judgement;
  if (!isDecided(judgement)) return undefined;
  return approximate
    ? solver.inferLate(plan, { n, sum, after }, level)
    : solver.infer(plan, { n, sum }, level);
}

export function standingOf(solver: Solver, named: NamedPlan, data: Data, asked: Asked): Standing {
  const { plan, question, names } = named;
  const { monitored, statistic } = coreOf(plan.model);
  if (monitored) return byAnalyses(solver, named, data, asked);
  const { entries, clock } = data;
  const finish = asked.final ? solver.finish(plan, entries, finishOptions(question)) : undefined;
  const judged = finish ?? solver.judge(plan, entries, earlyStopOf(question));
  const judgement = asked.score ? asScore(judged, plan) : judged;
  const { status, n, sum } = judgement;
  const singles = (): number[] => entries.filter((entry) => sizeOf(entry) === 1).map(totalOf);
  const used = statistic.sum ? [] : entries.slice(0, judgement.used);
  return {
    ...{ judgement, finish, design: finish?.ended ?? solver.assess(plan) },
    unused: entries.reduce<number>((count, entry) => count + sizeOf(entry), 0) - n,
    running: clock ? pool(clock.log, clock).running : circumstancesOf(names).unitsOnTest,
    inference: finish?.moved
      ? finish.ended && finish.stop && solver.infer(finish.ended.plan, finish.stop, asked.level)
      : estimate(solver, plan, judgement, asked.level),
    timeLeft:
      isTimed(plan.model) && status === 'continue'
        ? solver.outlook(plan, { n, sum }).timeLeft
        : undefined,
    moments: describeMoments(used, groupNames(named)),
    misfit: statistic.sum ? solver.misfit(plan.model, singles()) : undefined,
    warnings: sampleWarnings(used, groupNames(named)),
  };
}
