import type { Role } from '../../formats/observations/choices.ts';
import {
  finishSubjects,
  finishTotals,
  proposeArms,
  proposeZ,
} from '../../formats/observations/propose/arms.ts';
import type { Draft } from '../../formats/observations/propose/draft.ts';
import { headed, isIndex } from '../../formats/observations/propose/hints.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import { holdsBits } from '../../formats/observations/propose/values.ts';
import { proposeCoding } from '../../formats/observations/propose/words.ts';
import type { Shape } from '../../formats/observations/shape.ts';

const total = ({ numbers = [] }: Shape): number => numbers.reduce((sum, each) => sum + each, 0);

/** Of two columns of counts, the larger is the subjects. Of more, their headings must tell. */
function giveCounts(draft: Draft, among: Shape[], sizeRole: Role, eventRole: Role): void {
  const counts = (): Shape[] =>
    draft.numeric.filter(
      (shape) =>
        among.includes(shape) &&
        shape.counts &&
        !headed('period', shape) &&
        !shape.name.includes('%'),
    );
  const [largest] = counts().sort((a, b) => total(b) - total(a));
  const few = counts().length <= (draft.find(eventRole) ? 1 : 2);
  draft.choose(
    sizeRole,
    few && largest ? [largest] : counts().filter((shape) => headed('subjects', shape)),
    'count the subjects',
  );
  draft.choose(eventRole, counts(), 'count the events');
}

export default {
  propose(draft) {
    if (proposeZ(draft)) return;
    const sides = proposeArms(draft);
    const chosen = draft.find('value');
    const bits = chosen
      ? [chosen].filter((shape) => !shape.numbers || holdsBits(shape))
      : draft.free.filter(holdsBits);
    const sized =
      draft.find('size') ??
      draft.numeric.find((shape) => headed('subjects', shape) && !holdsBits(shape));
    if (sides) giveCounts(draft, sides[0], 'restSize', 'rest');
    if (sides ?? sized ?? (bits.length === 0 && draft.numeric.length + Number(!!chosen) > 1)) {
      giveCounts(draft, sides?.[1] ?? draft.shapes, 'size', 'value');
      return finishTotals(draft);
    }
    const worded = draft.free.filter(
      (shape) => !isIndex(shape) && !shape.dates && shape.words.length < shape.cells.length,
    );
    const outcome = draft.choose(
      'value',
      bits.length > 0 ? bits : worded,
      'say which subjects had the event',
    );
    const sense = { outcome: 'that the subject had the event', choice: 'yes' } as const;
    draft.give(outcome, 'value', proposeCoding(draft.rows, [outcome], sense, draft.choices));
    finishSubjects(draft);
  },
} satisfies Guess;
