import type { VNode } from 'preact';
import { circumstancesOf } from '../../../formats/circumstances.ts';
import { names, words, type Answer } from '../../state/index.ts';
import { useSolver } from '../../worker/use-solver.ts';
import { CopyBox } from './CopyBox.tsx';
import { Dialog } from './Dialog.tsx';
import { protocolFacts, protocolText } from './protocol.ts';

export function ProtocolDialog({
  answer,
  onClose,
}: {
  answer: Answer;
  onClose: () => void;
}): VNode {
  const { baseline } = circumstancesOf(names.value);
  const { value, error, busy } = useSolver(
    (call) => protocolFacts(call, answer, baseline),
    [answer.design, baseline],
  );
  return (
    <Dialog title="For a protocol" onClose={onClose}>
      {busy && <p role="status">Working out the chances at each look…</p>}
      {error && <p class="error">{error.message}</p>}
      {value && !busy && (
        <>
          <CopyBox
            label="The design, its rule, its exact risks and its analysis"
            text={protocolText(answer, value, words.value)}
            rows={18}
          />
          <p class="hint">
            Keep the plan file with the protocol, and attach the table if it says so.
          </p>
        </>
      )}
    </Dialog>
  );
}
