import { bitOf, says } from '../../formats/observations/propose/hints.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import { holdsBits, proposeValues } from '../../formats/observations/propose/values.ts';
import { proposeCoding } from '../../formats/observations/propose/words.ts';

const suggest = (word: string): 0 | 1 | undefined =>
  says('passed', word) ? 1 : says('failed', word) ? 0 : bitOf(word);

export default {
  propose(draft) {
    const first = draft.find('first');
    if (!first) return proposeValues(draft);
    const like = draft.free.filter(
      (shape) => holdsBits(shape) || shape.words.some((word) => first.words.includes(word)),
    );
    const second = draft.choose('value', like, 'hold the second of each pair');
    const coding = proposeCoding(
      draft.rows,
      [first, second],
      { outcome: 'a pass', choice: 'yes', suggest },
      draft.choices,
    );
    draft.give(first, 'first', coding);
    draft.give(second, 'value', coding);
    draft.reading.form = 'pairs';
  },
} satisfies Guess;
