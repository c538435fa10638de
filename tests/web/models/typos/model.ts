import { defineModel } from '../../../../web/models/contract.ts';
import { numberWhere, required } from '../../../../web/models/kinds.ts';
import { counts } from '../../../../web/models/shared/parts.ts';

/** A toy: the typos on a page, with a field of its own. */
export default defineModel({
  ...counts,
  family: 'typos',
  version: 3,
  parameters: {
    lines: required(
      numberWhere((lines) => lines >= 1, 'at least 1'),
      {
        noun: 'the lines on a page',
        flag: ['n', 'lines on a page'],
      },
    ),
  },
  statistic: { ...counts.statistic, title: () => 'Typos so far' },
  words: { ...counts.words, label: 'Typos', unit: 'page' },
});
