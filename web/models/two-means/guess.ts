import {
  finishSubjects,
  finishTotals,
  proposeArms,
  proposeZ,
} from '../../formats/observations/propose/arms.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import {
  giveHeaded,
  giveValue,
  proposeSummaries,
} from '../../formats/observations/propose/samples.ts';

const OF_A = [
  ['restSd', 'sd', 'hold A’s standard deviation'],
  ['rest', 'mean', 'hold A’s mean'],
  ['restSize', 'subjects', 'hold the size of A'],
] as const;

export default {
  propose(draft) {
    if (proposeZ(draft)) return;
    const sides = proposeArms(draft);
    for (const [role, hint, does] of sides ? OF_A : []) {
      if (!giveHeaded(draft, role, hint, sides?.[0])) draft.ask(role, draft.numeric, does);
    }
    if (proposeSummaries(draft)) return finishTotals(draft);
    if (sides ?? draft.find('size')) draft.ask('sd', draft.numeric, 'hold the standard deviations');
    giveValue(draft);
    finishSubjects(draft);
  },
} satisfies Guess;
