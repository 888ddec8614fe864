import { readByLibrary } from './by-library';
import type { Sheet } from './sheet';
import { attribute, parseXml } from './xml';
import type { ZipPart } from './zip';

function hiddenNames(content: ZipPart): Set<string> {
  const [styles, names] = [new Set<string>(), new Set<string>()];
  let style = '';
  parseXml(content, {
    open(name, attributes) {
      if (name === 'style') style = attribute(attributes(), 'name');
      else if (name === 'table-properties' && attribute(attributes(), 'display') === 'false') styles.add(style);
      else if (name === 'table' && styles.has(attribute(attributes(), 'style-name'))) {
        names.add(attribute(attributes(), 'name'));
      }
    },
  });
  return names;
}

/** The library does not say which sheets of an ods are hidden. */
export function readOds(bytes: Uint8Array, content: ZipPart): Sheet[] {
  const hidden = hiddenNames(content);
  return readByLibrary(bytes).map((sheet) => (hidden.has(sheet.name) ? { ...sheet, isHidden: true } : sheet));
}
