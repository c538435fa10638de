/** Turns cells of two outcomes, in any words or codes, into ones and zeros. */
import { listOf, quote } from '../error.ts';
import { fold } from '../text.ts';
import { bitOf, isNumber, marksMissing, mostly, wordOf, yesOrNo } from './cells.ts';
import { offering, Unclear } from './choices.ts';
import { numberReader, readCells } from './numbers.ts';
import type { CellReader } from './numbers.ts';
import { blankRemedy, choosesOnly, onlyRemedy, readOnly } from './only.ts';
import type { Datum, Table } from './table.ts';

/** What the two values of a column stand for. */
export interface Coding {
  /** The choice that names the word for 1, and the question that asks for it. */
  choice: 'yes' | 'groupB';
  question: string;
  /** The user's own names for 0 and 1. */
  names?: [string | undefined, string | undefined];
  /** The value of a word that is in common use. */
  usual?: (word: string) => 0 | 1 | undefined;
  /** What a note calls 0 and 1. */
  meanings: [string, string];
}

/** The words in the cells, the commonest first. */
function rankWords(data: Datum[]): string[] {
  const cells = new Map<Datum['cell'], number>();
  for (const { cell } of data) cells.set(cell, (cells.get(cell) ?? 0) + 1);
  const counts = new Map<string, number>();
  for (const [cell, count] of cells) {
    const word = wordOf(cell);
    if (word) counts.set(word, (counts.get(word) ?? 0) + count);
  }
  // A minus sign marks a missing value, except beside a plus sign.
  const isWord = (word: string): boolean =>
    !marksMissing(word) || (word === '-' && counts.has('+'));
  return [...counts.keys()].filter(isWord).sort((a, b) => counts.get(b)! - counts.get(a)!);
}

/** A word stands for a name if it is that name, its singular or plural, or its initial. */
export function byName(word: string, names: Coding['names'] = ['', '']): 0 | 1 | undefined {
  const singular = (text: string): string => text.replace(/(?<=..)s$/, '');
  const folded = names.map((name) => fold(name ?? ''));
  for (const form of [singular, (text: string) => (word.length === 1 ? text.charAt(0) : text)]) {
    const [zero, one] = folded.map((name) => form(name) === form(word));
    if (zero !== one) return one ? 1 : 0;
  }
  return undefined;
}

/** The word for 1, if the user's names or common use settle it; null if no row has it. */
function knownWord(words: string[], { names, usual }: Coding): string | null | undefined {
  const values = words.slice(0, 2).map((word) => {
    const [named, common] = [byName(word, names), usual?.(word)];
    // N may be the initial of Nonconforming, or mean no.
    const clash = named !== undefined && common !== undefined && named !== common;
    return clash ? undefined : (named ?? common);
  });
  if (values.includes(undefined) || values[0] === values[1]) return undefined;
  return words[values.indexOf(1)] ?? null;
}

function ask(words: string[], { choice, question }: Coding, before: string = ''): Unclear {
  const some = words.slice(0, 5);
  const options = some.map((word) => ({ value: word, label: quote(word) }));
  if (some.length < 2) options.push({ value: 'none', label: 'None of these rows' });
  const message = `${before}The column holds ${listOf(some.map(quote), 'and')}. ${question}`;
  return new Unclear(message, choice, options);
}

function readTwoWords(data: Datum[], coding: Coding, { choices, reading }: Table): number[] {
  const ranked = rankWords(data);
  const given = choices[coding.choice];
  const counted = given === undefined ? knownWord(ranked, coding) : wordOf(given);
  const absent = given !== undefined && ranked.length > 1 && !ranked.includes(counted ?? '');
  if (ranked.length > 0 && (counted === undefined || absent)) throw ask(ranked, coding);
  const other = ranked.find((word) => word !== counted);
  const words = ranked.filter((word) => word === counted || word === other);
  const meanings = words.map(
    (word) => `${quote(word)} ${coding.meanings[Number(word === counted)]}`,
  );
  if (words.length > 0) reading.notes.push(`${listOf(meanings, 'and')}.`);
  const read: CellReader = (cell) => {
    const word = wordOf(cell);
    if (words.includes(word)) return Number(word === counted);
    return `${quote(String(cell))} is not ${listOf(words.map(quote), 'or')}.`;
  };
  const several = ranked.length > words.length && coding.choice === 'yes';
  return offering(
    () => readCells(data, read),
    () =>
      several
        ? words.map((word) => onlyRemedy(word, word === counted ? 1 : 0, coding.meanings))
        : [],
  );
}

type Reader = (data: Datum[], coding: Coding, table: Table) => number[];

/** Outcomes, unlike groups, may be one word against all the rest. */
function orOneWord(read: Reader): Reader {
  return (data, coding, table) => {
    if (coding.choice !== 'yes') return read(data, coding, table);
    if (choosesOnly(table.choices)) return readOnly(data, coding.meanings, table);
    return offering(
      () => read(data, coding, table),
      () => blankRemedy(data, coding.meanings),
    );
  };
}

function readBits(data: Datum[], coding: Coding, table: Table): number[] {
  const sample = data.slice(0, 1000).filter(({ cell }) => cell !== '');
  const otherWord = ({ cell }: Datum): boolean =>
    !isNumber(cell) && yesOrNo(cell) === undefined && !marksMissing(cell);
  const ownWord = ({ cell }: Datum): boolean =>
    cell === '+' || (byName(wordOf(cell), coding.names) ?? bitOf(cell)) !== bitOf(cell);
  const named = table.choices[coding.choice] !== undefined;
  if (named || mostly(sample, otherWord) || sample.some(ownWord)) {
    return readTwoWords(data, { usual: bitOf, ...coding }, table);
  }
  const readNumber = numberReader(data, table);
  const read: CellReader = (cell) => {
    const value = readNumber(cell);
    if (typeof value === 'number') return value;
    return (
      yesOrNo(cell) ?? `${quote(String(cell))} is not yes or no, TRUE or FALSE, Y or N, or 1 or 0.`
    );
  };
  const values = readCells(data, read);
  const odd = values.findIndex((value) => value !== 0 && value !== 1);
  if (odd < 0 || new Set(values).size > 2 || !values.every(Number.isInteger)) return values;
  const problem = `Row ${data[odd].row}: An observation must be yes or no (1 or 0), not ${values[odd]}. `;
  throw ask(rankWords(data), coding, problem);
}

/** For two words such as pass and fail, of which only the user knows the one to count. */
export const readWords: Reader = orOneWord(readTwoWords);

/** Ones and zeros, yeses and noes, or two other words or codes. Other numbers are left as they are. */
export const readOutcomes: Reader = orOneWord(readBits);
