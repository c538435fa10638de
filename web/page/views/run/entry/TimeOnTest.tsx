import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { circumstancesOf } from '../../../../formats/circumstances.ts';
import { formatNumber } from '../../../../formats/format.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { TextField } from '../../../ui/Field.tsx';
import { timed } from '../../../words/words.ts';
import { clockOf } from '../clock.ts';
import { setUnitsOnTest, updateRun } from '../current.ts';
import { capitalised } from '../sentences.ts';
import type { EntryProps } from './forms.tsx';

/** Sums of times differ from the same time typed again by about this share. */
const ROUNDING = 1e-12;

/** A failure, or merely time gone by, as the total of all units or as the time on the clock. */
export function TimeOnTest({ run, at, words, paused, add }: EntryProps & { run: Run }): VNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string | undefined>(undefined);
  const [wantsClock, setWantsClock] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  const { running = 0, elapsed } = clockOf(run) ?? {};
  const hasClock = running > 0 && elapsed !== undefined;
  const [since, pace] = wantsClock ? [elapsed ?? 0, running] : [at.sum, 1];

  function enter(failed: boolean): string | undefined {
    if (wantsClock && !hasClock) {
      return 'The clock needs the number of units, and at least one of them still running.';
    }
    const reading = parseNumber(text);
    if (!reading.ok) return reading.message;
    const time = reading.value;
    const gone = Math.abs(time - since) <= ROUNDING * since ? 0 : time - since;
    if (gone < 0 || (gone === 0 && !failed)) {
      return `Enter the time since the start of the test. It has already reached ${timed(formatNumber(since, 10), words)}.`;
    }
    const total = gone * pace;
    return add([failed ? total : { total, size: 0 }]);
  }
  function record(failed: boolean): void {
    const problem = enter(failed);
    setError(problem);
    if (!problem) setText('');
    form.current?.querySelector('input')?.focus();
  }
  /** Enter must not guess which of the two buttons is meant. */
  function toButtons(event: Event): void {
    event.preventDefault();
    form.current?.querySelector('button')?.focus();
  }
  const choice = (label: string, clock: boolean): VNode => (
    <button type="button" aria-pressed={wantsClock === clock} onClick={() => setWantsClock(clock)}>
      {label}
    </button>
  );
  return (
    <>
      <form ref={form} class="run-time" onSubmit={toButtons}>
        <TextField
          label={
            wantsClock
              ? `${capitalised(words.timeUnits)} on the clock since the start`
              : `Total ${words.timeUnits} on test so far, all units together`
          }
          {...{ error, value: text, onInput: setText, inputMode: 'decimal' }}
        />
        <div class="run-outcomes">
          <button type="button" aria-disabled={paused} onClick={() => record(false)}>
            No new {words.unit}
          </button>
          <button type="button" aria-disabled={paused} onClick={() => record(true)}>
            A {words.unit} at this time
          </button>
        </div>
      </form>
      {(hasClock || wantsClock) && (
        <div class="joined" role="group" aria-label="How time is entered">
          {choice('Total of all units', false)}
          {choice('On the clock', true)}
        </div>
      )}
      <div class="run-units">
        <TextField
          label="Units started together"
          value={run.names.unitsOnTest}
          error={circumstancesOf(run.names).errors.unitsOnTest}
          inputMode="numeric"
          onInput={setUnitsOnTest}
        />
        <label>
          <input
            type="checkbox"
            checked={run.replaced ?? false}
            onChange={(event) => updateRun({ replaced: event.currentTarget.checked })}
          />
          Failed units are replaced
        </label>
      </div>
    </>
  );
}
