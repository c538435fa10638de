import Papa from 'papaparse';

/** Null and undefined make an empty cell. */
export type Cell = string | number | null | undefined;

/** Keeps text from starting a formula, even where a spreadsheet splits cells at another mark. */
function inert(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').replace(/((?:^|[,;])[ "]*)([=+@-])/g, "$1'$2");
}

/** CSV that a spreadsheet opens with its text as text. */
export function writeCsv(rows: Cell[][]): string {
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? inert(cell) : cell)),
  );
  const csv = Papa.unparse(safe);
  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII can do without.
  return `${/[^ -~\r\n]/.test(csv) ? '\ufeff' : ''}${csv}\r\n`;
}
