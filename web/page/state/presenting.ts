import { signal, type Signal } from '@preact/signals';

/** Whether the form is hidden and the rest enlarged, for a projector. Set it with `present`. */
export const presenting: Signal<boolean> = signal(false);

export function present(on: boolean): void {
  // The class comes first, so that whatever follows the signal measures the new type size.
  document.documentElement.classList.toggle('presenting', on);
  presenting.value = on;
}
