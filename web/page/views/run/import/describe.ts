/** Entries that are about to be added, in words. */
import type { Entry } from '../../../../formats/entries.ts';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import type { Model } from '../../../../solver/index.ts';
import { counted, timed, type Words } from '../../../../words/words.ts';
import { endOfPath, pathOf } from '../path.ts';

/** "12 plants", or for time on test, "5 failures in 10,800 hours". */
export function amountOf(entries: readonly Entry[], model: Model, words: Words): string {
  const { n, sum } = endOfPath(pathOf(entries));
  if (!isTimed(model)) return counted(n, words);
  const time = timed(Number(sum.toPrecision(10)), words);
  return `${formatExact(n)} ${n === 1 ? 'failure' : 'failures'} in ${time}`;
}
