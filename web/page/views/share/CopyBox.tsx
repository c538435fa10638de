import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Field } from '../../ui/Field.tsx';
import { copyText } from '../../ui/clipboard.ts';
import { asHtml } from './html.ts';

interface CopyBoxProps {
  label: string;
  text: string;
  rows: number;
  /** Also copies it as a document, in which lines with tabs are a table. */
  formatted?: boolean;
}

/** Text to take away, by the button or, where the clipboard is closed to the page, by hand. */
export function CopyBox({ label, text, rows, formatted }: CopyBoxProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [last, setLast] = useState<{ text: string; outcome: string }>();

  function addDocument(event: ClipboardEvent): void {
    const { selectionStart, selectionEnd } = event.currentTarget as HTMLTextAreaElement;
    const selected = text.slice(selectionStart, selectionEnd);
    event.clipboardData?.setData('text/plain', selected);
    event.clipboardData?.setData('text/html', asHtml(selected));
    event.preventDefault();
  }

  async function copy(): Promise<void> {
    const plain = !formatted && (await copyText(text));
    if (!plain) {
      box.current?.focus();
      box.current?.select();
    }
    // Firefox before 127 can put a document on the clipboard only through the copy event.
    const copied = plain || (formatted && document.execCommand('copy'));
    const outcome = copied ? 'Copied.' : 'The text is selected. Copy it with Ctrl+C or ⌘C.';
    setLast({ text, outcome });
  }

  return (
    <div class="copy-box">
      <Field
        label={label}
        control={(control) => (
          <textarea
            {...control}
            ref={box}
            rows={rows}
            value={text}
            readOnly
            onCopy={formatted ? addDocument : undefined}
          />
        )}
      />
      <div class="row">
        <button type="button" onClick={() => void copy()}>
          Copy
        </button>
        <span class="hint" aria-live="polite">
          {last?.text === text && last.outcome}
        </span>
      </div>
    </div>
  );
}
