import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatExact } from '../../../../formats/format.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { SolverError } from '../../../../solver/error.ts';
import type { Design } from '../../../../solver/index.ts';
import { Field, TextField } from '../../../ui/Field.tsx';
import { explain } from '../../../words/refusal.ts';
import type { Words } from '../../../../words/words.ts';
import { SolverWorker } from '../../../worker/bridge.ts';
import { useSolver } from '../../../worker/use-solver.ts';
import { countOf, moveLook } from '../current.ts';
import { Modal } from '../Modal.tsx';
import { moveProblem, moveRequest } from './move.ts';
import { describeComing } from './record.ts';

const MOST_CHOICES = 50;

/** Designing may take a while, and closing the dialog stops it. */
const designWorker = new SolverWorker();

interface MoveDialogProps {
  run: Run;
  design: Design;
  /** The indices of the looks that may move. */
  movable: number[];
  words: Words;
  onClose: () => void;
}

function describeFailure(error: Error): string {
  if (!(error instanceof SolverError)) return error.message;
  if (error.code !== 'infeasible') return explain(error);
  return error.refusal.reason === 'no-plan-found'
    ? 'No plan was found that keeps the risks with these looks. The run keeps its plan.'
    : 'No plan keeps the risks with these looks. The run keeps its plan.';
}

/** Shows the limits that moving a look would give, and puts them in force when told to. */
export function MoveDialog({ run, design, movable, words, onClose }: MoveDialogProps): VNode {
  const { plan } = run;
  const looks = movable.slice(0, MOST_CHOICES);
  const entered = countOf(run.entries);
  const [look, setLook] = useState(looks[0]);
  const [text, setText] = useState(plan.n[look] < entered ? String(entered) : '');
  const [last, setLast] = useState<number | undefined>(undefined);
  /** The button was pressed. The move is made once its limits are designed. */
  const [confirmed, setConfirmed] = useState(false);
  const to = parseNumber(text);
  const problem = to.ok ? moveProblem(run, { look, to: to.value }) : to.message;
  const change = to.ok && !problem ? { look, to: to.value, end: last } : undefined;
  const job = useSolver(
    change &&
      (async (call) => ({
        ...change,
        design: await call('design', moveRequest(run, design, change)),
      })),
    [JSON.stringify(change)],
    designWorker,
  );
  const found = change && !job.busy && !job.error ? job.value : undefined;
  useEffect(() => {
    if (confirmed && found) moveLook(plan.n[found.look], found.to, found.design.plan);
  }, [confirmed, found]);

  function edit(set: () => void): void {
    setLast(undefined);
    setConfirmed(false);
    set();
  }
  const end = job.error instanceof SolverError ? job.error.maxSamples : undefined;
  const movesLast = change && moveRequest(run, design, change).looksAt?.at(-1) === change.to;
  const mustStay = movesLast && end === plan.n[look];
  const chooser = (control: object): VNode => (
    <select
      {...control}
      value={look}
      onChange={({ currentTarget }) => edit(() => setLook(Number(currentTarget.value)))}
    >
      {looks.map((each) => (
        <option value={each}>{formatExact(plan.n[each])}</option>
      ))}
    </select>
  );
  return (
    <Modal title="Move a look" onSubmit={() => setConfirmed(true)} onClose={onClose}>
      <p>
        The looks already made stay as they are. The coming limits are designed again, as the
        optimal plan that keeps the risks of the whole run. There may be no such plan.
      </p>
      <p class="notice">
        The risks hold only if the move does not depend on the results so far. Move a look because{' '}
        {words.units} came faster or slower than planned, never because of what they show. The
        change is recorded with the run.
      </p>
      <div class="run-pickers">
        <Field label="The look planned at" control={chooser} />
        <TextField
          label={`Is now after this many ${words.units}`}
          {...{ value: text, error: confirmed ? problem : undefined, inputMode: 'numeric' }}
          onInput={(typed) => edit(() => setText(typed))}
        />
      </div>
      <div aria-live="polite">
        {job.busy && <p class="hint">Designing the coming limits…</p>}
        {job.error && <p class="error">{describeFailure(job.error)}</p>}
        {mustStay && <p>The nearest size that works is {formatExact(end)}, as planned.</p>}
        {found && (
          <dl class="move-effect">
            <dt>As planned</dt>
            <dd>{describeComing(run, design, Math.min(plan.n[look], entered + 1), words)}</dd>
            <dt>After the move</dt>
            <dd>{describeComing(run, found.design, Math.min(found.to, entered + 1), words)}</dd>
          </dl>
        )}
      </div>
      <div class="row">
        <button type="submit" class="primary" aria-disabled={job.busy}>
          Move the look
        </button>
        {end !== undefined && !mustStay && (
          <button
            type="button"
            onClick={() => edit(() => (movesLast ? setText(String(end)) : setLast(end)))}
          >
            Put the last look at {formatExact(end)}, which works
          </button>
        )}
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Modal>
  );
}
