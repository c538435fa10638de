/** The data of `run`: a file, read by its flags or by a saved reading. */
import { setFlagsFromString } from 'node:v8';
import { FormatError } from '../formats/error.ts';
import { MAX_JSON_BYTES, parseJson, readStamped, writeJson } from '../formats/json-file.ts';
import type { Choices, Doubt } from '../formats/observations/choices.ts';
import type { Data } from '../formats/observations/form.ts';
import { MAX_DATA_BYTES } from '../formats/observations/grid.ts';
import { expectedWords, readObservations } from '../formats/observations/read.ts';
import { READING_FORMAT, readingSchema, type Reading } from '../formats/observations/reading.ts';
import { openSource } from '../formats/observations/source.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { flagOf } from './design-flags.ts';
import { checkTarget, readFileWith, saveFile } from './files.ts';
import { choicesOf, explain, withFlags } from './reading-flags.ts';
import type { RunFlags } from './run-flags.ts';

export interface FileRead {
  data: Data;
  reading?: Reading;
  account: string;
  doubts: Doubt[];
}

export async function howToRead(flags: RunFlags, { plan }: NamedPlan): Promise<Choices | Reading> {
  const choices = choicesOf(flags, plan.model);
  if (flags.reading === undefined) return choices;
  const { settle = [], ...others } = choices;
  const [other] = Object.keys(others);
  if (other)
    throw new FormatError(
      `${flagOf(other)} cannot be used with --reading, which says how the file is read.`,
    );
  const reading = await readFileWith(flags.reading, MAX_JSON_BYTES, (bytes) =>
    readStamped(parseJson(bytes, READING_FORMAT), READING_FORMAT, readingSchema),
  );
  return settle.length > 0
    ? { ...reading, settled: [...(reading.settled ?? []), ...settle] }
    : reading;
}

export async function readData(
  path: string,
  planPath: string,
  named: NamedPlan,
  flags: RunFlags,
): Promise<FileRead> {
  if (flags.total !== undefined || flags.count !== undefined) {
    throw new FormatError('--total and --count stand in place of a file. Give one or the other.');
  }
  if (flags.saveReading !== undefined)
    checkTarget('--save-reading', flags.saveReading, [path, planPath]);
  // Left to itself, V8 lets the heap grow to several times what a large table needs.
  setFlagsFromString('--heap-growing-percent=15');
  const how = await howToRead(flags, named);
  const context = { ...named.plan, names: named.names };
  const read = await readFileWith(path, MAX_DATA_BYTES, (bytes) => {
    const result = readObservations(openSource(bytes, expectedWords(context, how)), context, how);
    if (result.error) throw new FormatError(explain(result.error));
    if (flags.strict && result.doubts.length > 0) {
      throw new FormatError(
        `--strict refuses a file with a doubt. ${result.doubts.map(withFlags).join(' ')}`,
      );
    }
    const { data, reading, account, doubts } = result;
    return { data, reading, account, doubts } as FileRead;
  });
  if (flags.saveReading !== undefined)
    saveFile('--save-reading', flags.saveReading, `${writeJson(read.reading)}\n`);
  return read;
}
