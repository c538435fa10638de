import type { VNode } from 'preact';
import type { Summary } from './reader-thread.ts';

const LONGEST = 40;

/** The first rows as they were split into cells, with the row at fault if it comes later. */
export function Preview({ summary: { rows, columns, chosen } }: { summary: Summary }): VNode {
  const real = columns.filter(({ value }) => /^\d+$/.test(value));
  const mark = (value: string): string | undefined =>
    chosen.column === 'all' || Object.values(chosen).includes(value) ? 'chosen' : undefined;
  return (
    <div class="scroll import-preview" role="group" aria-label="Preview" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {real.map(({ value, label }) => (
              <th scope="col" class={mark(value)}>
                {label.slice(0, LONGEST)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells }) => (
            <tr>
              <th scope="row">{number}</th>
              {real.map(({ value }, i) => (
                <td class={mark(value)}>{String(cells[i] ?? '').slice(0, LONGEST)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
