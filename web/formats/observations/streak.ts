/** Outcomes typed along a line: as one string such as HTHHT, or as a list of words. */
import { fold } from '../text.ts';
import { isOutcome, yesOrNo } from './cells.ts';
import { MAX_ROWS, tooManyCells } from './grid.ts';
import type { Row } from './grid.ts';

const USUAL_PAIRS = ['ht', 'yn', 'tf', 'pf', 'sf', 'gd', 'gb', 'ab', '+-'];
/** Digits, and letters of no known meaning, are a streak only from this length on. */
const SURE_LENGTH = 4;

function isStreak(text: string, pairs: string[]): boolean {
  const groups = fold(text).match(/[^\s,;]+/g) ?? [];
  const longest = groups.reduce((most, group) => Math.max(most, group.length), 0);
  if (
    longest < 2 ||
    groups.some((g) => g.length > 1 && (isOutcome(g) || yesOrNo(g) !== undefined))
  ) {
    return false;
  }
  const symbols = groups.join('');
  if (/^[01]+$/.test(symbols)) {
    const table =
      /[\r\n]/.test(text) && groups.some((group) => group.length === 1) && /[,;\t]/.test(text);
    return !table && (longest >= SURE_LENGTH || /^0\d/.test(groups[0] ?? ''));
  }
  if (!/^[\p{L}+-]+$/u.test(symbols) || /^-+$/.test(symbols)) return false;
  // A few stray letters are slips, which the reader will name.
  const allowed = Math.floor(symbols.length / 8);
  const strays = (pair: string): number =>
    symbols.replaceAll(pair.charAt(0), '').replaceAll(pair.charAt(1), '').length;
  if (pairs.some((pair) => strays(pair) <= allowed)) return true;
  return longest >= 2 * SURE_LENGTH && new Set(symbols).size === 2;
}

/**
 * A row for each symbol, if the text is a streak of two symbols, perhaps under a line of heading.
 * The initials of the user's two `names` are such symbols too.
 */
export function streakRows(
  text: string,
  names: (string | undefined)[],
): { heading?: string; rows: Row[] } | undefined {
  const initials = names.map((name) => fold(name ?? '').charAt(0)).join('');
  const pairs = initials.length === 2 ? [initials, ...USUAL_PAIRS] : USUAL_PAIRS;
  const top = text.slice(0, 2000).trim();
  const [first, ...rest] = top.split(/[\r\n]+/);
  const headed = !isStreak(first, pairs) && /\p{L}{2}/u.test(first) && !/[,;\t]/.test(first);
  if (!isStreak(headed ? rest.join('\n') : top, pairs)) return undefined;
  if (text.replace(/[\s,;]/g, '').length > MAX_ROWS) throw tooManyCells();
  const rows = text
    .replace(headed ? first : '', '')
    .split(/\r\n?|\n/)
    .flatMap((line, index) =>
      [...line.replace(/[\s,;]/g, '')].map((symbol) => ({ number: index + 1, cells: [symbol] })),
    );
  return { heading: headed ? first : undefined, rows };
}

/** A row for each word, if the text is one line that holds only words that pass the test. */
export function listRows(text: string, isKnown: (word: string) => boolean): Row[] | undefined {
  const line = text.trim();
  if (/[\r\n]/.test(line)) return undefined;
  const words = line
    .split(/[,;\t]/.test(line) ? /[,;\t]/ : ' ', MAX_ROWS)
    .filter((word) => word.trim());
  if (words.length < 2 || !words.every((word) => isKnown(fold(word)))) return undefined;
  return words.map((word) => ({ number: 1, cells: [word.trim()] }));
}
