/** What a single cell looks like. */
import { numberWith } from '../number.ts';
import { fold } from '../text.ts';
import type { Cell } from './grid.ts';

/** With the words that spreadsheets in other languages save for TRUE and FALSE. */
const YES = /^(y|yes|true|ja|oui|s[iíì]|sim|wahr|waar|vrai|vero|verdadero|verdadeiro)$/;
const NO = /^(n|no|false|nein|nee|non|não|falsch|onwaar|faux|falso)$/;
/** Outcomes that do not say which of them is counted. */
const OUTCOME =
  /^(pass(ed)?|fail(ed|ure)?|success|n?ok|not ok|ng|good|bad|defect(ive)?|accept(ed)?|reject(ed)?|heads?|tails?|[htpf]|pos(itive)?|neg(ative)?|present|absent|alive|dead|hit|miss)$/;
const MISSING =
  /^([-–—?.*]+|n\.?\/?[ad]\.?|nan|[+-]?(inf(inity)?|∞)|null|nil|none|missing|lost|unknown|skipped|error|#[\p{L}/\d_]+[!?]|#n\/?[av]|#+)$/u;
const SUMMARY = /^((grand |sub-?)?totals?|sum|summe|gesamt|somme|suma|totale|mean|average):?$/i;
/** Hours and minutes, perhaps with seconds; or minutes and seconds. */
const DURATION = /^(\d{1,9}):([0-5]\d(?:[.,]\d+)?)(?::([0-5]\d(?:[.,]\d+)?))?$/;

/** Survival tables write 600+ or >600 for a unit that was still running at 600. */
export const UNFINISHED = /^> ?(\d.*)$|^(\d.*?) ?\+$/;

/** Stands for a workbook's formula that has no result. */
export const UNCALCULATED = '#UNCALCULATED!';

export function isNumber(cell: Cell): boolean {
  if (typeof cell === 'number') return true;
  return numberWith(cell, '.') !== undefined || numberWith(cell, ',') !== undefined;
}

/** The two or three numbers of a duration such as 200:30 or 1:02:10. */
export function durationParts(cell: Cell): number[] | undefined {
  if (typeof cell === 'number') return undefined;
  const parts = DURATION.exec(cell)?.slice(1).filter(Boolean);
  return parts?.map((part) => Number(part.replace(',', '.')));
}

/** A number or a duration. */
export function isQuantity(cell: Cell): boolean {
  return isNumber(cell) || durationParts(cell) !== undefined;
}

/** A cell as it is compared with others. As a code, +1 and 1.0 are the same as 1. */
export function wordOf(cell: Cell): string {
  return fold(String(cell))
    .replace(/^−(?=\d)/, '-')
    .replace(/^\+?(-?\d+)(?:[.,]0{1,2})?$/, '$1');
}

export function yesOrNo(cell: Cell): 0 | 1 | undefined {
  const word = wordOf(cell);
  if (YES.test(word)) return 1;
  return NO.test(word) ? 0 : undefined;
}

/** 1 or 0, for those digits as well as for yes and no. */
export function bitOf(cell: Cell): 0 | 1 | undefined {
  const word = wordOf(cell);
  return word === '1' ? 1 : word === '0' ? 0 : yesOrNo(cell);
}

export function isOutcome(cell: Cell): boolean {
  return OUTCOME.test(wordOf(cell));
}

export function looksLikeValue(cell: Cell): boolean {
  return isQuantity(cell) || yesOrNo(cell) !== undefined || isOutcome(cell);
}

/** A mark that stands where a value should be. */
export function marksMissing(cell: Cell): boolean {
  return MISSING.test(wordOf(cell));
}

/** An empty cell, a dash or "none": there was nothing to note, which is not the same as unknown. */
export function saysNothing(cell: Cell): boolean {
  return /^([-–—]*|none|nil)$/.test(wordOf(cell));
}

export function isFilled(cell: Cell): boolean {
  return cell !== '' && !marksMissing(cell);
}

export function isUnfinished(cell: Cell): boolean {
  return typeof cell === 'string' && UNFINISHED.test(cell);
}

export function labelsSummary(cell: Cell): boolean {
  return typeof cell === 'string' && SUMMARY.test(cell);
}

/** Numbers, and also dates, times and mistyped numbers. */
export function startsLikeNumber(cell: Cell): boolean {
  return isNumber(cell) || /^[-+−<>~≈(]? ?[.,]?\d/.test(String(cell));
}

/** Whether more than half of the items pass the test. */
export function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.filter((item) => test(item)).length * 2 > items.length;
}
