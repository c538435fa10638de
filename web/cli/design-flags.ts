/** The flags of `design`, which are a link's fields in kebab case. */
import { circumstancesOf } from '../formats/circumstances.ts';
import { FormatError, listOf } from '../formats/error.ts';
import {
  aimFields,
  otherFields,
  scheduleFields,
  valueFields,
  wordFields,
} from '../formats/fields.ts';
import { groupBy } from '../formats/group-by.ts';
import { questionFields } from '../formats/question.ts';
import type { Names, Question, QuestionField } from '../formats/question.ts';
import { fieldsInUse, idleFields, questionMethods, toCall } from '../formats/request.ts';
import type { Core } from '../models/contract.ts';
import type { Fields } from '../models/field.ts';
import { coreOf, cores } from '../models/index.ts';
import type { Call } from '../solver/call.ts';
import type { Hypotheses } from '../solver/index.ts';

interface Flag {
  field: string;
  group: string;
  placeholder: string;
  help: string;
}

const familyNames = cores.map(({ family }) => family);

function common(group: string, fields: Fields): Flag[] {
  return Object.entries(fields).map(
    ([
      field,
      {
        flag: [placeholder, help],
      },
    ]) => ({ field, group, placeholder, help }),
  );
}

/** The models' own fields, each with the families that have it. */
function own(group: string, table: 'parameters' | 'options' | 'circumstances'): Flag[] {
  const flags = cores.flatMap((core) =>
    common(group, core[table] ?? {}).map((flag) => ({ ...flag, family: core.family })),
  );
  return [...groupBy(flags, ({ field, help }) => field + help).values()].map((alike) => ({
    ...alike[0],
    help: `${alike.map(({ family }) => family).join(', ')}: ${alike[0].help}`,
  }));
}

const [DATA, LOOKS, WORDS] = [
  'The data:',
  'When to look, and what may stop:',
  'Your words and circumstances, which do not change the plan:',
];

const everyFlag: Flag[] = [
  { field: 'family', group: DATA, placeholder: 'name', help: familyNames.join(', ') },
  ...own(DATA, 'parameters'),
  ...common('The values and the risks:', valueFields),
  ...common(LOOKS, scheduleFields),
  ...own(LOOKS, 'options'),
  ...common('The method:', { ...aimFields, ...otherFields }),
  ...Object.entries(wordFields).map(([field, [placeholder, help]]) => ({
    field,
    group: WORDS,
    placeholder,
    help,
  })),
  ...own(WORDS, 'circumstances'),
];

/** A field that several models declare has one flag, with the help of each. */
export const designFlags: Flag[] = [...groupBy(everyFlag, ({ field }) => field).values()].map(
  (alike) => ({
    ...alike[0],
    help: alike.map(({ help }) => help).join('. For '),
  }),
);

export function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A sentence with the families, or else the methods, that would read an idle field. */
function goesWith(question: Question, field: QuestionField): string {
  const choices = { family: familyNames, method: questionMethods };
  for (const [key, names] of Object.entries(choices)) {
    const users = names.filter((name) => fieldsInUse({ ...question, [key]: name }).includes(field));
    if (users.length > 0) return ` It goes with ${flagOf(key)} ${listOf(users, 'or')}.`;
  }
  return '';
}

/** Unlike the page, which hides a field that has no effect, the command line refuses it. */
export function callFor(question: Question): Call {
  const reading = toCall(question);
  const idle = idleFields(question);
  for (const field of questionFields) {
    const error = reading.ok || idle.includes(field) ? undefined : reading.errors[field];
    if (error) {
      throw new FormatError(`${flagOf(field)}${question[field] ? ':' : ' is missing.'} ${error}`);
    }
  }
  if (reading.ok && idle.length === 0) return reading.call;
  throw new FormatError(
    `${flagOf(idle[0])} does not apply to the ${question.family} family with the ${question.method || 'kiefer-weiss'} method.${goesWith(question, idle[0])}`,
  );
}

/** Refuses a name for something that this test does not have, and a number that cannot be read. */
export function checkNames(names: Names, { model, theta2 }: Hypotheses): void {
  const has = ({ words, circumstances = {}, theta, observation }: Core, field: string): boolean =>
    field in circumstances ||
    (words.names as string[]).includes(field) ||
    (['yes', 'no'].includes(field) &&
      (theta.domain === 'probability' || observation.values === 'yes-no'));
  for (const [field, text] of Object.entries(names)) {
    const users = cores.filter((core) => has(core, field)).map(({ family }) => family);
    if (text && users.length > 0 && !has(coreOf(model), field)) {
      throw new FormatError(`${flagOf(field)} applies only to ${listOf(users, 'and')}.`);
    }
  }
  if (names.reject2 && theta2 === undefined) {
    throw new FormatError('--reject2 applies only to a two-sided test, with --theta2.');
  }
  for (const [field, error] of Object.entries(circumstancesOf(names).errors)) {
    throw new FormatError(`${flagOf(field)}: ${error}`);
  }
}
