import { quote } from '../../../../formats/error.ts';
import { fold } from '../../../../formats/text.ts';
import type { Words } from '../../../../words/words.ts';

type Outcomes = Pick<Words, 'yes' | 'no'>;

const SEPARATORS = /[\s,;]*/y;

/** The short way to write each outcome: its initial, or its digit if the initials are the same. */
export function shorthand({ no, yes }: Outcomes): [no: string, yes: string] {
  const [a, b] = [no, yes].map((name) => [...name][0].toUpperCase());
  return a === b ? ['0', '1'] : [a, b];
}

/** Reads "HTHHT", "heads, tails" or "10110" as ones and zeros, or says what it cannot read. */
export function readOutcomes(typed: string, words: Outcomes): number[] | string {
  const short = shorthand(words);
  const spelt = (pair: string[]): [string, number][] => pair.map((each, i) => [fold(each), i]);
  const names = fold(words.no) === fold(words.yes) ? [] : spelt([words.no, words.yes]);
  // The longer name first, since one may start with the other.
  names.sort(([a], [b]) => b.length - a.length);
  const spellings = [...names, ...spelt(short), ...spelt(['0', '1'])];
  const text = fold(typed);
  // Among single letters, "NR" is one outcome: not R.
  const [tokens, negated] = [text.split(/[\s,;]+/), `n${fold(short[1])}`];
  if (tokens.length > 1 && tokens.every((token) => token.length === 1 || token === negated)) {
    spellings.unshift([negated, 0]);
  }
  const values: number[] = [];
  for (let at = 0; ;) {
    SEPARATORS.lastIndex = at;
    at += SEPARATORS.exec(text)?.[0].length ?? 0;
    if (at >= text.length) break;
    const found = spellings.find(([spelling]) => text.startsWith(spelling, at));
    if (!found) {
      return `${quote(text.slice(at))} cannot be read. Write ${short[0]} for “${words.no}” and ${short[1]} for “${words.yes}”.`;
    }
    values.push(found[1]);
    at += found[0].length;
  }
  return values.length > 0 ? values : `Write ${short[0]} or ${short[1]} for each one.`;
}
