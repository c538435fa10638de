/** Says whether it worked: browsers refuse on plain HTTP, and where the visitor has blocked it. */
export async function copyText(text: string, html?: string): Promise<boolean> {
  try {
    if (html && typeof ClipboardItem === 'function') {
      const parts = Object.entries({ 'text/plain': text, 'text/html': html });
      const blobs = parts.map(([type, part]) => [type, new Blob([part], { type })] as const);
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    } else await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
