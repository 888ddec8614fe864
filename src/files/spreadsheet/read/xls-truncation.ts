/**
 * Whether an xls (an OLE compound file) is truncated: its allocation table lists a sector that is missing. SheetJS
 * would silently read the rows that remain.
 */
export function isTruncatedXls(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = 1 << view.getUint16(30, true);
  const perSector = size / 4;
  const present = Math.ceil(bytes.length / size) - 1;
  const entry = (sector: number, at: number) => view.getInt32((sector + 1) * size + at * 4, true);
  const count = Math.min(view.getUint32(44, true), present);
  const tables = Array.from({ length: Math.min(count, 109) }, (_, at) => view.getInt32(76 + at * 4, true));
  for (let next = view.getInt32(68, true); tables.length < count; next = entry(next, perSector - 1)) {
    if (next < 0 || next >= present) return true;
    for (let at = 0; at < perSector - 1 && tables.length < count; at += 1) tables.push(entry(next, at));
  }
  return tables.some((sector) => {
    if (sector >= present) return true;
    for (let at = 0; at < perSector; at += 1) if (entry(sector, at) >= present) return true;
    return false;
  });
}
