/** Guesses, for any lifetimes, which column holds the times and which says whether a unit failed. */
import { quote } from '../../error.ts';
import { isUnfinished } from '../cells.ts';
import { BLANK, NONE, type Remedy } from '../choices.ts';
import { mostly, type Shape } from '../shape.ts';
import { nameOf } from '../table.ts';
import type { Draft } from './draft.ts';
import { bitOf, headed, isIndex, says } from './hints.ts';
import { holdsBits, proposeValues } from './values.ts';
import { proposeCoding } from './words.ts';

const statusOf = (word: string): 0 | 1 | undefined =>
  says('failed', word) ? 1 : says('running', word) ? 0 : undefined;

/** Whether a column of status or of failures is still to be found. */
export function statusIsOpen(draft: Draft): boolean {
  return !draft.find('status') && !draft.says('statusColumn', NONE);
}

/** Failure times in one column, and in another the times of units that have not failed. */
export function proposeTwoTimes(draft: Draft): void {
  const hasGaps = ({ filled, cells }: Shape): boolean => filled.length < cells.length;
  const failed = [draft.find('value') ?? [], draft.free]
    .flat()
    .find(
      (shape) =>
        headed('failure', shape) &&
        !holdsBits(shape) &&
        (shape.numbers ?? shape.filled.length === 0),
    );
  if (
    !failed ||
    !statusIsOpen(draft) ||
    draft.find('running') ||
    draft.find('size') ||
    (draft.find('value') ?? failed) !== failed
  )
    return;
  const has = (shape: Shape, row: number): boolean => /\d/.test(String(shape.cells[row]));
  const other = draft.numeric.find(
    (shape) =>
      shape !== failed &&
      !holdsBits(shape) &&
      ((headed('survival', shape) && (hasGaps(failed) || hasGaps(shape))) ||
        (hasGaps(failed) &&
          failed.filled.length > 0 &&
          failed.cells.every((_, row) => has(failed, row) !== has(shape, row)))),
  );
  if (!other) return;
  draft.give(failed, 'value');
  draft.give(other, 'running');
}

export function proposeStatus(draft: Draft): void {
  const { choices } = draft;
  const inWords = (shape: Shape): boolean =>
    mostly(shape.filled, (cell) => statusOf(String(cell)) !== undefined) &&
    (shape.words.length === 1 ||
      shape.words.filter((word) => statusOf(word) !== undefined).length > 1);
  const inCodes = (shape: Shape): boolean =>
    (holdsBits(shape) &&
      !/s$/.test(shape.name) &&
      (headed('failure', shape) || headed('survival', shape))) ||
    (/^(status|state)$/.test(shape.name) && shape.counts && shape.words.length <= 2);
  const named = (shape: Shape): boolean =>
    [choices.yes ?? [], choices.onlyYes ?? [], choices.onlyNo ?? []]
      .flat()
      .some((word) => shape.words.includes(word.toLowerCase()));
  const free = draft.free.filter((shape) => !isIndex(shape));
  const status =
    draft.find('status') ??
    (statusIsOpen(draft)
      ? (free.find(inWords) ?? free.find(inCodes) ?? free.find(named))
      : undefined);
  if (!status) return;
  const bit = (word: string): 0 | 1 | undefined => {
    const value = bitOf(word);
    if (value === undefined || headed('failure', status) === headed('survival', status))
      return undefined;
    return headed('failure', status) ? value : ((1 - value) as 0 | 1);
  };
  const suggest = (word: string): 0 | 1 | undefined => statusOf(word) ?? bit(word);
  const coding = proposeCoding(
    draft.rows,
    [status],
    { outcome: 'that a unit has failed', choice: 'yes', suggest },
    choices,
  );
  // Where only the failures are marked, the rest have not failed.
  const marked =
    coding.others === undefined && status.words.every((word) => coding.ones?.includes(word));
  draft.give(
    status,
    'status',
    marked ? { ...coding, zeros: [...(coding.zeros ?? []), ''] } : coding,
  );
}

/** Every row is read as a failure. Another column may say otherwise. */
export function doubtStatus(draft: Draft, remedies: boolean): void {
  if (!statusIsOpen(draft) || draft.find('running') || draft.find('size')) return;
  const none: Remedy = { when: 'every row is a failure', choices: { statusColumn: NONE } };
  for (const shape of draft.free.filter((each) => !isIndex(each) || /s$/.test(each.name))) {
    const { words, cells, filled } = shape;
    const gaps = filled.length < cells.length && (filled.length > 0 || headed('failure', shape));
    const odd = words.find((word) =>
      /running|going|\bend\b|survi|suspen|censor|schedul|remov/.test(word),
    );
    const twoWords = words.length === 2 && (cells.length > 2 || /stat/.test(shape.name));
    const counted = headed('failure', shape) && shape.counts && words.join() !== '1';
    if (!gaps && !odd && !twoWords && !counted) continue;
    const statusColumn = draft.key(shape);
    const ways: Remedy[] = gaps
      ? [
          {
            when: 'a blank there means no failure',
            choices: {
              statusColumn,
              onlyNo: [
                BLANK,
                ...new Set(
                  cells.filter((cell) => cell !== '' && !filled.includes(cell)).map(String),
                ),
              ],
            },
          },
        ]
      : (odd ? [odd] : twoWords ? words : []).map((word) => ({
          when: `${quote(word)} means no failure`,
          choices: { statusColumn, onlyNo: [word] },
        }));
    draft.doubt(
      'status',
      `Every row is read as a failure, although ${nameOf(shape)} may say which were not.`,
      [...(remedies ? ways : []), none],
    );
    return;
  }
  const { numbers = [], filled = [] } = draft.find('value') ?? {};
  const longest = Math.max(...numbers);
  const ties = numbers.filter((time) => time === longest).length;
  if (ties > 2 && ties * 10 > numbers.length && !filled.some(isUnfinished)) {
    draft.doubt(
      'status',
      `${ties} rows share the longest time, and each is read as a failure. They may be units that were still running.`,
      [none],
    );
  }
}

/** Lifetimes taken one after another, each to its end. */
export function proposeLifetimes(draft: Draft): void {
  proposeTwoTimes(draft);
  proposeStatus(draft);
  proposeValues(draft);
  doubtStatus(draft, false);
}
