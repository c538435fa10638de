import { Command, InvalidArgumentError, Option } from 'commander';
import { FormatError } from '../formats/error.ts';
import { MAX_JSON_BYTES } from '../formats/json-file.ts';
import { parseNumber } from '../formats/number.ts';
import { BadRow, Unclear } from '../formats/observations/grid.ts';
import type { Choices } from '../formats/observations/grid.ts';
import { MAX_DATA_BYTES, openSource, readObservations } from '../formats/observations/read.ts';
import type { Reading } from '../formats/observations/read.ts';
import { brokenPromises } from '../report/pinned.ts';
import { readPlanFile } from '../formats/plan-file.ts';
import { toCall } from '../formats/request.ts';
import { loadSolver } from '../solver/index.ts';
import { readFileWith } from './files.ts';
import { describeRun } from './run-printout.ts';

interface Flags extends Omit<Choices, 'decimal'> {
  decimal?: 'point' | 'comma';
  level: number;
  json?: boolean;
}

function parseLevel(text: string): number {
  const reading = parseNumber(text);
  if (reading.ok && reading.value > 0 && reading.value < 1) return reading.value;
  throw new InvalidArgumentError('It must be between 0 and 1, such as 0.95 or 95%.');
}

function parseRow(text: string): number {
  if (/^[1-9]\d{0,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up.');
}

/** The flag that would settle an error, as a sentence. */
function remedyFor({ error, rows }: Reading): string {
  if (error instanceof BadRow && error.row === rows[0]?.number && rows[1]) {
    return ` If that row is a heading, add --first-row ${rows[1].number}.`;
  }
  if (!(error instanceof Unclear)) return '';
  if (error.choice === 'column') return ' Choose one with --column NAME or --column NUMBER.';
  if (error.choice === 'sheet') return ' Choose one with --sheet NAME.';
  if (error.choice === 'yes') return ' Name it with --yes WORD.';
  return ' Say how decimals are written, with --decimal point or --decimal comma.';
}

async function run(planPath: string, dataPath: string, flags: Flags): Promise<void> {
  const { question, names, plan } = await readFileWith(planPath, MAX_JSON_BYTES, readPlanFile);
  const decimal = flags.decimal && ({ point: '.', comma: ',' } as const)[flags.decimal];
  const choices: Choices = { ...flags, decimal };
  const { values, notes } = await readFileWith(dataPath, MAX_DATA_BYTES, async (bytes) => {
    const reading = readObservations(await openSource(bytes, choices), plan.model, choices);
    if (reading.values) return { values: reading.values, notes: reading.notes };
    throw new FormatError(`${reading.error?.message}${remedyFor(reading)}`);
  });

  const solver = await loadSolver();
  const design = solver.assess(plan);
  const verdict = solver.decide(plan, values);
  const inference =
    verdict.status === 'accept' || verdict.status === 'reject'
      ? solver.infer(plan, { n: verdict.n, sum: verdict.sum }, flags.level)
      : undefined;
  const unused = values.length - verdict.n;
  const stated = toCall(question);
  const warnings = stated.ok ? brokenPromises(stated.call, design) : [];
  for (const note of [...notes, ...warnings]) process.stderr.write(`Note: ${note}\n`);
  process.stdout.write(
    flags.json
      ? `${JSON.stringify({ ...verdict, unused, ...inference }, null, 2)}\n`
      : describeRun({ design, names, verdict, inference, level: flags.level }, unused),
  );
}

export function runCommand(): Command {
  return new Command('run')
    .description('apply a plan to observations, and estimate after a stop')
    .argument('<plan>', 'a plan file, from `design --json` or the page')
    .argument('<data>', 'observations as CSV, TSV or .xlsx; - reads standard input')
    .option('--column <name>', 'the heading or number of the column; all reads every cell')
    .option('--sheet <name>', 'the sheet of a workbook')
    .addOption(
      new Option('--decimal <mark>', 'how decimals are written').choices(['point', 'comma']),
    )
    .option('--yes <word>', 'the word that counts as 1, such as fail')
    .option('--first-row <number>', 'the row where the data start', parseRow)
    .option('--level <level>', 'the confidence level of the interval', parseLevel, 0.95)
    .option('--json', 'print the verdict and the estimates as JSON')
    .addHelpText('after', '\nExample:\n  kiefer-weiss run plan.json data.csv --column count')
    .action(run);
}
