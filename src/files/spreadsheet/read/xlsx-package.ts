import { attribute, parseXml } from './xml';
import type { ZipPart } from './zip';

export type Parts = ReadonlyMap<string, ZipPart>;

export interface Link {
  readonly id: string;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

function resolve(parts: Parts, from: string, target: string): string {
  const path = new URL(target, `file:///${from}`).pathname.slice(1).toLowerCase();
  return parts.has(path) ? path : decodeURIComponent(path).toLowerCase();
}

/** The parts that one refers to. The package's own links are those of the empty path. */
export function linksOf(parts: Parts, path: string): Link[] {
  const name = path.lastIndexOf('/') + 1;
  const part = parts.get(`${path.slice(0, name)}_rels/${path.slice(name)}.rels`);
  const links: Link[] = [];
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

/** Where an Office file has its main part. */
export function mainPath(parts: Parts): string | undefined {
  const stated = linksOf(parts, '').find(({ type }) => type === 'officeDocument')?.path;
  return [stated, 'xl/workbook.xml'].find((path) => path && parts.has(path));
}
