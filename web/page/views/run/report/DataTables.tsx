import type { VNode } from 'preact';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { formatLimit } from '../../../../formats/table.ts';
import { coreOf } from '../../../../models/index.ts';
import { namesBySide } from '../../../../words/words.ts';
import { describeEntry, entryHeadings, formatSum, isYesNo } from '../path.ts';
import { dataRows, isLate, type DataRow } from './data-rows.ts';
import type { Facts } from './facts.ts';

const MOST_ROWS_PER_TABLE = 16;
/** A plan with no more looks than this has the row of each printed. */
const MOST_LOOKS = 30;

/** A stretch of equal entries is printed as its last row, with the number of its first observation. */
type Stretch = DataRow & { from: number };

function stretches(facts: Facts): Stretch[] {
  const { run, plan, verdict } = facts;
  const { entries } = run;
  const fewLooks = plan.n.length <= MOST_LOOKS;
  const merged: Stretch[] = [];
  for (const row of dataRows(facts)) {
    const { index } = row;
    const afterLook = index === verdict.used || (fewLooks && plan.n.includes(row.n - 1));
    const repeats = entries[index] === entries[index - 1] && !afterLook;
    const earlier = repeats && isYesNo(plan.model) ? merged.pop() : undefined;
    merged.push({ ...row, from: earlier?.from ?? row.n });
  }
  return merged;
}

/** The start, the rows that decided and the end, with nothing in place of each gap. */
function excerpt(all: Stretch[], room: number, { plan, verdict }: Facts): (Stretch | undefined)[] {
  if (all.length <= room) return all;
  const stop = all.findLastIndex(({ index }) => index < verdict.used);
  const part = Math.floor(room / 3);
  const wanted = (row: Stretch, place: number): boolean =>
    place < part ||
    (place > stop - part && place <= stop + 1) ||
    place >= all.length - 3 ||
    (place < stop && plan.n.length <= MOST_LOOKS && plan.n.includes(row.n));
  return all
    .map((row, place) => (wanted(row, place) ? row : undefined))
    .filter((row, place, rows) => row ?? rows[place - 1]);
}

/** The entries in tables side by side. */
export function DataTables(facts: Facts): VNode {
  const { run, plan, words, verdict } = facts;
  const { entries, log } = run;
  const { model } = plan;
  const twoSided = plan.theta2 !== undefined;
  const across = isTimed(model) ? 1 : twoSided || !coreOf(model).statistic.sum ? 2 : 3;
  const all = stretches(facts);
  const shown = excerpt(all, Math.max(across, 2) * MOST_ROWS_PER_TABLE, facts);
  const height = Math.max(4, Math.ceil(shown.length / across));
  const tables = Array.from({ length: Math.ceil(shown.length / height) }, (_, i) =>
    shown.slice(i * height, (i + 1) * height),
  );
  const limit = (value: number | null, side?: 'low' | 'high'): string =>
    value === null ? '' : formatLimit(value, plan, side);
  const { low, high } = namesBySide(plan, words);
  const headings = [
    ...entryHeadings(model, words),
    'Lower',
    ...(twoSided ? ['Inner'] : []),
    'Upper',
  ];
  const cells = (row: Stretch): VNode => (
    <tr class={isLate(row, verdict) ? 'late' : undefined}>
      <th scope="row">{row.from < row.n ? `${row.from}–${row.n}` : row.n}</th>
      <td>{describeEntry(log[row.index], model, words)}</td>
      <td>
        <strong>{formatSum(row.sum, model, row.n)}</strong>
      </td>
      <td>{limit(row.low, row.low === row.high ? 'high' : 'low')}</td>
      {twoSided && (
        <td>{[...new Set([row.innerLow, row.innerHigh])].map((end) => limit(end)).join(' to ')}</td>
      )}
      <td>{limit(row.high, 'high')}</td>
    </tr>
  );
  const gap = (
    <tr>
      <td colSpan={headings.length}>…</td>
    </tr>
  );
  return (
    <>
      <div class="report-data" style={{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}>
        {tables.map((rows) => (
          <table>
            <thead>
              <tr>
                {headings.map((heading) => (
                  <th scope="col">{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>{rows.map((row) => (row ? cells(row) : gap))}</tbody>
          </table>
        ))}
      </div>
      <p class="hint">
        {isTimed(model)
          ? `A ${words.unit} at or before the Lower time means “${low}”. Reaching the Upper time before that ${words.unit} comes means “${high}”.`
          : `Lower and Upper are the limits on the ${coreOf(model).statistic.noun}, for “${low}” and “${high}”.`}{' '}
        A blank one means that the plan cannot stop there on that side.
        {all.some((row) => isLate(row, verdict)) && ' Entries in italics came after the stop.'}
        {shown.includes(undefined) &&
          ` Some rows are left out; the CSV holds all ${formatExact(entries.length)} entries.`}
      </p>
    </>
  );
}
