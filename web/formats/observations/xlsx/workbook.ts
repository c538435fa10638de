import { FormatError } from '../../error.ts';
import { partOf } from '../grid.ts';
import type { Grid, Progress } from '../grid.ts';
import { relationsOf, unpack } from './archive.ts';
import { readSheet, readStrings } from './sheet.ts';
import type { Book } from './sheet.ts';
import { readStyles } from './styles.ts';
import { isTrue, walk } from './xml.ts';

/** The share of the work that unpacking takes. */
const UNPACKING = 0.2;

export interface Sheet extends Grid {
  name: string;
  hidden: boolean;
}

function readSheets(file: Uint8Array, onProgress: Progress): Sheet[] {
  const archive = unpack(file, partOf(onProgress, 0, UNPACKING));
  const main = relationsOf(archive, '').find(({ kind }) => kind === 'officeDocument');
  const path = main?.path ?? 'xl/workbook.xml';
  const relations = relationsOf(archive, path);
  const part = (wanted: string): string =>
    archive(relations.find(({ kind }) => kind === wanted)?.path ?? '');
  const book: Book = {
    strings: readStrings(part('sharedStrings')),
    styles: readStyles(part('styles')),
    from1904: false,
    stale: false,
    area: 0,
  };
  // Chart sheets and macro sheets are listed too, but hold no table.
  const worksheets = new Map(
    relations.filter((r) => r.kind === 'worksheet').map((r) => [r.id, r.path]),
  );
  const listed = new Map<string, Pick<Sheet, 'name' | 'hidden'>>();
  walk(archive(path), {
    open(name, attribute) {
      if (name === 'workbookPr') book.from1904 ||= isTrue(attribute('date1904'));
      if (name === 'calcPr') book.stale = isTrue(attribute('fullCalcOnLoad'));
      const target = name === 'sheet' && worksheets.get(attribute('id'));
      if (!target) return;
      listed.set(target, { name: attribute('name'), hidden: /hidden/i.test(attribute('state')) });
    },
  });
  if (listed.size === 0) throw new RangeError('It lists no worksheet.');
  const step = (1 - UNPACKING) / listed.size;
  return [...listed]
    .map(([target, sheet], i) => {
      const xml = archive(target);
      if (xml === '') throw new RangeError(`${target} is missing.`);
      const from = UNPACKING + i * step;
      return { ...sheet, ...readSheet(xml, book, partOf(onProgress, from, from + step)) };
    })
    .filter(({ rows }) => rows.length > 0);
}

/** The worksheets of an .xlsx workbook that are not empty. */
export function readWorkbook(file: Uint8Array, onProgress: Progress): Sheet[] {
  try {
    return readSheets(file, onProgress);
  } catch (cause) {
    if (cause instanceof FormatError) throw cause;
    const message =
      'This is not an .xlsx workbook that can be read. Save it again as .xlsx or CSV.';
    throw new FormatError(message, { cause });
  }
}
