/** Guesses for measurements that come as summaries, or in two groups. */
import type { Role } from '../choices.ts';
import type { Shape } from '../shape.ts';
import { nameOf } from '../table.ts';
import type { Draft } from './draft.ts';
import { columnsByGroup, giveGroup, groupCandidates } from './groups.ts';
import { headed } from './hints.ts';
import { describeNumbers, quantityCandidates } from './values.ts';

/** Gives a role to the first of these columns whose heading suggests it, unless one has it. */
export function giveHeaded(
  draft: Draft,
  role: Role,
  hint: Parameters<typeof headed>[0],
  among: Shape[] = draft.shapes,
): Shape | undefined {
  const shape =
    draft.find(role) ??
    draft.free.find((each) => among.includes(each) && each.numbers && headed(hint, each));
  return shape && draft.give(shape, role);
}

export function giveValue(draft: Draft, does: string = 'hold the observations'): Shape {
  const value = draft.choose('value', quantityCandidates(draft), does);
  return draft.give(value, 'value', describeNumbers(draft, value));
}

/** Whether the rows hold n, a mean and a standard deviation. If so, those get their roles. */
export function proposeSummaries(draft: Draft): boolean {
  const has = (hint: 'sd' | 'mean'): boolean =>
    draft.free.some((shape) => shape.numbers && headed(hint, shape));
  if (!draft.find('sd') && !(has('sd') && has('mean'))) return false;
  giveHeaded(draft, 'sd', 'sd');
  giveHeaded(draft, 'value', 'mean');
  if (!giveHeaded(draft, 'size', 'subjects'))
    draft.choose(
      'size',
      draft.numeric.filter(({ counts }) => counts),
      'hold the number of values',
    );
  giveValue(draft, 'hold the means');
  return true;
}

/** The column of groups, if one is chosen or there is one of two repeated words. */
export function proposeGroup(draft: Draft): Shape | undefined {
  const known = groupCandidates(draft).filter((shape) => shape !== draft.find('value'));
  const possible =
    known.length > 0
      ? known
      : draft.free.filter(
          ({ words, numbers, dates, cells }) =>
            !numbers && !dates && words.length === 2 && (cells.length > 2 || !!draft.find('sd')),
        );
  if (!draft.find('group') && (possible.length === 0 || draft.find('rest'))) return undefined;
  return giveGroup(draft, draft.choose('group', possible, 'say which group a row is in'));
}

/** Two columns of measurements. If their headings do not name the groups, the first is A. */
export function proposeSideBySide(draft: Draft): void {
  const [[inA], [inB]] = columnsByGroup(draft) as (Shape | undefined)[][];
  const { numeric } = draft;
  const unnamed =
    !draft.find('rest') && !draft.find('value') && !(inA ?? inB) && numeric.length === 2;
  const left = (): Shape[] => draft.numeric.filter((shape) => shape !== inB);
  const a = draft.choose('rest', inA ? [inA] : unnamed ? [numeric[0]] : left(), 'hold group A');
  const b = draft.choose('value', inB ? [inB] : draft.numeric, 'hold group B');
  if (!unnamed) return;
  draft.doubt(
    'groups',
    `Nothing says which group is which, so ${nameOf(a)} is read as A and ${nameOf(b)} as B.`,
    [
      { when: 'that is right', choices: { restColumn: draft.key(a), column: draft.key(b) } },
      {
        when: 'it is the other way round',
        choices: { restColumn: draft.key(b), column: draft.key(a) },
      },
    ],
  );
}
