import type { VNode } from 'preact';
import { lastStep, undo } from '../current.ts';
import { showImport } from '../focus.ts';
import { LAST_ENTRY } from '../steps.ts';

export function UndoRow({ last }: { last: string }): VNode {
  const step = lastStep.value;
  return (
    <div class="row run-undo">
      <button type="button" aria-disabled={!step} onClick={undo}>
        Undo
      </button>
      <span class="hint">
        {last}
        {step && step.label !== LAST_ENTRY && <small>Undo takes back {step.label}.</small>}
      </span>
      <button type="button" class="run-aside" onClick={showImport}>
        Import…
      </button>
    </div>
  );
}
