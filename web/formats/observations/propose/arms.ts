/** Guesses for two arms. */
import { groupBy } from '../../group-by.ts';
import { wordOf } from '../cells.ts';
import { repeatsInRuns, steps, type Shape } from '../shape.ts';
import { nameOf } from '../table.ts';
import type { Draft } from './draft.ts';
import { columnsByGroup } from './groups.ts';
import { headed } from './hints.ts';
import { giveHeaded, proposeGroup } from './samples.ts';

/** Whether the rows are analyses already, as n and z. */
export function proposeZ(draft: Draft): boolean {
  const z = [draft.find('value') ?? [], draft.free]
    .flat()
    .find(({ name }) => /^z( value| score| statistic)?$/.test(name));
  if (!z) return false;
  draft.give(z, 'value');
  if (!giveHeaded(draft, 'size', 'subjects'))
    draft.choose('size', draft.numeric, 'hold the size of each analysis');
  draft.reading.form = 'z';
  return true;
}

/** The column of arms. Without one, each arm has columns of its own, which are returned. */
export function proposeArms(draft: Draft): [Shape[], Shape[]] | undefined {
  const sides = columnsByGroup(draft);
  const wide =
    draft.find('rest') ?? (!draft.find('group') && sides.every(({ length }) => length > 1));
  if (wide) return sides;
  if (!proposeGroup(draft)) draft.ask('group', [], 'say which arm a row is in');
  return undefined;
}

/** Dates, and whether the totals run on from row to row. Rising sizes could be either. */
export function finishTotals(draft: Draft): void {
  const { reading, choices } = draft;
  reading.form = 'totals';
  const group = draft.find('group');
  const date =
    draft.find('date') ??
    draft.free.find((shape) => shape.dates ?? headed('period', shape) ?? false) ??
    draft.free.find((shape) => /^(look|analysis|stage)/.test(shape.name));
  if (date) draft.give(date, 'date');
  const sizes = draft.find('size');
  if (!sizes || choices.cumulative !== undefined) return;
  const series = [
    ...groupBy(sizes.numbers ?? [], (_, row) => wordOf(group?.cells[row] ?? '')).values(),
  ];
  const ordered = series.map((each) =>
    reading.order === 'newest-first' ? each.toReversed() : each,
  );
  if (!ordered.every((each) => each.length > 1 && steps(each).rises === each.length - 1)) return;
  // Daily sizes seldom rise at every step, and then by little.
  const grows = ordered.every((each) => each[each.length - 1] > 1.5 * each[0]);
  const said = draft.shapes.some((shape) => /cumul|\bcum\b|so far|to date/.test(shape.name));
  reading.cumulative = grows || said;
  if (said || (!grows && ordered[0].length < 3)) return;
  const remedies = [
    { when: 'they are running totals', choices: { cumulative: true } },
    { when: 'each row stands alone', choices: { cumulative: false } },
  ];
  const fate = grows ? 'so the rows are read as running totals' : 'but the rows are added up';
  if (!grows || ordered[0].length < 3)
    draft.doubt('running-totals', `${nameOf(sizes)} only rises, ${fate}.`, remedies);
}

/** Rows that are sorted have lost their order, so only an analysis of them all is valid. */
export function finishSubjects(draft: Draft, sortedBy?: Shape): void {
  const { reading, choices } = draft;
  reading.form = 'subjects';
  const group = draft.find('group');
  const sorted = group && draft.rows.length >= 12 && repeatsInRuns(group) ? group : sortedBy;
  if (!sorted || choices.oneAnalysis) return;
  reading.oneAnalysis = true;
  draft.doubt(
    'sorted',
    `The rows are sorted by ${nameOf(sorted)}, so they make one analysis, and not one at each planned look.`,
    [{ when: 'no earlier analysis was made', choices: { oneAnalysis: true } }],
  );
}
