/** Entries that are about to be added, in words. */
import { sizeOf, totalOf } from '../../../../formats/entries.ts';
import { isTimed, isTwoGroups } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { formatTotal } from '../../../../formats/table.ts';
import type { Entry, Model } from '../../../../solver/index.ts';
import { counted, timed, type Words } from '../../../words/words.ts';
import { endOfPath, pathOf } from '../path.ts';

const SHOWN = 12;

/** "12 plants", or for time on test, "5 failures in 10,800 hours". */
export function amountOf(entries: readonly Entry[], model: Model, words: Words): string {
  const { n, sum } = endOfPath(pathOf(entries));
  if (!isTimed(model)) return counted(n, words);
  const time = timed(Number(sum.toPrecision(10)), words);
  return `${formatExact(n)} ${n === 1 ? 'failure' : 'failures'} in ${time}`;
}

/** The amount, its total, and the first few entries. */
export function describeEntries(entries: readonly Entry[], model: Model, words: Words): string {
  const { n, sum } = endOfPath(pathOf(entries));
  const amount = amountOf(entries, model, words);
  const first = (items: string[], of: number): string =>
    `${items.join('; ')}${of > SHOWN ? '; …' : '.'}`;
  if (isTimed(model)) {
    let time = 0;
    const times = entries.slice(0, 4 * SHOWN).flatMap((entry) => {
      time += totalOf(entry);
      return sizeOf(entry) > 0 ? [formatExact(Number(time.toPrecision(10)))] : [];
    });
    return `Read ${amount}${n > 0 ? `, at total times of ${first(times.slice(0, SHOWN), n)}` : '.'}`;
  }
  if (isTwoGroups(model)) {
    return `Read ${amount}: ${formatExact(n - sum)} in ${words.groupA} and ${formatExact(sum)} in ${words.groupB}.`;
  }
  const shown = entries
    .slice(0, SHOWN)
    .map(
      (entry) => `${formatTotal(totalOf(entry))}${sizeOf(entry) > 1 ? ` in ${sizeOf(entry)}` : ''}`,
    );
  return `Read ${amount}, with a total of ${formatTotal(sum)}${n > 0 ? `. In order: ${first(shown, entries.length)}` : '.'}`;
}
