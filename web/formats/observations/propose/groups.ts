/** Guesses which column, or which two columns, tell two groups apart. */
import { quote } from '../../error.ts';
import { mostly, type Shape } from '../shape.ts';
import type { Draft } from './draft.ts';
import { bitOf, headed, says } from './hints.ts';
import { isName, ownWords, proposeCoding, type Sense } from './words.ts';

function suggestGroup(word: string): 0 | 1 | undefined {
  return says('groupB', word) ? 1 : says('groupA', word) ? 0 : undefined;
}

export function groupSense({ context: { names } }: Draft, shape?: Shape): Sense {
  const ofControls = shape?.name.split(' ').some((word) => word.length > 1 && says('groupA', word));
  const suggest = (word: string): 0 | 1 | undefined => {
    const bit = bitOf(word);
    return suggestGroup(word) ?? (bit !== undefined && ofControls ? ((1 - bit) as 0 | 1) : bit);
  };
  return {
    outcome: `group ${quote(names.groupB || 'B')}`,
    choice: 'groupB',
    names: [names.groupB, names.groupA],
    suggest,
  };
}

/** The columns that most surely hold groups: by their words, or else by their headings. */
export function groupCandidates(draft: Draft): Shape[] {
  const { names } = draft.context;
  const known = ownWords(
    { ...draft.context, names: { ...names, yes: '', no: '' } },
    { groupB: draft.choices.groupB },
  );
  const few = [draft.free, draft.find('value') ?? []]
    .flat()
    .filter(({ words, filled }) => filled.length > 0 && words.length <= 4);
  const worded = few.filter(
    ({ words, numbers }) =>
      (!numbers && mostly(words, (word) => suggestGroup(word) !== undefined || known(word))) ||
      (!numbers && words.some(known)),
  );
  return worded.length > 0
    ? worded
    : few.filter(
        (shape) =>
          headed('group', shape) &&
          shape.words.length < shape.filled.length + 1 &&
          (!shape.numbers || Math.max(...shape.numbers) <= shape.words.length),
      );
}

export function giveGroup(draft: Draft, shape: Shape): Shape {
  return draft.give(
    shape,
    'group',
    proposeCoding(draft.rows, [shape], groupSense(draft, shape), draft.choices),
  );
}

/** The numeric columns whose headings name group A, and those that name B. */
export function columnsByGroup(draft: Draft): [Shape[], Shape[]] {
  const { groupA, groupB } = draft.context.names;
  const naming = (value: 0 | 1, name: string): Shape[] =>
    draft.free.filter(
      (shape) =>
        shape.numbers &&
        [shape.name, ...shape.name.split(' ')].some(
          (word) => isName(word, name) || suggestGroup(word) === value,
        ),
    );
  return [naming(0, groupA), naming(1, groupB)];
}
