/** A column of many words, or with blanks, in which one word stands against all the rest. */
import { listOf, quote } from '../error.ts';
import { isFilled, isNumber, isOutcome, saysNothing, wordOf } from './cells.ts';
import { Unreadable } from './choices.ts';
import type { Choices, Remedy } from './choices.ts';
import type { Cell } from './grid.ts';
import { readCells } from './numbers.ts';
import type { Datum, Table } from './table.ts';

/** What the choices call an empty cell, a dash or "none". */
export const BLANK = 'blank';

const NO = /^(0|n|no|none|false|ok|okay)(\s|$)/;
const UNDECIDED =
  /\b(pending|untested|not (yet )?(tested|done|checked)|tb[cd]|lost to|withdr[ae]wn?)\b/;

type Meanings = [string, string];

export function choosesOnly({ onlyYes, onlyNo }: Choices): boolean {
  return (onlyYes ?? onlyNo) !== undefined;
}

function keyOf(cell: Cell): string {
  return saysNothing(cell) ? BLANK : wordOf(cell);
}

function describe(key: string): string {
  return key === BLANK ? 'a blank' : quote(key);
}

function describeAll(keys: string[], joiner: 'and' | 'or' = 'and'): string {
  const some = keys.slice(0, 5).map(describe);
  return listOf(keys.length > 5 ? [...some, 'others'] : some, joiner);
}

export function onlyRemedy(key: string, value: 0 | 1, meanings: Meanings): Remedy {
  const when = `only ${describe(key)} ${meanings[value]}`;
  return { when, label: `O${when.slice(1)}`, choices: { [value ? 'onlyYes' : 'onlyNo']: key } };
}

/** The way to read a column in which people have marked only the rows that count. */
export function blankRemedy(data: Datum[], meanings: Meanings): Remedy[] {
  const keys = [...new Set(data.slice(0, 1000).map(({ cell }) => keyOf(cell)))];
  // Beside a plus sign, a dash is a no. Beside a no, or both pass and fail, a blank is missing.
  const complete =
    keys.some((key) => key === '+' || NO.test(key)) || keys.filter(isOutcome).length > 1;
  const marked = keys.includes(BLANK) && keys.length > 1 && !complete;
  return marked ? [onlyRemedy(BLANK, 0, meanings)] : [];
}

/** Words among the rest that may be the chosen one in another spelling, or no result at all. */
function misplaced(others: string[], key: string, value: number): string[] {
  const squash = (word: string): string => word.replace(/[^\p{L}\d]/gu, '');
  return others.filter((word) => {
    if (word === BLANK) return others.length > 1;
    if (UNDECIDED.test(word) || (!value && NO.test(word))) return true;
    return key.length > 1 && !isNumber(key) && squash(word).startsWith(squash(key));
  });
}

/** A mark such as n/a is still missing, and so is a blank that would count as 1. */
export function readOnly(data: Datum[], meanings: Meanings, { choices, reading }: Table): number[] {
  const value = Number(choices.onlyYes !== undefined);
  const key = keyOf(choices.onlyYes ?? choices.onlyNo ?? '');
  const keys = [...new Set(data.map(({ cell }) => keyOf(cell)))];
  const others = keys.filter((other) => other !== key);
  const rest = describeAll(others);
  if (!keys.includes(key) && keys.length > 1 && !keys.every(isNumber)) {
    throw new Unreadable(`No row has ${describe(key)}. The column holds ${rest}.`);
  }
  const list = others.length > 0 ? ` The rest is ${rest}.` : '';
  reading.notes.push(`Only ${describe(key)} ${meanings[value]}.${list}`);
  const odd = misplaced(others, key, value);
  if (odd.length > 0) {
    const message = `Each row with ${describeAll(odd, 'or')} ${meanings[1 - value]}. If that is wrong, mend or delete those rows.`;
    reading.doubts.push({ message, remedies: [] });
  }
  const known = data.map((datum) => {
    const own = keyOf(datum.cell);
    if (own === key) return { ...datum, cell: value };
    return isFilled(datum.cell) || (value && own === BLANK) ? { ...datum, cell: 1 - value } : datum;
  });
  return readCells(known, (cell) => (typeof cell === 'number' ? cell : ''));
}
