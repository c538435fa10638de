import { Parser } from 'saxen';

/** Gives an attribute of the element just opened, or '' if it has none of that name. */
export type Attributes = (name: string) => string;

interface Visitor {
  open?(name: string, attribute: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Visits every element. Writers choose their own namespace prefixes, so names come without them. */
export function walk(xml: string, visitor: Visitor): void {
  if (xml === '') return;
  let text = '';
  new Parser()
    .on('openTag', (tag, attributes, decode) => {
      text = '';
      visitor.open?.(withoutPrefix(tag), (name) => {
        const all = attributes() || {};
        // Only the reference to another part has a prefix, as in r:id.
        const key = name === 'id' ? Object.keys(all).find((k) => k.endsWith(':id')) : name;
        return decode(all[key ?? name] ?? '');
      });
    })
    .on('text', (piece, decode) => (text += decode(piece)))
    .on('cdata', (piece) => (text += piece))
    .on('closeTag', (tag) => visitor.close?.(withoutPrefix(tag), text))
    .parse(xml);
}

export function isTrue(attribute: string): boolean {
  return attribute === '1' || attribute === 'true';
}
