import { wordOf } from '../../formats/observations/cells.ts';
import { ALL, BLANK, Unreadable } from '../../formats/observations/choices.ts';
import type { Draft } from '../../formats/observations/propose/draft.ts';
import {
  columnsByGroup,
  giveGroup,
  groupCandidates,
  groupSense,
} from '../../formats/observations/propose/groups.ts';
import { bitOf, headed, isIndex } from '../../formats/observations/propose/hints.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import { holdsBits, proposeValues } from '../../formats/observations/propose/values.ts';
import { proposeCoding } from '../../formats/observations/propose/words.ts';
import type { Shape } from '../../formats/observations/shape.ts';
import { nameOf } from '../../formats/observations/table.ts';

const isPeriod = (shape: Shape): boolean => !!shape.dates || headed('period', shape);
const isLabel = (shape: Shape): boolean =>
  isIndex(shape) ||
  isPeriod(shape) ||
  (!shape.numbers && shape.words.length === shape.cells.length);

/** Each group has a column of counts. They are read unasked only if nothing but dates stands beside. */
function proposeColumns(draft: Draft): boolean {
  const [inA, inB] = columnsByGroup(draft);
  if (inA.length === 0 || inB.length === 0 || draft.find('value')) return false;
  const others = draft.free.filter((shape) => shape !== inA[0] && shape !== inB[0]);
  if (others.every((shape) => isPeriod(shape) || isIndex(shape))) {
    draft.give(inA[0], 'rest');
    draft.give(inB[0], 'value');
    return true;
  }
  const remedies = inB.slice(0, inA.length).map((b, i) => ({
    when: `${nameOf(inA[i])} and ${nameOf(b)} count each row’s events`,
    choices: { column: draft.key(b), restColumn: draft.key(inA[i]) },
  }));
  throw new Unreadable('Each group seems to have a column of its own.', { remedies });
}

function proposeOutcome(draft: Draft, group: Shape): void {
  const { choices } = draft;
  const others = draft.free.filter((shape) => shape.cells.some((cell) => cell !== ''));
  const partly = (shape: Shape): boolean => shape.filled.length < shape.cells.length;
  const bits = others.filter(holdsBits);
  const candidates =
    bits.length > 0 ? bits : others.filter((shape) => !isLabel(shape) || partly(shape));
  const none = choices.column !== undefined && !draft.find('value');
  if (none && candidates.length > 0 && !draft.find('size')) {
    draft.doubt(
      'column',
      `Every row counts as an event, although ${nameOf(candidates[0])} may say which had one.`,
      [{ when: 'it does', choices: { column: draft.key(candidates[0]) } }],
    );
  }
  if (none || (!draft.find('value') && (draft.find('size') ? bits : candidates).length === 0))
    return;
  const does = 'say which rows had the event';
  const unsure =
    !draft.find('value') &&
    bits.length === 0 &&
    candidates.some((shape) => shape.numbers || (shape.words.length > 2 && !partly(shape)));
  if (unsure) {
    const remedies = candidates
      .filter(({ counts }) => counts)
      .reverse()
      .map((shape) => ({
        when: `${nameOf(shape)} counts each row’s events`,
        choices: { column: draft.key(group), sizeColumn: draft.key(shape) },
      }));
    draft.ask('value', candidates, does, remedies.slice(0, 1));
  }
  const outcome = draft.choose('value', candidates, does);
  const coding = proposeCoding(
    draft.rows,
    [outcome],
    { outcome: 'that the subject had the event', choice: 'yes' },
    choices,
  );
  draft.give(outcome, 'value', coding);
  if (
    headed('survival', outcome) &&
    !choices.yes &&
    !choices.onlyNo?.includes(BLANK) &&
    outcome.words.every((word) => bitOf(word) !== undefined)
  ) {
    draft.doubt(
      'opposite',
      `A yes under ${nameOf(outcome)} is read as an event, which may be the opposite of what it means.`,
      [
        { when: 'a no is the event', choices: { yes: coding.zeros?.[0] } },
        { when: 'a yes is', choices: { yes: coding.ones?.[0] } },
      ],
    );
  }
}

export default {
  propose(draft) {
    const { reading } = draft;
    const lone = draft.shapes.length === 1;
    const candidates = draft.find('rest') ? [] : groupCandidates(draft);
    const grouped = draft.find('group') ?? (candidates.length > 0 && !lone);
    if (
      draft.says('column', ALL) ||
      (!grouped && (lone || draft.find('rest') || draft.find('size') || proposeColumns(draft)))
    ) {
      proposeValues(draft, groupSense(draft));
      const labels =
        draft.find('rest') &&
        draft.free.find(
          (shape) => !isLabel({ ...shape, words: [] }) && !shape.numbers && shape.index === 0,
        );
      if (labels && draft.rows.length > 1) {
        draft.doubt(
          'pooled',
          `The rows are added up, as if each counted events, but ${nameOf(labels)} may name other measures.`,
          labels.words.slice(0, 3).map((word) => ({
            when: `only “${word}” counts events`,
            choices: { where: [`${draft.key(labels)}=${word}`] },
          })),
        );
      }
      return;
    }
    const possible =
      candidates.length > 0
        ? candidates
        : [draft.find('value') ?? [], draft.free].flat().filter(({ words }) => words.length <= 2);
    const group = giveGroup(
      draft,
      draft.choose(
        'group',
        possible.length > 0 ? possible : draft.free,
        'say which group a row is in',
      ),
    );
    proposeOutcome(draft, group);
    reading.form = draft.find('size') ? 'group-counts' : 'subjects';
    const paired = (shape: Shape): boolean =>
      shape.cells.some((cell, i) => i > 0 && wordOf(cell) === wordOf(shape.cells[i - 1]));
    const date =
      draft.find('size') &&
      !draft.find('date') &&
      draft.free.find((shape) => isPeriod(shape) && paired(shape));
    if (date) draft.give(date, 'date');
  },
} satisfies Guess;
