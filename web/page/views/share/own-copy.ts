/** The single file can hand out a copy of itself that opens on a given link. */

const marker = document.querySelector<HTMLMetaElement>('meta[name="opening-link"]');
marker?.remove();

/**
 * The page as it was loaded, before anything was drawn in it. A page from file:// cannot fetch
 * itself, and the Content-Security-Policy objects to a clone of its style element.
 */
const original =
  location.protocol === 'file:'
    ? { head: document.head.innerHTML, body: document.body.outerHTML }
    : undefined;

/** In such a copy, goes to the link that it was made for, unless the address has one already. */
export function openCopiedLink(): void {
  const link = marker?.content;
  if (link?.startsWith('#') && !location.hash) history.replaceState(null, '', link);
}

/** The whole file, with the licences in the comment at its end. `link` is a fragment. */
export function copyOpening(link: string): string {
  if (!original) throw new Error('Only the single file can copy itself.');
  const meta = Object.assign(document.createElement('meta'), {
    name: 'opening-link',
    content: link,
  });
  const comments = [...document.childNodes].filter((node) => node instanceof Comment);
  const ending = comments.map(({ data }) => `<!--${data}-->`).join('');
  const head = `<head>${original.head}${meta.outerHTML}</head>`;
  return `<!doctype html>\n<html lang="en">${head}${original.body}</html>\n${ending}\n`;
}
