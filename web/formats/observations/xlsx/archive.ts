/** The parts of an .xlsx file, which is a zip archive of XML files that refer to one another. */
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { feed, joinBytes } from '../../bytes.ts';
import { MAX_OBSERVATIONS } from '../../entries.ts';
import { FormatError } from '../../error.ts';
import { decodeText, MEGABYTE } from '../../text.ts';
import { tooManyCells, type Progress } from '../grid.ts';
import { walk } from './xml.ts';

const MAX_UNPACKED = 60 * MEGABYTE;
const PART = /\.(xml|rels)$/i;

/** Gives the XML of the part at a path, or '' if there is none. */
export type Archive = (path: string) => string;

export interface Relation {
  id: string;
  /** The last word of its type, such as worksheet, chartsheet or styles. */
  kind: string;
  path: string;
}

const ROOM_FOR_HEADINGS = 100;

/** How often “/row>” occurs, so that a sheet that is too long is refused before it is parsed. */
function rowEnds(bytes: Uint8Array): number {
  const [slash, w] = ['/', 'w'].map((character) => character.charCodeAt(0));
  let count = 0;
  for (let at = bytes.indexOf(w); at >= 0; at = bytes.indexOf(w, at + 1)) {
    if (
      bytes[at - 3] === slash &&
      String.fromCharCode(bytes[at - 2], bytes[at - 1], bytes[at + 1]) === 'ro>'
    )
      count++;
  }
  return count;
}

/** The sizes that the archive declares are checked first, but not believed. */
export function unpack(file: Uint8Array, onProgress: Progress): Archive {
  const tooLarge = new FormatError(
    `The workbook is too large: it unpacks to more than ${MAX_UNPACKED / MEGABYTE} MB. Keep only the column of observations.`,
  );
  let declared = 0;
  unzipSync(file, {
    filter: ({ name, originalSize }) => {
      if (PART.test(name)) declared += originalSize;
      if (declared > MAX_UNPACKED) throw tooLarge;
      return false;
    },
  });
  const parts = new Map<string, Uint8Array>();
  let size = 0;
  const stream = new Unzip((part) => {
    if (!PART.test(part.name)) return;
    const pieces: Uint8Array[] = [];
    let rows = 0;
    part.ondata = (error, piece, last): void => {
      if (error) throw error;
      rows += rowEnds(piece);
      if (rows > MAX_OBSERVATIONS + ROOM_FOR_HEADINGS) throw tooManyCells();
      pieces.push(piece);
      size += piece.length;
      onProgress(size / (declared + 1));
      if (last) parts.set(part.name.replaceAll('\\', '/').toLowerCase(), joinBytes(pieces));
    };
    part.start();
  });
  stream.register(UnzipInflate);
  if (!feed(stream, file, () => size > declared)) throw tooLarge;
  return (path) => decodeText(parts.get(path.toLowerCase()) ?? new Uint8Array());
}

/** The parts that the part at this path refers to. The path '' stands for the whole file. */
export function relationsOf(archive: Archive, path: string): Relation[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const relations: Relation[] = [];
  walk(archive(`${folder}_rels/${path.slice(folder.length)}.rels`), {
    open(name, attribute) {
      if (name !== 'Relationship' || attribute('TargetMode') === 'External') return;
      const target = attribute('Target');
      relations.push({
        id: attribute('Id'),
        kind: attribute('Type').split('/').at(-1) ?? '',
        path: decodeURI(new URL(target, `file:///${folder}`).pathname.slice(1)),
      });
    },
  });
  return relations;
}
