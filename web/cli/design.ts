import { Command, Option } from 'commander';
import { FormatError } from '../formats/error.ts';
import { families } from '../formats/families.ts';
import { MAX_DATA_BYTES } from '../formats/observations/read.ts';
import { writePlanFile } from '../formats/plan-file.ts';
import { questionFields } from '../formats/question.ts';
import type { Names, Question, QuestionField } from '../formats/question.ts';
import { fieldOf, fieldsInUse, impliedMethod, toCall } from '../formats/request.ts';
import { runCall } from '../solver/call.ts';
import type { Call } from '../solver/call.ts';
import { namesWith, questionWith } from '../formats/scenario.ts';
import { tableCsv } from '../formats/table.ts';
import { decodeText } from '../formats/text.ts';
import { loadSolver, SolverError } from '../solver/index.ts';
import type { Design } from '../solver/index.ts';
import { readFileWith } from './files.ts';
import { describeDesign } from './printout.ts';
import { withProgress } from './progress.ts';

type Flags = Partial<Question & Names> & { json?: boolean; csv?: boolean };

/** Each field's placeholder and help. */
const HELP: Record<QuestionField | keyof Names, [string, string]> = {
  family: ['name', Object.keys(families).join(', ')],
  trials: ['m', 'binomial: trials in one observation'],
  dispersion: ['k', 'negative-binomial: variance = mean + mean²/k'],
  sd: ['sigma', 'normal: the known standard deviation'],
  shape: ['k', 'gamma: the known shape'],
  theta0: ['value', 'the probability or mean under H0'],
  theta1: ['value', 'the probability or mean under H1'],
  alpha: ['risk', 'limit on rejecting H0 at theta0, as 0.05 or 5%'],
  beta: ['risk', 'limit on accepting H0 at theta1'],
  method: ['name', 'kiefer-weiss (the default), sprt, 2-sprt or fixed'],
  errors: ['fit', 'at-most (the default), or closest, which may exceed a limit'],
  theta: ['value', 'minimise the average here, not in the worst case'],
  extra: ['terms', 'further weighted averages, as "0.5:1;0.7:2" (theta:weight)'],
  maxSamples: ['n', 'never take more observations than this'],
  minSamples: ['n', 'the first look'],
  groupSize: ['n', 'observations between looks'],
  lambda0: ['weight', 'in place of risks: the multiplier of alpha'],
  lambda1: ['weight', 'in place of risks: the multiplier of beta'],
  logA: ['log', 'in place of risks: the lower SPRT threshold, a natural log'],
  logB: ['log', 'in place of risks: the upper SPRT threshold'],
  own: ['file', 'in place of risks: assess your own table of looks and limits'],
  unit: ['name', 'what one observation is called'],
  accept: ['name', 'what accepting H0 is called'],
  reject: ['name', 'what rejecting H0 is called'],
};

function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Unlike the page, which hides a field that has no effect, the command line refuses it. */
function callFor(question: Question): Call {
  const reading = toCall(question);
  const inUse = fieldsInUse(question);
  for (const field of questionFields) {
    const error = reading.ok ? undefined : reading.errors[field];
    if (error) {
      throw new FormatError(`${flagOf(field)}${question[field] ? ':' : ' is missing.'} ${error}`);
    }
  }
  const unused = questionFields.find((field) => question[field] && !inUse.includes(field));
  if (reading.ok && !unused) return reading.call;
  throw new FormatError(
    `${flagOf(unused ?? '')} does not apply to the ${question.family} family with the ${question.method || 'kiefer-weiss'} method.`,
  );
}

async function solve(call: Call): Promise<Design> {
  const solver = await loadSolver();
  try {
    return withProgress((report) => runCall(solver, call, report));
  } catch (cause) {
    if (!(cause instanceof SolverError)) throw cause;
    const field = fieldOf(cause);
    const message = cause.message.replace(/\b(maxSamples|minSamples|groupSize)\b/g, flagOf);
    throw new Error(`${field ? `${flagOf(field)}: ` : ''}${message}`, { cause });
  }
}

async function design(flags: Flags): Promise<void> {
  const own = flags.own && (await readFileWith(flags.own, MAX_DATA_BYTES, decodeText));
  const question = questionWith({ ...flags, own });
  question.method = impliedMethod(question);
  const names = namesWith(flags);
  const call = callFor(question);
  const result = await solve(call);
  if (flags.json) process.stdout.write(writePlanFile(question, names, result));
  else if (flags.csv) process.stdout.write(tableCsv(result.plan, names));
  else process.stdout.write(describeDesign(result, call, names));
}

export function designCommand(): Command {
  const command = new Command('design').description('find a plan from two values and two risks');
  for (const [field, [placeholder, help]] of Object.entries(HELP)) {
    command.option(`${flagOf(field)} <${placeholder}>`, help);
  }
  return command
    .addOption(new Option('--json', 'print the plan file, for `run` and the page').conflicts('csv'))
    .option('--csv', 'print the decision table as CSV')
    .addHelpText(
      'after',
      '\nExample:\n  kiefer-weiss design --family poisson --theta0 0.5 --theta1 0.7 --alpha 0.1 --beta 0.1',
    )
    .action(design);
}
