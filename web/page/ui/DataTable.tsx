import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatExact } from '../../formats/format.ts';

/** Rows are made on demand, so a table may have any length. A row's first cell is its heading. */
export interface TableData {
  columns: ComponentChildren[];
  length: number;
  row(index: number): ComponentChildren[];
}

const pageSize = 50;
/** More rows than this may not fit in the table's box, and a phone shows no scroll bar. */
const rowsInSight = 10;

/** A table of figures, a page at a time. */
export function DataTable({ label, columns, length, row }: TableData & { label: string }): VNode {
  const [wanted, setPage] = useState(0);
  const pages = Math.ceil(length / pageSize);
  const page = Math.max(0, Math.min(wanted, pages - 1));
  const first = page * pageSize;
  const count = Math.min(pageSize, length - first);
  const turn = (text: string, to: number): VNode => {
    const possible = to >= 0 && to < pages;
    return (
      <button type="button" aria-disabled={!possible} onClick={() => possible && setPage(to)}>
        {text}
      </button>
    );
  };
  return (
    <div class="data-table">
      <div class="scroll" role="group" aria-label={label} tabIndex={0} key={page}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col">{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: count }, (_, i) => (
              <tr>
                {row(first + i).map((cell, j) =>
                  j ? <td>{cell}</td> : <th scope="row">{cell}</th>,
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {pages === 1 && length > rowsInSight && <p class="hint">The table has {length} rows.</p>}
      {pages > 1 && (
        <div class="row pager">
          {turn('Previous', page - 1)}
          <input
            type="range"
            aria-label={`Page of ${label}`}
            min={1}
            max={pages}
            value={page + 1}
            onInput={(event) => setPage(event.currentTarget.valueAsNumber - 1)}
          />
          {turn('Next', page + 1)}
          <span class="hint" aria-live="polite">
            Rows {formatExact(first + 1)}–{formatExact(first + count)} of {formatExact(length)}
          </span>
        </div>
      )}
    </div>
  );
}
