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

  async function copy(): Promise<void> {
    const copied = await copyText(text, formatted ? asHtml(text) : undefined);
    if (!copied) {
      box.current?.focus();
      box.current?.select();
    }
    const outcome = copied ? 'Copied.' : 'The text is selected. Copy it with Ctrl+C or ⌘C.';
    setLast({ text, outcome });
  }

  return (
    <div class="copy-box">
      <Field
        label={label}
        control={(control) => <textarea {...control} ref={box} rows={rows} value={text} readOnly />}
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
