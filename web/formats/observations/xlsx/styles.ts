/** A workbook stores dates and durations as numbers of days, and only a cell's style tells. */
import type { Cell } from '../grid.ts';
import { walk } from './xml.ts';

export type Style = 'number' | 'percent' | 'date' | 'hours' | 'minutes' | 'seconds';

const DAY_MS = 86_400_000;

/** The formats that a file names by number alone. 27 to 36 and 50 to 58 are East Asian dates. */
function builtIn(id: number): Style {
  if ([18, 19, 20, 21, 32, 33, 46].includes(id)) return 'hours';
  if (id === 9 || id === 10) return 'percent';
  if (id === 45 || id === 47) return 'minutes';
  const date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return date ? 'date' : 'number';
}

/** A duration is read in the first unit that its format shows. */
function styleOf(format: string): Style {
  const code = format.toLowerCase().replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/g, '');
  if (code.includes('%')) return 'percent';
  if (/[dy]/.test(code)) return 'date';
  if (code.includes('h')) return 'hours';
  if (/\[m|m.*s/.test(code)) return 'minutes';
  if (code.includes('m')) return 'date';
  return code.includes('s') ? 'seconds' : 'number';
}

/** The style of each index that a cell can give. */
export function readStyles(xml: string): Style[] {
  const custom = new Map<string, Style>();
  const styles: Style[] = [];
  let inCellStyles = false;
  walk(xml, {
    open(name, attribute) {
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'numFmt') custom.set(attribute('numFmtId'), styleOf(attribute('formatCode')));
      if (name !== 'xf' || !inCellStyles) return;
      const id = attribute('numFmtId');
      styles.push(custom.get(id) ?? builtIn(Number(id)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}

function twoDigits(value: number): string {
  return `${value < 10 ? '0' : ''}${value}`;
}

/** A number as its style shows it. Durations become text such as 200:30:00, as they do in a CSV. */
export function styled(value: number, style: Style, from1904: boolean): Cell {
  if (style === 'number') return value;
  if (style === 'percent') return `${Number((100 * value).toPrecision(15))}%`;
  const ms = Math.round(value * DAY_MS);
  if (style === 'date') {
    const date = new Date(ms + (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)));
    return date.toJSON()?.replace(/T00:00:00.000Z$/, '') ?? '#NUM!';
  }
  if (style === 'seconds') return ms / 1000;
  const minutes = Math.floor(Math.abs(ms) / 60_000);
  const first =
    style === 'hours' ? `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}` : minutes;
  return `${ms < 0 ? '-' : ''}${first}:${twoDigits((Math.abs(ms) % 60_000) / 1000)}`;
}
