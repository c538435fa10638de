/** The flags that say how a file is read, and what to type when it leaves a doubt. */
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import { FormatError } from '../formats/error.ts';
import { formsOf } from '../formats/observations/apply.ts';
import {
  ROLE_CHOICES,
  type Choices,
  type Doubt,
  type Role,
  type Unreadable,
} from '../formats/observations/choices.ts';
import { TIME_UNITS } from '../formats/observations/reading.ts';
import { coreOf } from '../models/index.ts';
import type { Model } from '../solver/index.ts';
import { flagOf } from './design-flags.ts';

/** What a flag takes: nothing, a text, several texts, a whole number, or one of some words. */
type Takes = 'flag' | 'name' | 'word' | 'words' | 'number' | readonly string[];

const WHERE = 'Where the data are:';
const ROLES = 'What other columns hold:';
const MEANING = 'What the cells mean:';

const FLAGS: Record<keyof Choices, [group: string, takes: Takes, help: string]> = {
  column: [WHERE, 'name', 'the heading or number of the column; all reads every cell'],
  row: [WHERE, 'name', 'the data run along this row'],
  sheet: [WHERE, 'name', 'the sheet of a workbook'],
  firstRow: [WHERE, 'number', 'the row where the data start'],
  lastRow: [WHERE, 'number', 'the row where they end'],
  where: [WHERE, 'words', 'only the rows with COLUMN=VALUE; may be repeated'],
  skip: [WHERE, 'words', 'leave out the rows with this label; may be repeated'],
  order: [WHERE, ['oldest-first', 'newest-first'], 'the order of the rows'],
  hidden: [WHERE, ['skip', 'include'], 'a workbook’s hidden rows and columns'],
  rowNames: [WHERE, ['yes', 'no'], 'the first column has no heading'],
  sizeColumn: [ROLES, 'name', 'each row is a batch, of this many observations'],
  restColumn: [ROLES, 'name', 'in place of sizes: each batch’s noes, or group A’s column'],
  groupColumn: [ROLES, 'name', 'the group of each row'],
  statusColumn: [ROLES, 'name', 'whether each unit has failed; or none'],
  runningColumn: [ROLES, 'name', 'the time of a unit that has not failed'],
  unitColumn: [ROLES, 'name', 'the unit, where each is repaired and has several rows'],
  survivorsColumn: [ROLES, 'name', 'in a life table, the units left'],
  dateColumn: [ROLES, 'name', 'the date of each row'],
  sdColumn: [ROLES, 'name', 'the standard deviation, beside a mean and a size'],
  restSizeColumn: [ROLES, 'name', 'with arms side by side, the size of A'],
  restSdColumn: [ROLES, 'name', 'with arms side by side, the standard deviation in A'],
  firstColumn: [ROLES, 'name', ''],
  ignore: [ROLES, 'words', 'this column plays no part; may be repeated'],
  yes: [MEANING, 'word', 'of two words, the one that counts as 1, such as fail'],
  onlyYes: [MEANING, 'words', 'among many words, one that counts as 1; may be repeated'],
  onlyNo: [MEANING, 'words', 'one that counts as 0, or blank; may be repeated'],
  groupB: [MEANING, 'word', 'the word for group B'],
  blank: [MEANING, ['zero', 'skip'], 'what an empty cell means'],
  dash: [MEANING, ['zero', 'skip'], 'what a dash means'],
  decimal: [MEANING, ['point', 'comma'], 'how decimals are written'],
  quotes: [MEANING, ['enclose', 'text'], 'text if quotation marks are dittos or inches'],
  size: [MEANING, 'number', 'every row is a batch of this many'],
  cumulative: [MEANING, 'flag', 'the column holds running totals'],
  cumulativeSizes: [MEANING, 'flag', 'the sizes are running totals'],
  times: [MEANING, ['gaps', 'units'], 'a row is total time since the one before, or a unit’s own'],
  timeUnit: [MEANING, TIME_UNITS, 'the unit of the file’s times'],
  units: [MEANING, 'number', 'the units that started; those with no row ran to the end'],
  oneAnalysis: [MEANING, 'flag', 'all the rows make one analysis'],
  settle: [MEANING, 'words', 'you have checked the doubts of this kind; may be repeated'],
};

