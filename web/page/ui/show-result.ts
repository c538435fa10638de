/** Moves the window and the keyboard to the top of the answer. */
export function showResult(): void {
  const result = document.getElementById('result');
  // Focus alone would centre an element that is taller than the window.
  result?.focus({ preventScroll: true });
  const top = result?.getBoundingClientRect().top ?? 0;
  if (top < 0 || top > innerHeight / 3) result?.scrollIntoView({ block: 'start' });
}
