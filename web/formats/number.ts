import { quote } from './error.ts';

export type DecimalMark = '.' | ',';

type NumberReading =
  | { ok: true; value: number }
  | { ok: false; reason: 'empty' | 'ambiguous' | 'invalid'; message: string };

const LONGEST = 400;
/** Nearly every cell of a data file, with a mark that cannot be one between thousands. */
const SIMPLE = /^-?\d{1,15}(?:([.,])(?!\d{3}$)\d+)?$/;
const PARTS = /^([+-]?)([\d.,' ]*[\d.,])(?:e([+-]?\d{1,4}))? ?(%?)$/i;
const PLAIN = { '.': /^(\d+\.?\d*|\.\d+)$/, ',': /^(\d+,?\d*|,\d+)$/ };
const GROUPED = {
  '.': /^[1-9]\d{0,2}([,' ])\d{3}(\1\d{3})*(\.\d*)?$/,
  ',': /^[1-9]\d{0,2}([.' ])\d{3}(\1\d{3})*(,\d*)?$/,
};

/** Undoes what word processors and other keyboards do to digits, signs and spaces. */
function plainCharacters(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replaceAll('’', "'")
    .trim();
}

/** The number that the text is under one decimal mark, if it is any. */
export function numberWith(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST) return undefined;
  const simple = SIMPLE.exec(text);
  if (simple) return (simple[1] ?? mark) === mark ? Number(text.replace(',', '.')) + 0 : undefined;
  const parts = PARTS.exec(plainCharacters(text));
  if (!parts) return undefined;
  const [, sign = '', digits = '', exponent, percent] = parts;
  const grouped = exponent === undefined && GROUPED[mark].test(digits);
  if (!grouped && !PLAIN[mark].test(digits)) return undefined;
  const bare = digits.replace(mark === '.' ? /[,' ]/g : /[.' ]/g, '').replace(',', '.');
  // Shifting the exponent makes 7% the same double as 0.07, which dividing by 100 may not.
  const value = Number(`${sign}${bare}e${Number(exponent ?? 0) - (percent ? 2 : 0)}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** a − b, without the noise that subtracting decimal fractions leaves in the last digits. */
export function difference(a: number, b: number): number {
  const size = Math.max(Math.abs(a), Math.abs(b));
  if (Number.isInteger(a) && Number.isInteger(b)) return a - b;
  const decimals = 14 - Math.floor(Math.log10(size));
  return decimals >= 0 && decimals <= 100 ? Number((a - b).toFixed(decimals)) + 0 : a - b;
}

/**
 * Reads 0.05, 0,05, 5%, 5e-2, 1 000 or 1,234.5. Unless `mark` says otherwise a lone point is a
 * decimal point, and 1,000 is refused: it is a thousand in some countries and one in others.
 */
export function parseNumber(text: string, mark?: DecimalMark): NumberReading {
  const typed = text.trim();
  if (typed === '') return { ok: false, reason: 'empty', message: 'Enter a number.' };
  const point = mark === ',' ? undefined : numberWith(typed, '.');
  const comma = mark === '.' ? undefined : numberWith(typed, ',');
  if (point !== undefined && comma !== undefined && point !== comma && /[,，]/.test(typed)) {
    const message = `${quote(typed)} could mean ${point} or ${comma}. Write the one you mean, without the comma.`;
    return { ok: false, reason: 'ambiguous', message };
  }
  const value = point ?? comma;
  if (value !== undefined) return { ok: true, value };
  const like = mark === undefined ? '12, 0.05, 5% or 5e-2' : `12 or 0${mark}05`;
  return {
    ok: false,
    reason: 'invalid',
    message: `${quote(typed)} is not a number. Write it like ${like}.`,
  };
}
