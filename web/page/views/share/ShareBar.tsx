import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Plan } from '../../../solver/index.ts';
import { answer, currentScenario, stale, words, type Answer } from '../../state/index.ts';
import { linksAreLocal, linkTo } from './address.ts';
import { copyText } from '../../ui/clipboard.ts';
import { CopyBox } from './CopyBox.tsx';
import { protocolText } from './description.ts';
import { Dialog } from './Dialog.tsx';
import { FieldSheet } from './FieldSheet.tsx';
import { LinkDialog } from './LinkDialog.tsx';
import { openPlan, savePlan, saveTable } from './plan-files.ts';
import { printDocument } from '../../ui/print.tsx';
import './share.css';

function printSheet(settled: Answer): void {
  // Whoever scans the sheet is about to carry the plan out.
  const scenario = { ...currentScenario(), view: 'run' as const, seed: '', truth: '' };
  printDocument(<FieldSheet answer={settled} words={words.value} scenario={scenario} />);
}

/** The ways to take a plan away, and to bring one back. */
export function ShareBar(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [dialog, setDialog] = useState<'link' | 'protocol'>();
  const [status, setStatus] = useState<{ text: string; failed?: boolean; about?: Plan }>();
  // A dimmed answer is not that of the question on screen, and must not be handed out.
  const settled = stale.value ? undefined : answer.value;
  const plan = answer.value?.design.plan;
  const close = (): void => setDialog(undefined);

  async function copyLink(): Promise<void> {
    if (!(await copyText(linkTo(currentScenario())))) return setDialog('link');
    const text = linksAreLocal()
      ? 'Link copied. It opens only on this computer; “QR code” lets you point it at a published site.'
      : 'Link copied. It pins this exact plan.';
    setStatus({ text, about: plan });
  }

  async function open(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    const problem = await openPlan(file);
    // Otherwise choosing the same file again would send no event.
    input.value = '';
    setStatus(problem ? { text: problem, failed: true, about: plan } : undefined);
  }

  // aria-disabled, unlike disabled, keeps the keyboard's place while the plan is redesigned.
  const action = (label: string, act: (current: Answer) => unknown): VNode => (
    <button type="button" aria-disabled={!settled} onClick={() => settled && act(settled)}>
      {label}
    </button>
  );

  return (
    <div class="share no-print">
      <div class="row" role="group" aria-label="Share, print and save">
        {action('Copy link', copyLink)}
        {action('QR code', () => setDialog('link'))}
        {action('Print field sheet', printSheet)}
        {action('Protocol text', () => setDialog('protocol'))}
        {action('Table as CSV', saveTable)}
        {action('Save plan', savePlan)}
        <button type="button" onClick={() => picker.current?.click()}>
          Open plan…
        </button>
        <input
          ref={picker}
          type="file"
          accept=".json,application/json"
          hidden
          onChange={(event) => void open(event.currentTarget)}
        />
      </div>
      <div aria-live="polite">
        {status && status.about === plan && (
          <p class={status.failed ? 'error' : 'hint'}>{status.text}</p>
        )}
      </div>
      {dialog === 'link' && <LinkDialog onClose={close} />}
      {dialog === 'protocol' && settled && (
        <Dialog title="For a protocol" onClose={close}>
          <CopyBox
            label="The design, its exact risks and the citation"
            text={protocolText(settled, words.value)}
            rows={14}
          />
          <p class="hint">Attach the decision table or the plan file: they hold the limits.</p>
        </Dialog>
      )}
    </div>
  );
}
