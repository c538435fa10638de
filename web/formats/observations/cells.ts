/** The ways in which a cell can be written. */
import { numberWith } from '../number.ts';
import { fold } from '../text.ts';
import type { Cell } from './grid.ts';
import type { TimeUnit } from './reading.ts';

/** Stands for a workbook's formula that has no result. */
export const UNCALCULATED = '#UNCALCULATED!';

export const NOT_CALCULATED =
  'The value is missing, because no spreadsheet has calculated its formula. Open the file in one, recalculate it fully (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it.';

const MISSING =
  /^([-–—?.*]+|n\.?\/?[ad]\.?|nan|[+-]?(inf(inity)?|∞)|null|nil|none|missing|lost|unknown|skipped|error|#[\p{L}/\d_]+[!?]|#n\/?[av]|#+)$/u;
/** Hours and minutes, perhaps with seconds; or minutes and seconds. */
const DURATION = /^(\d{1,9}):([0-5]\d(?:[.,]\d+)?)(?::([0-5]\d(?:[.,]\d+)?))?$/;
/** Survival tables write 600+ or >600 for a unit that was still running at 600. */
const UNFINISHED = /^> ?(?=\d)|(?<=\d) ?\+$/;
/** A unit that is not parted from its number could be a slip of the finger, unless it is common. */
const WITH_UNIT = /^(.*\d)(?: ([\p{L}°]\S*)|([mkµc]?[gmsl]|h|hrs?|min|d))$/u;
const FRACTION =
  /^(\d+)(?: ?[/⁄] ?| \p{L}[\p{L} ]* |[^\s!-~]+|'\p{L}+ )(\d+)(?: \p{L}+|[^\s!-~]+)?$/u;
const TALLY = /^[|/\\Il丨卌正 ]+$/;

/** Each unit of time in seconds, and its names. A month is a twelfth of a year of 365¼ days. */
const TIME_UNITS: Record<TimeUnit, [number, RegExp]> = {
  second: [1, /^(s|secs?|se[ckg][ou]nd\w*|秒|сек\S*)$/],
  minute: [60, /^(mins?|minu\w+|分|мин\S*)$/],
  hour: [
    3600,
    /^(h|hrs?|hours?|std|stunden?|heures?|horas?|ore|uur|uren|timmar|godzin\w*|hodin\w*|時間|小时|час\S*)$/,
  ],
  day: [86_400, /^(d|days?|tagen?|jours?|d[ií]as?|giorni|dagen|dagar|dni|dny|日|天|дн\S+)$/],
  week: [604_800, /^(wks?|weeks?|wochen?|semaines?|semanas?|settimane|weken|veckor|週|недел\S+)$/],
  month: [2_629_800, /^(months?|monate?n?|mois|meses|mesi|maanden|месяц\S*)$/],
  year: [31_557_600, /^(yrs?|years?|jahre?n?|ans|années|a[ñn]os|anni|jaar|jaren|år|лет)$/],
};

/** A cell as it is compared with others. As a code, +1 and 1.0 are the same as 1. */
export function wordOf(cell: Cell): string {
  return fold(String(cell))
    .replace(/^−(?=\d)/, '-')
    .replace(/^\+?(-?\d+)(?:[.,]0{1,2})?$/, '$1');
}

export function isDash(cell: Cell): boolean {
  return typeof cell === 'string' && /^([-–—]+|none|nil)$/i.test(cell);
}

/** A mark that stands where a value should be. */
export function marksMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(fold(cell));
}

export function isUnfinished(cell: Cell): boolean {
  return typeof cell === 'string' && UNFINISHED.test(cell);
}

/** The number in a cell, without the marks around it, and the unit that follows it. */
export function numberAndUnit(cell: string): [number: string, unit?: string] {
  const text = cell.replace(UNFINISHED, '');
  const [, number = text, apart, joined] = WITH_UNIT.exec(text) ?? [];
  return [number, apart ?? joined];
}

/** The value of a cell that is a number under either decimal mark, for telling a column's shape. */
export function roughNumber(cell: Cell): number | undefined {
  if (typeof cell === 'number') return cell;
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  if (!/\d/.test(cell)) return undefined;
  const [text] = numberAndUnit(cell);
  return numberWith(text, '.') ?? numberWith(text, ',') ?? durationOf(text)?.value;
}

/** A duration such as 200:30 or 1:02:10, in its first unit. */
export function durationOf(cell: Cell): { value: number; parts: number } | undefined {
  const parts = DURATION.exec(String(cell))?.slice(1).filter(Boolean);
  if (!parts) return undefined;
  const [whole, sixtieths, seconds = 0] = parts.map((part) => Number(part.replace(',', '.')));
  return { value: (whole * 3600 + sixtieths * 60 + seconds) / 3600, parts: parts.length };
}

/** The two numbers of 1/14, or of "1 of 14" in any language. */
export function fractionOf(cell: Cell): [number, number] | undefined {
  const found = FRACTION.exec(String(cell));
  return found ? [Number(found[1]), Number(found[2])] : undefined;
}

export function tallyOf(cell: Cell): number | undefined {
  if (typeof cell === 'number' || !TALLY.test(cell)) return undefined;
  return cell.replaceAll(' ', '').replace(/[卌正]/g, '|||||').length;
}

export function timeUnitNamed(name: string): TimeUnit | undefined {
  const word = fold(name).replace(/\.$/, '');
  return (Object.keys(TIME_UNITS) as TimeUnit[]).find((unit) => TIME_UNITS[unit][1].test(word));
}

export function convertTime(time: number, from: TimeUnit, to: TimeUnit): number {
  return (time * TIME_UNITS[from][0]) / TIME_UNITS[to][0];
}
