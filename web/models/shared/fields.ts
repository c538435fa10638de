/** The fields that several models declare. */
import { numberWith } from '../../formats/number.ts';
import { number, optional } from '../kinds.ts';

export const allocation = optional(number, {
  byDefault: 1,
  noun: 'the ratio of the groups’ sizes',
  flag: ['ratio', 'B’s size or exposure ÷ A’s; 1 by default'],
  label: ({ groupA, groupB }) => `Size of “${groupB}” ÷ size of “${groupA}”`,
  mention: (text, { groupA, groupB }) =>
    numberWith(text, '.') === 1 ? '' : `${groupB} is ${text} times the size of ${groupA}`,
});
