/** Plain text for a terminal. */

const WIDTH = 80;

/** Names come from files, and must not steer the terminal. */
export function printable(lines: string[]): string {
  return `${lines.map((line) => line.replace(/\p{Cc}/gu, ' ').trimEnd()).join('\n')}\n`;
}

export function wrap(text: string, indent: string = ''): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?= |$)|\\S+`, 'g'));
  return (lines ?? []).map((line) => indent + line);
}

export function align(rows: string[][], side: 'padStart' | 'padEnd'): string[] {
  const widths = rows[0].map((_, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), 0),
  );
  return rows.map((row) => row.map((cell, i) => cell[side](widths[i])).join('  '));
}
