import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatExact } from '../../../../formats/format.ts';
import { parseNumber } from '../../../../formats/number.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { SolverError } from '../../../../solver/error.ts';
import type { Design } from '../../../../solver/index.ts';
import { Field, TextField } from '../../../ui/Field.tsx';
import { explain } from '../../../words/refusal.ts';
import type { Words } from '../../../words/words.ts';
import { SolverWorker } from '../../../worker/bridge.ts';
import { useSolver } from '../../../worker/use-solver.ts';
import { countOf, moveLook } from '../current.ts';
import { Modal } from '../Modal.tsx';
import { movableLooks, moveProblem, moveRequest, type Change } from './move.ts';

const MOST_CHOICES = 50;

/** Designing may take a while, and closing the dialog stops it. */
const designWorker = new SolverWorker();

interface MoveDialogProps {
  run: Run;
  design: Design;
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

/** Moves a look, and puts the plan with the new limits in force. */
export function MoveDialog({ run, design, words, onClose }: MoveDialogProps): VNode {
  const { plan } = run;
  const looks = movableLooks(run).slice(0, MOST_CHOICES);
  const entered = countOf(run.entries);
  const [look, setLook] = useState(looks[0]);
  const [text, setText] = useState(plan.n[look] < entered ? String(entered) : '');
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const [change, setChange] = useState<Change | undefined>(undefined);
  const job = useSolver(
    change && ((call) => call('design', moveRequest(run, design, change))),
    [change],
    designWorker,
  );
  const found = change && !job.busy && !job.error ? job.value : undefined;
  useEffect(() => {
    if (change && found) moveLook(plan.n[change.look], change.to, found.plan);
  }, [found]);

  function submit(): void {
    const to = parseNumber(text);
    const fault = to.ok ? moveProblem(run, { look, to: to.value }) : to.message;
    setProblem(fault);
    setChange(to.ok && !fault ? { look, to: to.value } : undefined);
  }
  function edit(set: () => void): void {
    set();
    setChange(undefined);
  }
  const end = job.error instanceof SolverError ? job.error.maxSamples : undefined;
  const withEnd = (asked: Change, size: number): Change =>
    moveRequest(run, design, asked).looksAt?.at(-1) === asked.to
      ? { look: asked.look, to: size }
      : { ...asked, end: size };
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
    <Modal title="Move a look" onSubmit={submit} onClose={onClose}>
      <p>
        The looks already made stay as they are. The coming limits are designed again, as the
        optimal plan that keeps the risks of the whole run. There may be no such plan.
      </p>
      <p class="notice">
        The risks hold only if neither the move nor your choice among plans depends on the results
        so far. Move a look because {words.units} came faster or slower than planned, never because
        of what they show. The change is recorded with the run.
      </p>
      <div class="run-pickers">
        <Field label="The look planned at" control={chooser} />
        <TextField
          label={`Is now after this many ${words.units}`}
          {...{ value: text, error: problem, inputMode: 'numeric' }}
          onInput={(typed) => edit(() => setText(typed))}
        />
      </div>
      <div aria-live="polite">
        {job.busy && <p class="hint">Designing the coming limits…</p>}
        {job.error && <p class="error">{describeFailure(job.error)}</p>}
      </div>
      <div class="row">
        <button type="submit" class="primary" aria-disabled={job.busy}>
          Move the look
        </button>
        {change && end !== undefined && (
          <button type="button" onClick={() => setChange(withEnd(change, end))}>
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
