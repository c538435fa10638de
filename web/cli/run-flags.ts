/** The flags of `run`, and what to type when a file leaves a doubt. */
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { FormatError } from '../formats/error.ts';
import { parseNumber } from '../formats/number.ts';
import { obstacleTo } from '../formats/observations/applies.ts';
import { Unclear, Unreadable } from '../formats/observations/choices.ts';
import type { Asked, Choices, Doubt } from '../formats/observations/choices.ts';
import type { Plan } from '../solver/index.ts';
import { flagOf } from './design-flags.ts';

export interface RunFlags extends Omit<Choices, 'decimal'> {
  decimal?: 'point' | 'comma';
  total?: number;
  count?: number;
  level: number;
  final?: boolean;
  json?: boolean;
}

const ANSWERS: Record<Asked, string> = {
  column: 'Choose one with --column NAME or --column NUMBER.',
  sizeColumn: 'Choose one with --size-column NAME or NUMBER.',
  restColumn: 'Choose one with --rest-column NAME or NUMBER.',
  statusColumn: 'Choose one with --status-column NAME or NUMBER.',
  groupColumn: 'Choose one with --group-column NAME or NUMBER.',
  sheet: 'Choose one with --sheet NAME.',
  rowNames: 'Answer with --row-names yes or --row-names no.',
  decimal: 'Say how decimals are written, with --decimal point or --decimal comma.',
  yes: 'Name it with --yes WORD.',
  groupB: 'Name it with --group-b WORD.',
};

function parseAmount(text: string): number {
  const reading = parseNumber(text);
  if (reading.ok) return reading.value;
  throw new InvalidArgumentError(reading.message);
}

function parseCount(text: string): number {
  const count = parseAmount(text);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InvalidArgumentError('It must be a whole number.');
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

export function addRunFlags(command: Command): Command {
  const oneOf = (flags: string, help: string, ...words: string[]): Option =>
    new Option(flags, help).choices(words);
  return command
    .optionsGroup('Where the data are:')
    .option('--column <name>', 'the heading or number of the column; all reads every cell')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--first-row <number>', 'the row where the data start', parseRow)
    .option('--last-row <number>', 'the row where they end', parseRow)
    .addOption(oneOf('--hidden <choice>', 'a workbook’s hidden rows', 'skip', 'include'))
    .addOption(oneOf('--row-names <answer>', 'the first column has no heading', 'yes', 'no'))
    .optionsGroup('What they mean:')
    .addOption(oneOf('--decimal <mark>', 'how decimals are written', 'point', 'comma'))
    .option('--yes <word>', 'the word that counts as 1, such as fail')
    .option('--only-yes <word>', 'among many words, the only one that counts as 1')
    .option('--only-no <word>', 'the only one that counts as 0; or blank')
    .option('--size-column <name>', 'each row is a batch, of this many observations')
    .option('--rest-column <name>', 'in place of sizes: each batch’s noes, or its events in A')
    .option('--cumulative', 'the column holds running totals')
    .option('--cumulative-sizes', 'the sizes are running totals')
    .option('--status-column <name>', 'lifetimes: whether each unit has failed; or none')
    .addOption(oneOf('--times <form>', 'time-on-test: what each row is', 'gaps', 'units'))
    .option('--group-column <name>', 'two-groups: the group of each row')
    .option('--group-b <word>', 'two-groups: the word for group B')
    .optionsGroup('In place of a file, one batch or a score so far:')
    .option('--total <amount>', 'its total', parseAmount)
    .option('--count <number>', 'its number of observations', parseCount)
    .optionsGroup('The result:')
    .option('--final', 'no more data will come: decide where they end')
    .option('--level <level>', 'the confidence level of the interval', parseLevel, 0.95)
    .option('--json', 'print the verdict and the estimates as JSON');
}

/** The flags that say how to read a file. One that cannot take effect is refused. */
export function choicesOf(flags: RunFlags, { model }: Plan): Choices {
  const { total, count, level, json, final, decimal, ...rest } = flags;
  const mark = decimal && ({ point: '.', comma: ',' } as const)[decimal];
  const choices: Choices = { ...rest, ...(mark && { decimal: mark }) };
  for (const choice of Object.keys(choices) as (keyof Choices)[]) {
    const obstacle = obstacleTo(choice, model, choices);
    if (!obstacle) continue;
    const why =
      obstacle === 'family'
        ? `does not apply to the ${model.family} family`
        : 'needs' in obstacle
          ? `needs ${flagOf(obstacle.needs)}`
          : `cannot be used with ${flagOf(obstacle.excludes)}`;
    throw new FormatError(`${flagOf(choice)} ${why}.`);
  }
  return choices;
}

function forShell(word: string): string {
  return /^[\p{L}\d_.+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A doubt with the flags for each other way to read the file. */
export function withFlags({ message, remedies }: Doubt): string {
  const ways = remedies.map(({ when, choices }) => {
    const flags = Object.entries(choices).map(
      ([choice, value]) =>
        `${flagOf(choice)}${value === true ? '' : ` ${forShell(String(value))}`}`,
    );
    return `If ${when}, add ${flags.join(' ')}.`;
  });
  return [message, ...ways].join(' ');
}

/** An error of reading, with the flags that would settle it. */
export function explain(error: FormatError): string {
  const answer = error instanceof Unclear ? ` ${ANSWERS[error.choice]}` : '';
  const remedies = error instanceof Unreadable ? error.remedies : [];
  return withFlags({ message: error.message + answer, remedies });
}
