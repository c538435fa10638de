export const HEADING_ID = 'run-heading';
export const IMPORT_ID = 'run-import';

/** After an action far down the view, brings the verdict back into sight and the keyboard with it. */
export function focusVerdict(): void {
  document.getElementById(HEADING_ID)?.focus();
}
/** Opens the panel for pastes and files, which on a phone lies several screens down. */
export function showImport(): void {
  const panel = document.getElementById(IMPORT_ID);
  panel?.setAttribute('open', '');
  panel?.querySelector('summary')?.focus({ preventScroll: true });
  panel?.scrollIntoView();
}
