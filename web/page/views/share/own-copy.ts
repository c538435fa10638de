/** The single file can hand out a copy of itself that opens on a given link. */

const marker = 'meta[name="opening-link"]';

/** The page as it was loaded, before anything was drawn in it. A page from file:// cannot fetch itself. */
const original = location.protocol === 'file:' ? (document.cloneNode(true) as Document) : undefined;

/** In such a copy, goes to the link that it was made for, unless the address has one already. */
export function openCopiedLink(): void {
  const link = document.querySelector<HTMLMetaElement>(marker)?.content;
  if (link?.startsWith('#') && !location.hash) history.replaceState(null, '', link);
}

/** The whole file, with the licences in the comment at its end. `link` is a fragment. */
export function copyOpening(link: string): string {
  if (!original) throw new Error('Only the single file can copy itself.');
  original.querySelector(marker)?.remove();
  const meta = Object.assign(original.createElement('meta'), {
    name: 'opening-link',
    content: link,
  });
  original.head.append(meta);
  const comments = [...original.childNodes].filter((node) => node instanceof Comment);
  const ending = comments.map(({ data }) => `<!--${data}-->`).join('');
  return `<!doctype html>\n${original.documentElement.outerHTML}\n${ending}\n`;
}
