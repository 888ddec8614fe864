import type { Sheet } from './sheet';
import { readWithSheetJs } from './sheetjs';
import { attribute, parseXml } from './xml';
import type { ZipPart } from './zip';

function readHiddenSheetNames(content: ZipPart): Set<string> {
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

/** SheetJS does not report which sheets of an ods are hidden. */
export function readOds(bytes: Uint8Array, content: ZipPart): Sheet[] {
  const hidden = readHiddenSheetNames(content);
  return readWithSheetJs(bytes).map((sheet) => (hidden.has(sheet.name) ? { ...sheet, isHidden: true } : sheet));
}
