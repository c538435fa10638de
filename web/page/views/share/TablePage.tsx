import type { VNode } from 'preact';
import { decisionsBySide, formatLimit, formatLooks } from '../../../formats/table.ts';
import type { TableRow } from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';
import type { Words } from '../../words/words.ts';

interface TablePageProps {
  plan: Plan;
  words: Words;
  columns: TableRow[][];
  columnsPerPage: number;
}

/** One page of limits, with an empty cell between them for the running total. */
export function TablePage({ plan, words, columns, columnsPerPage }: TablePageProps): VNode {
  const sides = decisionsBySide(plan);
  const [low, high] = [words[sides.low], words[sides.high]];
  const hasCut = columns.flat().some((row) => row.cut !== undefined);
  return (
    <section class="sheet-page">
      <p class="sheet-key">
        After n {words.units}: at or under the left limit, <b>{low}</b>; at or over the right limit,{' '}
        <b>{high}</b>; otherwise go on.
      </p>
      <div class="sheet-columns" style={{ '--columns': columnsPerPage }}>
        {columns.map((rows) => (
          <table key={rows[0].from}>
            <thead>
              <tr>
                <th scope="col">n</th>
                <th scope="col">
                  <span class="sheet-name">{low}</span> if ≤
                </th>
                <th scope="col" class="sheet-blank">
                  Running total
                </th>
                <th scope="col">
                  <span class="sheet-name">{high}</span> if ≥
                </th>
                {hasCut && <th scope="col">Cut</th>}
              </tr>
            </thead>
            <tbody>
              {rows.map((row) => (
                <tr key={row.from}>
                  <th scope="row">{formatLooks(row)}</th>
                  <td>{formatLimit(row.low, plan)}</td>
                  <td class="sheet-blank" />
                  <td>{formatLimit(row.high, plan)}</td>
                  {hasCut && <td>{formatLimit(row.cut ?? null, plan)}</td>}
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
    </section>
  );
}
