import {
  accessSync,
  constants,
  createReadStream,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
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
  ENOSPC: 'The disk is full.',
  EFBIG: 'The system does not allow so large a file.',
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

/** Refuses a name that is really the next flag, or a file that the command reads. */
export function checkTarget(flag: string, path: string, inputs: (string | undefined)[]): void {
  if (path.startsWith('-')) {
    throw new FormatError(`${flag} needs the name of a file, not ${path}.`);
  }
  const identity = (name: string): string | undefined => {
    const found = statSync(name, { throwIfNoEntry: false });
    return found && `${found.dev} ${found.ino}`;
  };
  const target = identity(path);
  if (target && inputs.some((input) => input && identity(input) === target)) {
    throw new FormatError(`${flag} ${path}: This command reads that file. Choose another name.`);
  }
}

/** The old file stays until the new one is whole. A device or a pipe is written to directly. */
function replaceFile(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFileSync(path, text);
  if (old) accessSync(path, constants.W_OK);
  const target = old ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode: old?.mode, flush: true });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function saveFile(flag: string, path: string, text: string): void {
  try {
    replaceFile(path, text);
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    throw new FormatError(`${flag} ${path}: ${WRITE_REASONS[code] ?? message}`, { cause });
  }
}
