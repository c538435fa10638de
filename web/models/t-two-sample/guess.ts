import type { Guess } from '../../formats/observations/propose/propose.ts';
import {
  giveValue,
  proposeGroup,
  proposeSideBySide,
  proposeSummaries,
} from '../../formats/observations/propose/samples.ts';

export default {
  propose(draft) {
    const summed = proposeSummaries(draft);
    const group = proposeGroup(draft);
    if (group) giveValue(draft);
    else if (summed) draft.ask('group', [], 'say which group a row is in');
    else proposeSideBySide(draft);
    draft.reading.form = summed ? 'summaries' : group ? 'subjects' : 'columns';
  },
} satisfies Guess;
