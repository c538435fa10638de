import { proposeZ } from '../../formats/observations/propose/arms.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import { giveValue } from '../../formats/observations/propose/samples.ts';
import { isEngineLog } from './log.ts';

const FIVE_COUNTS = /^\s*\d+(, *\d+){4}\s*$/;

export default {
  layout: (text) =>
    isEngineLog(text)
      ? { separator: 'none', quotes: 'text', firstRow: 1 }
      : FIVE_COUNTS.test(text)
        ? { separator: 'comma', firstRow: 1 }
        : undefined,
  propose(draft) {
    if (proposeZ(draft)) return;
    const counts = draft.free.filter((shape) => shape.counts).slice(-5);
    draft.reading.form = 'scores';
    if (draft.reading.quotes === 'text' && draft.shapes.length === 1)
      draft.reading.form = 'engine-log';
    else if (counts.length === 5) for (const shape of counts) draft.give(shape, 'value');
    else giveValue(draft, 'hold the scores');
  },
} satisfies Guess;
