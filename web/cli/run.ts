import { Command } from 'commander';
import { FormatError } from '../formats/error.ts';
import { MAX_JSON_BYTES } from '../formats/json-file.ts';
import type { Data } from '../formats/observations/form.ts';
import { readPlanFile } from '../formats/plan-file.ts';
import { toCall } from '../formats/request.ts';
import { brokenPromises } from '../report/pinned.ts';
import { loadSolver } from '../solver/index.ts';
import { readData, type FileRead } from './data.ts';
import { readFileWith } from './files.ts';
import { follow } from './follow.ts';
import { addRunFlags, type RunFlags } from './run-flags.ts';
import { describeMisfit, describeRun, doubtsOf, runJson, type RunResult } from './run-printout.ts';
import { scoreOf } from './score.ts';
import { standingOf } from './standing.ts';
import { printable } from './terminal.ts';

const EXIT_CODES = { accept: 0, reject: 10, continue: 11, undecided: 11 };
/** As a shell reports a command that Ctrl-C ended. */
const INTERRUPTED = 130;

const EXAMPLES = `
Examples:
  kiefer-weiss run plan.json data.csv --column count
  kiefer-weiss run plan.json --total 3 --count 80
  ./trials | kiefer-weiss run plan.json --follow --exit-code`;

async function run(planPath: string, dataPath: string | undefined, flags: RunFlags): Promise<void> {
  const named = await readFileWith(planPath, MAX_JSON_BYTES, readPlanFile);
  const { question, plan } = named;
  const solver = await loadSolver();
  let [file, interrupted]: [FileRead | undefined, boolean] = [undefined, false];
  let data: Data;
  if (flags.follow) {
    if (![undefined, '-'].includes(dataPath) || planPath === '-') {
      throw new FormatError(
        '--follow reads standard input, so give the plan as a file, and no file of data.',
      );
    }
    ({ file, interrupted } = await follow(solver, named, flags));
    data = file.data;
  } else if (dataPath === undefined) data = { entries: scoreOf(flags, plan), meaning: [] };
  else data = (file = await readData(dataPath, planPath, named, flags)).data;

  const { level } = flags;
  const standing = standingOf(solver, named, data, {
    level,
    final: flags.final && !interrupted,
    score: !file,
  });
  const result: RunResult = { ...named, ...standing, file, level };
  if (flags.strict && standing.warnings.length > 0) {
    throw new FormatError(
      `--strict refuses data with a doubt. ${standing.warnings.map(({ message }) => message).join(' ')}`,
    );
  }
  const stated = toCall(question);
  const broken = stated.ok
    ? brokenPromises(stated.call, standing.finish?.ended ? solver.assess(plan) : standing.design)
    : [];
  // The doubts are on standard output too, which in a terminal is enough.
  const unseen = flags.json || !process.stdout.isTTY ? doubtsOf(result) : [];
  const lines = [
    ...unseen.map(({ message }) => `Warning: ${message}`),
    ...(standing.misfit ? [`Warning: ${describeMisfit(standing.misfit)}`] : []),
    ...broken.map((promise) => `Note: ${promise}`),
  ];
  if (lines.length > 0) process.stderr.write(printable(lines));
  process.stdout.write(flags.json ? runJson(result) : describeRun(result));
  if (flags.exitCode) process.exitCode = EXIT_CODES[standing.judgement.status];
  else if (interrupted) process.exitCode = INTERRUPTED;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('apply a plan to observations, and estimate after a stop')
    .argument('<plan>', 'a plan file, from `design --json` or the page')
    .argument('[data]', 'observations as CSV, TSV or .xlsx; - reads standard input');
  return addRunFlags(command).addHelpText('after', EXAMPLES).action(run);
}
