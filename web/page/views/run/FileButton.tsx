import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { checkSize } from '../../../formats/text.ts';
import { asError } from '../../worker/use-solver.ts';

interface FileButtonProps {
  label: string;
  accept: string;
  /** A larger file is refused before any of it is read. */
  limit: number;
  onFile: (bytes: Uint8Array, name: string) => void | Promise<void>;
  onError: (message: string) => void;
}

export function FileButton({ label, accept, limit, onFile, onError }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);

  async function open(picker: HTMLInputElement): Promise<void> {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      checkSize(file.size, limit);
      await onFile(new Uint8Array(await file.arrayBuffer()), file.name);
    } catch (error) {
      onError(`${file.name}: ${asError(error).message}`);
    } finally {
      // The same file may be chosen again once it has been mended.
      picker.value = '';
    }
  }
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        {...{ ref: input, accept, type: 'file', hidden: true, 'aria-label': label }}
        onChange={(event) => void open(event.currentTarget)}
      />
    </>
  );
}
