import type { VNode } from 'preact';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { formatLimit } from '../../../../formats/table.ts';
import { namesBySide } from '../../../words/words.ts';
import { describeEntry, entryHeadings, formatSum, isYesNo } from '../path.ts';
import { dataRows, isLate, type DataRow } from './data-rows.ts';
import type { Facts } from './facts.ts';

const MOST_ROWS_PER_TABLE = 16;

/** A stretch of equal entries is printed as its last row, with the number of its first observation. */
type Stretch = DataRow & { from: number };

function stretches({ run, verdict }: Facts): Stretch[] {
  const { plan, entries } = run;
  const merged: Stretch[] = [];
  for (const row of dataRows(run, verdict.used)) {
    const { index } = row;
    const repeats = entries[index] === entries[index - 1] && index !== verdict.used;
    const earlier = repeats && isYesNo(plan.model) ? merged.pop() : undefined;
    merged.push({ ...row, from: earlier?.from ?? row.n });
  }
  return merged;
}

/** The entries in tables side by side. A long run prints its start and its end. */
export function DataTables(facts: Facts): VNode {
  const { run, words, verdict } = facts;
  const { plan, entries } = run;
  const { model } = plan;
  const twoSided = plan.theta2 !== undefined;
  const across = twoSided || isTimed(model) ? 2 : 3;
  const all = stretches(facts);
  const half = (across * MOST_ROWS_PER_TABLE) / 2;
  const cut = all.length > 2 * half;
  const shown: (Stretch | undefined)[] = cut
    ? [...all.slice(0, half - 1), undefined, ...all.slice(-half)]
    : all;
  const height = Math.max(4, Math.ceil(shown.length / across));
  const tables = Array.from({ length: Math.ceil(shown.length / height) }, (_, i) =>
    shown.slice(i * height, (i + 1) * height),
  );
  const limit = (value: number | null): string => (value === null ? '' : formatLimit(value, plan));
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
      <td>{describeEntry(entries[row.index], model, words)}</td>
      <td>
        <strong>{formatSum(row.sum, model)}</strong>
      </td>
      <td>{limit(row.low)}</td>
      {twoSided && <td>{[...new Set([row.innerLow, row.innerHigh])].map(limit).join(' to ')}</td>}
      <td>{limit(row.high)}</td>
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
          : `Lower and Upper are the limits on the total, for “${low}” and “${high}”.`}{' '}
        A blank one means that the plan cannot stop there on that side.
        {all.some((row) => isLate(row, verdict)) && ' Entries in italics came after the stop.'}
        {cut &&
          ` The middle is left out; the CSV holds all ${formatExact(entries.length)} entries.`}
      </p>
    </>
  );
}
