import { Command } from 'commander';
import { circumstancesOf } from '../formats/circumstances.ts';
import { sizeOf, totalOf } from '../formats/entries.ts';
import { isTimed } from '../formats/families.ts';
import { MAX_JSON_BYTES } from '../formats/json-file.ts';
import { pool } from '../formats/log.ts';
import { readPlanFile } from '../formats/plan-file.ts';
import { earlyStopOf, toCall } from '../formats/request.ts';
import { finishOptions } from '../report/finish.ts';
import { brokenPromises } from '../report/pinned.ts';
import { loadSolver } from '../solver/index.ts';
import type { Inference, Judgement, Plan, Solver } from '../solver/index.ts';
import { readData } from './data.ts';
import { readFileWith } from './files.ts';
import { withFlags } from './reading-flags.ts';
import { addRunFlags } from './run-flags.ts';
import type { RunFlags } from './run-flags.ts';
import { describeMisfit, describeRun, runJson } from './run-printout.ts';
import type { RunResult } from './run-printout.ts';
import { asScore, scoreOf } from './score.ts';
import { printable } from './terminal.ts';

function estimate(
  solver: Solver,
  plan: Plan,
  judgement: Judgement,
  level: number,
): Inference | undefined {
  const { status, approximate, n, sum, after } = judgement;
  if (status !== 'accept' && status !== 'reject') return undefined;
  return approximate
    ? solver.inferLate(plan, { n, sum, after }, level)
    : solver.infer(plan, { n, sum }, level);
}

async function run(planPath: string, dataPath: string | undefined, flags: RunFlags): Promise<void> {
  const named = await readFileWith(planPath, MAX_JSON_BYTES, readPlanFile);
  const { question, plan } = named;
  const file =
    dataPath === undefined ? undefined : await readData(dataPath, planPath, named, flags);
  const entries = file?.data.entries ?? scoreOf(flags, plan);
  const clock = file?.data.clock;

  const solver = await loadSolver();
  const design = solver.assess(plan);
  const finish = flags.final ? solver.finish(plan, entries, finishOptions(question)) : undefined;
  const judged = finish ?? solver.judge(plan, entries, earlyStopOf(question));
  const judgement = dataPath === undefined ? asScore(judged, plan) : judged;
  const { status, n, sum } = judgement;
  const result: RunResult = {
    ...named,
    design: finish?.ended ?? design,
    judgement,
    finish,
    file,
    unused: entries.reduce<number>((count, entry) => count + sizeOf(entry), 0) - n,
    level: flags.level,
    running: clock ? pool(clock.log, clock).running : circumstancesOf(named.names).unitsOnTest,
    inference: finish?.moved
      ? finish.ended && finish.stop && solver.infer(finish.ended.plan, finish.stop, flags.level)
      : estimate(solver, plan, judgement, flags.level),
    timeLeft:
      isTimed(plan.model) && status === 'continue'
        ? solver.outlook(plan, { n, sum }).timeLeft
        : undefined,
  };
  const stated = toCall(question);
  const broken = stated.ok ? brokenPromises(stated.call, design) : [];
  const singles = entries.filter((entry) => sizeOf(entry) === 1).map(totalOf);
  const misfit = solver.misfit(plan.model, singles);
  // The doubts are on standard output too, which in a terminal is enough.
  const unseen = flags.json || !process.stdout.isTTY ? (file?.doubts ?? []) : [];
  const lines = [
    ...unseen.map((doubt) => `Warning: ${withFlags(doubt)}`),
    ...(misfit ? [`Warning: ${describeMisfit(misfit)}`] : []),
    ...broken.map((promise) => `Note: ${promise}`),
  ];
  if (lines.length > 0) process.stderr.write(printable(lines));
  process.stdout.write(flags.json ? runJson(result) : describeRun(result));
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('apply a plan to observations, and estimate after a stop')
    .argument('<plan>', 'a plan file, from `design --json` or the page')
    .argument('[data]', 'observations as CSV, TSV or .xlsx; - reads standard input');
  return addRunFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  kiefer-weiss run plan.json data.csv --column count\n  kiefer-weiss run plan.json --total 3 --count 80',
    )
    .action(run);
}
