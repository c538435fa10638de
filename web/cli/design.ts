import { Command, Option } from 'commander';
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
import { describeDesign } from './printout.ts';
import { withProgress } from './progress.ts';
import { describeRefusal } from './refusal.ts';

interface Flags extends Partial<Question & Names> {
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
  const own = flags.own && (await readFileWith(flags.own, MAX_DATA_BYTES, decodeText));
  const question = questionWith({ ...flags, own });
  question.method = impliedMethod(question);
  const names = namesWith(flags, question.family);
  const call = callFor(question);
  checkNames(names, call.request);
  const solver = await loadSolver();
  const result = solve(solver, call);
  if (flags.save !== undefined)
    saveFile('--save', flags.save, writePlanFile(question, names, result));
  if (flags.json) process.stdout.write(writePlanFile(question, names, result));
  else if (flags.csv) process.stdout.write(tableCsv(result.plan, names));
  else {
    const listed = !flags.short && versionFor(question) === 1;
    process.stdout.write(describeDesign({ solver, call, design: result, names }, listed));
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
    .option('--save <file>', 'also write the plan file, under this name')
    .addHelpText('after', EXAMPLES)
    .action(design);
}
