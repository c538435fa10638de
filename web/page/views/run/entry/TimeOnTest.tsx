import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { circumstancesOf } from '../../../../formats/circumstances.ts';
import { formatNumber } from '../../../../formats/format.ts';
import { timeBetween, type ClockEvent } from '../../../../formats/log.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { TextField } from '../../../ui/Field.tsx';
import { timed } from '../../../../words/words.ts';
import { clockOf } from '../clock.ts';
import { record, setUnitsOnTest, updateRun } from '../current.ts';
import { capitalised } from '../sentences.ts';
import type { EntryProps } from './forms.tsx';

/** The number of units, and whether they are replaced. Both hold from the start of the run. */
function Units({ run }: { run: Run }): VNode {
  /** A text that the run's times on the clock do not allow, and why. */
  const [refused, setRefused] = useState<{ of: Run; text: string; why: string } | undefined>();
  const draft = refused?.of === run ? refused : undefined;
  const attempt = (text: string, why: string | undefined): void =>
    setRefused(why === undefined ? undefined : { of: run, text, why });
  const text = draft?.text ?? run.names.unitsOnTest;
  const error = circumstancesOf({ ...run.names, unitsOnTest: text }).errors.unitsOnTest;
  return (
    <div class="run-units">
      <TextField
        label="Units started together"
        value={text}
        error={error ?? draft?.why}
        inputMode="numeric"
        onInput={(typed) => attempt(typed, setUnitsOnTest(typed))}
      />
      <label>
        <input
          type="checkbox"
          checked={run.replaced ?? false}
          onChange={({ currentTarget: { checked } }) =>
            attempt(text, record('whether units are replaced', { replaced: checked }))
          }
        />
        Failed units are replaced
      </label>
    </div>
  );
}

/** A failure, or merely time gone by, as the total of all units or as the time on the clock. */
export function TimeOnTest({ run, at, words, paused, add }: EntryProps & { run: Run }): VNode {
  const [text, setText] = useState('');
  const [error, setError] = useState<string | undefined>(undefined);
  const form = useRef<HTMLFormElement>(null);
  const { onClock = false } = run;
  const { running = 0, elapsed } = clockOf(run);
  const since = onClock ? (elapsed ?? 0) : at.sum;

  function enter(state: ClockEvent['state']): string | undefined {
    const reading = parseNumber(text);
    if (!reading.ok) return reading.message;
    const time = reading.value;
    const total = timeBetween(since, time);
    if (total < 0 || (total === 0 && state === 'running')) {
      return `Enter the time since the start of the test. It has already reached ${timed(formatNumber(since, 10), words)}.`;
    }
    return add([onClock ? { time, state } : state === 'failed' ? total : { total, size: 0 }]);
  }
  function submit(state: ClockEvent['state']): void {
    const problem = enter(state);
    setError(problem);
    if (!problem) setText('');
    form.current?.querySelector('input')?.focus();
  }
  /** Enter must not guess which of the buttons is meant. */
  function toButtons(event: Event): void {
    event.preventDefault();
    form.current?.querySelector('button')?.focus();
  }
  const choice = (label: string, clock: boolean): VNode => (
    <button
      type="button"
      aria-pressed={onClock === clock}
      onClick={() => updateRun({ onClock: clock })}
    >
      {label}
    </button>
  );
  return (
    <>
      <form ref={form} class="run-time" onSubmit={toButtons}>
        <TextField
          label={
            onClock
              ? `${capitalised(words.timeUnits)} on the clock since the start`
              : `Total ${words.timeUnits} on test so far, all units together`
          }
          {...{ error, value: text, onInput: setText, inputMode: 'decimal' }}
        />
        <div class="run-outcomes">
          <button type="button" aria-disabled={paused} onClick={() => submit('running')}>
            No new {words.unit}
          </button>
          <button type="button" aria-disabled={paused} onClick={() => submit('failed')}>
            A {words.unit} at this time
          </button>
        </div>
        {onClock && (
          <button
            type="button"
            class="link"
            aria-disabled={paused}
            onClick={() => submit('suspended')}
          >
            A working unit was taken off at this time
          </button>
        )}
      </form>
      {((running > 0 && elapsed !== undefined) || onClock) && (
        <div class="joined" role="group" aria-label="How time is entered">
          {choice('Total of all units', false)}
          {choice('On the clock', true)}
        </div>
      )}
      <Units run={run} />
    </>
  );
}
