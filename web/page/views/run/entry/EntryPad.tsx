import type { VNode } from 'preact';
import { isTimed, countsByGroup } from '../../../../formats/families.ts';
import type { Fact } from '../../../../formats/log.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Plan, Position } from '../../../../solver/index.ts';
import type { Words } from '../../../../words/words.ts';
import { record, waiting } from '../current.ts';
import { looksInGroups } from '../looks/move.ts';
import { describeEntry, isYesNo } from '../path.ts';
import { LAST_ENTRY } from '../steps.ts';
import { Numbers, OutcomeButtons, Sequence, type EntryProps } from './forms.tsx';
import { TimeOnTest } from './TimeOnTest.tsx';
import { batchForm, scoreForm, singleForm } from './totals.ts';
import { UndoRow } from './UndoRow.tsx';
import './entry.css';

/** The form that is open beside entry one by one, if any. */
export type Way = 'sequence' | 'batch' | 'score' | 'none';

export const PAD_ID = 'run-pad';

export function usualWay(plan: Plan): Way {
  if (countsByGroup(plan.model)) return 'score';
  return looksInGroups(plan) && coreOf(plan.model).statistic.sum ? 'batch' : 'none';
}

interface WayProps {
  way: Way;
  onWay: (way: Way) => void;
}

function SeveralAtOnce({ way, onWay, ...props }: EntryProps & WayProps): VNode {
  const { plan, at, words } = props;
  const choice = (label: string, value: Way): VNode => (
    <button
      type="button"
      aria-pressed={way === value}
      onClick={() => onWay(way === value ? 'none' : value)}
    >
      {label}
    </button>
  );
  return (
    <>
      <div class="joined" role="group" aria-label="Several at once">
        {isYesNo(plan.model) && choice('A sequence', 'sequence')}
        {choice('A batch', 'batch')}
        {coreOf(plan.model).statistic.sum && choice('Score so far', 'score')}
      </div>
      {way === 'sequence' && isYesNo(plan.model) && <Sequence {...props} />}
      {way === 'batch' && <Numbers {...props} form={batchForm(plan, at, words)} />}
      {way === 'score' && <Numbers {...props} form={scoreForm(plan, at, words)} />}
    </>
  );
}

interface EntryPadProps extends WayProps {
  run: Run;
  at: Position;
  words: Words;
  /** The plan has stopped, and the visitor has not chosen to enter an over-run. */
  stopped: boolean;
}

/** Where observations go in. It stays in place after a stop, so a late tap lands on nothing else. */
export function EntryPad({ run, at, words, stopped, way, onWay }: EntryPadProps): VNode {
  const { plan, log } = run;
  const { model } = plan;
  const add = (more: Fact[]): string | undefined =>
    stopped
      ? 'The run has stopped, so this was not added.'
      : record(more.length > 1 ? `the last ${more.length} entries` : LAST_ENTRY, {
          log: log.concat(more),
        });
  const props: EntryProps = { plan, at, words, add, stopped, paused: stopped || waiting.value };
  const last = log.at(-1);
  return (
    <div class="run-pad no-print" id={PAD_ID} role="group" aria-label="Enter observations">
      {isTimed(model) ? (
        <TimeOnTest {...props} run={run} />
      ) : isYesNo(model) ? (
        <OutcomeButtons {...props} />
      ) : (
        <Numbers {...props} form={singleForm(plan, at, words)} />
      )}
      <UndoRow
        last={last === undefined ? '' : `Last entry: ${describeEntry(last, model, words)}`}
      />
      {!isTimed(model) && <SeveralAtOnce {...props} {...{ way, onWay }} />}
    </div>
  );
}