function parseWhole(text: string): number {
  if (/^[1-9]\d{0,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up.');
}

export function addReadingFlags(command: Command): void {
  for (const [choice, [group, takes, help]] of Object.entries(FLAGS)) {
    if (choice === 'firstColumn') continue;
    const value =
      takes === 'flag'
        ? ''
        : ` <${typeof takes === 'string' ? takes.replace('words', 'text') : 'choice'}>`;
    const option = new Option(flagOf(choice) + value, help).helpGroup(group);
    if (typeof takes !== 'string') option.choices(takes);
    if (takes === 'number') option.argParser(parseWhole);
    if (takes === 'words') option.argParser((word, before?: string[]) => [...(before ?? []), word]);
    command.addOption(option);
  }
  command.addOption(
    new Option('--pair <A,B>', 'two columns measured on the same items').helpGroup(ROLES),
  );
  command.addOption(
    new Option('--no-cumulative', 'the rows are not running totals').helpGroup(MEANING),
  );
}

function appliesTo(model: Model, choice: keyof Choices): boolean {
  const { roles } = formsOf(model);
  const role = (Object.keys(ROLE_CHOICES) as Role[]).find((each) => ROLE_CHOICES[each] === choice);
  if (choice === 'oneAnalysis') return coreOf(model).monitored === true;
  if (choice === 'groupB') return 'group' in roles;
  if (choice === 'times' || choice === 'units') return 'survivors' in roles;
  if (choice === 'timeUnit') return coreOf(model).words.names.includes('timeUnit');
  return role === undefined || role in roles;
}

const CLASHES: [keyof Choices, keyof Choices][] = [
  ['restColumn', 'groupColumn'],
  ['restColumn', 'yes'],
  ['restColumn', 'onlyYes'],
  ['restColumn', 'onlyNo'],
  ['size', 'sizeColumn'],
  ['size', 'restColumn'],
  ['times', 'cumulative'],
  ['row', 'column'],
];

/** The flags that say how to read a file. One that cannot take effect is refused. */
export function choicesOf(flags: { pair?: string }, model: Model): Choices {
  const given = Object.entries(flags).filter(([name]) => name in FLAGS);
  const choices = Object.fromEntries(given) as Choices;
  if (flags.pair !== undefined) {
    const names = flags.pair.split(',').map((name) => name.trim());
    if (!appliesTo(model, 'firstColumn'))
      throw new FormatError(`--pair does not apply to the ${model.family} family.`);
    if (names.length !== 2 || names.includes(''))
      throw new FormatError('--pair needs two columns, as in --pair before,after.');
    if (choices.column) throw new FormatError('--pair cannot be used with --column.');
    [choices.firstColumn, choices.column] = names;
  }
  if (choices.decimal) choices.decimal = (choices.decimal as string) === 'point' ? '.' : ',';
  for (const choice of Object.keys(choices) as (keyof Choices)[]) {
    const clash = CLASHES.find(([one, other]) => one === choice && other in choices);
    const why = !appliesTo(model, choice)
      ? `does not apply to the ${model.family} family`
      : clash
        ? `cannot be used with ${flagOf(clash[1])}`
        : choice === 'cumulativeSizes' && !choices.sizeColumn && 'needs --size-column';
    if (why) throw new FormatError(`${flagOf(choice)} ${why}.`);
  }
  return choices;
}

function forShell(word: string): string {
  return /^[\p{L}\d_.,+=-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A doubt or an error, with the flags for each other way to read the file. */
export function withFlags({
  message,
  remedies,
  kind,
}: Omit<Doubt, 'kind'> & { kind?: string }): string {
  const ways = remedies.map(({ when, choices }) => {
    if (choices.firstColumn)
      return `If ${when}, add --pair ${forShell(`${choices.firstColumn},${choices.column}`)}.`;
    if (choices.cumulative === false) return `If ${when}, add --no-cumulative.`;
    const flags = Object.entries(choices).flatMap(([choice, value]: [string, unknown]) =>
      [value]
        .flat()
        .map((each) => `${flagOf(choice)}${each === true ? '' : ` ${forShell(String(each))}`}`),
    );
    return `If ${when}, add ${flags.join(' ')}.`;
  });
  const checked =
    kind && remedies.length === 0 ? [`Once you have checked, --settle ${kind} says so.`] : [];
  return [message, ...ways, ...checked].join(' ');
}

function answerTo(choice: keyof Choices): string {
  const [flag, [, takes]] = [flagOf(choice), FLAGS[choice]];
  if (typeof takes !== 'string')
    return `Answer with ${takes.map((word) => `${flag} ${word}`).join(' or ')}.`;
  if (takes === 'name')
    return `Choose one with ${flag} NAME${choice === 'sheet' ? '' : ` or ${flag} NUMBER`}.`;
  return takes === 'words' ? `Name each with ${flag} WORD.` : `Name it with ${flag} WORD.`;
}

export function explain({ message, question, remedies }: Unreadable): string {
  return withFlags({
    message: question ? `${message} ${answerTo(question.choice)}` : message,
    remedies,
  });
}
