import type { VNode } from 'preact';
import { names, words, type Answer } from '../../state/index.ts';
import { pageOf } from '../../state/uses.ts';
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
  const context = { answer, words: words.value, names: names.value };
  const facet = pageOf(answer.design.plan.model);
  const { value, error, busy } = useSolver(
    async (call) => ({
      ...(await protocolFacts(call, answer)),
      notes: await facet.notes?.(context, call),
      scale: facet.scale?.(context),
    }),
    [answer.design, names.value],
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
            formatted
          />
          <p class="hint">
            In a word processor, Copy pastes the limits as a table. Keep the plan file with the
            protocol, and attach the table if it says so.
          </p>
        </>
      )}
    </Dialog>
  );
}
