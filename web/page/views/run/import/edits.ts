/** Changes to how a file is read. Each is a set of choices, from which a Reading is proposed anew. */
import {
  NONE,
  ROLE_CHOICES,
  type Choices,
  type Role,
} from '../../../../formats/observations/choices.ts';
import { IGNORE, type Reading } from '../../../../formats/observations/reading.ts';

const WORD_CHOICES = ['yes', 'onlyYes', 'onlyNo'] as const;
/** Choices that add to those made before. */
const LISTS = ['where', 'skip', 'ignore', 'settle'] as const;

function without(choices: Choices, keys: readonly string[]): Choices {
  return Object.fromEntries(
    Object.entries(choices).filter(([key, value]) => value !== undefined && !keys.includes(key)),
  );
}

/** Answers about words hold for one column, and all answers for one sheet. */
export function changed(choices: Choices, change: Choices): Choices {
  if ('sheet' in change) return change;
  const words = ['column', 'statusColumn', ...WORD_CHOICES].some((key) => key in change);
  const reopened = [
    ...(words ? WORD_CHOICES : []),
    ...('groupColumn' in change ? ['groupB'] : []),
    ...('times' in change ? ['cumulative'] : []),
    ...(change.cumulative ? ['times'] : []),
  ];
  const lists = LISTS.filter((key) => change[key]?.length).map((key) => [
    key,
    [...(choices[key] ?? []), ...(change[key] ?? [])],
  ]);
  return without(
    { ...without(choices, reopened), ...change, ...(Object.fromEntries(lists) as Choices) },
    [],
  );
}

/** The choices that give a column this role. The other columns keep the roles that they have. */
export function withRole(
  choices: Choices,
  { columns }: Reading,
  index: number,
  role: Role | typeof IGNORE,
): Choices {
  const key = String(index + 1);
  const many =
    columns.filter((column) => column.role === 'value').length > 1 &&
    (role === 'value' || role === IGNORE);
  const roles = columns.map((column, place) =>
    place === index ? role : column.role === role ? IGNORE : column.role,
  );
  const next = without(choices, [
    ...Object.values(ROLE_CHOICES),
    'row',
    ...(role === 'value' || role === 'status' ? WORD_CHOICES : []),
  ]);
  for (const [each, choice] of Object.entries(ROLE_CHOICES)) {
    if (roles.includes(each)) next[choice] = String(roles.indexOf(each) + 1);
  }
  if (many) next.column = 'all';
  if (choices.row !== undefined) [next.row, next.column] = [next.column, undefined];
  if (columns[index].role === 'status' && !roles.includes('status')) next.statusColumn = NONE;
  const ignored = (choices.ignore ?? []).filter(
    (name) => name !== key && name !== columns[index].heading,
  );
  return without({ ...next, ignore: role === IGNORE ? [...ignored, key] : ignored }, []);
}

/** The choices that make one word count the other way. */
export function withWordTurned(
  choices: Choices,
  { columns }: Reading,
  index: number,
  words: string[],
  word: string,
): Choices {
  const { ones = [], zeros = [], others, role } = columns[index];
  const counts = (each: string): boolean =>
    ones.includes(each) || (others === 1 && !zeros.includes(each));
  const other = words.find((each) => each !== word);
  // Of two words, they change places.
  if (
    words.length <= 2 &&
    (other !== undefined || !counts(word) || zeros.length > 0) &&
    others === undefined
  ) {
    const one = counts(word) ? (other ?? zeros[0]) : word;
    return changed(choices, role === 'group' ? { groupB: one } : { yes: one });
  }
  const onlyYes = words.filter((each) => counts(each) !== (each === word));
  return changed(choices, { onlyYes, onlyNo: words.filter((each) => !onlyYes.includes(each)) });
}
