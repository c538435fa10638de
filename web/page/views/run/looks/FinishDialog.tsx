import type { VNode } from 'preact';
import { FINISH_CAVEAT } from '../../../../report/finish.ts';
import type { Words } from '../../../../words/words.ts';
import { record } from '../current.ts';
import { focusVerdict } from '../focus.ts';
import { Modal } from '../Modal.tsx';

interface FinishDialogProps {
  words: Words;
  onClose: () => void;
}

/** It shows no verdict beforehand, which would invite ending the run for the verdict's sake. */
export function FinishDialog({ words, onClose }: FinishDialogProps): VNode {
  function finish(): void {
    record('the end of the run', { final: true, overrun: false });
    focusVerdict();
  }
  return (
    <Modal title="End the run here" onSubmit={finish} onClose={onClose}>
      <p>
        If no more data will come, the last look moves here and decides. It spends the α that is
        left. A run that ends early has less power than was planned, and the verdict says how much
        remains.
      </p>
      <p class="notice">
        {FINISH_CAVEAT} End it because time, money or {words.units} ran out, never because of what
        they show.
      </p>
      <div class="row">
        <button type="submit" class="primary">
          End the run and decide
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Modal>
  );
}
