import { signal, type Signal } from '@preact/signals';

const query = matchMedia('not (min-width: 56rem)');

/** Whether the window has no room for the form beside the answer. */
export const narrow: Signal<boolean> = signal(query.matches);

query.addEventListener('change', () => (narrow.value = query.matches));
