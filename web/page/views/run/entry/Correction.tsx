import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  entryProblem,
  isSampled,
  sizeOf,
  totalOf,
  valueProblem,
} from '../../../../formats/entries.ts';
import { isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import { corrected, isOnClock, type Fact } from '../../../../formats/log.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { formatTotal } from '../../../../formats/table.ts';
import { TextField } from '../../../ui/Field.tsx';
import type { Words } from '../../../../words/words.ts';
import { record } from '../current.ts';
import { Modal } from '../Modal.tsx';
import { isYesNo } from '../path.ts';
import { capitalised } from '../sentences.ts';
import { keypadFor, type Problem } from './totals.ts';

interface CorrectionProps {
  run: Run;
  index: number;
  words: Words;
  onClose: () => void;
}

/** The label and the value of each number in a fact. */
function numbersOf(fact: Fact, timed: boolean, words: Words): [string, number][] {
  if (isOnClock(fact)) return [[`${capitalised(words.timeUnits)} on the clock`, fact.time]];
  if (Array.isArray(fact))
    return [words.groupA, words.groupB].map((group, i) => [`Value in ${group}`, fact[i]]);
  if (isSampled(fact)) return [];
  const [total, size] = [totalOf(fact), sizeOf(fact)];
  if (size <= 1)
    return [[timed ? `Total ${words.timeUnits} since the entry before` : 'Value', total]];
  return [
    ['Total of the batch', total],
    ['Size of the batch', size],
  ];
}

/** Mends or removes one entry, in the terms in which it was made. */
export function Correction({ run: { plan, log }, index, words, onClose }: CorrectionProps): VNode {
  const { model } = plan;
  const fact = log[index];
  const numbers = numbersOf(fact, isTimed(model), words);
  const [texts, setTexts] = useState(numbers.map(([, value]) => formatTotal(value)));
  const [problem, setProblem] = useState<Problem | undefined>(undefined);
  const outcome = isYesNo(model) && typeof fact === 'number' ? fact : undefined;

  function replaceWith(other?: Fact): Problem | undefined {
    const message = record(other === undefined ? 'a removal' : 'a correction', () => ({
      log: corrected(log, index, other, isTimed(model)),
    }));
    return message ? { field: 0, message } : undefined;
  }
  function submit(): Problem | undefined {
    if (outcome !== undefined) return replaceWith(1 - outcome);
    if (numbers.length === 0) return undefined;
    const typed: number[] = [];
    for (const [field, text] of texts.entries()) {
      const reading = parseNumber(text);
      if (!reading.ok) return { field, message: reading.message };
      typed.push(reading.value);
    }
    if (Array.isArray(fact)) return replaceWith([typed[0], typed[1]]);
    const [total, size = isOnClock(fact) ? 1 : sizeOf(fact)] = typed;
    const ofSize = entryProblem(plan, 0, { total: 0, size });
    const message = ofSize ?? valueProblem(model, total, size);
    if (message) return { field: ofSize ? 1 : 0, message };
    if (isOnClock(fact)) return replaceWith({ ...fact, time: total });
    return replaceWith(size === 1 ? total : { total, size });
  }
  return (
    <Modal
      title={`Correct entry ${formatExact(index + 1)}`}
      onSubmit={() => setProblem(submit())}
      onClose={onClose}
    >
      {outcome === undefined ? (
        numbers.map(([label], field) => (
          <TextField
            {...{ label, value: texts[field], inputMode: keypadFor(plan) }}
            error={problem?.field === field ? problem.message : undefined}
            onInput={(text) => setTexts((all) => all.with(field, text))}
          />
        ))
      ) : (
        <>
          <p>It is now “{outcome ? words.yes : words.no}”.</p>
          <p class="error" role="alert">
            {problem?.message}
          </p>
        </>
      )}
      <div class="row">
        <button type="submit" class="primary" hidden={numbers.length === 0}>
          {outcome === undefined ? 'Save' : `Change to “${outcome ? words.no : words.yes}”`}
        </button>
        <button type="button" onClick={() => setProblem(replaceWith())}>
          Remove the entry
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Modal>
  );
}
