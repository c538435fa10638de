import { render, type ComponentChild } from 'preact';
import { useEffect } from 'preact/hooks';
import './print.css';

let root: HTMLElement | undefined;

function clear(): void {
  if (!root) return;
  render(null, root);
  root.remove();
  root = undefined;
  document.documentElement.classList.remove('printing');
}

function lay(content: ComponentChild): void {
  clear();
  root = document.createElement('div');
  root.className = 'print-root';
  document.body.append(root);
  document.documentElement.classList.add('printing');
  render(content, root);
  // Phones send afterprint while their preview still reads the page, so the content stays until
  // the visitor is back.
  for (const event of ['pointerdown', 'keydown', 'popstate'])
    addEventListener(event, clear, { once: true });
}

/** Opens the print dialog on this content in place of the page. */
export function printDocument(content: ComponentChild): void {
  lay(content);
  // Two frames, for any chart in the content to draw itself.
  requestAnimationFrame(() => requestAnimationFrame(() => print()));
}

/** While there is such content, the browser's own Print prints it in place of the page. */
export function usePrintable(content: ComponentChild): void {
  useEffect(() => {
    if (!content) return undefined;
    let laid: HTMLElement | undefined;
    const prepare = (): void => {
      if (root) return;
      lay(content);
      laid = root;
    };
    addEventListener('beforeprint', prepare);
    return (): void => {
      removeEventListener('beforeprint', prepare);
      if (laid && laid === root) clear();
    };
  });
}
