import { FormatError } from './error.ts';
import { formatExact } from './format.ts';

export const MEGABYTE = 1_000_000;

/** Call it with a file's size before reading the file, so that a huge one costs nothing. */
export function checkSize(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const megabytes = (size: number): string => formatExact(Math.ceil((size * 10) / MEGABYTE) / 10);
  throw new FormatError(
    `The file is too large: it has ${megabytes(bytes)} MB, and the limit is ${megabytes(limit)} MB.`,
  );
}

/** How often a piece occurs in the text. */
export function countOf(text: string, piece: string): number {
  let count = 0;
  for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1)) count++;
  return count;
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, digits and separators still leave every other byte zero.
  const start = bytes.subarray(0, 4096);
  const zeros = (side: number): number => start.filter((b, i) => b === 0 && i % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= start.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...['shift_jis', 'gbk', 'big5', 'euc-kr'],
];

/** Text as it is compared: without case, outer spaces or differences in how accents are stored. */
export function fold(text: string): string {
  return text.trim().normalize('NFC').toLowerCase();
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else a Windows code page. Digits and
 * separators are the same in all of those, so the page is the first that spells most expected words.
 */
export function decodeText(bytes: Uint8Array, expected: string[] = []): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids a shortcut in Node that would decode Windows-1252 as Latin-1.
    const decode = (page: string, part: Uint8Array): string =>
      new TextDecoder(page).decode(part, { stream: true });
    const spelt = (expected.length > 0 ? CODE_PAGES : CODE_PAGES.slice(0, 1)).map((page) => {
      const start = fold(decode(page, bytes.subarray(0, 65_536)));
      return expected.filter((word) => start.includes(fold(word))).length;
    });
    return decode(CODE_PAGES[spelt.indexOf(Math.max(...spelt))], bytes);
  }
}
