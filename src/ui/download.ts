/** A name that every system takes as one plain file name, whatever the user's text in it. */
export function safeFileName(name: string): string {
  const dot = name.lastIndexOf('.');
  const stem = name
    .slice(0, dot)
    .replace(/[\\/:*?"<>|\p{C}]/gu, '_')
    .replace(/^[.\s]+/, '');
  return `${Array.from(stem).slice(0, 80).join('') || '未命名'}${name.slice(dot)}`;
}

/** `name` ends in its extension. */
export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = safeFileName(name);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
