/** Hands the visitor a file to save. */
export function download(name: string, content: string | Blob, type = 'text/plain'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(
    typeof content === 'string' ? new Blob([content], { type }) : content,
  );
  link.download = name;
  link.click();
  // Some browsers read the address only after the visitor has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}
