import { attribute, parseXml } from './xml';
import type { ZipPart } from './zip';

export type ZipParts = ReadonlyMap<string, ZipPart>;

interface Relationship {
  readonly id: string;
  /** The last segment of the relationship's type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

function resolve(parts: ZipParts, from: string, target: string): string {
  const path = new URL(target, `file:///${from}`).pathname.slice(1).toLowerCase();
  return parts.has(path) ? path : decodeURIComponent(path).toLowerCase();
}

/** The relationships of the part at `path`. The empty path gives those of the package itself. */
export function readRelationships(parts: ZipParts, path: string): Relationship[] {
  const name = path.lastIndexOf('/') + 1;
  const part = parts.get(`${path.slice(0, name)}_rels/${path.slice(name)}.rels`);
  const links: Relationship[] = [];
  if (!part) return links;
  parseXml(part, {
    open(element, attributes) {
      const value = (key: string) => attribute(attributes(), key);
      if (element !== 'Relationship' || value('TargetMode') === 'External') return;
      const type = value('Type').split('/').pop() ?? '';
      links.push({ id: value('Id'), type, path: resolve(parts, path, value('Target')) });
    },
  });
  return links;
}

/** The path of an Office file's main part. */
export function findMainPath(parts: ZipParts): string | undefined {
  const stated = readRelationships(parts, '').find(({ type }) => type === 'officeDocument')?.path;
  return [stated, 'xl/workbook.xml'].find((path) => path && parts.has(path));
}
