/** Dates, as spreadsheets and people write them. */
import { fold } from '../text.ts';
import type { Cell } from './grid.ts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'pl'];
const TIME = /[ T](\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)?(?:z|[+-]\d\d:?\d\d)?$/i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})$/;
const NAMED =
  /^(?:(\d{1,2})\.?[- ](?:de )?(\p{L}+)\.?|(\p{L}+)\.? (\d{1,2}),?)(?:[- ](?:de )?(\d{2,4}))?$/u;
/** For a date that names no year. It has a 29 February. */
const ANY_YEAR = 2000;

export type DateOrder = 'day-first' | 'month-first';

let names: { month: string[][]; weekday: string[][] } | undefined;

/** The place in the year or the week of a name or its start, or −1. */
export function calendarIndex(part: 'month' | 'weekday', word: string): number {
  const list = (name: typeof part, count: number): string[][] => {
    const formats = LANGUAGES.map(
      (language) => new Intl.DateTimeFormat(language, { [name]: 'long', timeZone: 'UTC' }),
    );
    const dayOf = (i: number): number =>
      name === 'month' ? Date.UTC(ANY_YEAR, i) : Date.UTC(ANY_YEAR, 0, 3 + i);
    return Array.from({ length: count }, (_, i) =>
      formats.map((format) => fold(format.format(dayOf(i)))),
    );
  };
  const start = fold(word).replace(/\.$/, '');
  if (!/^\p{L}{2,}$/u.test(start) || (part === 'month' && start.length < 3)) return -1;
  names ??= { month: list('month', 12), weekday: list('weekday', 7) };
  return names[part].findIndex((all) => all.some((name) => name.startsWith(start)));
}

function dayOf(text: string, order: DateOrder): number[] | undefined {
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [a, b, c] = [numeric[1], numeric[3], numeric[4]].map(Number);
    if (numeric[1].length === 4) return [a, b, c];
    return order === 'day-first' ? [c, b, a] : [c, a, b];
  }
  const named = NAMED.exec(text);
  if (!named) return undefined;
  const month = calendarIndex('month', named[2] ?? named[3]) + 1;
  return [Number(named[5] ?? ANY_YEAR), month, Number(named[1] ?? named[4])];
}

/** Milliseconds since 1970, with no regard to time zones. */
export function dateOf(cell: Cell, order: DateOrder): number | undefined {
  if (typeof cell === 'number') return undefined;
  const [time = '', hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(cell) ?? [];
  const [year, month, day] = dayOf(cell.slice(0, cell.length - time.length), order) ?? [];
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= 31)) return undefined;
  const hour = half ? (Number(hours) % 12) + (fold(half) === 'pm' ? 12 : 0) : Number(hours);
  const start = Date.UTC(year < 100 ? year + 2000 : year, month - 1, day, hour, Number(minutes));
  return start + 1000 * Number(seconds);
}
