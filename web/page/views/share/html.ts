/** Plain text as a document: a paragraph for each line, and a table for a run of lines with tabs. */
export function asHtml(text: string): string {
  const body = document.createElement('div');
  let table: HTMLTableElement | undefined;
  for (const line of text.split('\n').filter(Boolean)) {
    if (!line.includes('\t')) {
      table = undefined;
      body.appendChild(document.createElement('p')).textContent = line;
      continue;
    }
    const kind = table ? 'td' : 'th';
    table ??= body.appendChild(document.createElement('table'));
    table.setAttribute('border', '1');
    const row = table.insertRow();
    for (const cell of line.split('\t'))
      row.appendChild(document.createElement(kind)).textContent = cell;
  }
  return `<meta charset="utf-8">${body.innerHTML}`;
}
