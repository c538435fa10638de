import { Command } from 'commander';
import { circumstancesOf } from '../formats/circumstances.ts';
import { sizeOf, totalOf } from '../formats/entries.ts';
import { FormatError } from '../formats/error.ts';
import { isTimed } from '../formats/families.ts';
import { MAX_JSON_BYTES } from '../formats/json-file.ts';
import { MAX_DATA_BYTES } from '../formats/observations/grid.ts';
import { readObservations } from '../formats/observations/read.ts';
import { openSource } from '../formats/observations/source.ts';
import { readPlanFile } from '../formats/plan-file.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { earlyStopOf, toCall } from '../formats/request.ts';
import { finishOptions } from '../report/finish.ts';
import { brokenPromises } from '../report/pinned.ts';
import { loadSolver } from '../solver/index.ts';
import type { Entry, Inference, Judgement, Plan, Solver } from '../solver/index.ts';
import { readFileWith } from './files.ts';
import { addRunFlags, choicesOf, explain, withFlags } from './run-flags.ts';
import type { RunFlags } from './run-flags.ts';
import { describeMisfit, describeRun, runJson } from './run-printout.ts';
import type { RunResult } from './run-printout.ts';
import { asScore, scoreOf } from './score.ts';
import { printable } from './terminal.ts';

/** The entries, and the lines that say how they were read. */
async function readData(
  path: string | undefined,
  { plan, names }: NamedPlan,
  flags: RunFlags,
): Promise<{ entries: Entry[]; remarks: string[]; units?: number }> {
  if (path === undefined) return { entries: scoreOf(flags, plan), remarks: [] };
  if (flags.total !== undefined || flags.count !== undefined) {
    throw new FormatError('--total and --count stand in place of a file. Give one or the other.');
  }
  const choices = choicesOf(flags, plan);
  return readFileWith(path, MAX_DATA_BYTES, (bytes) => {
    const source = openSource(bytes, choices);
    const {
      entries = [],
      notes,
      doubts,
      error,
      units,
    } = readObservations(source, plan.model, choices, names);
    if (error) throw new FormatError(explain(error));
    const remarks = [
      ...notes.map((note) => `Note: ${note}`),
      ...doubts.map((doubt) => `Warning: ${withFlags(doubt)}`),
    ];
    return { entries, remarks, units };
  });
}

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
  const { entries, remarks, units } = await readData(dataPath, named, flags);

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
    unused: entries.reduce<number>((count, entry) => count + sizeOf(entry), 0) - n,
    level: flags.level,
    running: units === undefined ? circumstancesOf(named.names).unitsOnTest : units - n,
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
  const lines = [
    ...remarks,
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
