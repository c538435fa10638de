import type { Guess } from '../../formats/observations/propose/propose.ts';
import { giveValue, proposeSummaries } from '../../formats/observations/propose/samples.ts';
import { proposeValues } from '../../formats/observations/propose/values.ts';
import { nameOf } from '../../formats/observations/table.ts';

export default {
  propose(draft) {
    const { numeric, reading } = draft;
    if (proposeSummaries(draft)) reading.form = 'summaries';
    else if (draft.find('size')) draft.ask('sd', draft.numeric, 'hold the standard deviations');
    else if (draft.find('first')) {
      giveValue(draft);
      reading.form = 'pairs';
    } else if (numeric.length === 2 && !draft.choices.column) {
      const [first, second] = numeric;
      const when = `they are pairs, and the observation is ${nameOf(second)} less ${nameOf(first)}`;
      draft.ask('value', numeric, 'hold the observations', [
        { when, choices: { firstColumn: draft.key(first), column: draft.key(second) } },
      ]);
    } else proposeValues(draft);
  },
} satisfies Guess;
