/** Tells a formula that sums up its column from one that works out an observation. */

const LONGEST = 8192;
const SUMMARY =
  /\b(SUM\w*|SUBTOTAL|AGGREGATE|AVERAGE\w*|MEDIAN|COUNT\w*|MIN|MAX|STDEV[\w.]*|VAR[\w.]*)\(/i;
/** A cell or a range, with a mark before it if it lies in another sheet. */
const REFERENCE = /(!)?\$?\b([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?\b(?![(!])/g;

/** A is 0, and AA is 26. */
export function columnIndex(letters: string): number {
  let index = 0;
  for (const letter of letters) index = index * 26 + letter.charCodeAt(0) - 64;
  return index - 1;
}

/**
 * Whether the formula draws on several cells of its own column, as SUM(A2:A13) and A2+A3+A4 do in
 * column A. A running total such as B4+A5 draws on one, and a sum across a row on none.
 */
export function sumsUpColumn(formula: string, column: number): boolean {
  if (formula.length > LONGEST) return false;
  const code = formula.replace(/"[^"]*"|'[^']*'/g, '');
  const summary = SUMMARY.test(code);
  // The total row of a table names a whole column of it, as in SUBTOTAL(109,[count]).
  if (code.includes('['))
    return summary && /^[\w.]+\((\d+,)?[\p{L}\w.]*\[[^\]@#]+\]\)$/u.test(code);
  const rows = new Set<string>();
  for (const [, elsewhere, from, top, to = from, bottom = top] of code.matchAll(REFERENCE)) {
    if (elsewhere || column < columnIndex(from) || column > columnIndex(to)) continue;
    rows.add(top).add(bottom);
  }
  return rows.size > (summary ? 1 : 2);
}
