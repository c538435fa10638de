import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { hidesLooks, type Entry } from '../../../../formats/entries.ts';
import type { Data } from '../../../../formats/observations/form.ts';
import type { Imported } from '../../../../formats/observations/imported.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import type { Words } from '../../../../words/words.ts';
import { record, waiting } from '../current.ts';
import type { Change } from '../steps.ts';
import { amountOf } from './describe.ts';

export interface TakeProps {
  data: Data;
  source: Omit<Imported, 'taken'>;
  run: Run;
  words: Words;
  busy: boolean;
  onDone: (message: string) => void;
}

/** FNV-1a, which is enough to know the same entries again. */
function digestOf(entries: Entry[]): string {
  const text = JSON.stringify(entries);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** How many of these entries the run took last time, if they are a longer copy of that file. */
function takenBefore({ imports = [] }: Run, { entries, clock }: Data): number | undefined {
  const { count = 0, digest } = imports.at(-1)?.taken ?? {};
  return !clock && digest === digestOf(entries.slice(0, count)) ? count : undefined;
}

/** Adds what was read to the run, or puts it in place of the run's entries. */
export function Take({ data, source, run, words, busy, onDone }: TakeProps): VNode {
  const { plan, imports = [] } = run;
  const { entries, clock } = data;
  const [refusal, setRefusal] = useState<{ of: Data; text?: string } | undefined>(undefined);
  const known = useMemo(() => takenBefore(run, data), [run.imports, data]);
  const passes = useMemo(() => hidesLooks(plan, entries), [plan, entries]);
  const started = run.entries.length > 0;
  /** Such data tell the run from its start, so that adding them would count its past twice. */
  const whole =
    started && known === undefined && (clock !== undefined || source.reading.cumulative === true);
  const amount = (some: Entry[]): string => amountOf(some, plan.model, words);

  function take(added: Entry[], change: (imported: Imported) => Change): void {
    const imported = { ...source, taken: { count: entries.length, digest: digestOf(entries) } };
    const problem = record('the import', change(imported));
    setRefusal({ of: data, text: problem });
    if (!problem) onDone(`${amount(added)} added. Undo takes them back.`);
  }
  const replace = (): void =>
    take(entries, (imported) => ({
      ...{ log: clock?.log ?? entries, imports: [imported] },
      ...(clock && {
        names: { ...run.names, unitsOnTest: String(clock.units) },
        replaced: false,
        onClock: true,
      }),
    }));
  const append = (from: number): void =>
    take(entries.slice(from), (imported) => ({
      log: run.log.concat(entries.slice(from)),
      imports: [...imports.slice(0, from > 0 ? -1 : undefined), imported],
    }));
  const button = (
    label: string,
    primary: boolean,
    onClick: () => void,
    empty = entries.length === 0,
  ): VNode => (
    <button
      type="button"
      class={primary ? 'primary' : undefined}
      disabled={busy || waiting.value || empty}
      onClick={onClick}
    >
      {label}
    </button>
  );
  const longer = started && known !== undefined && known > 0;
  return (
    <>
      {passes && (
        <p class="hint">
          Some batches pass over looks. The plan will be judged as each batch ends, and the result
          marked as approximate.
        </p>
      )}
      {whole && <p class="hint">These data tell the whole run from its start.</p>}
      {longer && (
        <p class="hint">
          The run already has the first {amount(entries.slice(0, known))} of these.
        </p>
      )}
      <div class="row">
        {longer &&
          button(
            `Add the ${amount(entries.slice(known))} not yet in the run`,
            true,
            () => append(known),
            known === entries.length,
          )}
        {button(
          `Add ${longer ? 'all ' : ''}${amount(entries)}`,
          !whole && !longer,
          started ? (): void => append(0) : replace,
        )}
        {started && button(`Replace the ${amount(run.entries)} entered so far`, whole, replace)}
      </div>
      <p class="error" aria-live="polite">
        {refusal?.of === data && refusal.text}
      </p>
    </>
  );
}
