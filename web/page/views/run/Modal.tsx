import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

interface ModalProps {
  title: string;
  onSubmit: () => void;
  onClose: () => void;
  children: ComponentChildren;
}

/** A form in a modal dialog, open while it is mounted. The keyboard then returns to where it was. */
export function Modal({ title, onSubmit, onClose, children }: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return (): void => queueMicrotask(() => opener instanceof HTMLElement && opener.focus());
  }, []);
  function submit(event: Event): void {
    event.preventDefault();
    onSubmit();
  }
  return (
    <dialog ref={dialog} class="run-dialog" aria-label={title} onClose={onClose}>
      <form onSubmit={submit}>
        <h3>{title}</h3>
        {children}
      </form>
    </dialog>
  );
}
