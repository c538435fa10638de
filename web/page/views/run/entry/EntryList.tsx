import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Entry } from '../../../../formats/entries.ts';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../../formats/format.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Judgement } from '../../../../solver/index.ts';
import type { Path } from '../../../charts/boundary-spec.ts';
import { DataTable } from '../../../ui/DataTable.tsx';
import type { Words } from '../../../../words/words.ts';
import { describeEntry, entryHeadings, formatSum } from '../path.ts';
import { Correction } from './Correction.tsx';

interface EntryListProps {
  run: Run;
  path: Path;
  /** The verdict, if the run is over. */
  stop?: Judgement;
  words: Words;
}

/** The entries, the latest first. */
export function EntryList({ run, path, stop, words }: EntryListProps): VNode {
  const { entries, plan } = run;
  // A correction is for the entries it was opened on, and closes when anything changes them.
  const [editing, setEditing] = useState<{ entries: Entry[]; index: number } | undefined>(
    undefined,
  );
  const close = (): void => setEditing(undefined);
  // Undo can bring those very entries back.
  if (editing && editing.entries !== entries) close();
  function totalAt(index: number): string | VNode {
    const total = formatSum(path.sums[index], plan.model, path.n[index]);
    if (!stop || index < stop.used - 1) return total;
    if (index >= stop.used) return <em>{run.overrun ? `${total} (over-run)` : 'unused'}</em>;
    // A life test can end part of the way through an entry.
    const reached = formatNumber(stop.sum, 6);
    const within = isTimed(plan.model) && reached !== formatNumber(path.sums[index], 6);
    return within ? <em>ended at {reached}</em> : total;
  }
  const row = (place: number): (string | VNode)[] => {
    const index = entries.length - 1 - place;
    return [
      formatExact(path.n[index]),
      describeEntry(run.log[index], plan.model, words),
      totalAt(index),
      <button type="button" class="link" onClick={() => setEditing({ entries, index })}>
        Correct<span class="visually-hidden"> entry {formatExact(index + 1)}</span>
      </button>,
    ];
  };
  const columns = [
    ...entryHeadings(plan.model, words),
    <span class="visually-hidden">Correction</span>,
  ];
  return (
    <>
      <DataTable label="Entries, the latest first" length={entries.length} {...{ columns, row }} />
      {editing?.entries === entries && (
        <Correction {...{ run, words }} index={editing.index} onClose={close} />
      )}
    </>
  );
}
