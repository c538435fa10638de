import { finishSubjects, proposeZ } from '../../formats/observations/propose/arms.ts';
import { doubtStatus, proposeStatus } from '../../formats/observations/propose/lifetimes.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import { giveValue, proposeGroup } from '../../formats/observations/propose/samples.ts';
import { holdsBits } from '../../formats/observations/propose/values.ts';
import { steps } from '../../formats/observations/shape.ts';

export default {
  propose(draft) {
    if (proposeZ(draft)) return;
    if (!proposeGroup(draft)) draft.ask('group', [], 'say which arm a row is in');
    // Survival data code an event as 1, and a censored time as 0.
    const coded = draft.free.find(
      (shape) => shape.name === 'status' && holdsBits(shape) && shape.numbers,
    );
    const { yes, onlyYes, onlyNo, statusColumn } = draft.choices;
    if (coded && !(yes ?? onlyYes ?? onlyNo ?? statusColumn))
      draft.give(coded, 'status', { ones: ['1'], zeros: ['0'] });
    else proposeStatus(draft);
    const time = giveValue(draft, 'hold the times');
    doubtStatus(draft, true);
    const { rises, falls } = steps(time.numbers ?? []);
    finishSubjects(draft, Math.min(rises, falls) === 0 && rises + falls > 6 ? time : undefined);
  },
} satisfies Guess;
