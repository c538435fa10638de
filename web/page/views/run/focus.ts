export const HEADING_ID = 'run-heading';

/** After an action far down the view, brings the verdict back into sight and the keyboard with it. */
export function focusVerdict(): void {
  document.getElementById(HEADING_ID)?.focus();
}
