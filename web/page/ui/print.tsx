import { render, type ComponentChild } from 'preact';
import './print.css';

let root: HTMLElement | undefined;

function clear(): void {
  if (!root) return;
  render(null, root);
  root.remove();
  root = undefined;
  document.documentElement.classList.remove('printing');
}

/** Opens the print dialog on this content in place of the page. */
export function printDocument(content: ComponentChild): void {
  clear();
  root = document.createElement('div');
  root.className = 'print-root';
  document.body.append(root);
  document.documentElement.classList.add('printing');
  render(content, root);
  // Phones send afterprint while their preview still reads the page, so the content stays until
  // the visitor is back.
  for (const event of ['pointerdown', 'keydown']) addEventListener(event, clear, { once: true });
  // Two frames, for any chart in the content to draw itself.
  requestAnimationFrame(() => requestAnimationFrame(() => print()));
}
