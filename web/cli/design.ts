import { Command, Option } from 'commander';
import { FormatError } from '../formats/error.ts';
import { SINGLE_SAMPLE } from '../formats/own-plan.ts';
import { MAX_DATA_BYTES } from '../formats/observations/grid.ts';
import { writePlanFile } from '../formats/plan-file.ts';
import type { Names, Question } from '../formats/question.ts';
import { impliedMethod } from '../formats/request.ts';
import { namesWith, questionWith } from '../formats/scenario.ts';
import { tableCsv } from '../formats/table.ts';
import { decodeText } from '../formats/text.ts';
import { versionFor } from '../formats/version.ts';
import { runCall } from '../solver/call.ts';
import type { Call } from '../solver/call.ts';
import { loadSolver, SolverError } from '../solver/index.ts';
import type { Design, Solver } from '../solver/index.ts';
import { callFor, checkNames, designFlags, flagOf } from './design-flags.ts';
import { checkTarget, readFileWith, saveFile } from './files.ts';
import { describeImprovement, fillLevels } from './improve.ts';
import { describeDesign } from './printout.ts';
import { withProgress } from './progress.ts';
import { describeRefusal } from './refusal.ts';

interface Flags extends Partial<Question & Names> {
  improve?: boolean;
  json?: boolean;
  csv?: boolean;
  short?: boolean;
  save?: string;
}

const EXAMPLES = `
Examples:
  kiefer-weiss design --family poisson --theta0 0.5 --theta1 0.7 --alpha 0.1 --beta 0.1
  kiefer-weiss design --family bernoulli --theta0 20% --theta1 40% --alpha 5% --beta 20% \\
    --looks 2 --early-stop accept`;

function solve(solver: Solver, call: Call): Design {
  try {
    return withProgress((report) => runCall(solver, call, report));
  } catch (cause) {
    throw cause instanceof SolverError ? new Error(describeRefusal(cause, call), { cause }) : cause;
  }
}

async function design(flags: Flags): Promise<void> {
  if (flags.save !== undefined) checkTarget('--save', flags.save, [flags.own]);
  if (flags.improve && (!flags.own || flags.method)) {
    throw new FormatError('--improve needs --own, and takes no --method.');
  }
  const solver = await loadSolver();
  const own =
    flags.own && !SINGLE_SAMPLE.test(flags.own)
      ? await readFileWith(flags.own, MAX_DATA_BYTES, decodeText)
      : flags.own;
  const question = questionWith({ ...flags, own });
  question.method = flags.improve ? 'improve' : impliedMethod(question);
  const levelsFound = question.method === 'improve' && (await fillLevels(solver, question));
  const names = namesWith(flags, question.family);
  const call = callFor(question);
  checkNames(names, call.request);
  const result = solve(solver, call);
  if (flags.save !== undefined)
    saveFile('--save', flags.save, writePlanFile(question, names, result));
  if (flags.json) process.stdout.write(writePlanFile(question, names, result));
  else if (flags.csv) process.stdout.write(tableCsv(result.plan, names));
  else {
    const listed = !flags.short && versionFor(question) === 1;
    process.stdout.write(describeDesign({ solver, call, design: result, names, question }, listed));
    if (call.kind === 'improve')
      process.stdout.write(await describeImprovement(solver, call.request, result, levelsFound));
  }
}

export function designCommand(): Command {
  const command = new Command('design').description('find a plan from two values and two risks');
  for (const { field, group, placeholder, help } of designFlags) {
    command.addOption(new Option(`${flagOf(field)} <${placeholder}>`, help).helpGroup(group));
  }
  return command
    .addOption(new Option('--json', 'print the plan file, for `run` and the page').conflicts('csv'))
    .option('--csv', 'print the decision table as CSV')
    .addOption(
      new Option('--short', 'print only the shortest decision table').conflicts(['json', 'csv']),
    )
    .option('--improve', 'with --own: find the best plan with the same protection')
    .option('--save <file>', 'also write the plan file, under this name')
    .addHelpText('after', EXAMPLES)
    .action(design);
}
