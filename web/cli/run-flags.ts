/** The flags of `run`. */
import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { parseNumber } from '../formats/number.ts';
import { addReadingFlags } from './reading-flags.ts';

export interface RunFlags {
  reading?: string;
  saveReading?: string;
  strict?: boolean;
  pair?: string;
  follow?: boolean;
  exitCode?: boolean;
  total?: number;
  count?: number;
  level: number;
  final?: boolean;
  json?: boolean;
}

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

export function addRunFlags(command: Command): Command {
  addReadingFlags(command);
  return command
    .optionsGroup('The reading:')
    .option('--save-reading <file>', 'write how the file was read')
    .option('--reading <file>', 'read it in that way again, and guess nothing')
    .option('--strict', 'refuse a file about which there is a doubt')
    .optionsGroup('In place of a file, one batch or a score so far:')
    .option('--total <amount>', 'its total', parseAmount)
    .option('--count <number>', 'its number of observations', parseCount)
    .optionsGroup('The result:')
    .option('--final', 'no more data will come: decide where they end')
    .option('--follow', 'judge standard input as it comes, and end at the decision')
    .option('--exit-code', 'exit with 0 for accept, 10 for reject, and 11 for no decision')
    .option('--level <level>', 'the confidence level of the interval', parseLevel, 0.95)
    .option('--json', 'print the verdict and the estimates as JSON');
}
