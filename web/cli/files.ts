import { createReadStream, statSync, writeFileSync } from 'node:fs';
import { FormatError } from '../formats/error.ts';
import { checkSize } from '../formats/text.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read it.',
};

const WRITE_REASONS: Record<string, string> = {
  ...REASONS,
  ENOENT: 'There is no such folder.',
  EACCES: 'There is no permission to write it.',
};

async function readBytes(path: string, limit: number): Promise<Uint8Array> {
  if (path !== '-') checkSize(statSync(path).size, limit);
  const pieces: Buffer[] = [];
  let size = 0;
  // A pipe has no size until it ends, which it may never do.
  for await (const piece of path === '-' ? process.stdin : createReadStream(path)) {
    pieces.push(piece as Buffer);
    size += (piece as Buffer).length;
    checkSize(size, limit);
  }
  return Buffer.concat(pieces);
}

/** Reads a file, or standard input for '-', and puts its name before whatever goes wrong with it. */
export async function readFileWith<Content>(
  path: string,
  limit: number,
  parse: (bytes: Uint8Array) => Content | Promise<Content>,
): Promise<Content> {
  try {
    return await parse(await readBytes(path, limit));
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const name = path === '-' ? 'standard input' : path;
    throw new FormatError(`${name}: ${REASONS[code] ?? message}`, { cause });
  }
}

export function saveFile(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new FormatError(`--save ${path}: ${WRITE_REASONS[code] ?? message}`, { cause });
  }
}
