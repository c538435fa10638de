import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Plan } from '../../../solver/index.ts';
import { answer, currentScenario, stale, words, type Answer } from '../../state/index.ts';
import { names } from '../../state/inputs.ts';
import { linksAreLocal, linkTo } from './address.ts';
import { copyText } from '../../ui/clipboard.ts';
import { LinkDialog } from './LinkDialog.tsx';
import { openPlan, savePlan, saveTable } from './plan-files.ts';
import { printDocument } from '../../ui/print.tsx';
import { ProtocolDialog } from './ProtocolDialog.tsx';
import { endNote } from './sheet/Limits.tsx';
import { PocketCard } from './sheet/PocketCard.tsx';
import { printSheet } from './sheet/print.tsx';
import './share.css';

/** Returns the offer of the rest, if the one page leaves out the far end of the table. */
function printAndOffer(settled: Answer, whole = false): ComponentChildren {
  // Whoever scans the sheet is about to carry the plan out.
  const shown = currentScenario();
  // A table left in Compare's box has no part in this plan, and would only lengthen the code.
  const question = {
    ...shown.question,
    own: settled.call.kind === 'assess' ? shown.question.own : '',
  };
  const scenario = { ...shown, question, view: 'run' as const, seed: '', truth: '' };
  const table = printSheet(settled, words.value, scenario, whole);
  if (table.pages.length > 1) {
    return `This sheet takes ${table.pages.length} pages. Looking in groups would make it shorter.`;
  }
  const cutShort = table.endsAt && table.endsAt !== table.rows.at(-1);
  if (!cutShort && table.size !== 'tiny') return undefined;
  return (
    <>
      {cutShort && `${endNote({ table, words: words.value })} Hardly any run gets that far. `}
      {table.size === 'tiny' && 'To fit one page, the table is in very small type. '}
      <button type="button" class="link" onClick={() => printAndOffer(settled, true)}>
        Print the whole table{table.size === 'tiny' && ' in larger type'}
      </button>
    </>
  );
}

function printCard(settled: Answer): void {
  printDocument(<PocketCard answer={settled} words={words.value} names={names.value} />);
}

/** The ways to take a plan away, and to bring one back. */
export function ShareBar(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const [dialog, setDialog] = useState<'link' | 'protocol'>();
  const [status, setStatus] = useState<{
    text: ComponentChildren;
    failed?: boolean;
    about?: Plan;
  }>();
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
        {action('Print field sheet', (current) =>
          setStatus({ text: printAndOffer(current), about: plan }),
        )}
        {action('Print pocket card', printCard)}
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
        {status?.text && status.about === plan && (
          <p class={status.failed ? 'error' : 'hint'}>{status.text}</p>
        )}
      </div>
      {dialog === 'link' && <LinkDialog onClose={close} />}
      {dialog === 'protocol' && settled && <ProtocolDialog answer={settled} onClose={close} />}
    </div>
  );
}
