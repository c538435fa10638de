import { isSampled, sizeOf, totalOf, type Entry } from '../../../formats/entries.ts';
import { isTimed, countsByGroup } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { isOnClock, type Fact } from '../../../formats/log.ts';
import { describeMoments, tAlong } from '../../../formats/samples.ts';
import { formatTotal } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import type { Judgement, Model, Position } from '../../../solver/index.ts';
import type { Path } from '../../charts/boundary-spec.ts';
import type { Words } from '../../../words/words.ts';
import { describeEvent } from './clock.ts';

/** The number of observations after each entry, and their total, or this model's statistic. */
export function pathOf(entries: readonly Entry[], model?: Model): Path {
  const path: Path = { n: [], sums: [] };
  let [n, sum] = [0, 0];
  for (const entry of entries) {
    path.n.push((n += sizeOf(entry)));
    path.sums.push((sum += totalOf(entry)));
  }
  return !model || coreOf(model).statistic.sum ? path : { ...path, sums: tAlong(entries, model) };
}

export function endOfPath({ n, sums }: Path): Position {
  return { n: n.at(-1) ?? 0, sum: sums.at(-1) ?? 0 };
}

/** The path up to the stop, which in a life test may come part of the way through an entry. */
export function usedPart(path: Path, verdict: Judgement | undefined): Path {
  if (!verdict || verdict.status === 'continue') return path;
  const before = (values: number[]): number[] => values.slice(0, Math.max(0, verdict.used - 1));
  return {
    n: [...before(path.n), verdict.n],
    sums: [...before(path.sums), verdict.sum],
    status: verdict.status,
  };
}

export function isYesNo(model: Model): boolean {
  return coreOf(model).observation.values === 'yes-no';
}

/** Single observations. In a life test each is the whole gap since the failure before. */
export function singlesOf(entries: readonly Entry[]): number[] {
  const singles: number[] = [];
  let waited = 0;
  for (const entry of entries) {
    if (sizeOf(entry) === 1) singles.push(waited + totalOf(entry));
    waited = sizeOf(entry) === 0 ? waited + totalOf(entry) : 0;
  }
  return singles;
}

/** A total in a table of entries. Times on test are long, and so have their thousands grouped. */
export function formatSum(sum: number, model: Model, n: number = Infinity): string {
  const { statistic } = coreOf(model);
  if (n < (statistic.from ?? 0)) return '–';
  if (!statistic.sum) return formatNumber(sum, 4);
  return isTimed(model) ? formatNumber(sum, 8) : formatTotal(sum);
}

/** "Heads", "4", "3 in 20", "12 in A, 9 in B", or "150, no failure". */
export function describeEntry(entry: Fact, model: Model, words: Words): string {
  if (isOnClock(entry)) return describeEvent(entry, words);
  if (Array.isArray(entry)) return entry.map(formatTotal).join(' and ');
  if (isSampled(entry)) {
    return `${formatExact(entry.size)} with ${describeMoments([entry], [words.groupA, words.groupB])}`;
  }
  const [total, size] = [totalOf(entry), sizeOf(entry)];
  const amount = isTimed(model) ? formatSum(total, model) : formatTotal(total);
  if (isTimed(model)) {
    return `${amount}, ${['no', 'then a'][size] ?? `with ${formatExact(size)}`} ${size > 1 ? words.units : words.unit}`;
  }
  if (size > 1 && countsByGroup(model)) {
    return `${size - total} in ${words.groupA}, ${amount} in ${words.groupB}`;
  }
  if (size > 1) return `${amount} in ${formatExact(size)}`;
  return isYesNo(model) ? [words.no, words.yes][total] : amount;
}

/** The headings over the number of observations, the entry and the running total. */
export function entryHeadings(model: Model, words: Words): [string, string, string] {
  const { statistic, observation } = coreOf(model);
  if (!statistic.sum)
    return [
      'n',
      observation.groups ? `${words.groupA} and ${words.groupB}` : 'Entry',
      statistic.noun,
    ];
  if (!isTimed(model)) return ['n', 'Entry', countsByGroup(model) ? `In ${words.groupB}` : 'Total'];
  return [`Number of ${words.units}`, 'Entry', `Total ${words.timeUnits}`];
}
